/* Surfaces, and the queue that draws into them: clipping, set-up, binning, tiles and threads. */
#ifndef FATHOM_RASTER_H
#define FATHOM_RASTER_H

#include "fathom/jit.h"

/* ---- Surfaces: the one storage for windows, bitmaps, renderbuffers and texture images ---- */

enum { MAX_SURFACE_SIZE = sizeof(void *) == 8 ? 16384 : 8192, MAX_COLOR_TARGETS = 8, MULTISAMPLE_COUNT = 4 };

typedef enum SurfaceFormat {
    SURFACE_BGRA8,   /* 0xAARRGGBB. */
    SURFACE_BGRX8,   /* Reads as opaque, whatever the top byte holds. */
    SURFACE_BGR8,    /* Three bytes. This and the next three are for bitmaps, and cannot be sampled. */
    SURFACE_RGB565,  /* Blue in the low bits. */
    SURFACE_RGB555,  /* Blue in the low bits. */
    SURFACE_BGR233,  /* Red in the low bits. */
    SURFACE_INDEX8,  /* A colour index. */
    SURFACE_RGBA32F, /* Four floats. */
    SURFACE_DEPTH16, /* Each depth format is one 32-bit word: 0..2^bits - 1, or a float. */
    SURFACE_DEPTH24,
    SURFACE_DEPTH32,
    SURFACE_DEPTH32F,
    SURFACE_STENCIL8,
    SURFACE_FORMAT_COUNT
} SurfaceFormat;

/* Row 0 is the bottom row. Layers are the slices of a 3D image, or the samples of a multisampled one. */
typedef struct Surface {
    uint8_t *pixels;
    ptrdiff_t pitch, layer_pitch; /* Bytes. A wrapped surface's pitch may be negative. */
    int width, height, layers;
    SurfaceFormat format;
    /* An apron is an extra column and row that repeat the first, so that a bilinear footprint never wraps. */
    bool has_apron;
    atomic_int references;
    atomic_int queued_reads, queued_writes; /* Unfinished passes, of any queue, that sample it or draw to it. */
    void *allocation;
} Surface;

/* Half open. */
typedef struct Rect {
    int x0, y0, x1, y1;
} Rect;

static inline Rect rect_intersect(Rect a, Rect b)
{
    return (Rect){max_int(a.x0, b.x0), max_int(a.y0, b.y0), min_int(a.x1, b.x1), min_int(a.y1, b.y1)};
}

