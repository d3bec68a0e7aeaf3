/* Window-aligned rectangles: clears, images and bitmaps. */
#include "gl/draw/drawing.h"

enum { STRIP_BYTES = 128 << 10 };

/* What a shallow format makes of a word, so that a tile and its surface agree. */
static uint32_t as_stored(SurfaceFormat format, uint32_t word)
{
    uint32_t pixel = 0;
    Surface surface = {.pixels = (uint8_t *)&pixel, .format = format};
    surface_write_words(&surface, 0, 0, 0, 1, &word);
    surface_read_words(&surface, 0, 0, 0, 1, &word);
    return word;
}

static void add_color_clear(const Context *gl, int target, Clear *clear)
{
    TargetKey key = derive_target_key(gl, target);
    uint32_t *value = clear->color[target], *mask = clear->color_mask[target];
    if (key.format == SURFACE_INDEX8) {
        *value = (uint32_t)(int64_t)(clamp_double(gl->color.clear_index, -0x1p31, 0x1p32) + 0x1p32 + 0.5);
        *mask = gl->color.index_write_mask | ~0xFFu;
    } else {
        pipeline_clear_color(&key, gl->color.clear, value, mask);
    }
    if (key.format != SURFACE_RGBA32F)
        *value = as_stored(key.format, *value);
    clear->attachments |= (key.write_mask != 0) << target;
}

/* The raster position as a Vertex and its varyings. */
typedef struct RasterVertex {
    Vertex vertex;
    float varyings[4 * VARYING_COUNT];
} RasterVertex;

static void fill_vertex(const Context *gl, Rect area, RasterVertex *out)
{
    const FragmentKey *key = &gl->drawing->fragment_key;
    const RasterPosition *raster = &gl->raster;
    memset(out, 0, varyings_vertex_size(&key->varyings));
    out->vertex = (Vertex){.x = area.x0 << SUBPIXEL_BITS, .y = area.y0 << SUBPIXEL_BITS, .inverse_w = 1};
    float *next = out->varyings;
    for (Varying varying = 0; varying < VARYING_GENERIC; next += key->varyings.size[varying++]) {
        const float *value = varying >= VARYING_TEXCOORD ? raster->texcoord[varying - VARYING_TEXCOORD]
                             : varying == VARYING_FOG    ? &raster->distance
                             : varying != VARYING_COLOR  ? raster->secondary_color
                             : key->index_mode           ? &raster->index
                                                         : raster->color;
        memcpy(next, value, key->varyings.size[varying] * sizeof(float));
    }
}

/* Gives the part of `area` that can be drawn, which is empty on any failure. */
static Rect prepare_pixels(Context *gl, Use use, Rect area, RasterVertex *vertex)
{
    const RenderTarget *target = &gl->drawing->state.target;
    use.purpose = PURPOSE_PIXELS;
    for (int set = 0; set < MAX_TEXTURE_UNITS; set++)
        use.projective |= (gl->raster.texcoord[set][3] != 1) << set;
    if (!drawing_update_target(gl) || (use.image == IMAGE_STENCIL && !target->stencil.surface))
        return (Rect){0};
    area = rect_intersect(rect_intersect(area, derive_scissor(gl)), (Rect){0, 0, target->width, target->height});
    if (rect_is_empty(area) || !drawing_prepare(gl, use, NULL))
        return (Rect){0};
    fill_vertex(gl, area, vertex);
    return area;
}

static bool clear_needs_dither(const Context *gl)
{
    const DrawTarget *target = gl->drawing->target;
    if (!gl->color.dither || !target->color_count || !is_shallow(target->target.color[0].surface->format))
        return false;
    for (int i = 0; i < 3; i++)
        if (gl->color.clear[i] != 0 && gl->color.clear[i] != 1)
            return true;
    return false;
}

/* A pattern cannot wait in a tile as one value, so it is drawn. */
static void draw_dithered_clear(Context *gl)
{
    RasterVertex vertex;
    Rect area = prepare_pixels(gl, (Use){.clears = true}, derive_scissor(gl), &vertex);
    if (rect_is_empty(area))
        return;
    memcpy(vertex.varyings, gl->color.clear, sizeof gl->color.clear);
    raster_draw_sprite(gl->queue, &gl->drawing->state, &(Sprite){.area = area, .vertex = &vertex});
}

