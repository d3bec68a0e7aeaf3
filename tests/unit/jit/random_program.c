#include "random_program.h"

enum { LANES, SCALAR, MASK, KINDS };
enum { POOL_SIZE = 4096, MAX_VARIABLES = 48, MAX_DEPTH = 5 };

typedef struct Variable {
    int kind;
    IrVariable variable;
    IrValue cell; /* In an opaque program. */
} Variable;

typedef struct Generator {
    Ir *ir;
    uint32_t random;
    bool opaque;
    int remaining, reach, depth, loop_depth, variable_count;
    int counts[KINDS];
    IrValue pools[KINDS][POOL_SIZE];
    Variable variables[MAX_VARIABLES];
    IrValue output, scratch, cell;
    IrAddress own; /* While order is not kept: the only memory that this trip and phase may touch. */
} Generator;

typedef IrValue Unary(Ir *, IrValue);
typedef IrValue Binary(Ir *, IrValue, IrValue);
typedef IrValue Shift(Ir *, IrValue, int);

uint32_t random_next(uint32_t *state)
{
    uint32_t x = *state += 0x9E3779B9u;
    x = (x ^ x >> 16) * 0x21F0AAADu;
    x = (x ^ x >> 15) * 0x735A2D97u;
    return x ^ x >> 15;
}

static int below(Generator *g, size_t limit)
{
    return (int)(random_next(&g->random) % limit);
}

static void add(Generator *g, int kind, IrValue value)
{
    if (g->counts[kind] < POOL_SIZE)
        g->pools[kind][g->counts[kind]++] = value;
}

static IrValue pick(Generator *g, int kind)
{
    int reach = below(g, 2) ? 3 : g->reach;
    return g->pools[kind][g->counts[kind] - 1 - below(g, min_int(reach, g->counts[kind]))];
}

static void store(Ir *ir, int kind, IrAddress address, IrValue value)
{
    if (kind == LANES)
        ir_store(ir, address, value);
    else
        ir_store_scalar(ir, address, sizeof(void *), kind == MASK ? ir_mask_to_bits(ir, value) : value);
}

static IrValue load(Ir *ir, int kind, IrAddress address)
{
    IrValue value = kind == LANES ? ir_load(ir, address) : ir_load_scalar(ir, address, sizeof(void *));
    return kind == MASK ? ir_mask_from_bits(ir, value) : value;
}

static void add_leaf(Generator *g, int kind, IrValue value)
{
    if (g->opaque) {
        store(g->ir, kind, ir_at(g->cell, 0), value);
        value = load(g->ir, kind, ir_at(g->cell, 0));
    }
    add(g, kind, value);
}

static void set(Generator *g, const Variable *variable, IrValue value)
{
    if (g->opaque)
        store(g->ir, variable->kind, ir_at(variable->cell, 0), value);
    else
        ir_set(g->ir, variable->variable, value);
}

static IrValue get(Generator *g, const Variable *variable)
{
    return g->opaque ? load(g->ir, variable->kind, ir_at(variable->cell, 0)) : ir_get(g->ir, variable->variable);
}

static Variable declare(Generator *g, int kind, IrValue initial)
{
    Variable variable = {kind, ir_variable(g->ir, initial), g->opaque ? ir_scratch(g->ir, IR_MAX_VECTOR_BYTES) : 0};
    set(g, &variable, initial);
    return variable;
}

/* Which NaN arithmetic gives is not defined, so none is let through. */
static IrValue without_nan(Ir *ir, IrValue value)
{
    return ir_max(ir, value, ir_float(ir, -1e30f));
}

/* Small enough that a product is exact, fused or not. */
static IrValue small_float(Ir *ir, IrValue value)
{
    return ir_int_to_float(ir, ir_sar(ir, value, 22));
}

