/* The geometry stage: from a draw's runs to primitives in bins. */
#ifndef FATHOM_RASTER_GEOMETRY_H
#define FATHOM_RASTER_GEOMETRY_H

#include "fathom/raster.h"
#include "vector_code.h"

enum { SUBPIXELS = 1 << SUBPIXEL_BITS, HALF_PIXEL = SUBPIXELS / 2, TILE_SHIFT = 6 };

/* Every thread that runs kernels does so in this mode: tiny numbers are zero, not slow. */
enum { MXCSR_KERNELS = MXCSR_DEFAULT | MXCSR_FLUSH_TO_ZERO };

/* A RasterState, and what follows from it and the target. */
typedef struct Rules {
    RasterState state;
    Projection projection;
    Rect bounds;        /* The scissor within the target. */
    Rect view_bounds;   /* And within the viewport, which is how the guard band is cut off. */
    Rect view;          /* The viewport's sides, in subpixels. */
    uint8_t line_width; /* Of an aliased line. */
    int sample_reach;   /* How far a sample lies from its pixel's centre, along each axis. */
    SurfaceFormat depth_format;
    /* The state's depth mapping in stored units, the tie break included. */
    double depth_units, depth_center, depth_scale, depth_low, depth_high;
} Rules;

void rules_derive(Rules *rules, const RasterState *state, const RenderTarget *target);

/* Where a draw's vertices come from. */
typedef struct VertexSource {
    const StreamSource *streams; /* At vertex `first`. */
    uint32_t first, last;        /* Vertex numbers are clamped to these. */
    const void *indices;
    int index_bytes;
    uint32_t first_index; /* The place of indices[0] in the runs' numbering. */
} VertexSource;

/* One queued call. Everything it points to lives as long as its pass. */
typedef struct Draw {
    const Rules *rules;
    const Kernels *kernels;
    const Clear *clear;
    const Sprite *sprite;
    atomic_ullong *sample_counter;
    VertexSource source;
    const void *blocks[MAX_BLOCKS];
} Draw;

/* Up to SLICE_SIZE of a draw's points, lines or triangles, which may span several runs. */
typedef struct Slice {
    struct Slice *next;
    const Draw *draw;
    const Run *run;
    uint32_t first, count;
} Slice;

enum { SLICE_SIZE = 2048, SLICE_VERTICES = 4 * SLICE_SIZE };

/* ---- Assembly ---- */

/* The low three bits say which edges, from corner i to the next, bound the polygon. */
enum { PIECE_EDGES = 7, PIECE_EDGE_FLAGS = 8, PIECE_FIRST = 16 };

/* A point, line or triangle, as places in Assembly.elements. */
typedef struct Piece {
    uint16_t corners[3], provoking;
} Piece;

typedef struct Assembly {
    uint32_t piece_count, element_count;
    Piece pieces[SLICE_SIZE + IR_MAX_LANES];
    uint8_t marks[SLICE_SIZE];
    /* Vertex numbers; once they are transformed, places in the output. */
    uint32_t elements[SLICE_VERTICES];
} Assembly;

uint32_t run_piece_count(const Run *run);
/* With `in_order`, a quad's edges come in the order of its vertices. */
void assemble(Assembly *assembly, const Slice *slice, bool in_order);

/* ---- Bins ----
 * A bin holds primitives in order, and a set of them for each column and each row of tiles. A tile's primitives are
 * those in both its sets, so binning costs the same memory however large a primitive is. */

enum { BIN_SIZE = 512, WORD_BITS = 8 * sizeof(size_t), BIN_WORDS = BIN_SIZE / WORD_BITS };

static inline unsigned lowest_bit(size_t set)
{
    return (unsigned)(sizeof set == 8 ? __builtin_ctzll(set) : __builtin_ctz((unsigned)set));
}

typedef struct BinSet {
    size_t words[BIN_WORDS];
} BinSet;

typedef struct Bin {
    Primitive primitives[BIN_SIZE];
    struct Bin *next;
    BinSet *columns, *rows;
    unsigned count;
    bool has_clear;
} Bin;