void draw_clear(Context *gl, bool color, bool depth, bool stencil)
{
    Drawing *drawing = gl->drawing;
    if (!drawing_update_target(gl))
        return;
    const RenderTarget *target = &drawing->state.target;
    Clear clear = {.area = derive_scissor(gl),
                   .stencil = (uint8_t)gl->stencil.clear,
                   .stencil_mask = (uint8_t)gl->stencil.faces[STENCIL_FRONT].write_mask};
    if (color && clear_needs_dither(gl)) {
        draw_dithered_clear(gl);
        color = false;
    }
    for (int i = 0; color && i < drawing->target->color_count; i++)
        add_color_clear(gl, i, &clear);
    if (depth && gl->depth.write && target->depth.surface) {
        clear.attachments |= USES_DEPTH;
        clear.depth = depth_encode(target->depth.surface->format, gl->depth.clear);
        if (drawing->target->has_marks) {
            clear.attachments |= 1 << drawing->target->color_count;
            clear.color_mask[drawing->target->color_count][0] = UINT32_MAX; /* MARK_CLEARED is zero. */
        }
    }
    if (stencil && clear.stencil_mask && target->stencil.surface)
        clear.attachments |= USES_STENCIL;
    raster_clear(gl->queue, &drawing->state, &clear);
    drawing_queued(gl);
}

void draw_image(Context *gl, ImageKind kind, Rect area, const void *pixels, ptrdiff_t pitch)
{
    DrawState *state = &gl->drawing->state;
    RasterVertex vertex;
    Rect shown = prepare_pixels(gl, (Use){.image = kind}, area, &vertex);
    if (rect_is_empty(shown))
        return;
    size_t pixel_size = kind == IMAGE_FLOAT_COLOR ? 16 : 4, row_size = (size_t)(shown.x1 - shown.x0) * pixel_size;
    int strip_rows = clamp_int((int)(STRIP_BYTES / row_size), 1, shown.y1 - shown.y0);
    ImageBlock *strip = memory_alloc(sizeof *strip + row_size * strip_rows);
    if (!strip) {
        gl_out_of_memory(gl);
        return;
    }
    const uint8_t *row =
        (const uint8_t *)pixels + (shown.y0 - area.y0) * pitch + (size_t)(shown.x0 - area.x0) * pixel_size;
    for (int y = shown.y0; y < shown.y1; y += strip_rows) {
        *strip = (ImageBlock){shown.x0, y, shown.x1 - shown.x0, min_int(strip_rows, shown.y1 - y)};
        for (int i = 0; i < strip->height; i++, row += pitch)
            memcpy((uint8_t *)(strip + 1) + i * row_size, row, row_size);
        state->blocks[BLOCK_IMAGE] = (Block){.data = strip, .size = sizeof *strip + row_size * strip->height};
        state->changed |= 1u << BLOCK_IMAGE;
        raster_draw_sprite(gl->queue, state,
                           &(Sprite){.area = {shown.x0, y, shown.x1, y + strip->height}, .vertex = &vertex});
    }
    memory_free(strip);
    drawing_queued(gl);
}

void draw_bitmap(Context *gl, Rect area, const uint8_t *bits, size_t pitch)
{
    RasterVertex vertex;
    Rect shown = prepare_pixels(gl, (Use){.image = IMAGE_NONE}, area, &vertex);
    if (rect_is_empty(shown))
        return;
    /* Whole bytes are skipped here, and the rasterizer's bounds cut off the rest. */
    int skipped_bytes = (shown.x0 - area.x0) / 8;
    shown.x0 = area.x0 + 8 * skipped_bytes;
    Sprite sprite = {shown, &vertex, bits + (size_t)(shown.y0 - area.y0) * pitch + skipped_bytes, pitch};
    raster_draw_sprite(gl->queue, &gl->drawing->state, &sprite);
    drawing_queued(gl);
}
