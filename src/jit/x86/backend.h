/* The state of one compilation. Registers are allocated in the same single pass that emits the code. */
#ifndef FATHOM_JIT_BACKEND_H
#define FATHOM_JIT_BACKEND_H

#include "assembler.h"

/* WORKSPACE points between the small slots and the vector slots. The scratch lies below both. */
enum { WORKSPACE = SI, SMALL_SLOT_SIZE = 8, SMALL_SLOTS_SIZE = 128, KIND_COUNT = KIND_NONE };

/* The `test` of a branch. TEST_COMPARE has an IrCompare added to it. */
enum { TEST_NOT_ZERO, TEST_ANY_LANE, TEST_NO_LANE, TEST_COMPARE };

/* Opcodes that several files use. */
enum {
    MOV_LOAD = 0x8B,
    MOV_STORE = 0x89,
    LEA = 0x8D,
    MOVZX_BYTE = MAP_0F | 0xB6,
    MOVUPS_LOAD = PS | 0x10,
    MOVUPS_STORE = PS | 0x11,
    MOVD_LOAD = PI | 0x6E,
    MOVD_STORE = PI | 0x7E,
    MOVQ_LOAD = MAP_0F | PREFIX_F3 | WIDE | 0x7E,
    MOVMSKPS = PS | 0x50,
    PSHUFD = PI | 0x70,
    PXOR = PI | 0xEF,
    VBROADCASTSS = PI38 | 0x18,
};

typedef uint64_t RegisterSet;

/* A live value that no register holds is in its slot, unless it is lazy. */
typedef struct RegisterFile {
    RegisterSet occupied;
    RegisterSet dirty; /* Those whose value's slot is not up to date. */
    IrValue held[REGISTER_COUNT];
} RegisterFile;

typedef struct Value {
    int8_t reg;
    int8_t hint;   /* Where it was at the last branch, and so where the join will want it. */
    int8_t wanted; /* While two register files are reconciled. */
    bool has_slot, in_pool;
    uint8_t temporaries[KIND_COUNT]; /* Of an OP_LOOP: the most registers that its own values need at once. */
    int32_t slot, pool_offset;
    int32_t next_use; /* Into Backend.uses. */
    int32_t last_used;
    int32_t weight;      /* While a loop is planned. */
    IrValue destination; /* The variable that it will be assigned to. */
} Value;

typedef struct Use {
    int32_t position, next;
} Use;

/* An OP_IF or OP_LOOP that has not ended. */
typedef struct Frame {
    int32_t start;
    int32_t otherwise; /* Its OP_ELSE, once that is reached. */
    struct Frame *outer_loop;
    bool moved_out, has_exit;
    RegisterFile entry, exit;
} Frame;

typedef struct SlotList {
    int32_t *offsets;
    int count;
} SlotList;

typedef struct Backend {
    Assembler as;
    Program *program;
    const Instruction *code;
    Lifetime *lifetimes;
    Value *values;
    Use *uses;
    Frame *frames, *loop;
    int frame_count, deepest;
    int position;
    RegisterFile file;
    RegisterSet available[KIND_COUNT];
    RegisterSet locked; /* By the current instruction. */
    RegisterSet touched;
    SlotList free_small, free_vectors;
    int32_t small_size, vector_size;
} Backend;

static inline RegisterSet only(int reg)
{
    return (RegisterSet)1 << reg;
}

static inline int first_of(RegisterSet set)
{
    return __builtin_ctzll(set);
}

static inline bool is_resident(const Backend *be, IrValue value)
{
    return be->values[value].reg != NO_REGISTER;
}

/* Those whose low byte can be named. */
static inline RegisterSet byte_registers(const Backend *be)
{
    return be->as.is_64_bit ? be->available[KIND_SCALAR] : only(AX) | only(CX) | only(DX) | only(BX);
}

static inline bool is_constant_word(const Instruction *instruction, int32_t word)
{
    return instruction->op == OP_CONSTANT && instruction->immediate == word && instruction->detail == word;
}

static inline void vector_op(Backend *be, uint32_t opcode, int reg, int source, Operand rm)
{
    asm_vector(&be->as, (VectorInstruction){.opcode = opcode, .reg = reg, .source = source, .rm = rm});
}