/* How the tile stage reads a primitive's vertices. */
typedef enum Shape {
    SHAPE_TRIANGLE,
    SHAPE_X_MAJOR_LINE,
    SHAPE_Y_MAJOR_LINE,
    SHAPE_RECTANGLE, /* Its bounds, with the planes of its three vertices. */
    SHAPE_CONSTANT,  /* Its bounds, with its first vertex everywhere. */
    SHAPE_CLEAR
} Shape;

/* The slices that one thread takes at a time, and what became of them. */
typedef struct Batch {
    Slice *slices, *last_slice; /* Those not yet run. */
    Bin *bins, *last_bin;
    Rect tiles;
    int tile_columns, tile_rows;
    uint32_t stipple_count;
    bool failed;
} Batch;

/* ---- One thread's work on a slice ---- */

typedef struct Workspace {
    void *bytes;
    size_t size;
} Workspace;

/* False when memory is short. */
bool workspace_reserve(Workspace *workspace, size_t size);

enum { VERTEX_CACHE_SIZE = 1024 };

typedef struct Geometer {
    const Draw *draw;
    const Rules *rules;
    Batch *batch;
    Arena *arena;
    uint8_t *vertices;
    size_t vertex_size;
    Workspace workspace;
    uint16_t vertex_cache[VERTEX_CACHE_SIZE];
    /* The rest is large, and starts unwritten. */
    Assembly assembly;
    uint32_t unique[SLICE_VERTICES + IR_MAX_LANES];
    VertexExtra extras[SLICE_VERTICES + IR_MAX_LANES];
} Geometer;

/* Assembles and transforms a slice. False when memory is short. */
bool transform_slice(Geometer *geometer, const Slice *slice, bool in_order);
void batch_run(Batch *batch, Geometer *geometer, Arena *arena);
void capture_slice(Geometer *geometer, const Slice *slice, CaptureFunction *function, void *user);

static inline const Vertex *vertex_at(const Geometer *geometer, unsigned place)
{
    return (const Vertex *)(geometer->vertices + geometer->assembly.elements[place] * geometer->vertex_size);
}

static inline const VertexExtra *extra_at(const Geometer *geometer, unsigned place)
{
    return &geometer->extras[geometer->assembly.elements[place]];
}

/* A copy that lives as long as the pass. NULL when memory is short. */
Vertex *vertex_copy(Geometer *geometer, const Vertex *vertex);
/* A copy at another place, with shape coordinates if the kernel reads them. */
const Vertex *vertex_moved(Geometer *geometer, const Vertex *vertex, double x, double y, const float shape[4]);

Bin *bin_add(Geometer *geometer);

/* Room for a primitive that touches the pixels from x0, y0 up to and with x1, y1. NULL when memory is short. */
static inline Primitive *bin_place(Geometer *geometer, Rect corners)
{
    Bin *bin = geometer->batch->last_bin;
    if (UNLIKELY(!bin || bin->count == BIN_SIZE) && !(bin = bin_add(geometer)))
        return NULL;
    unsigned index = bin->count++, word = index / WORD_BITS;
    size_t bit = (size_t)1 << index % WORD_BITS;
    int column = corners.x0 >> TILE_SHIFT, row = corners.y0 >> TILE_SHIFT;
    int last_column = corners.x1 >> TILE_SHIFT, last_row = corners.y1 >> TILE_SHIFT;
    BinSet *columns = bin->columns, *rows = bin->rows;
    columns[last_column].words[word] |= bit;
    rows[last_row].words[word] |= bit;
    do
        columns[column].words[word] |= bit;
    while (UNLIKELY(++column < last_column));
    do
        rows[row].words[word] |= bit;
    while (UNLIKELY(++row < last_row));
    return &bin->primitives[index];
}