static IrAddress input_address(Generator *g, IrValue scalar)
{
    IrValue base = ir_read_pointer(g->ir, ir_at(ir_argument(g->ir), below(g, 8) * sizeof(void *)));
    if (below(g, 3) == 0)
        base = ir_scalar_add(g->ir, base, ir_scalar_and(g->ir, scalar, ir_scalar(g->ir, 255)));
    return ir_at(base, below(g, 2) ? 4 * below(g, 8) : below(g, 1024));
}

static IrAddress output_address(Generator *g)
{
    return ir_at(g->output, below(g, OUTPUT_SIZE - 1024));
}

static void add_constant(Generator *g)
{
    static const uint32_t usual[] = {0, 1, 4, 0xFFFFFFFFu, 0x3F800000u, 0x80000000u, 0x40800000u, 255};
    uint32_t bits = below(g, 2) ? usual[below(g, COUNT_OF(usual))] : random_next(&g->random);
    switch (below(g, 8)) {
    case 0: add_leaf(g, SCALAR, ir_scalar(g->ir, (int32_t)bits)); break;
    case 1: add_leaf(g, SCALAR, ir_scalar(g->ir, (intptr_t)((uintptr_t)bits * bits))); break;
    case 2: add_leaf(g, MASK, ir_mask(g->ir, bits & 1)); break;
    case 3: add_leaf(g, LANES, bits & 1 ? ir_lane_index(g->ir) : ir_double(g->ir, bits * 0.1)); break;
    default: add_leaf(g, LANES, ir_int(g->ir, bits));
    }
}

static void add_arithmetic(Generator *g, IrValue a, IrValue b, IrValue c)
{
    static Binary *const floats[] = {ir_add, ir_sub, ir_mul, ir_div, ir_min, ir_max};
    static Binary *const doubles[] = {ir_double_add, ir_double_mul, ir_double_min, ir_double_max};
    static Unary *const unary[] = {ir_sqrt, ir_floor, ir_abs, ir_negate, ir_int_to_float};
    static Shift *const shifts[] = {ir_shl, ir_shr, ir_sar, ir_shl16, ir_shr16};
    static Binary *const integers[] = {
        ir_int_add,        ir_int_sub,        ir_int_mul,       ir_int_min,           ir_int_max,
        ir_add16,          ir_sub16,          ir_mul16,         ir_mul16_high,        ir_dot16,
        ir_add16_saturate, ir_sub16_saturate, ir_add8_saturate, ir_doubles_low_words, ir_pack16,
        ir_scale16};
    Ir *ir = g->ir;
    int n = below(g, 1 << 20);
    IrValue value;
    switch (below(g, 12)) {
    case 0:
    case 1: value = without_nan(ir, floats[n % COUNT_OF(floats)](ir, a, b)); break;
    case 2: value = without_nan(ir, unary[n % COUNT_OF(unary)](ir, a)); break;
    case 3: value = n & 1 ? ir_round_to_int(ir, a) : ir_truncate_to_int(ir, a); break;
    case 4: value = shifts[n % COUNT_OF(shifts)](ir, a, n >> 16); break;
    case 5: value = ir_quad_shuffle(ir, a, n & 3, n >> 2 & 3, n >> 4 & 3, n >> 6 & 3); break;
    case 6: value = ir_byte_shuffle(ir, a, n % 5 - 1, n / 5 % 5 - 1, n / 25 % 5 - 1, n / 125 % 5 - 1); break;
    case 7:
        a = small_float(ir, a);
        b = n & 1 ? ir_float(ir, 3.0f) : small_float(ir, b);
        c = n & 2 ? ir_float(ir, 5.0f) : small_float(ir, c);
        value = ir_round_to_int(ir, ir_mad(ir, a, n & 4 ? ir_mad(ir, b, ir_float(ir, 2.0f), a) : b, c));
        break;
    case 8:
        a = ir_double_max(ir, doubles[n % COUNT_OF(doubles)](ir, a, b), ir_double(ir, -1e30));
        value = ir_doubles_to_float(ir, a, ir_double_from_even(ir, without_nan(ir, c)));
        break;
    default: value = integers[n % COUNT_OF(integers)](ir, a, b);
    }
    add(g, LANES, value);
}

