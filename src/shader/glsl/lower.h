/* From a linked stage to IR. Calls are inlined, and each component of each variable is a slot that holds an SSA value.
 *
 * A stage is lowered once or more on trial when it is linked, and then for each kernel. Only the trial may learn and
 * assume; every lowering after it takes the same path through the tree. */
#ifndef FATHOM_GLSL_LOWER_H
#define FATHOM_GLSL_LOWER_H

#include "link.h"

typedef struct Slot {
    IrValue value;
    uint32_t rate : 2;
    uint32_t version : 30; /* Differs after each write. */
} Slot;

/* A construct that lanes can leave early, to wait at its end: an arm of an if, a loop, one round of a loop, a call.
 * A write must be masked only while a frame that is inside the variable's scope may have lanes waiting. */
typedef struct Frame {
    struct Frame *outer;
    int depth;
    bool diverges; /* Some lanes may be waiting while others run. */
} Frame;

typedef struct SymbolState {
    int depth;      /* Of the frame that it was declared in. */
    uint32_t visit; /* The last search for effects that met it. */
    IrValue memory;
} SymbolState;

/* A value that stands for a read of components `low` to `high`. They matter if the value is live. */
typedef struct Probe {
    IrValue value;
    Symbol *symbol;
    uint32_t low, high;
} Probe;

typedef struct Trial {
    LinkedStage *stage;
    LIST_OF(Probe) probes;
    size_t opaque_count; /* Results that the pipeline would give. */
    bool was_wrong;      /* It assumed something that did not hold, and must run again. */
} Trial;

enum { INPUT_COUNT = INPUT_POINT_COORDINATES + 1 };

typedef struct Lowering {
    Job job;
    Ir *ir;
    Ports *ports; /* NULL on trial. */
    Trial *trial; /* NULL for a kernel. */
    const LinkedStage *stage;
    const Unit *unit;
    Arithmetic arithmetic;

    Slot *slots;
    SymbolState *states;
    uint32_t *routine_visits;
    uint32_t version, visit;
    Frame *frame, *loop, *round, *call; /* The innermost of any kind, and of each that a jump leaves. */
    IrValue live;
    IrVariable iterations_left;
    int open_branches;
    uint32_t copies; /* How many the loops around this point are unrolled into. */
    size_t work;

    /* Inputs are read where they are first needed, and are remembered until a branch ends. */
    IrVector inputs[INPUT_COUNT];
    bool has_input[INPUT_COUNT];
} Lowering;

static inline Symbol *symbol_of(const Lowering *lowering, const Variable *variable)
{
    return lowering->unit->symbols[variable->index];
}

static inline void slot_set(Lowering *lowering, uint32_t slot, IrValue value, Rate rate)
{
    lowering->slots[slot] = (Slot){value, rate, ++lowering->version};
}

static inline IrValue active_lanes(const Lowering *lowering)
{
    return lowering->slots[SLOT_ACTIVE].value;
}

/* ---- lower.c ---- */

/* For a Lowering that has its stage, its IR, and its ports or its trial. */
void lower_stage(Lowering *lowering);
/* Fills the ports of the outputs that `wanted` accepts, or with NULL of all. */
void lower_outputs(Lowering *lowering, bool (*wanted)(const LinkedStage *, const Symbol *), ProgramOutputs *outputs);
/* Counts work towards the limit on a stage's size. */
void lower_spend(Lowering *lowering, size_t work);

/* ---- lower_expression.c ---- */

/* Any node. A statement has no value. */
Value lower_node(Lowering *lowering, const Node *node);
/* The arguments are in the caller's unit. */
Value lower_call(Lowering *lowering, const Routine *routine, const Node *given);

/* ---- lower_place.c ---- */

/* An index that is not constant: it adds one of `count` multiples of `stride`. */
typedef struct Choice {
    uint32_t count, stride;
    const struct Choice *outer;
} Choice;

/* Some components of a variable, or of a value. */
typedef struct Place {
    const Type *type;
    Symbol *symbol;
    Value value; /* If there is no symbol. */
    uint32_t offset;
    bool is_swizzled;
    uint8_t swizzle[4];
    const Choice *choices; /* Or NULL; then the next four are not used. */
    IrValue chosen;        /* The sum of the choices, which never passes `reach`. */
    uint32_t reach, choice_count;
    Rate rate;
} Place;

