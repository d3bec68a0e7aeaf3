/* How long each value and variable needs a place to be kept. */
#include "program.h"

typedef struct OpenLoops {
    int32_t starts[MAX_NESTING];
    int count;
} OpenLoops;

static void use(const Program *program, const OpenLoops *loops, Lifetime *lifetimes, IrValue value, int position)
{
    if (lifetimes[value].end >= position)
        return;
    for (int i = loops->count - 1; i >= 0 && loops->starts[i] > value; i--)
        position = program->code[loops->starts[i]].immediate;
    lifetimes[value].end = position;
}

void program_lifetimes(const Program *program, Lifetime *lifetimes)
{
    OpenLoops loops = {.count = 0};
    for (int i = 0; i < program->count; i++) {
        const Instruction *instruction = &program->code[i];
        lifetimes[i] = (Lifetime){.end = i};
        if (instruction->op == OP_LOOP)
            loops.starts[loops.count++] = i;
        else if (instruction->op == OP_END_LOOP)
            loops.count--;
        for (int j = 0; j < OPERAND_COUNT && instruction->operands[j]; j++) {
            const Instruction *operand = &program->code[instruction->operands[j]];
            use(program, &loops, lifetimes, instruction->operands[j], i);
            if (operand->lazy && operand->operands[0])
                use(program, &loops, lifetimes, operand->operands[0], i);
        }
    }
    for (int i = 1; i < program->count; i++) {
        if (program->code[i].kind != KIND_NONE) {
            lifetimes[i].next_dying = lifetimes[lifetimes[i].end].first_dying;
            lifetimes[lifetimes[i].end].first_dying = i;
        }
    }
}
