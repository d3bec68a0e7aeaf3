/* The IR, and the two ways to run it.
 *
 * A program is a flat list of instructions in SSA form, and a value is its instruction's index. A value is one of:
 *   lanes   32 bits in each of 4, 8 or 16 lanes. The operation gives the bits their meaning.
 *   mask    one truth value in each lane.
 *   scalar  one pointer-sized integer.
 * Lanes never mix, except within an aligned group of four (a quad), so a program means the same at any width.
 *
 * Building never fails on the spot: out of memory or past 2^18 instructions or 256 nested blocks,
 * ir_failed is true and ir_compile gives NULL.
 * Results are the same bits on every instruction set, except where an operation is called approximate, and
 * for which NaN arithmetic gives. */
#ifndef FATHOM_JIT_H
#define FATHOM_JIT_H

#include "fathom/base.h"

enum { IR_MAX_LANES = 16, IR_MAX_VECTOR_BYTES = 4 * IR_MAX_LANES };

typedef struct Ir Ir;
typedef struct Kernel Kernel;

/* Zero is no value. */
typedef int32_t IrValue;
typedef struct IrVariable {
    int32_t index;
} IrVariable;

/* A scalar plus a number of bytes. */
typedef struct IrAddress {
    IrValue base;
    int32_t offset;
} IrAddress;

static inline IrAddress ir_at(IrValue base, size_t offset)
{
    return (IrAddress){base, (int32_t)offset};
}

/* A float comparison with NaN is false, except IR_NOT_EQUAL. */
typedef enum IrCompare { IR_EQUAL, IR_NOT_EQUAL, IR_LESS, IR_LESS_EQUAL, IR_GREATER, IR_GREATER_EQUAL } IrCompare;

/* ---- Programs and kernels ---- */

/* The interpreter has IR_MAX_LANES. */
int isa_lane_count(Isa isa);

/* NULL when out of memory. */
Ir *ir_create(Isa isa);
void ir_destroy(Ir *ir);
bool ir_failed(const Ir *ir);
/* For a front end that cannot go on: makes ir_failed true. */
void ir_abandon(Ir *ir);
/* While this is set, approximate operations too give the same bits on every instruction set. Gives the old setting. */
bool ir_set_invariant(Ir *ir, bool invariant);
/* A flag for each value so far, for the caller to free: whether a store or a branch needs it. NULL on failure. */
bool *ir_find_live(const Ir *ir);
/* Instructions so far. */
size_t ir_size(const Ir *ir);

/* Where the process may not make code, the kernel is interpreted, with the same number of lanes. */
Kernel *ir_compile(Ir *ir);
void kernel_retain(Kernel *kernel);
void kernel_release(Kernel *kernel);
size_t kernel_memory_size(const Kernel *kernel);
size_t kernel_workspace_size(const Kernel *kernel);
/* `workspace` is aligned to CACHE_LINE and is this thread's own. It holds spills, so a kernel needs little stack. */
void kernel_run(const Kernel *kernel, const void *argument, void *workspace);

/* ---- Scalars ---- */

IrValue ir_argument(Ir *ir);
/* The address of `size` bytes of the workspace, aligned to CACHE_LINE, with unknown contents. */
IrValue ir_scratch(Ir *ir, size_t size);
IrValue ir_scalar(Ir *ir, intptr_t value);
IrValue ir_lane_count(Ir *ir);
IrValue ir_scalar_add(Ir *ir, IrValue a, IrValue b);
IrValue ir_scalar_sub(Ir *ir, IrValue a, IrValue b);
IrValue ir_scalar_mul(Ir *ir, IrValue a, IrValue b);
IrValue ir_scalar_and(Ir *ir, IrValue a, IrValue b);
IrValue ir_scalar_or(Ir *ir, IrValue a, IrValue b);
IrValue ir_scalar_shl(Ir *ir, IrValue a, int bits);
IrValue ir_scalar_shr(Ir *ir, IrValue a, int bits);
/* Unsigned. Gives 0 or 1. */
IrValue ir_scalar_compare(Ir *ir, IrCompare compare, IrValue a, IrValue b);