static inline uint32_t place_component(const Place *place, uint32_t i)
{
    return place->offset + (place->is_swizzled ? place->swizzle[i] : i);
}

static inline Place place_of_symbol(Symbol *symbol)
{
    return (Place){.type = symbol->variable.type, .symbol = symbol};
}

Place *lower_place(Lowering *lowering, const Node *node);
Value place_load(Lowering *lowering, const Place *place);
void place_store(Lowering *lowering, const Place *place, Value value);
/* Starts a variable's life in the current frame. With no value it is zero. */
void symbol_declare(Lowering *lowering, Symbol *symbol, const Value *value);

/* ---- lower_memory.c: variables in scratch memory ---- */

void memory_place_symbol(Lowering *lowering, const Symbol *symbol);
void memory_clear_symbol(Lowering *lowering, const Symbol *symbol);
void memory_place_load(Lowering *lowering, const Place *place, IrValue *components);
/* `mask` is 0 for all lanes. */
void memory_place_store(Lowering *lowering, const Place *place, const IrValue *components, IrValue mask);

/* ---- lower_input.c: what comes from the pipeline ---- */

void inputs_start(Lowering *lowering);
void inputs_forget(Lowering *lowering);
IrValue input_read(Lowering *lowering, Symbol *symbol, uint32_t component);
IrValue uniform_read(Lowering *lowering, Symbol *symbol, uint32_t component);
/* For a place that has choices and no sampler. */
void uniform_read_chosen(Lowering *lowering, const Place *place, IrValue *components);
/* OP_FIXED_POSITION and OP_LOOKUP. */
Value lower_pipeline_operation(Lowering *lowering, const Node *node, const Value *operands, size_t count);

/* ---- effects.c ---- */

/* What running some nodes may do, calls included. */
typedef struct Effects {
    LIST_OF(Symbol *) written; /* But not what they declare. */
    uint32_t weight;
    bool discards;
} Effects;

/* Starts a search; effects_add goes on with the latest. */
Effects *effects_start(Lowering *lowering);
void effects_add(Lowering *lowering, Effects *effects, const Node *node);
void effects_add_symbol(Lowering *lowering, Effects *effects, Symbol *symbol);
/* Whether the latest search met the symbol. */
bool effects_met(const Lowering *lowering, const Symbol *symbol);

/* ---- lower_branch.c ---- */

/* Carries slots out of a branch or round a loop, in variables of the IR. */
typedef struct Carried {
    uint32_t slot;
    IrVariable variable;
    Slot before;
    Rate rate;
    bool changed;
} Carried;

typedef struct Join {
    Carried *carried;
    size_t count;
} Join;

/* `masks` has a bit for each of the first slots that is carried as well. */
Join join_begin(Lowering *lowering, const Effects *effects, unsigned masks);
/* Call on each way out. */
void join_store(Lowering *lowering, Join join);
void join_end(Lowering *lowering, Join join);
void branch_opened(Lowering *lowering);
void branch_closed(Lowering *lowering);

/* The active lanes whose results will be used. */
IrValue wanted_lanes(Lowering *lowering);
/* What is lowered between these two is skipped when `lanes` is empty. */
Join guard_begin(Lowering *lowering, const Effects *effects, IrValue lanes);
void guard_end(Lowering *lowering, Join join);

void frame_push(Lowering *lowering, Frame *frame, bool diverges);
void frame_pop(Lowering *lowering);
bool frames_diverge_inside(const Lowering *lowering, int depth);

/* True after a jump that every lane is known to have taken. */
static inline bool lanes_are_gone(const Lowering *lowering)
{
    return lowering->slots[SLOT_ACTIVE].rate == RATE_CONSTANT;
}

/* Whether a scalar is known, and then its bits. */
static inline bool value_is_known(const Lowering *lowering, Value value, uint32_t *bits)
{
    return value.rate == RATE_CONSTANT && ir_is_constant(lowering->ir, value.c[0], bits);
}

void lower_block(Lowering *lowering, const Node *block);
void lower_if(Lowering *lowering, const Node *node);
void lower_jump(Lowering *lowering, const Node *node);

/* ---- lower_loop.c ---- */

void lower_loop(Lowering *lowering, const Node *node);

#endif
