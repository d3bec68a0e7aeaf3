/* Runs the tree of a random shader, in integers. */
#include "random_tree.h"

typedef struct Machine {
    const RandomShader *shader;
    const float *uniforms;
    int variables[MOST_VARIABLES], small[SMALL_ARRAY], large[LARGE_ARRAY], result;
} Machine;

static int evaluate(Machine *machine, const Node *node);

static int *element_of(Machine *machine, const Node *node)
{
    return (node->number == SMALL_ARRAY ? machine->small : machine->large) + evaluate(machine, node->a) % node->number;
}

static int evaluate(Machine *machine, const Node *node)
{
    switch (node->kind) {
    case NUMBER: return node->number;
    case UNIFORM: return (int)machine->uniforms[node->number];
    case VARIABLE: return machine->variables[node->number];
    case ELEMENT: return *element_of(machine, node);
    case TEXEL: return random_texel(evaluate(machine, node->a) % RANDOM_TEXELS);
    case SUM: return evaluate(machine, node->a) + evaluate(machine, node->b);
    case PRODUCT: return evaluate(machine, node->a) * evaluate(machine, node->b);
    case CHOICE: return evaluate(machine, evaluate(machine, node->c) ? node->a : node->b);
    case LESS: return evaluate(machine, node->a) % 8 < evaluate(machine, node->b) % 8;
    case BOTH: return evaluate(machine, node->a) && evaluate(machine, node->b);
    default: return evaluate(machine, node->a) || evaluate(machine, node->b);
    }
}

/* Each gives the jump that ended it, or NOTHING. */
static Kind run_block(Machine *machine, const Node *node);

static Kind run_function(Machine *machine, int number, int argument, int *output)
{
    const Function *function = &machine->shader->functions[number];
    machine->variables[function->parameter] = argument;
    machine->variables[function->parameter + 1] = *output;
    Kind jump = run_block(machine, function->body);
    *output = machine->variables[function->parameter + 1];
    return jump == DISCARD ? DISCARD : NOTHING;
}

static Kind run_loop(Machine *machine, const Node *node)
{
    int *counter = &machine->variables[node->number];
    for (*counter = 0; (node->other && *counter == 0) || *counter < evaluate(machine, node->a) % 4; ++*counter) {
        Kind jump = run_block(machine, node->b);
        if (jump != NOTHING && jump != CONTINUE)
            return jump == BREAK ? NOTHING : jump;
    }
    return NOTHING;
}

static Kind run_block(Machine *machine, const Node *node)
{
    Kind jump = NOTHING;
    for (; node && jump == NOTHING; node = node->next) {
        switch (node->kind) {
        case ASSIGN: machine->variables[node->number] = evaluate(machine, node->a) % MODULUS; break;
        case STORE: *element_of(machine, node) = evaluate(machine, node->b) % MODULUS; break;
        case IF: jump = run_block(machine, evaluate(machine, node->a) ? node->b : node->c); break;
        case LOOP: jump = run_loop(machine, node); break;
        case CALL:
            jump = run_function(machine, node->number, evaluate(machine, node->a) % MODULUS,
                                &machine->variables[node->other]);
            machine->variables[node->b->number] = machine->result;
            break;
        default: machine->result = node->a ? evaluate(machine, node->a) % MODULUS : 0; jump = node->kind;
        }
    }
    return jump;
}

uint32_t random_shader_run(const RandomShader *shader, const float *uniforms, int x, int y, uint32_t background)
{
    Machine machine = {shader, uniforms, {x, y, 2, 3, 4, 5, 6, 7}, .small = {0, 1, 2, 3}};
    for (int i = 0; i < LARGE_ARRAY; i++)
        machine.large[i] = i % MODULUS;
    int kept = y;
    if (run_function(&machine, FUNCTIONS - 1, x, &kept) == DISCARD)
        return background;
    uint32_t color = (uint32_t)(machine.result + 2 * kept);
    for (int i = FIRST_GLOBAL; i < FIRST_LOCAL; i += 2)
        color = color << 8 | (uint32_t)(machine.variables[i] + 2 * machine.variables[i + 1]);
    return color;
}