static inline bool rect_is_empty(Rect rect)
{
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline int surface_format_bytes(SurfaceFormat format)
{
    switch (format) {
    case SURFACE_RGBA32F: return 16;
    case SURFACE_BGR8: return 3;
    case SURFACE_RGB565:
    case SURFACE_RGB555: return 2;
    case SURFACE_BGR233:
    case SURFACE_INDEX8:
    case SURFACE_STENCIL8: return 1;
    default: return 4;
    }
}

/* Zeroed, with an apron and one reference. NULL when memory is short or it would pass 2 GB. */
Surface *surface_create(SurfaceFormat format, int width, int height, int layers);
/* Over the caller's memory, which must outlast every queued use. */
Surface *surface_wrap(SurfaceFormat format, int width, int height, void *bottom_row, ptrdiff_t pitch);
Surface *surface_clone(const Surface *surface);
/* Both accept NULL. */
Surface *surface_retain(Surface *surface);
void surface_release(Surface *surface);

static inline uint8_t *surface_pixel(const Surface *surface, int x, int y, int layer)
{
    return surface->pixels + layer * surface->layer_pitch + y * surface->pitch +
           (ptrdiff_t)x * surface_format_bytes(surface->format);
}

/* A run of pixels as words: 0xAARRGGBB for colour, else the stored number. Not for SURFACE_RGBA32F. */
void surface_read_words(const Surface *surface, int x, int y, int layer, int count, uint32_t *words);
void surface_write_words(Surface *surface, int x, int y, int layer, int count, const uint32_t *words);
/* Call after writing to `area` of a surface that may be sampled. */
void surface_update_apron(Surface *surface, Rect area, int layer);

/* The stored word for a depth in 0..1, rounded as the depth stage rounds, and back. */
uint32_t depth_encode(SurfaceFormat format, double depth);
double depth_decode(SurfaceFormat format, uint32_t word);

/* What a surface of marks says of each sample of a depth buffer. A fight is two surfaces at nearly one depth. */
typedef enum Mark { MARK_CLEARED, MARK_SURFACE, MARK_FIGHT } Mark;

/* ---- Geometry ---- */

/* Shared bytes. While `references` is above one somebody else may be reading them: change a copy. */
typedef struct Storage {
    atomic_int references;
    size_t size;
    uint8_t *bytes; /* Aligned to CACHE_LINE. */
} Storage;

/* Not zeroed, with one reference. */
Storage *storage_create(size_t size);
/* Both accept NULL. */
Storage *storage_retain(Storage *storage);
void storage_release(Storage *storage);

typedef enum ComponentType {
    COMPONENT_I8,
    COMPONENT_U8,
    COMPONENT_I16,
    COMPONENT_U16,
    COMPONENT_I32,
    COMPONENT_U32,
    COMPONENT_F16,
    COMPONENT_F32,
    COMPONENT_F64,
    COMPONENT_FIXED /* 16.16 */
} ComponentType;

typedef struct StreamFormat {
    uint8_t type; /* ComponentType */
    uint8_t size; /* 1 to 4. The other components are 0, 0, 0, 1. */
    bool normalized;
    bool bgra;
} StreamFormat;

int stream_format_bytes(StreamFormat format);

/* With no storage the memory is the caller's, and is not read once the draw call has returned. */
typedef struct Stream {
    const uint8_t *data; /* Vertex 0. */
    Storage *storage;
    uint32_t stride;
    StreamFormat format;
} Stream;

/* In OpenGL's order. */
typedef enum Topology {
    TOPOLOGY_POINTS,
    TOPOLOGY_LINES,
    TOPOLOGY_LINE_LOOP,
    TOPOLOGY_LINE_STRIP,
    TOPOLOGY_TRIANGLES,
    TOPOLOGY_TRIANGLE_STRIP,
    TOPOLOGY_TRIANGLE_FAN,
    TOPOLOGY_QUADS,
    TOPOLOGY_QUAD_STRIP,
    TOPOLOGY_POLYGON
} Topology;

typedef enum Dimension { DIMENSION_POINTS, DIMENSION_LINES, DIMENSION_POLYGONS } Dimension;

static inline Dimension topology_dimension(Topology topology)
{
    return topology == TOPOLOGY_POINTS     ? DIMENSION_POINTS
           : topology < TOPOLOGY_TRIANGLES ? DIMENSION_LINES
                                           : DIMENSION_POLYGONS;
}

/* Consecutive indices, or with no indices consecutive vertices. An incomplete last primitive is ignored. */
typedef struct Run {
    Topology topology;
    uint32_t first, count;
} Run;

enum { MAX_STREAMS = 48 };

/* Of any size: the queue cuts it up. */
typedef struct Geometry {
    uint64_t stream_mask; /* The other streams are not looked at. */
    Stream streams[MAX_STREAMS];
    uint32_t vertex_count; /* That every stream holds; UINT32_MAX if unknown. A later vertex reads as the last. */
    const void *indices;   /* NULL for none. Every run lies within them. */
    Storage *index_storage;
    int index_bytes; /* 1, 2 or 4. */
    const Run *runs; /* Always the caller's memory. */
    size_t run_count;
} Geometry;

/* ---- What a draw needs ---- */

/* One layer of a surface, or for a multisampled target all of them. */
typedef struct Attachment {
    Surface *surface;
    int layer;
} Attachment;

/* Any attachment may be absent. Each is at least width by height. */
typedef struct RenderTarget {
    Attachment color[MAX_COLOR_TARGETS], depth, stencil;
    int width, height;
    int samples; /* 1 or MULTISAMPLE_COUNT. */
} RenderTarget;

enum { MAX_USER_PLANES = 6, MAX_POINT_WIDTH = 255, MAX_STROKE_WIDTH = 255, SUBPIXEL_BITS = 8 };

typedef enum Face { FACE_FRONT, FACE_BACK } Face;

typedef struct RasterState {
    Rect viewport, scissor;
    bool flip_y;

    /* Window depth is depth_center + depth_scale * z / w, and stays within depth_low..depth_high. */
    double depth_center, depth_scale, depth_low, depth_high;
    bool depth_zero_to_one; /* The near plane is z = 0, not z = -w. */
    bool depth_clamp;       /* There is no near or far plane. */
    uint8_t user_planes;    /* A mask. */

    bool front_is_clockwise;
    bool cull[2];         /* By Face. */
    Dimension draw_as[2]; /* By Face. */
    bool offset[3];       /* By the Dimension that a polygon is drawn as. */
    float offset_factor, offset_units, offset_clamp;
    float offset_bias; /* In window depth. */

    bool multisample; /* Coverage is taken at each sample; only for a multisampled target. */
    bool smooth[3];   /* By Dimension; never with `multisample`. */
    bool point_sprite, sprite_origin_is_top;
    float point_fade_size; /* A smaller point is drawn at this size, and fainter. 0 without `multisample`. */
    float line_width;
    bool line_stipple;
    uint16_t line_pattern, line_repeat;
    bool polygon_stipple;
    uint32_t polygon_pattern[32]; /* Bit x of row y. */
} RasterState;

/* Which way the depth test lets stored values move. */
typedef enum DepthOrder { DEPTH_UNORDERED, DEPTH_DECREASING, DEPTH_INCREASING, DEPTH_UNCHANGING } DepthOrder;

/* Masks of attachments: the colour targets are the low bits. */
enum { USES_DEPTH = 1 << MAX_COLOR_TARGETS, USES_STENCIL = USES_DEPTH << 1 };

typedef enum KernelRole {
    KERNEL_VERTEX,
    KERNEL_TEST, /* If there is one, it alone handles depth and stencil, and passes on the stamps that live. */
    KERNEL_FRAGMENT,
    KERNEL_SOLO, /* Gives the fragment kernel's bits, and is quicker on many stamps of one primitive. */
    KERNEL_ROLES
} KernelRole;

/* A draw's kernels, and what the rasterizer must know of them. */
typedef struct Kernels {
    Kernel *code[KERNEL_ROLES];
    uint64_t stream_mask;   /* The streams that the vertex kernel reads. */
    uint16_t vertex_size;   /* Bytes of a Vertex with its varyings, a multiple of 16. */
    uint16_t shape_offset;  /* Where in it the four shape coordinates go; 0 when the fragment kernel reads none. */
    uint16_t reads, writes; /* Attachments. Whatever is written is also read. */
    uint16_t most_stamps;   /* That the fragment kernel takes at a time. */
    DepthOrder depth_order;
    bool may_skip_hidden; /* A fragment that fails the depth test has no effect. */
    bool opaque;          /* A fragment that passes the tests replaces all that its colour targets hold. */
} Kernels;

/* Data for the kernels, which the queue copies, and the surfaces that it points into, which the queue holds. */
typedef struct Block {
    const void *data;
    size_t size;
    Surface *const *surfaces;
    int surface_count;
} Block;

enum { MAX_BLOCKS = 28 };
#define CHANGED_TARGET (1u << MAX_BLOCKS)
#define CHANGED_RASTER (2u << MAX_BLOCKS)
#define CHANGED_KERNELS (4u << MAX_BLOCKS)

typedef struct DrawState {
    RenderTarget target;
    RasterState raster;
    Kernels kernels;
    Block blocks[MAX_BLOCKS];
    uint32_t block_mask;     /* The blocks that the kernels read. */
    Storage *sample_counter; /* An atomic 64-bit count of the samples that pass, or NULL. */
    /* A bit for each block, and CHANGED_*: what differs from the queue's copy. The queue clears what it copies. */
    uint32_t changed;
} DrawState;

typedef struct Clear {
    Rect area;
    uint16_t attachments;
    /* As a tile holds them: see TileLayout. A set bit of a mask is written. */
    uint32_t color[MAX_COLOR_TARGETS][4], color_mask[MAX_COLOR_TARGETS][4];
    uint32_t depth;
    uint8_t stencil, stencil_mask;
} Clear;

/* Every pixel of `area` is a fragment with the same vertex. */
typedef struct Sprite {
    Rect area;
    const void *vertex;
    const uint8_t *bits; /* Or NULL; else only the pixels whose bit is set. The first bit of a byte is its highest. */
    size_t bits_pitch;
} Sprite;

/* ---- The queue. One thread at a time may use it. ---- */

typedef struct RasterQueue RasterQueue;

RasterQueue *raster_create(void);
/* Finishes first. */
void raster_destroy(RasterQueue *queue);
/* All runs have one Dimension. */
void raster_draw(RasterQueue *queue, DrawState *state, const Geometry *geometry);
void raster_draw_sprite(RasterQueue *queue, DrawState *state, const Sprite *sprite);
/* Looks only at the state's target. */
void raster_clear(RasterQueue *queue, DrawState *state, const Clear *clear);
/* Lets the workers start on all that is queued. */
void raster_flush(RasterQueue *queue);
/* Draws all that is queued, with the caller's help. After it, the caller may read and write surfaces. */
void raster_finish(RasterQueue *queue);
/* Whether work was dropped for lack of memory since the last call. */
bool raster_take_failure(RasterQueue *queue);

/* Calls `function` once for each number below `count`, on whichever threads are free, and returns when all is done. */
typedef void ChoreFunction(const void *user, int number);
void raster_share_chore(ChoreFunction *function, const void *user, int count);

/* ---- Capture: primitives that are transformed, clipped and culled, and handed back instead of drawn ---- */

typedef struct CapturedVertex {
    double x, y, z, clip_w;
    const uint8_t *vertex; /* A Vertex, for its varyings. */
} CapturedVertex;

/* A triangle gains at most one corner from each plane. */
enum { MAX_CAPTURED_VERTICES = 3 + 7 + MAX_USER_PLANES };

typedef struct Captured {
    const CapturedVertex *vertices;
    int count; /* 1 is a point and 2 a line. */
    const uint8_t *provoking;
    Face face;
    bool resets_stipple;
} Captured;

typedef void CaptureFunction(void *user, const Captured *primitive);

/* Calls back before it returns. It needs no target and no fragment kernel. */
void raster_capture(RasterQueue *queue, const DrawState *state, const Geometry *geometry, CaptureFunction *function,
                    void *user);

/* ---- What a vertex kernel reads and writes ---- */

/* Followed by the varyings, as floats. */
typedef struct Vertex {
    int32_t x, y; /* In subpixels. If x is VERTEX_OUTSIDE, y is a mask of the CLIP_* planes that reject the vertex. */
    float z;      /* Normalised: z / w. */
    float inverse_w;
} Vertex;

#define VERTEX_OUTSIDE INT32_MIN
enum { CLIP_LEFT, CLIP_RIGHT, CLIP_BOTTOM, CLIP_TOP, CLIP_NEAR, CLIP_FAR, CLIP_USER };

/* What only the geometry stage needs of a vertex. */
typedef struct VertexExtra {
    float position[4];
    float distances[MAX_USER_PLANES];
    float point_size;
    uint32_t hides_edge;
} VertexExtra;

/* A vertex is inside while |x| <= guard[0] * w and |y| <= guard[1] * w. Then it snaps to center + scale * x / w. */
typedef struct Projection {
    float scale[2], guard[2];
    int32_t center[2];
} Projection;

typedef struct StreamSource {
    const uint8_t *data;
    uint32_t stride;
} StreamSource;

/* The kernel takes a vector of elements at a time; the arrays are padded for it. */
typedef struct VertexJob {
    const uint32_t *elements, *elements_end;
    const StreamSource *streams; /* One for each bit of Kernels.stream_mask. */
    const void *const *blocks;
    uint8_t *vertices;
    VertexExtra *extras;
    Projection projection;
} VertexJob;

/* ---- What a fragment kernel reads and writes ----
 * A tile is 16 by 16 blocks of 4 by 4 pixels, row after row. A block is four quads, and a quad four pixels, both in
 * the order (0, 0), (1, 0), (0, 1), (1, 1). So any vector of lanes is whole quads at consecutive addresses. */

enum {
    TILE_SIZE = 64,
    TILE_PIXELS = TILE_SIZE * TILE_SIZE,
    TILE_ROW_BYTES = TILE_SIZE * 4 * 4, /* Of one row of blocks. */
    /* A plane is a word for each pixel. The padding keeps planes from aliasing in the cache. */
    TILE_PLANE_BYTES = TILE_PIXELS * 4 + 5 * CACHE_LINE,
};

/* Where each attachment's planes start, past the TileHeader. Each sample has one plane, or for float colour four, one
 * after another. Colour is 0xAARRGGBB whatever the surface's format. Stencil uses a byte for each pixel. */
typedef struct TileLayout {
    uint32_t color[MAX_COLOR_TARGETS], depth, stencil, size;
} TileLayout;

/* Bit i of `float_targets` is set when colour target i is SURFACE_RGBA32F. */
TileLayout tile_layout(int samples, int color_count, unsigned float_targets);

/* From the pixel's centre, in subpixels. */
extern const int8_t sample_positions[MULTISAMPLE_COUNT][2];

/* What a primitive's shape coordinates mean. They are multiplied by w, so that they interpolate in window space. */
typedef enum Outline {
    OUTLINE_SHARP,  /* Nothing. */
    OUTLINE_EDGES,  /* Half a pixel more than the distance inside each of three edges. */
    OUTLINE_STRIP,  /* The same, for two pairs of parallel edges. */
    OUTLINE_DISC,   /* The offset from the centre, the radius, and the fade. */
    OUTLINE_SPRITE, /* s, t, 0, and the fade. */
} Outline;

typedef struct Primitive {
    const uint8_t *vertices[3], *provoking;
    const struct Draw *draw;
    double depth_offset;    /* In window depth. */
    int16_t x0, y0, x1, y1; /* The pixels it may touch, inclusive. */
    uint8_t face;           /* Face */
    uint8_t outline;        /* Outline */
    uint8_t shape, soft_edges;
    uint8_t width;
    bool stippled;
    uint16_t padding; /* So that the last 16 bytes can be read as a vector. */
} Primitive;

enum { SETUP_SLOTS = 16 };

/* The planes of up to 16 primitives. Each is [0] + [1] * x + [2] * y, from the centre of the tile's first pixel. */
typedef struct Setup {
    float inverse_w[3][SETUP_SLOTS];
    float weights[2][3][SETUP_SLOTS]; /* Those of vertices 1 and 2, over w. */
    double depth[3][SETUP_SLOTS];     /* In the units of the depth buffer. */
    double depth_low[SETUP_SLOTS], depth_high[SETUP_SLOTS];
} Setup;

/* One vector of pixels. With a multisampled target a mask for each further sample follows, and one of padding. */
typedef struct Stamp {
    uint16_t place; /* Bytes into a plane, a multiple of SETUP_SLOTS, plus the primitive's slot. */
    uint16_t mask;
} Stamp;

static inline size_t stamp_size(int samples)
{
    return samples == 1 ? sizeof(Stamp) : 3 * sizeof(Stamp);
}

/* For each four varyings, a slot has those of the first vertex, and then how the other two differ from them. */
enum { MAX_VERTEX_BYTES = 512, VARYING_GROUP_BYTES = 3 * 16 };

static inline size_t varyings_stride(size_t vertex_size)
{
    return 3 * (vertex_size - sizeof(Vertex));
}

/* Each pixel's place in its tile: x by `offset % TILE_ROW_BYTES`, and y by the offset within the block plus 64 for
 * each row of blocks. The doubles are those of the even lanes. */
typedef struct TileCoordinates {
    float x[TILE_ROW_BYTES / 4], y[TILE_ROW_BYTES / 4];
    double even_x[TILE_ROW_BYTES / 8], even_y[TILE_ROW_BYTES / 8];
} TileCoordinates;

/* The start of a tile's memory. */
typedef struct TileHeader {
    TileCoordinates coordinates;
    uint32_t passed[IR_MAX_LANES]; /* A kernel that counts samples adds those that pass. */
    float varyings[SETUP_SLOTS * 3 * MAX_VERTEX_BYTES / 4];
} TileHeader;

typedef struct FragmentJob {
    _Alignas(CACHE_LINE) Setup setup;
    const Primitive *primitives[SETUP_SLOTS];
    const Stamp *stamps, *stamps_end; /* At least one, and at most Kernels.most_stamps. */
    Stamp *survivors;                 /* A test kernel writes here, and moves it on. */
    const void *const *blocks;
    uint8_t *tile;
    int32_t origin[2]; /* The tile's first pixel. */
} FragmentJob;

/* ---- The depth stage's numbers ---- */

/* Stored units for a window depth of 1. */
double depth_scale(SurfaceFormat format);
/* Added to a depth in stored units, so that rounding to even takes a tie up, and depths one unit apart never meet. */
double depth_tie_break(SurfaceFormat format);

#endif