/* Bins a copy of `model` that touches those of `pixels` that lie within `bounds`. Gives the copy, if there is one. */
static inline Primitive *bin_within(Geometer *geometer, const Primitive *model, Rect pixels, Rect bounds)
{
    pixels = rect_intersect(pixels, bounds);
    Rect corners = {pixels.x0, pixels.y0, pixels.x1 - 1, pixels.y1 - 1};
    Primitive *primitive = rect_is_empty(pixels) ? NULL : bin_place(geometer, corners);
    if (!primitive)
        return NULL;
    *primitive = *model;
    primitive->x0 = (int16_t)corners.x0;
    primitive->y0 = (int16_t)corners.y0;
    primitive->x1 = (int16_t)corners.x1;
    primitive->y1 = (int16_t)corners.y1;
    return primitive;
}

/* The pixels with a point, within `reach` of their centre, in a half-open rectangle of subpixels. */
static inline Rect pixels_within(Rect subpixels, int reach)
{
    int low = HALF_PIXEL - 1 - reach, high = HALF_PIXEL - 1 + reach;
    return (Rect){(subpixels.x0 + low) >> SUBPIXEL_BITS, (subpixels.y0 + low) >> SUBPIXEL_BITS,
                  (subpixels.x1 + high) >> SUBPIXEL_BITS, (subpixels.y1 + high) >> SUBPIXEL_BITS};
}

static inline Rect triangle_extent(const Vertex *a, const Vertex *b, const Vertex *c)
{
    return (Rect){min_int(min_int(a->x, b->x), c->x), min_int(min_int(a->y, b->y), c->y),
                  max_int(max_int(a->x, b->x), c->x), max_int(max_int(a->y, b->y), c->y)};
}

/* Twice the area, positive when counter-clockwise. */
static inline int64_t triangle_area(const Vertex *a, const Vertex *b, const Vertex *c)
{
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
}

static inline Face face_of(const Rules *rules, bool counter_clockwise)
{
    return counter_clockwise == (rules->state.front_is_clockwise != rules->state.flip_y) ? FACE_BACK : FACE_FRONT;
}

/* ---- Clipping ---- */

enum { MAX_CORNERS = MAX_CAPTURED_VERTICES };

typedef struct Corner {
    const Vertex *vertex;
    double position[4];
    float point_size;
    bool starts_edge; /* The edge to the next corner bounds the polygon. */
} Corner;

static inline bool one_plane_rejects(const Vertex *a, const Vertex *b, const Vertex *c)
{
    return a->x == VERTEX_OUTSIDE && b->x == VERTEX_OUTSIDE && c->x == VERTEX_OUTSIDE && (a->y & b->y & c->y);
}

/* Cuts a piece of `count` corners down to the view volume, or with `guard` to the guard band. Every corner that comes
 * back has a window position. Gives their number, which is 0 when nothing is left. */
int clip_piece(Geometer *geometer, unsigned piece, int count, bool guard, Corner corners[MAX_CORNERS]);
/* Which of a triangle's edges are drawn, as in PIECE_EDGES. */
unsigned piece_edges(const Geometer *geometer, unsigned piece);
/* Whether a vertex lies so well within the view volume that clipping would not touch it. */
static inline bool vertex_is_in_view(const Rules *rules, const Vertex *vertex)
{
    const Rect *view = &rules->view;
    return (vertex->x > view->x0) & (vertex->x < view->x1) & (vertex->y > view->y0) & (vertex->y < view->y1);
}

/* ---- Each kind of primitive. `model` brings the draw, the provoking vertex, the face and the depth offset. ---- */

void bin_points(Geometer *geometer);
void bin_lines(Geometer *geometer);
void bin_triangles(Geometer *geometer);
void bin_any_triangle(Geometer *geometer, unsigned piece);
void bin_point(Geometer *geometer, Primitive model, const Vertex *vertex, float size);
void bin_line(Geometer *geometer, const Primitive *model, const Vertex *from, const Vertex *to);
/* Two triangles that share the edge from corner 0 to corner 2. A NULL corner drops them. */
void bin_quad(Geometer *geometer, Primitive model, const Vertex *const corners[4]);

/* In window depth. */
double polygon_offset(const Rules *rules, const Vertex *const *corners, int count);

#endif
