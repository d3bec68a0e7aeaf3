/* Pixel rectangles, a band of rows at a time. */
#include "gl/pixel/zoom.h"

#include "gl/draw/draw.h"
#include "gl/framebuffer/read.h"
#include "gl/pixel/client.h"

#include <math.h>

/* How the image lies along x or y. */
typedef struct Axis {
    double origin, zoom;
    int size;        /* In the image's pixels. */
    int first, last; /* The window's pixels that it covers, half open. */
} Axis;

typedef struct Placement {
    Axis x, y;
    const PixelImage *image;
    SurfaceFormat format; /* That the pixels are converted to. */
    int bytes;
    int first_column, column_count; /* Those of the image that show. */
    int *columns;                   /* For each pixel of a band's row, counted from `first_column`. */
    uint8_t *row, *band;
} Placement;

double raster_coordinate(const Context *gl, int axis)
{
    return floor((double)gl->raster.window[axis] * (1 << SUBPIXEL_BITS) + 0.5) / (1 << SUBPIXEL_BITS);
}

/* A pixel is covered when its centre lies inside, or on the left or bottom edge. */
static Axis place_axis(double position, double zoom, int skip, int size, int low, int high)
{
    double origin = position + zoom * skip, end = origin + zoom * size;
    double from = zoom < 0 ? end : origin, to = zoom < 0 ? origin : end;
    return (Axis){origin, zoom, size, (int)ceil(clamp_double(from - 0.5, low, high)),
                  (int)ceil(clamp_double(to - 0.5, low, high))};
}

static int source_index(const Axis *axis, int pixel)
{
    double along = (pixel + 0.5 - axis->origin) / axis->zoom;
    return (int)clamp_double(axis->zoom > 0 ? floor(along) : ceil(along) - 1, 0, axis->size - 1);
}

static void convert_rows(Context *gl, const Placement *placement, uint8_t *out, int first_row, int count)
{
    PixelImage to = pixel_image_of_memory(placement->format, out, placement->column_count, count);
    PixelImage from =
        pixel_image_crop(*placement->image, (Region){placement->first_column, first_row, 0, to.width, count, 1});
    Conversion conversion = conversion_with_transfer(gl);
    /* Indices of either kind travel as whole words. */
    if (placement->format == SURFACE_INDEX8) {
        pixel_layout(from.layout.kind == PIXEL_STENCIL ? GL_STENCIL_INDEX : GL_COLOR_INDEX, GL_UNSIGNED_INT,
                     &to.layout);
        to.pitch *= 4;
    }
    pixel_convert(&to, &from, &conversion);
}

static void fill_band(Context *gl, const Placement *placement, Rect area)
{
    int width = area.x1 - area.x0, bytes = placement->bytes;
    size_t pitch = (size_t)width * bytes;
    if (placement->x.zoom == 1 && placement->y.zoom == 1 && width == placement->column_count &&
        source_index(&placement->y, area.y0) + (area.y1 - area.y0) <= placement->y.size) {
        convert_rows(gl, placement, placement->band, source_index(&placement->y, area.y0), area.y1 - area.y0);
        return;
    }
    uint8_t *out = placement->band;
    for (int y = area.y0, previous = -1; y < area.y1; y++, out += pitch) {
        int row = source_index(&placement->y, y);
        if (row == previous) {
            memcpy(out, out - pitch, pitch);
            continue;
        }
        previous = row;
        convert_rows(gl, placement, placement->row, row, 1);
        gather_pixels(out, placement->row, placement->columns, width, bytes);
    }
}

/* Depths that come with stencil indices pass no test, and leave colour alone. */
static void store_depths(Context *gl, const DrawTarget *target, const Placement *placement, Rect area)
{
    Attachment depth = target->target.depth;
    PixelImage from = pixel_image_of_memory(placement->format, placement->band, area.x1 - area.x0, area.y1 - area.y0);
    raster_finish(gl->queue);
    for (int sample = 0; sample < target->target.samples; sample++)
        pixel_convert_surface(depth.surface, region_of_rect(area, depth.layer + sample), &from, &(Conversion){0});
}