/* ---- Control. All lanes branch together; a front end builds divergence from masks. ----
 * A value is visible until the end of the block that made it. Variables carry values of any kind out of blocks
 * and round loops. */

IrVariable ir_variable(Ir *ir, IrValue initial);
IrValue ir_get(Ir *ir, IrVariable variable);
void ir_set(Ir *ir, IrVariable variable, IrValue value);

/* Conditions are scalars, true when not zero. */
void ir_if(Ir *ir, IrValue condition);
/* The same, for a block that seldom runs: the code around it keeps its registers, and nothing is hoisted from it. */
void ir_if_rarely(Ir *ir, IrValue condition);
/* The same, for a program's one deferred block, which is within a loop, and has no ir_else and no way out but its
 * end. The condition is 0 or 1, and is reached at most `most_trips` times. The block may be put off until the rest of
 * the program has run, and each of its phases may then run for all trips before the next runs for any. So what it
 * sets in a variable lasts only to its own end. Phases end at ir_next_phase, and after a slow operation
 * that follows no ir_load of its phase. */
void ir_if_later(Ir *ir, IrValue condition, int most_trips);
/* Whether the deferred block is the innermost. Elsewhere ir_next_phase does nothing. */
bool ir_has_phases(const Ir *ir);
void ir_next_phase(Ir *ir);
void ir_else(Ir *ir);
void ir_end_if(Ir *ir);
void ir_loop(Ir *ir);
/* Leaves the innermost loop, from any depth of ir_if. */
void ir_break_if(Ir *ir, IrValue condition);
void ir_end_loop(Ir *ir);

/* ---- Memory. No access needs alignment. ----
 * An ir_read_* or gather is of memory that the kernel never writes: it may be merged, repeated, dropped or hoisted
 * out of loops. An ir_read_* must be valid wherever the values that its address comes from exist, since only
 * ir_if_rarely guards it. A gather runs only where it was put.
 * Loads and stores stay in order. */

/* `bytes` is 1, 2, 4 (all zero-extended) or sizeof(void *). */
IrValue ir_read_scalar(Ir *ir, IrAddress address, int bytes);
IrValue ir_read_pointer(Ir *ir, IrAddress address);
/* One word in every lane. */
IrValue ir_read_splat(Ir *ir, IrAddress address);
/* Consecutive words, one for each lane. */
IrValue ir_read_lanes(Ir *ir, IrAddress address);

IrValue ir_load_scalar(Ir *ir, IrAddress address, int bytes);
void ir_store_scalar(Ir *ir, IrAddress address, int bytes, IrValue value);
IrValue ir_load(Ir *ir, IrAddress address);
void ir_store(Ir *ir, IrAddress address, IrValue value);
/* Consecutive bytes, one for each lane. The stored lanes are in 0..255. */
IrValue ir_load_bytes(Ir *ir, IrAddress address);
void ir_store_bytes(Ir *ir, IrAddress address, IrValue value);

/* Each lane reads exactly `bytes` (1, 2, 4, 8, 12 or 16) at its own byte offset, below 2^31, into one word or more. */
void ir_gather(Ir *ir, IrAddress address, IrValue offsets, int bytes, IrValue *words);
/* Each lane reads two words at its offset, and two more `pitch` (a scalar) bytes on. */
void ir_gather_2x2(Ir *ir, IrAddress address, IrValue pitch, IrValue offsets, IrValue words[4]);
/* The same, and then ir_mix8 of each two. */
void ir_gather_mix8(Ir *ir, IrAddress address, IrValue pitch, IrValue offsets, IrValue fraction, IrValue halves[4]);
/* Lane i stores its four words at `address + i * stride`. */
void ir_store_records(Ir *ir, IrAddress address, int stride, const IrValue words[4]);
/* One word for each lane, in order with other loads and stores: for arrays in ir_scratch. */
IrValue ir_load_indexed(Ir *ir, IrAddress address, IrValue offsets);
void ir_store_indexed(Ir *ir, IrAddress address, IrValue offsets, IrValue value);