static void add_logic(Generator *g, int kind, IrValue mask)
{
    static Binary *const logic[] = {ir_and, ir_or, ir_xor, ir_and_not};
    IrValue a = pick(g, kind), b = pick(g, kind), c = pick(g, kind);
    int n = below(g, 256);
    switch (below(g, 6)) {
    case 0: add(g, kind, ir_not(g->ir, a)); break;
    case 1:
    case 2: add(g, kind, ir_select(g->ir, mask, a, b)); break;
    case 3: add(g, kind, logic[n & 3](g->ir, a, b)); break;
    default: a = logic[n & 3](g->ir, a, b); add(g, kind, logic[n >> 2 & 3](g->ir, n & 16 ? a : c, n & 16 ? c : a));
    }
}

static void add_scalar(Generator *g, IrValue a, IrValue lanes, IrValue mask)
{
    static Binary *const binary[] = {ir_scalar_add, ir_scalar_sub, ir_scalar_mul, ir_scalar_and, ir_scalar_or};
    Ir *ir = g->ir;
    IrValue b = pick(g, SCALAR);
    int n = below(g, 30);
    switch (below(g, 10)) {
    case 0: add(g, SCALAR, n & 1 ? ir_scalar_shl(ir, a, n) : ir_scalar_shr(ir, a, n)); break;
    case 1: add(g, SCALAR, ir_scalar_compare(ir, n % 6, a, b)); break;
    case 2: add(g, SCALAR, n < 10 ? ir_any(ir, mask) : ir_mask_to_bits(ir, mask)); break;
    case 3:
        add(g, SCALAR, ir_first_lane(ir, lanes, ir_or(ir, mask, ir_mask_from_bits(ir, ir_scalar(ir, n & 1 ? 8 : -1)))));
        break;
    case 4: add(g, LANES, ir_splat(ir, a)); break;
    case 5: add(g, MASK, ir_mask_from_bits(ir, a)); break;
    default: add(g, SCALAR, binary[n % COUNT_OF(binary)](ir, a, b));
    }
}

static void add_read(Generator *g, IrValue scalar, IrValue lanes)
{
    static const int sizes[] = {1, 2, 4, sizeof(void *), 8, 12, 16};
    Ir *ir = g->ir;
    IrAddress address = input_address(g, scalar);
    IrValue offsets = below(g, 8) ? ir_and(ir, lanes, ir_int(ir, 1023)) : ir_lane_index(ir), words[4] = {0};
    switch (below(g, 8)) {
    case 0: add_leaf(g, SCALAR, ir_read_scalar(ir, address, sizes[below(g, 4)])); break;
    case 1: add_leaf(g, LANES, ir_read_lanes(ir, address)); break;
    case 2: add_leaf(g, LANES, ir_read_splat_double(ir, address)); break;
    case 3: ir_gather(ir, address, offsets, sizes[below(g, COUNT_OF(sizes))], words); break;
    case 4: ir_gather_2x2(ir, address, ir_scalar_and(ir, scalar, ir_scalar(ir, 511)), offsets, words); break;
    case 5: ir_gather_mix8(ir, address, ir_scalar(ir, 40), offsets, lanes, words); break;
    default: add_leaf(g, LANES, ir_read_splat(ir, address));
    }
    for (int i = 0; i < 4 && words[i]; i++)
        add(g, LANES, words[i]);
}

static void add_ordered_access(Generator *g, IrValue scalar, const IrValue lanes[4])
{
    Ir *ir = g->ir;
    IrAddress address = output_address(g), array = ir_at(g->scratch, 0);
    IrValue offsets = ir_and(ir, lanes[0], ir_int(ir, 60));
    switch (below(g, 12)) {
    case 0: add(g, LANES, ir_load(ir, address)); break;
    case 1: add(g, LANES, ir_load_bytes(ir, address)); break;
    case 2: add(g, SCALAR, ir_load_scalar(ir, address, 1 << below(g, 3))); break;
    case 3: add(g, LANES, ir_load_indexed(ir, array, offsets)); break;
    case 4: ir_store_indexed(ir, array, offsets, lanes[1]); break;
    case 5: ir_store_bytes(ir, address, ir_shr(ir, lanes[1], 24)); break;
    case 6: ir_store_records(ir, address, 16 + 4 * below(g, 9), lanes); break;
    case 7: ir_store_scalar(ir, address, 1 << below(g, 3), scalar); break;
    case 8: store(ir, MASK, address, pick(g, MASK)); break;
    default: ir_store(ir, address, lanes[0]);
    }
}

