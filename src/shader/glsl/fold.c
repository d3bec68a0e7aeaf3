/* Constant folding. An operation is lowered as it would be in a kernel, and the IR's builder works it out, so there
 * is one definition of each. */
#include "parser.h"

enum { MOST_FOLDED = 1 << 22, FRESH_FOLDER_AT = 1 << 14 };

static const uint32_t *fold_part(Parser *parser, const Node *node)
{
    const uint32_t *whole = node_value(node->child);
    if (node->kind != NODE_SWIZZLE)
        return whole + (node->kind == NODE_FIELD ? node->offset : *node_value(node->child->next) * node->type->size);
    uint32_t *value = NEW_KEPT(parser->job, uint32_t, node->type->size);
    for (uint32_t i = 0; i < node->type->size; i++)
        value[i] = whole[node->swizzle[i]];
    return value;
}

static void drop_folder(Parser *parser)
{
    ir_destroy(parser->arithmetic.ir);
    parser->arithmetic.ir = NULL;
}

/* The builder leaves alone what meets a denormal number. That is run instead. */
static uint32_t run_folder(Parser *parser, IrValue value)
{
    Ir *ir = parser->arithmetic.ir;
    uint32_t lanes[IR_MAX_LANES] = {0};
    ir_store(ir, ir_at(ir_argument(ir), 0), value);
    Kernel *kernel = ir_compile(ir);
    void *workspace = kernel ? memory_alloc_aligned(kernel_workspace_size(kernel)) : NULL;
    if (workspace)
        kernel_run(kernel, lanes, workspace);
    if (kernel)
        kernel_release(kernel);
    if (!workspace)
        job_out_of_memory(parser->job);
    memory_free_aligned(workspace);
    parser->folded += ir_size(ir);
    return lanes[0];
}

static const uint32_t *fold_operation(Parser *parser, const Node *node, size_t count)
{
    Job *job = parser->job;
    if (!parser->arithmetic.ir && !(parser->arithmetic.ir = ir_create(ISA_INTERPRETER)))
        job_out_of_memory(job);
    Arithmetic *arithmetic = &parser->arithmetic;
    Value *operands = NEW_SCRATCH(job, Value, count), *next = operands;
    for (const Node *child = node->child; child; child = child->next) {
        *next++ = value_of_constant(arithmetic, child->type, node_value(child));
        parser->folded += child->type->size;
    }
    Value result = value_operate(arithmetic, node->operation, node->type, operands, count);
    uint32_t *value = NEW_KEPT(job, uint32_t, node->type->size);
    bool was_run = false;
    for (uint32_t i = 0; i < node->type->size; i++) {
        IrValue word = value_word(parser->arithmetic.ir, node->type, i, result.c[i]);
        if (ir_failed(parser->arithmetic.ir))
            job_out_of_memory(job);
        if (!ir_is_constant(parser->arithmetic.ir, word, &value[i])) {
            value[i] = run_folder(parser, word);
            was_run = true;
        }
    }
    if (was_run || ir_size(parser->arithmetic.ir) > FRESH_FOLDER_AT)
        drop_folder(parser);
    return value;
}

static bool may_fold(const Node *node)
{
    return node->operation < OP_FIXED_POSITION && node->operation != OP_NOISE;
}

Node *fold(Parser *parser, Node *node)
{
    size_t count = 0;
    for (const Node *child = node->child; child; child = child->next, count++)
        if (!node_value(child))
            return node;
    if (!may_fold(node))
        return node;
    if (parser->folded > MOST_FOLDED)
        FAIL_AT(parser, parser->token, "constant expressions pass the limit of %d components", MOST_FOLDED);
    const uint32_t *value = node_is_part(node) ? fold_part(parser, node) : fold_operation(parser, node, count);
    *node = (Node){NODE_CONSTANT, .type = node->type, .value = value};
    return node;
}
