/* Turns what was built into a Program: drops dead code, moves what was hoisted, and links the branches. */
#include "builder.h"

typedef struct Place {
    IrValue renamed; /* Not zero if live. Once placed, its index in the program. */
    IrValue first_hoisted, next_hoisted;
    IrValue next_pending;
} Place;

static void mark(Place *places, IrValue *pending, IrValue value)
{
    if (!value || places[value].renamed)
        return;
    places[value].renamed = -1;
    places[value].next_pending = *pending;
    *pending = value;
}

/* A variable lives if a live OP_GET reads it, and then so do its OP_SETs. */
static void mark_live(const Ir *ir, Place *places)
{
    IrValue pending = 0;
    for (IrValue value = 1; value < (IrValue)ir->count; value++)
        if (op_info[ir_instruction(ir, value)->op].flags & EFFECT)
            mark(places, &pending, value);
    while (pending) {
        const Node *node = &ir->nodes[pending];
        pending = places[pending].next_pending;
        mark(places, &pending, node->previous_set);
        for (int i = 0; i < OPERAND_COUNT; i++)
            mark(places, &pending, node->instruction.operands[i]);
    }
}

bool *ir_find_live(const Ir *ir)
{
    Place *places = ir_failed(ir) ? NULL : memory_zeroed(ir->count, sizeof *places);
    bool *live = places ? memory_alloc(ir->count * sizeof *live) : NULL;
    if (live)
        mark_live(ir, places);
    for (size_t value = 0; live && value < ir->count; value++)
        live[value] = places[value].renamed != 0;
    memory_free(places);
    return live;
}

/* Constants, and variables that outlive their block, go ahead of everything. */
static bool goes_first(const Instruction *instruction)
{
    if (instruction->op == OP_VARIABLE)
        return instruction->detail;
    return !instruction->operands[0] && !(op_info[instruction->op].flags & ORDERED);
}

/* False if an operand is not visible here. */
static bool place(const Ir *ir, Place *places, IrValue value, Program *program)
{
    Instruction instruction = *ir_instruction(ir, value);
    bool sound = true;
    for (int i = 0; i < OPERAND_COUNT; i++) {
        instruction.operands[i] = places[instruction.operands[i]].renamed;
        sound &= instruction.operands[i] >= 0;
    }
    places[value].renamed = program->count;
    program->code[program->count++] = instruction;
    return sound;
}

static bool place_all(const Ir *ir, Place *places, Program *program)
{
    for (IrValue value = (IrValue)ir->count - 1; value > 0; value--) {
        const Node *node = &ir->nodes[value];
        if (places[value].renamed && (node->hoisted_before || goes_first(&node->instruction))) {
            places[value].next_hoisted = places[node->hoisted_before].first_hoisted;
            places[node->hoisted_before].first_hoisted = value;
        }
    }
    bool sound = place(ir, places, 0, program);
    for (IrValue value = 0; value < (IrValue)ir->count; value++) {
        for (IrValue moved = places[value].first_hoisted; moved; moved = places[moved].next_hoisted)
            sound &= place(ir, places, moved, program);
        if (places[value].renamed < 0)
            sound &= place(ir, places, value, program);
    }
    return sound;
}

void program_link_branches(Program *program)
{
    int32_t ifs[MAX_NESTING + 1] = {0}, loops[MAX_NESTING + 1] = {0};
    int if_count = 0, loop_count = 0;
    Instruction *code = program->code;
    for (int i = 1; i < program->count; i++) {
        switch (code[i].op) {
        case OP_IF: ifs[++if_count] = i; break;
        case OP_ELSE:
            code[ifs[if_count]].immediate = i;
            ifs[if_count] = i;
            break;
        case OP_END_IF: code[ifs[if_count--]].immediate = i; break;
        case OP_LOOP: loops[++loop_count] = i; break;
        case OP_BREAK_IF: code[i].immediate = loops[loop_count]; break;
        case OP_END_LOOP:
            code[i].immediate = loops[loop_count];
            code[loops[loop_count--]].immediate = i;
            break;
        default: break;
        }
    }
}

bool program_schedule(const Ir *ir, Program *program)
{
    *program = (Program){0};
    if (ir_failed(ir) || ir->nesting != 0)
        return false;
    Place *places = memory_zeroed(ir->count, sizeof *places);
    *program = (Program){memory_alloc(ir->count * sizeof *program->code), 0, ir->isa, ir->scratch_size};
    bool done = places && program->code;
    if (done) {
        mark_live(ir, places);
        done = place_all(ir, places, program);
    }
    if (done)
        program_link_branches(program);
    memory_free(places);
    return done;
}