static bool allocate(Placement *placement)
{
    const Axis *x = &placement->x;
    int width = x->last - x->first, ends[2] = {source_index(x, x->first), source_index(x, x->last - 1)};
    placement->first_column = min_int(ends[0], ends[1]);
    placement->column_count = max_int(ends[0], ends[1]) - placement->first_column + 1;
    placement->bytes = placement->format == SURFACE_RGBA32F ? 16 : 4;
    int rows = min_int(placement->y.last - placement->y.first, TILE_SIZE);
    placement->columns = memory_resize(NULL, width, sizeof(int));
    placement->row = memory_resize(NULL, placement->column_count, placement->bytes);
    placement->band = memory_resize(NULL, (size_t)width * rows, placement->bytes);
    for (int i = 0; placement->columns && i < width; i++)
        placement->columns[i] = source_index(x, x->first + i) - placement->first_column;
    return placement->columns && placement->row && placement->band;
}

/* IMAGE_NONE stores depths directly. */
static void draw_bands(Context *gl, const DrawTarget *target, Placement placement, ImageKind kind)
{
    bool allocated = allocate(&placement);
    if (!allocated)
        gl_out_of_memory(gl);
    Rect area = {placement.x.first, placement.y.first, placement.x.last, placement.y.first};
    for (; allocated && area.y0 < placement.y.last; area.y0 = area.y1) {
        area.y1 = min_int((area.y0 / TILE_SIZE + 1) * TILE_SIZE, placement.y.last);
        fill_band(gl, &placement, area);
        if (kind == IMAGE_NONE)
            store_depths(gl, target, &placement, area);
        else
            draw_image(gl, kind, area, placement.band, (ptrdiff_t)(area.x1 - area.x0) * placement.bytes);
    }
    memory_free(placement.columns);
    memory_free(placement.row);
    memory_free(placement.band);
}

static bool has_float_color(const DrawTarget *target)
{
    for (int i = 0; i < target->color_count; i++)
        if (target->target.color[i].surface->format == SURFACE_RGBA32F)
            return true;
    return false;
}

void zoom_draw(Context *gl, const DrawTarget *target, const PixelSource *source, int skip_x, int skip_y)
{
    const PixelImage *image = &source->image;
    Rect clip = framebuffer_scissored(gl, target);
    if (rect_is_empty(clip))
        return;
    Placement placement = {
        .x = place_axis(raster_coordinate(gl, 0), gl->pixel.zoom_x, skip_x, image->width, clip.x0, clip.x1),
        .y = place_axis(raster_coordinate(gl, 1), gl->pixel.zoom_y, skip_y, image->height, clip.y0, clip.y1),
        .image = image,
        .format = SURFACE_INDEX8};
    if (placement.x.first >= placement.x.last || placement.y.first >= placement.y.last)
        return;
    ImageKind kind = image->layout.kind == PIXEL_STENCIL ? IMAGE_STENCIL : IMAGE_INDEX;
    if (image->layout.kind == PIXEL_DEPTH) {
        const Surface *depth = target->target.depth.surface;
        placement.format = depth ? depth->format : SURFACE_DEPTH24;
        kind = source->stencil.pixels ? IMAGE_NONE : IMAGE_DEPTH;
    } else if (kind == IMAGE_INDEX && !gl->options.color_index) {
        placement.format = has_float_color(target) ? SURFACE_RGBA32F : SURFACE_BGRA8;
        kind = placement.format == SURFACE_RGBA32F ? IMAGE_FLOAT_COLOR : IMAGE_COLOR;
    }
    if (kind != IMAGE_NONE || gl->depth.write)
        draw_bands(gl, target, placement, kind);
    if (source->stencil.pixels) {
        placement.image = &source->stencil;
        placement.format = SURFACE_INDEX8;
        draw_bands(gl, target, placement, IMAGE_STENCIL);
    }
}