static IrValue condition(Generator *g)
{
    IrValue a = pick(g, SCALAR), b = pick(g, SCALAR), mask = pick(g, MASK);
    switch (below(g, 5)) {
    case 0: return ir_any(g->ir, mask);
    case 1: return ir_none(g->ir, mask);
    case 2: return ir_scalar_compare(g->ir, below(g, 6), a, b);
    case 3: return a;
    default: return ir_scalar_and(g->ir, a, ir_scalar(g->ir, 1));
    }
}

static void add_statement(Generator *g);

static void add_block(Generator *g)
{
    int counts[KINDS], variable_count = g->variable_count;
    memcpy(counts, g->counts, sizeof counts);
    g->depth++;
    for (int length = below(g, below(g, 2) ? 8 : 60); length > 0 && g->remaining > 0; length--)
        add_statement(g);
    g->depth--;
    memcpy(g->counts, counts, sizeof counts);
    g->variable_count = variable_count;
}

static void add_if(Generator *g)
{
    (below(g, 3) ? ir_if : ir_if_rarely)(g->ir, condition(g));
    add_block(g);
    if (below(g, 2)) {
        ir_else(g->ir);
        add_block(g);
    }
    ir_end_if(g->ir);
}

static void add_loop(Generator *g)
{
    Ir *ir = g->ir;
    Variable trips = declare(g, SCALAR, ir_scalar(ir, 2 + below(g, 3)));
    IrValue first = pick(g, LANES);
    int shape = below(g, 3);
    ir_loop(ir);
    /* This one outlives its block. */
    Variable inner = declare(g, LANES, first);
    g->loop_depth++;
    if (shape > 0)
        add_block(g);
    IrValue left = ir_scalar_sub(ir, get(g, &trips), ir_scalar(ir, 1));
    set(g, &trips, left);
    ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, left, ir_scalar(ir, 0)));
    if (shape < 2)
        add_block(g);
    g->loop_depth--;
    ir_end_loop(ir);
    add(g, LANES, get(g, &inner));
}

static void add_variable_access(Generator *g)
{
    int kind = below(g, 2) ? LANES : below(g, KINDS);
    if (g->variable_count == 0 || (g->variable_count < MAX_VARIABLES && below(g, 5) == 0)) {
        g->variables[g->variable_count++] = declare(g, kind, pick(g, kind));
        return;
    }
    const Variable *variable = &g->variables[below(g, g->variable_count)];
    IrValue value = pick(g, variable->kind);
    switch (below(g, 3)) {
    case 0: add(g, variable->kind, get(g, variable)); break;
    case 1: set(g, variable, value); break;
    default: set(g, variable, (variable->kind == SCALAR ? ir_scalar_add : ir_xor)(g->ir, get(g, variable), value));
    }
}

