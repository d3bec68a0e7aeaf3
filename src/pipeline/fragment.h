/* The parts of the fragment kernel. */
#ifndef FATHOM_PIPELINE_FRAGMENT_H
#define FATHOM_PIPELINE_FRAGMENT_H

#include "stage.h"

typedef struct FragmentStage {
    Ports ports; /* First, so that a program's ports lead back here. */
    const FragmentKey *key;
    TileLayout layout;
    bool solo; /* All stamps are of one primitive. */

    /* The stamp: its slot and offset, its address in the tile's first plane, and what is alive at each sample. */
    IrValue slot, offset, pixels;
    IrValue alive[MULTISAMPLE_COUNT];
    IrValue shift[2]; /* From the centre to where planes are taken, or 0. */
} FragmentStage;

/* ---- Interpolation ---- */

/* The job's address, moved on to the slot's place in an array of elements of that size. */
IrValue slot_base(FragmentStage *stage, size_t size);
/* The address of the TileHeader. */
IrValue emit_tile(FragmentStage *stage);
/* The tile's address, moved on to the stamp's place in the arrays of TileCoordinates for x, or for y. */
IrValue coordinates_base(FragmentStage *stage, int axis);
/* Within the tile, as a float. */
IrValue emit_tile_coordinate(FragmentStage *stage, int axis);
/* 0 or 1, as a scalar. */
IrValue emit_face(FragmentStage *stage);
IrValue emit_has_outline(FragmentStage *stage, Outline outline);
IrVector emit_shape_coordinates(FragmentStage *stage);
Color emit_narrow_color(FragmentStage *stage, Varying varying);
/* The fragment's pixel of the ImageBlock. */
void emit_image_words(FragmentStage *stage, int bytes, IrValue *words);

/* ---- Depth and stencil ---- */

/* The primitive's depth at a sample, or with -1 at the centre, as the depth buffer stores it. */
IrValue emit_primitive_depth(FragmentStage *stage, int sample);
/* At the centre, in 0..1. */
IrValue emit_window_depth(FragmentStage *stage);
/* A program's depth, as stored. */
IrValue emit_written_depth(FragmentStage *stage, IrValue depth);
/* Depth bounds, stencil and depth for one sample. It writes the stencil, and leaves what passed in `alive`. */
void emit_tests(FragmentStage *stage, int sample, IrValue depth);
/* The first goes before emit_tests, and gives what the second takes between that and the write. */
IrValue emit_fight_rivals(FragmentStage *stage, int sample);
void emit_fight_marks(FragmentStage *stage, int sample, IrValue depth, IrValue rivals);
void emit_depth_write(FragmentStage *stage, int sample, IrValue depth);

/* What the stencil test found, to be given back with the depth test's result. */
typedef struct StencilState {
    IrValue stored, passed;
} StencilState;

bool stencil_may_write(const FragmentKey *key);
StencilState emit_stencil_test(FragmentStage *stage, int sample);
void emit_stencil_update(FragmentStage *stage, int sample, StencilState state, IrValue depth_passed);
void emit_stencil_image(FragmentStage *stage, int sample);

/* ---- Colour ---- */

/* Texturing, the colour sum and fog. In colour-index mode the index is the first channel of a wide colour. */
Color emit_fixed_fragment(FragmentStage *stage);
Color emit_primary(FragmentStage *stage);
Color emit_environment(FragmentStage *stage);
Color emit_fog(FragmentStage *stage, Color color);

/* How much of each pixel a smooth primitive covers, or 0 if there are none. Kills what it misses. */
IrValue emit_outline(FragmentStage *stage);
Color emit_coverage(FragmentStage *stage, Color color, IrValue coverage);
/* Alpha to coverage, alpha to one and the alpha test. */
void emit_alpha_tests(FragmentStage *stage, Color *colors, int count);

Color emit_blend(FragmentStage *stage, Color source, Color destination);
void emit_target(FragmentStage *stage, int target, int sample, Color color);

static inline IrValue fragment_block(FragmentStage *stage)
{
    return ports_block(&stage->ports, BLOCK_FRAGMENT);
}

/* The fragments that are alive at any sample. */
IrValue emit_any_alive(FragmentStage *stage);
void kill_unless(FragmentStage *stage, IrValue kept);

#endif
