/* The filters of a blit. */
#include "gl/framebuffer/stretch.h"

#include <emmintrin.h>
#include <math.h>

/* Destination pixel i has its centre at source coordinate `origin + (i + 0.5 - start) * span / extent`. */
typedef struct Mapping {
    double origin, span, start, extent;
    int size;        /* Of the source. */
    int first, last; /* The pixels that are written, half open. */
} Mapping;

static double map_center(const Mapping *mapping, int pixel)
{
    return mapping->origin + (pixel + 0.5 - mapping->start) * mapping->span / mapping->extent;
}

static bool maps_inside(const Mapping *mapping, int pixel)
{
    double center = map_center(mapping, pixel);
    return center >= 0 && center < mapping->size;
}

static Mapping map_axis(int from0, int from1, int to0, int to1, int size, int clip0, int clip1)
{
    Mapping mapping = {from0,
                       (double)from1 - from0,
                       to0,
                       (double)to1 - to0,
                       size,
                       max_int(min_int(to0, to1), clip0),
                       min_int(max_int(to0, to1), clip1)};
    if (from0 == from1)
        mapping.last = mapping.first;
    while (mapping.first < mapping.last && !maps_inside(&mapping, mapping.first))
        mapping.first++;
    while (mapping.first < mapping.last && !maps_inside(&mapping, mapping.last - 1))
        mapping.last--;
    return mapping;
}

typedef struct Job {
    Attachment to;
    const PixelImage *from;
    SurfaceFormat format;
    Mapping x, y;
    int width;
    Conversion conversion;
} Job;

static void store_row(const Job *job, int y, const PixelImage *row)
{
    pixel_convert_surface(job->to.surface, (Region){job->x.first, y, job->to.layer, job->width, 1, 1}, row,
                          &job->conversion);
}

static void copy_unscaled(const Job *job)
{
    Rect area = {job->x.first, job->y.first, job->x.last, job->y.last};
    Region to = region_of_rect(area, job->to.layer);
    PixelImage from = pixel_image_crop(*job->from, (Region){(int)map_center(&job->x, to.x),
                                                            (int)map_center(&job->y, to.y), 0, to.width, to.height, 1});
    if (job->y.span != job->y.extent)
        from.pitch = -from.pitch;
    pixel_convert_surface(job->to.surface, to, &from, &job->conversion);
}

static void copy_nearest(const Job *job, int *columns, uint8_t *scratch)
{
    PixelImage row = pixel_image_of_memory(job->format, scratch, job->width, 1);
    for (int i = 0; i < job->width; i++)
        columns[i] = (int)map_center(&job->x, job->x.first + i);
    for (int y = job->y.first, previous = -1; y < job->y.last; y++) {
        int source = (int)map_center(&job->y, y);
        if (source != previous)
            gather_pixels(scratch, pixel_image_at(job->from, 0, source, 0), columns, job->width, row.layout.stride);
        previous = source;
        store_row(job, y, &row);
    }
}

/* The lower of the two pixels to mix, and the other's weight. The image's edge is repeated. */
static int find_pair(const Mapping *mapping, int pixel, float *weight)
{
    double position = clamp_double(map_center(mapping, pixel) - 0.5, 0, mapping->size - 1);
    *weight = (float)(position - (int)position);
    return (int)position;
}

static inline __m128 mix(__m128 a, __m128 b, float weight)
{
    return _mm_add_ps(a, _mm_mul_ps(_mm_sub_ps(b, a), _mm_set1_ps(weight)));
}

typedef struct Filter {
    int *columns;
    float *weights;
    int first_column, column_count;
    __m128 *source, *lines[2], *result; /* A line is a source row, filtered along x. */
    int line_rows[2];
} Filter;

static const __m128 *filtered_line(const Job *job, Filter *filter, int row)
{
    __m128 *line = filter->lines[row % 2];
    if (filter->line_rows[row % 2] == row)
        return line;
    filter->line_rows[row % 2] = row;
    PixelImage to = pixel_image_of_memory(SURFACE_RGBA32F, filter->source, filter->column_count, 1);
    PixelImage from = pixel_image_crop(*job->from, (Region){filter->first_column, row, 0, to.width, 1, 1});
    pixel_convert(&to, &from, &(Conversion){0});
    filter->source[to.width] = filter->source[to.width - 1];
    for (int i = 0; i < job->width; i++) {
        const __m128 *pair = filter->source + (filter->columns[i] - filter->first_column);
        line[i] = mix(pair[0], pair[1], filter->weights[i]);
    }
    return line;
}

static void copy_linear(const Job *job, int *columns, __m128 *scratch)
{
    int width = job->width;
    Filter filter = {columns,
                     (float *)(columns + width),
                     .source = scratch + 3 * width,
                     .lines = {scratch, scratch + width},
                     .result = scratch + 2 * width,
                     .line_rows = {-1, -1}};
    for (int i = 0; i < width; i++)
        columns[i] = find_pair(&job->x, job->x.first + i, &filter.weights[i]);
    filter.first_column = min_int(columns[0], columns[width - 1]);
    filter.column_count = min_int(max_int(columns[0], columns[width - 1]) + 2, job->x.size) - filter.first_column;
    PixelImage row = pixel_image_of_memory(SURFACE_RGBA32F, filter.result, width, 1);
    for (int y = job->y.first; y < job->y.last; y++) {
        float weight;
        int source = find_pair(&job->y, y, &weight);
        const __m128 *below = filtered_line(job, &filter, source);
        const __m128 *above = filtered_line(job, &filter, min_int(source + 1, job->y.size - 1));
        for (int i = 0; i < width; i++)
            filter.result[i] = mix(below[i], above[i], weight);
        store_row(job, y, &row);
    }
}

bool stretch_image(Attachment to, const PixelImage *from, SurfaceFormat from_format, const Stretch *stretch)
{
    const Rect *source = &stretch->from, *target = &stretch->to, *clip = &stretch->clip;
    Job job = {to,
               from,
               from_format,
               map_axis(source->x0, source->x1, target->x0, target->x1, from->width, clip->x0, clip->x1),
               map_axis(source->y0, source->y1, target->y0, target->y1, from->height, clip->y0, clip->y1),
               .conversion = {.to_base = stretch->to_base}};
    if (job.x.first >= job.x.last || job.y.first >= job.y.last)
        return true;
    job.width = job.x.last - job.x.first;
    if (job.x.span == job.x.extent && fabs(job.y.span) == fabs(job.y.extent)) {
        copy_unscaled(&job);
        return true;
    }
    int *columns = memory_resize(NULL, job.width, sizeof(int) + sizeof(float));
    __m128 *scratch = memory_alloc_aligned((3 * (size_t)job.width + from->width + 1) * sizeof *scratch);
    bool allocated = columns && scratch;
    if (allocated && stretch->linear && from->layout.kind == PIXEL_COLOR)
        copy_linear(&job, columns, scratch);
    else if (allocated)
        copy_nearest(&job, columns, (uint8_t *)scratch);
    memory_free(columns);
    memory_free_aligned(scratch);
    return allocated;
}