static inline void vector_op_with(Backend *be, uint32_t opcode, int reg, int source, Operand rm, int immediate)
{
    VectorInstruction instruction = {
        .opcode = opcode, .reg = reg, .source = source, .rm = rm, .has_immediate = true, .immediate = immediate};
    asm_vector(&be->as, instruction);
}

/* On 128 bits, of which `span` bytes are in memory. Also for the mask instructions of one operand. */
static inline void quad_op(Backend *be, uint32_t opcode, int reg, int source, Operand rm, int span)
{
    asm_vector(&be->as, (VectorInstruction){
                            .opcode = opcode, .reg = reg, .source = source, .rm = rm, .bytes = 16, .span = span});
}

static inline void mask_op(Backend *be, uint32_t opcode, int reg, int a, int b)
{
    asm_vector(&be->as,
               (VectorInstruction){.opcode = opcode, .reg = reg, .source = a, .rm = in_register(b), .bytes = 32});
}

/* ---- fuse.c ---- */

/* Merges what x86 does in one instruction, and marks what is lazy. Uses the `weight` of `values`. */
void fuse_instructions(Program *program, Value *values);

/* ---- analysis.c ---- */

bool analyse(Backend *be);

/* ---- moves.c ---- */

Operand slot_of(Backend *be, IrValue value);
void free_slot(Backend *be, IrValue value);
void copy_register(Backend *be, int to, int from);
/* Brings the slot of the value in `reg` up to date. */
void clean_register(Backend *be, int reg);
/* From wherever it is. `reg` does not become its home. */
void load_value(Backend *be, int reg, IrValue value);
void load_splat(Backend *be, int reg, Operand memory, int bytes);
/* Of an instruction that accesses memory, with the base given. */
Operand address_from(Backend *be, const Instruction *access, IrValue base);
/* In a register, or in memory if `opcode` can take it from there. */
Operand use_operand(Backend *be, IrValue value, uint32_t opcode);
/* In its slot, so that single lanes can be read. */
Operand use_slot(Backend *be, IrValue value);

/* ---- registers.c. Whatever these give stays locked until the instruction ends. ---- */

void bind_register(Backend *be, int reg, IrValue value, bool dirty);
void drop_register(Backend *be, int reg);
void evict_register(Backend *be, int reg);
/* The occupied one whose value is missed least. */
int choose_victim(Backend *be, RegisterSet candidates);
int take_register(Backend *be, RegisterSet allowed, int hint);
int take_temporary(Backend *be, Kind kind);
int use_register(Backend *be, IrValue value);
/* Whether the current instruction may overwrite the register that holds `value`. */
bool is_expendable(const Backend *be, IrValue value);
/* The result's register, which may be an operand's. */
int define(Backend *be);
/* One that is no operand's. */
int define_apart(Backend *be, RegisterSet allowed);
/* One that starts as a copy of `value`. Fetch the other operands first. */
int define_over(Backend *be, IrValue value);
void begin_instruction(Backend *be);
void end_instruction(Backend *be);

/* ---- joins.c ---- */

typedef enum Join {
    JOIN_EXACTLY, /* The code at the target exists already. */
    JOIN_KEEPING, /* The target may become dirtier. */
    JOIN_FREELY,  /* It may also give up a register rather than have it loaded. */
} Join;

void save_registers(Backend *be, RegisterFile *saved);
/* Without code, and without the values that end at or before `position`. */
void restore_registers(Backend *be, const RegisterFile *saved, int position);
/* Emits the moves that make the registers match `target`, for the values that outlive `position`. */
void reconcile(Backend *be, RegisterFile *target, int position, Join join);
/* Chooses what the registers hold at the top of the loop that starts here. */
void plan_loop(Backend *be);

/* ---- The emitters ---- */

void emit_control(Backend *be, const Instruction *in);
void emit_scalar(Backend *be, const Instruction *in);
/* Sets the flags, and gives the condition under which the comparison holds. */
Condition emit_scalar_comparison(Backend *be, IrCompare compare, IrValue a, IrValue b);
void emit_vector(Backend *be, const Instruction *in);
void emit_access(Backend *be, const Instruction *in);

#endif