/* ---- Constants, and moves between the kinds ---- */

IrValue ir_int(Ir *ir, uint32_t bits);
IrValue ir_float(Ir *ir, float value);
IrValue ir_mask(Ir *ir, bool value);
IrValue ir_lane_index(Ir *ir);
/* Whether folding made `value` a constant, the same in all lanes. A true mask has all bits set. */
bool ir_is_constant(const Ir *ir, IrValue value, uint32_t *bits);

IrValue ir_splat(Ir *ir, IrValue scalar);
/* The word, zero-extended, of the first lane in `mask`, which is not empty. */
IrValue ir_first_lane(Ir *ir, IrValue value, IrValue mask);
/* Bit i is lane i; higher bits are ignored. */
IrValue ir_mask_from_bits(Ir *ir, IrValue scalar);
IrValue ir_mask_to_bits(Ir *ir, IrValue mask);
/* Scalars, 0 or 1. */
IrValue ir_any(Ir *ir, IrValue mask);
IrValue ir_none(Ir *ir, IrValue mask);
/* Lane i of each quad takes that quad's lane `li`. */
IrValue ir_quad_shuffle(Ir *ir, IrValue value, int l0, int l1, int l2, int l3);

/* ---- Bits. These five take lanes or masks alike. ---- */

IrValue ir_and(Ir *ir, IrValue a, IrValue b);
IrValue ir_or(Ir *ir, IrValue a, IrValue b);
IrValue ir_xor(Ir *ir, IrValue a, IrValue b);
/* a & ~b */
IrValue ir_and_not(Ir *ir, IrValue a, IrValue b);
IrValue ir_not(Ir *ir, IrValue a);
/* `yes` and `no` are both lanes or both masks. */
IrValue ir_select(Ir *ir, IrValue mask, IrValue yes, IrValue no);
/* Byte i of each lane takes that lane's byte `bi`, or zero for -1. */
IrValue ir_byte_shuffle(Ir *ir, IrValue value, int b0, int b1, int b2, int b3);

/* ---- 32-bit floats ---- */

IrValue ir_add(Ir *ir, IrValue a, IrValue b);
IrValue ir_sub(Ir *ir, IrValue a, IrValue b);
IrValue ir_mul(Ir *ir, IrValue a, IrValue b);
IrValue ir_div(Ir *ir, IrValue a, IrValue b);
IrValue ir_sqrt(Ir *ir, IrValue a);
/* Both give `b` when either is NaN. */
IrValue ir_min(Ir *ir, IrValue a, IrValue b);
IrValue ir_max(Ir *ir, IrValue a, IrValue b);
IrValue ir_abs(Ir *ir, IrValue a);
IrValue ir_negate(Ir *ir, IrValue a);
IrValue ir_floor(Ir *ir, IrValue a);
IrValue ir_compare(Ir *ir, IrCompare compare, IrValue a, IrValue b);
/* Approximate: a * b + c, fused or not. A constant zero drops its term. Nothing else is ever fused. */
IrValue ir_mad(Ir *ir, IrValue a, IrValue b, IrValue c);
/* Approximate, to 11 bits or better. */
IrValue ir_rsqrt_estimate(Ir *ir, IrValue a);
/* NaN and values out of range give INT32_MIN. Ties round to even. */
IrValue ir_round_to_int(Ir *ir, IrValue a);
IrValue ir_truncate_to_int(Ir *ir, IrValue a);
IrValue ir_int_to_float(Ir *ir, IrValue a);

/* ---- 32-bit integers, signed where it matters ---- */

