/* An assembly program as the parser leaves it: instructions with no branch, on registers of four components. */
#ifndef FATHOM_ARB_PROGRAM_H
#define FATHOM_ARB_PROGRAM_H

#include "../job.h"

typedef enum Opcode {
    /* Component by component. */
    OPCODE_ABS,
    OPCODE_ADD,
    OPCODE_CMP,
    OPCODE_FLR,
    OPCODE_FRC,
    OPCODE_LRP,
    OPCODE_MAD,
    OPCODE_MAX,
    OPCODE_MIN,
    OPCODE_MOV,
    OPCODE_MUL,
    OPCODE_SGE,
    OPCODE_SLT,
    OPCODE_SUB,
    OPCODE_SWZ,
    /* One result for all components. */
    OPCODE_ARL,
    OPCODE_COS,
    OPCODE_DP3,
    OPCODE_DP4,
    OPCODE_DPH,
    OPCODE_EX2,
    OPCODE_LG2,
    OPCODE_POW,
    OPCODE_RCP,
    OPCODE_RSQ,
    OPCODE_SIN,
    /* Each in its own way. */
    OPCODE_DST,
    OPCODE_EXP,
    OPCODE_LIT,
    OPCODE_LOG,
    OPCODE_SCS,
    OPCODE_XPD,
    /* These count as texture instructions. */
    OPCODE_KIL,
    OPCODE_TEX,
    OPCODE_TXB,
    OPCODE_TXP,
    OPCODE_COUNT
} Opcode;

enum { MOST_OPERANDS = 3 };

/* Masks of components. */
enum { X = 1, Y = 2, Z = 4, W = 8, XYZ = X | Y | Z, XYZW = XYZ | W };

typedef struct OpcodeInfo {
    char name[4];
    uint8_t stages; /* A bit for each Stage that has it. */
    uint8_t operand_count;
    bool takes_scalars;
    uint8_t reads[MOST_OPERANDS]; /* The components of each operand, or 0 for those that it writes. */
} OpcodeInfo;

extern const OpcodeInfo arb_opcodes[OPCODE_COUNT];

/* What a program can write: its results, and then the temporaries and address registers that it declares. */
enum {
    REGISTER_POSITION,
    REGISTER_POINT_SIZE,
    REGISTER_DEPTH,
    REGISTER_COLORS,
    REGISTER_VARYINGS = REGISTER_COLORS + MAX_COLOR_TARGETS,
    REGISTER_DECLARED = REGISTER_VARYINGS + VARYING_GENERIC
};

/* An input is an Attribute, a Varying, or this. */
enum { INPUT_WINDOW_POSITION = ATTRIBUTE_MATERIAL, INPUT_COUNT };

typedef enum Origin { ORIGIN_LITERAL, ORIGIN_ENVIRONMENT, ORIGIN_LOCAL, ORIGIN_STATE } Origin;

/* Compared as bytes. */
typedef struct ParameterKey {
    uint32_t value[4];  /* Of a literal. */
    FixedBinding state; /* Of state. */
    uint16_t origin;    /* Origin */
    uint32_t index;     /* In its bank. */
} ParameterKey;

/* Each exists once in a program, however often it is bound. */
typedef struct Parameter {
    ParameterKey key;
    bool is_addressed; /* It is in an array that an address register indexes. */
    bool is_read;
    int32_t slot; /* In vectors from the start of its block, or -1. */
} Parameter;

/* The two blocks of a stage. */
typedef enum Home { HOME_CONSTANTS, HOME_STATE, HOME_COUNT } Home;

/* An array that an address register indexes. */
typedef struct Span {
    int32_t length;
    /* Where it starts in each block that has some of it, or -1. What the other block has is zero there. */
    int32_t slots[HOME_COUNT];
} Span;

/* Lasts only as long as the job. */
typedef struct Array {
    LIST_OF(Parameter *) elements;
    bool is_addressed;
    Span *span;
} Array;

typedef enum File { FILE_REGISTER, FILE_INPUT, FILE_PARAMETER, FILE_ARRAY } File;

enum { SWIZZLE_ZERO = 4, SWIZZLE_ONE };

typedef struct Operand {
    uint8_t file; /* File */
    uint8_t swizzle[4];
    uint8_t negated; /* A mask. */
    uint16_t index;  /* Of a register or an input. For an array, of the address register. */
    int16_t offset;  /* That is added to the address. */
    union {
        Parameter *parameter;
        Array *array;
        const Span *span; /* In its place, after arb_analyse. */
    };
} Operand;

typedef struct Instruction {
    uint8_t opcode; /* Opcode */
    uint8_t mask;   /* What it writes. After arb_analyse, only what matters of that. */
    uint8_t unit, sampler;
    uint16_t target; /* A register. */
    bool saturates;
    bool is_exact; /* A position, a depth or an address rests on it. */
    Operand operands[MOST_OPERANDS];
} Instruction;

typedef struct Assembly {
    ArbProgram public; /* First, so that its Program leads back here. */
    atomic_int references;
    Pool pool;
    Stage stage;
    bool is_position_invariant;
    int register_count;
    uint8_t written[REGISTER_DECLARED]; /* A mask for each result. */
    LIST_OF(Instruction) instructions;
    LIST_OF(Parameter *) parameters;
    GlslShape units[PIPELINE_SAMPLERS]; /* How each texture unit is sampled, if it is. */
} Assembly;

static inline Home parameter_home(const Parameter *parameter)
{
    return parameter->key.origin == ORIGIN_STATE ? HOME_STATE : HOME_CONSTANTS;
}

static inline bool instruction_matters(const Instruction *instruction)
{
    return instruction->mask || instruction->opcode == OPCODE_KIL;
}

/* The components of an operand, after its swizzle, that go into the result. */
unsigned operand_components(const Assembly *assembly, const Instruction *instruction, int operand);

/* Finds what matters, lays out the blocks, and fills in the public part. */
void arb_analyse(Job *job, Assembly *assembly);
/* Program.emit */
void arb_emit(const Program *program, Ports *ports, ProgramOutputs *outputs);

#endif
