/* The accumulation buffer: four signed 16-bit numbers for each pixel, in the order of a colour's bytes. */
#include "gl/framebuffer/read.h"
#include "gl/framebuffer/window.h"

#include <emmintrin.h>

enum { ACCUM_ONE = 32767, ACCUM_SPAN = 256 };

/* Every operation but GL_RETURN is `accum * keep + color * take + add`. */
typedef struct Operation {
    float keep, take, add[4];
} Operation;

static int16_t *accum_at(const Surface *accum, int x, int y)
{
    return (int16_t *)surface_pixel(accum, 2 * x, y, 0);
}

static __m128 load_accum(const int16_t *pixel)
{
    __m128i values = _mm_loadl_epi64((const __m128i *)pixel);
    return _mm_cvtepi32_ps(_mm_srai_epi32(_mm_unpacklo_epi16(values, values), 16));
}

/* NaN becomes `low`. */
static __m128i round_within(__m128 values, float low, float high)
{
    return _mm_cvtps_epi32(_mm_min_ps(_mm_max_ps(values, _mm_set1_ps(low)), _mm_set1_ps(high)));
}

static void operate_span(int16_t *accum, const uint32_t *colors, int count, const Operation *operation)
{
    __m128 keep = _mm_set1_ps(operation->keep), take = _mm_set1_ps(operation->take * (ACCUM_ONE / 255.0f));
    __m128 add = _mm_mul_ps(_mm_loadu_ps(operation->add), _mm_set1_ps(ACCUM_ONE));
    __m128i zero = _mm_setzero_si128();
    for (int i = 0; i < count; i++, accum += 4) {
        __m128i color = _mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_cvtsi32_si128((int)colors[i]), zero), zero);
        __m128 sum = _mm_add_ps(_mm_mul_ps(load_accum(accum), keep), _mm_mul_ps(_mm_cvtepi32_ps(color), take));
        __m128i result = round_within(_mm_add_ps(sum, add), -ACCUM_ONE, ACCUM_ONE);
        _mm_storel_epi64((__m128i *)accum, _mm_packs_epi32(result, result));
    }
}

/* `source` covers `area`, or is NULL. */
static void operate(const Surface *accum, Rect area, const PixelImage *source, const Operation *operation)
{
    uint32_t colors[ACCUM_SPAN] = {0};
    for (int y = area.y0; y < area.y1; y++) {
        for (int x = area.x0; x < area.x1; x += ACCUM_SPAN) {
            int count = min_int(area.x1 - x, ACCUM_SPAN);
            if (source) {
                PixelImage to = pixel_image_of_memory(SURFACE_BGRA8, colors, count, 1);
                PixelImage from = pixel_image_crop(*source, (Region){x - area.x0, y - area.y0, 0, count, 1, 1});
                pixel_convert(&to, &from, &(Conversion){0});
            }
            operate_span(accum_at(accum, x, y), colors, count, operation);
        }
    }
}

static void return_span(const int16_t *accum, int count, float value, uint32_t mask, uint32_t *colors)
{
    __m128 scale = _mm_set1_ps(value * (255.0f / ACCUM_ONE));
    for (int i = 0; i < count; i++, accum += 4) {
        __m128i result = round_within(_mm_mul_ps(load_accum(accum), scale), 0, 255);
        result = _mm_packs_epi32(result, result);
        colors[i] = (colors[i] & ~mask) | ((uint32_t)_mm_cvtsi128_si32(_mm_packus_epi16(result, result)) & mask);
    }
}

static void return_colors(Context *gl, const DrawTarget *target, const Surface *accum, Rect area, float value)
{
    const bool *write = gl->color.write;
    uint32_t mask = write[0] * 0xFF0000u | write[1] * 0xFF00u | write[2] * 0xFFu | write[3] * 0xFF000000u;
    uint32_t colors[ACCUM_SPAN];
    int samples = target->target.samples;
    raster_finish(gl->queue);
    for (int i = 0; i < target->color_count * samples; i++) {
        Surface *surface = target->target.color[i / samples].surface;
        for (int y = area.y0; y < area.y1; y++) {
            for (int x = area.x0; x < area.x1; x += ACCUM_SPAN) {
                int count = min_int(area.x1 - x, ACCUM_SPAN);
                surface_read_words(surface, x, y, i % samples, count, colors);
                return_span(accum_at(accum, x, y), count, value, mask, colors);
                surface_write_words(surface, x, y, i % samples, count, colors);
            }
        }
    }
    if (target->draws_front)
        framebuffer_front_drawn(gl);
}

static void accumulate(Context *gl, const Surface *accum, Rect area, Operation operation)
{
    PixelRead read;
    if (!framebuffer_begin_read(gl, PIXEL_COLOR, area, &read))
        return;
    operate(accum, read.area, &read.source.image, &operation);
    framebuffer_end_read(&read);
}

static bool has_accum(const Context *gl)
{
    const Drawable *drawable = gl->framebuffer.draw_drawable;
    return !gl->framebuffer.draw && drawable && drawable->config.accum_bits && !gl->options.color_index;
}

/* The buffer, retained, and the part of it that commands change. NULL when there is nothing to do. */
static Surface *begin_accum(Context *gl, const DrawTarget **target, Rect *area)
{
    gl_flush_vertices(gl);
    *target = framebuffer_draw_target(gl);
    if (!*target || gl->render_mode != GL_RENDER)
        return NULL;
    WindowBuffers buffers;
    if (!window_acquire(gl->framebuffer.draw_drawable, gl, 1u << WINDOW_ACCUM, &buffers))
        gl_out_of_memory(gl);
    *area = rect_intersect(framebuffer_scissored(gl, *target), (Rect){0, 0, buffers.width, buffers.height});
    return buffers.surfaces[WINDOW_ACCUM];
}

void gl_accum(Context *gl, GLenum op, GLfloat value)
{
    const FramebufferState *state = &gl->framebuffer;
    if (!gl_check(gl, op >= GL_ACCUM && op <= GL_ADD, GL_INVALID_ENUM, "op is unknown") ||
        !gl_check(gl, has_accum(gl), GL_INVALID_OPERATION, "there is no accumulation buffer") ||
        !gl_check(gl, !state->read && state->read_drawable == state->draw_drawable, GL_INVALID_OPERATION,
                  "the read and draw framebuffers differ"))
        return;
    const DrawTarget *target;
    Rect area;
    Surface *accum = begin_accum(gl, &target, &area);
    if (!accum)
        return;
    switch (op) {
    case GL_ACCUM: accumulate(gl, accum, area, (Operation){.keep = 1, .take = value}); break;
    case GL_LOAD: accumulate(gl, accum, area, (Operation){.take = value}); break;
    case GL_MULT: operate(accum, area, NULL, &(Operation){.keep = value}); break;
    case GL_ADD: operate(accum, area, NULL, &(Operation){.keep = 1, .add = {value, value, value, value}}); break;
    default: return_colors(gl, target, accum, area, value);
    }
    surface_release(accum);
}

void framebuffer_clear_accum(Context *gl)
{
    const float *color = gl->framebuffer.accum_clear;
    const DrawTarget *target;
    Rect area;
    Surface *accum = has_accum(gl) ? begin_accum(gl, &target, &area) : NULL;
    if (accum)
        operate(accum, area, NULL, &(Operation){.add = {color[2], color[1], color[0], color[3]}});
    surface_release(accum);
}

void gl_clear_accum(Context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        gl->framebuffer.accum_clear[i] = (float)clamp_double(color[i], -1, 1);
}
