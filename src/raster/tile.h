/* The tile stage: one thread draws all of a pass's primitives into one tile, in memory of its own. */
#ifndef FATHOM_RASTER_TILE_H
#define FATHOM_RASTER_TILE_H

#include "geometry.h"

/* A tile is 16 cells, a cell 16 blocks, and a block 16 pixels. At each level a set of them is 16 bits, in the order of
 * a block's pixels. */
enum { CELL_SIZE = 16, BLOCK_SIZE = 4, BLOCK_BYTES = 64, ALL_SIXTEEN = 0xFFFF };
enum { DEPTH_ATTACHMENT = MAX_COLOR_TARGETS, STENCIL_ATTACHMENT, ATTACHMENT_COUNT };

static inline int place_x(unsigned place)
{
    return (int)((place & 1) | (place >> 1 & 2));
}

static inline int place_y(unsigned place)
{
    return (int)((place >> 1 & 1) | (place >> 2 & 2));
}

/* Bytes into a plane of words. */
static inline unsigned block_offset(int block_x, int block_y)
{
    return (unsigned)(block_y * TILE_ROW_BYTES + block_x * BLOCK_BYTES);
}

static inline unsigned cell_offset(unsigned cell)
{
    return block_offset(4 * place_x(cell), 4 * place_y(cell));
}

/* One attachment's part of the tile. A cell is read from its surface when it is first touched. */
typedef struct TileBuffer {
    Attachment attachment;
    uint8_t *planes;
    int words; /* Planes for each sample. */
    unsigned loaded, dirty;
    unsigned cleared; /* Not loaded, and all `clear_value`. */
    uint32_t clear_value[4];
} TileBuffer;

/* A pixel is inside while it is within the bounds, and every c + a * x + b * y is at least 0. */
typedef struct Edges {
    int32_t x0[SETUP_SLOTS], y0[SETUP_SLOTS], x1[SETUP_SLOTS], y1[SETUP_SLOTS]; /* Inclusive. */
    int32_t a[3][SETUP_SLOTS], b[3][SETUP_SLOTS];
    int32_t c[MULTISAMPLE_COUNT][3][SETUP_SLOTS];
} Edges;

/* For each cell, a depth that no stored one lies beyond, in the direction of the present test. */
typedef struct DepthBounds {
    double farthest[16]; /* Negated for DEPTH_INCREASING. */
    unsigned known;
    DepthOrder order;
} DepthBounds;

/* A large primitive with this many stamps is drawn at once and by itself. Then it can also hide the next. */
enum { SOLO_STAMPS = 14 };
/* Room for a whole tile of the narrowest, multisampled stamps, and for as many of small primitives. */
enum { STAMP_WORDS = 3 * 2 * TILE_PIXELS / 4 };

/* Stamps of one draw and one job, with their slots in order. */
typedef struct Stretch {
    const Draw *draw;
    FragmentJob *job;
    Stamp *first, *end;
    bool solo, opaque;
} Stretch;

enum { BACKLOG_JOBS = 32, BACKLOG_STRETCHES = 256, BACKLOG_WORDS = 2 * STAMP_WORDS };

/* Stamps that have passed their tests, and wait to be shaded. */
typedef struct Backlog {
    int count;
    Stretch stretches[BACKLOG_STRETCHES];
    Stamp stamps[BACKLOG_WORDS + 1]; /* A kernel reads a mask as a whole word. */
    union {
        uint16_t pixels[TILE_PIXELS / 4];
        uint64_t samples[TILE_PIXELS / 4];
    } replaced;
} Backlog;

typedef struct Tile {
    FragmentJob jobs[BACKLOG_JOBS];
    Edges edges;
    FragmentJob *job; /* Being filled. The backlog refers to those before it. */
    DepthBounds depth_bounds;
    Rect area;
    int samples, lanes;
    bool failed;

    /* Twice as many as a job takes, so that each has time to reach the cache. */
    const Primitive *found[2 * SETUP_SLOTS];
    int found_count;
    int pending_count;                    /* Of the job's primitives, which wait for set-up. */
    unsigned draw_starts, stippled_slots; /* Sets of slots. */

    /* Waiting for the kernel: all of one draw. */
    const Draw *draw;
    unsigned ready;   /* Cells that hold all that the draw reads. */
    unsigned touched; /* Cells that the stamps may be in. */
    Stamp *next_stamp;
    Stamp stamps[STAMP_WORDS];
    Backlog backlog;

    unsigned attachments;
    TileBuffer buffers[ATTACHMENT_COUNT];
    Workspace planes, workspace;
} Tile;

void tile_init(Tile *tile, Isa isa);
/* False when memory is short. */
bool tile_set_target(Tile *tile, const RenderTarget *target);
void tile_draw(Tile *tile, const RenderTarget *target, int column, int row, const Batch *batches, int batch_count);

/* Makes `draw` the one whose stamps are gathered. */
void tile_switch_draw(Tile *tile, const Draw *draw);
/* Tests the gathered stamps, and shades them now or later. Those from `solo` on are of one primitive. */
void tile_draw_stamps(Tile *tile, Stamp *solo);
/* Once the present job's stamps are drawn. */
void tile_next_job(Tile *tile);
void tile_shade_backlog(Tile *tile);
/* Drops the pixels that a stipple or bitmap hides from the stamps from `first` on. */
void tile_stipple(Tile *tile, const Primitive *primitive, Stamp *first);

/* Between a whole cell's blocks and 16 rows of pixels as the tile holds them. With `store`, to the rows. */
void cell_move(SurfaceFormat format, uint8_t *blocks, uint8_t *rows, ptrdiff_t pitch, bool store);
void tile_load(Tile *tile, unsigned attachments, unsigned cells);
void tile_clear(Tile *tile, const Clear *clear);
void tile_store(Tile *tile);

#endif
