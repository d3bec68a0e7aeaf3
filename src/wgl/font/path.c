/* Turns TrueType's lines and quadratic splines into runs of points. */
#include "wgl/font/path.h"

#include <math.h>

enum { MAX_PIECES = 256 };

void path_add(Path *path, PathPoint point)
{
    if (memory_reserve(&path->points, &path->capacity, path->count + 1, sizeof point))
        path->points[path->count++] = point;
    else
        path->failed = true;
}

size_t path_run_end(const Path *path, size_t start)
{
    size_t end = start + 1;
    while (end < path->count && !path->points[end].starts_run)
        end++;
    return end;
}

static PathPoint point_of(POINTFX point)
{
    return (PathPoint){point.x.value + point.x.fract / 65536.0, point.y.value + point.y.fract / 65536.0, false};
}

static PathPoint mix(PathPoint a, PathPoint b, double t)
{
    return (PathPoint){a.x * (1 - t) + b.x * t, a.y * (1 - t) + b.y * t, false};
}

static bool is_same(PathPoint a, PathPoint b)
{
    return a.x == b.x && a.y == b.y;
}

static void line_to(Path *path, PathPoint point)
{
    if (!is_same(path->points[path->count - 1], point))
        path_add(path, point);
}

/* A parabola strays from its chord by a quarter of its second difference, and n pieces divide that by n squared. */
static void curve_to(Path *path, PathPoint control, PathPoint end, double tolerance)
{
    PathPoint start = path->points[path->count - 1];
    double x = start.x - 2 * control.x + end.x, y = start.y - 2 * control.y + end.y;
    int pieces = 1 + (int)clamp_double(sqrt(sqrt(x * x + y * y) / 4 / tolerance), 0, MAX_PIECES);
    for (int i = 1; i <= pieces; i++) {
        double t = (double)i / pieces;
        line_to(path, mix(mix(start, control, t), mix(control, end, t), t));
    }
}

/* Between two control points of a spline, the curve passes through their middle. */
static void add_curve(Path *path, const TTPOLYCURVE *curve, double tolerance)
{
    const POINTFX *points = curve->apfx;
    for (int i = 0, count = curve->cpfx; i < count; i++) {
        PathPoint point = point_of(points[i]);
        if (curve->wType != TT_PRIM_QSPLINE)
            line_to(path, point);
        else if (i + 1 < count)
            curve_to(path, point, mix(point, point_of(points[i + 1]), i + 2 == count ? 1 : 0.5), tolerance);
    }
}

static void add_contour(Path *path, const TTPOLYGONHEADER *header, double tolerance)
{
    size_t first = path->count;
    PathPoint start = point_of(header->pfxStart);
    path_add(path, (PathPoint){start.x, start.y, true});
    for (size_t at = sizeof *header; !path->failed && at + sizeof(TTPOLYCURVE) <= header->cb;) {
        const TTPOLYCURVE *curve = (const TTPOLYCURVE *)((const uint8_t *)header + at);
        at += offsetof(TTPOLYCURVE, apfx) + curve->cpfx * sizeof(POINTFX);
        if (at <= header->cb)
            add_curve(path, curve, tolerance);
    }
    if (path->count > first && is_same(path->points[path->count - 1], start))
        path->count--;
    if (path->count < first + 3)
        path->count = first;
}

void path_flatten(Path *path, const uint8_t *outline, size_t size, double tolerance)
{
    path->count = 0;
    for (size_t at = 0; at + sizeof(TTPOLYGONHEADER) <= size;) {
        const TTPOLYGONHEADER *header = (const TTPOLYGONHEADER *)(outline + at);
        if (header->cb < sizeof *header || header->cb > size - at)
            break;
        add_contour(path, header, tolerance);
        at += header->cb;
    }
}