IrValue ir_int_add(Ir *ir, IrValue a, IrValue b);
IrValue ir_int_sub(Ir *ir, IrValue a, IrValue b);
IrValue ir_int_mul(Ir *ir, IrValue a, IrValue b);
IrValue ir_int_min(Ir *ir, IrValue a, IrValue b);
IrValue ir_int_max(Ir *ir, IrValue a, IrValue b);
IrValue ir_int_compare(Ir *ir, IrCompare compare, IrValue a, IrValue b);
IrValue ir_shl(Ir *ir, IrValue a, int bits);
IrValue ir_shr(Ir *ir, IrValue a, int bits);
IrValue ir_sar(Ir *ir, IrValue a, int bits);

/* ---- Two 16-bit integers in each lane, so that narrow arithmetic fills the register ---- */

IrValue ir_add16(Ir *ir, IrValue a, IrValue b);
IrValue ir_sub16(Ir *ir, IrValue a, IrValue b);
/* Unsigned. */
IrValue ir_add16_saturate(Ir *ir, IrValue a, IrValue b);
IrValue ir_sub16_saturate(Ir *ir, IrValue a, IrValue b);
IrValue ir_mul16(Ir *ir, IrValue a, IrValue b);
/* The high half of the unsigned product. */
IrValue ir_mul16_high(Ir *ir, IrValue a, IrValue b);
/* a.low * b.low + a.high * b.high, signed, as one 32-bit integer. */
IrValue ir_dot16(Ir *ir, IrValue a, IrValue b);
/* Approximate: a * weight / 2^15, signed, to within 2. Zero stays zero. The weight is not negative. */
IrValue ir_scale16(Ir *ir, IrValue a, IrValue weight);
/* Two signed 32-bit integers, each clamped to 0..65535. */
IrValue ir_pack16(Ir *ir, IrValue low, IrValue high);
IrValue ir_shl16(Ir *ir, IrValue a, int bits);
IrValue ir_shr16(Ir *ir, IrValue a, int bits);

/* ---- Four unsigned bytes in each lane ---- */

IrValue ir_add8_saturate(Ir *ir, IrValue a, IrValue b);
/* With w half the low byte of `fraction`, rounded up: -(a * (128 - w) + b * w) for each byte, in 16 bits. The first
 * result has bytes 0 and 2, and the second 1 and 3. */
void ir_mix8(Ir *ir, IrValue a, IrValue b, IrValue fraction, IrValue halves[2]);

/* ---- One double in each pair of lanes. Two such values, `even` and `odd`, hold a double for every lane. ---- */

IrValue ir_double(Ir *ir, double value);
IrValue ir_read_splat_double(Ir *ir, IrAddress address);
IrValue ir_double_add(Ir *ir, IrValue a, IrValue b);
IrValue ir_double_mul(Ir *ir, IrValue a, IrValue b);
IrValue ir_double_min(Ir *ir, IrValue a, IrValue b);
IrValue ir_double_max(Ir *ir, IrValue a, IrValue b);
/* Widens the float of each even lane. */
IrValue ir_double_from_even(Ir *ir, IrValue floats);
IrValue ir_doubles_to_float(Ir *ir, IrValue even, IrValue odd);
/* The low 32 bits of each double. */
IrValue ir_doubles_low_words(Ir *ir, IrValue even, IrValue odd);

/* ---- Functions of floats, built from the operations above. They fuse nothing, so they too are the same bits
 * everywhere. Each is good to about 2^-20. ---- */

/* NaN becomes `low`. */
IrValue ir_clamp(Ir *ir, IrValue a, IrValue low, IrValue high);
IrValue ir_saturate(Ir *ir, IrValue a);
IrValue ir_exp2(Ir *ir, IrValue a);
IrValue ir_log2(Ir *ir, IrValue a);
/* For a >= 0. pow(0, 0) is 1. */
IrValue ir_pow(Ir *ir, IrValue a, IrValue exponent);
IrValue ir_sin(Ir *ir, IrValue a);
IrValue ir_cos(Ir *ir, IrValue a);

#endif