static void add_statement(Generator *g)
{
    IrValue lanes[4], scalar = pick(g, SCALAR), mask = pick(g, MASK);
    for (int i = 0; i < 4; i++)
        lanes[i] = pick(g, LANES);
    int choice = below(g, 100);
    g->remaining--;
    if (choice < 22) {
        add_arithmetic(g, lanes[0], lanes[1], lanes[2]);
    } else if (choice < 32) {
        add_logic(g, choice < 28 ? LANES : MASK, mask);
    } else if (choice < 38) {
        IrValue compared = (choice & 1 ? ir_compare : ir_int_compare)(g->ir, below(g, 6), lanes[0], lanes[1]);
        add(g, MASK, choice < 34 ? ir_and(g->ir, mask, compared) : compared);
    } else if (choice < 47) {
        add_scalar(g, scalar, lanes[0], mask);
    } else if (choice < 52) {
        add_constant(g);
    } else if (choice < 63) {
        add_read(g, scalar, lanes[0]);
    } else if (choice < 76 && g->own.base) {
        ir_store(g->ir, g->own, ir_int_add(g->ir, ir_load(g->ir, g->own), lanes[0]));
    } else if (choice < 76) {
        add_ordered_access(g, scalar, lanes);
    } else if (choice < 93 || g->depth == MAX_DEPTH) {
        add_variable_access(g);
    } else if (choice < 96) {
        add_if(g);
    } else if (choice < 98 || !g->loop_depth) {
        add_loop(g);
    } else {
        ir_break_if(g->ir, condition(g));
    }
}

/* A loop with a deferred block, whose phases use the values and variables of all that came before. */
static void add_phases(Generator *g)
{
    enum { TRIPS = 6, PHASES = 4, TRIP_BYTES = (PHASES + 1) * IR_MAX_VECTOR_BYTES };
    Ir *ir = g->ir;
    int counts[KINDS];
    memcpy(counts, g->counts, sizeof counts);
    Variable trip = declare(g, SCALAR, ir_scalar(ir, 0));
    g->variable_count = 0;
    ir_loop(ir);
    IrValue at = get(g, &trip), input = input_address(g, at).base;
    add(g, SCALAR, at);
    add(g, LANES, ir_read_lanes(ir, ir_at(ir_scalar_add(ir, input, at), 0)));
    g->own = ir_at(ir_scalar_add(ir, g->output, at), 0);
    for (int phase = 0; phase <= PHASES; phase++, g->own.offset += IR_MAX_VECTOR_BYTES) {
        if (phase == 1)
            ir_if_later(
                ir, below(g, 2) ? ir_scalar(ir, 1) : ir_scalar_compare(ir, IR_NOT_EQUAL, at, ir_scalar(ir, TRIP_BYTES)),
                TRIPS);
        ir_next_phase(ir);
        for (int length = below(g, 25); length > 0; length--, g->remaining++)
            add_statement(g);
    }
    ir_end_if(ir);
    set(g, &trip, ir_scalar_add(ir, at, ir_scalar(ir, TRIP_BYTES)));
    ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, get(g, &trip), ir_scalar(ir, TRIPS * TRIP_BYTES)));
    ir_end_loop(ir);
    memcpy(g->counts, counts, sizeof counts);
}

Ir *random_program(Isa isa, uint32_t seed, int length, bool opaque)
{
    Generator *g = memory_zeroed(1, sizeof *g);
    Ir *ir = g->ir = ir_create(isa);
    g->random = seed * 7919u;
    g->opaque = opaque;
    g->remaining = length;
    g->reach = 4 << below(g, 6);
    g->output = ir_read_pointer(ir, ir_at(ir_argument(ir), offsetof(Memory, output)));
    g->scratch = ir_scratch(ir, IR_MAX_VECTOR_BYTES);
    g->cell = ir_scratch(ir, IR_MAX_VECTOR_BYTES);
    for (int i = 0; i < IR_MAX_LANES; i += 4)
        ir_store(ir, ir_at(g->scratch, 4 * (i & -isa_lane_count(isa))), ir_lane_index(ir));
    for (int kind = 0; kind < KINDS; kind++)
        add(g, kind, load(ir, kind, output_address(g)));
    while (g->remaining > 0)
        add_statement(g);
    for (int i = 0; i < g->variable_count; i++)
        store(ir, g->variables[i].kind, output_address(g), get(g, &g->variables[i]));
    for (int i = 0; i < 30; i++) {
        IrValue value = pick(g, i % KINDS);
        store(ir, i % KINDS, output_address(g), value);
    }
    g->remaining = length;
    if (seed & 1)
        add_phases(g);
    memory_free(g);
    return ir;
}
