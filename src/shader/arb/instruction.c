/* The instructions of both languages, and the grammar of their operands. */
#include "parser.h"

enum { VERTEX = 1 << STAGE_VERTEX, FRAGMENT = 1 << STAGE_FRAGMENT, BOTH = VERTEX | FRAGMENT };

#define EACH(name, stages, count) [OPCODE_##name] = {#name, stages, count, false, {0}}
#define SCALAR(name, stages, count) [OPCODE_##name] = {#name, stages, count, true, {X, X}}
#define READS(name, stages, count, ...) [OPCODE_##name] = {#name, stages, count, false, {__VA_ARGS__}}

const OpcodeInfo arb_opcodes[OPCODE_COUNT] = {
    EACH(ABS, BOTH, 1),
    EACH(ADD, BOTH, 2),
    EACH(CMP, FRAGMENT, 3),
    EACH(FLR, BOTH, 1),
    EACH(FRC, BOTH, 1),
    EACH(LRP, FRAGMENT, 3),
    EACH(MAD, BOTH, 3),
    EACH(MAX, BOTH, 2),
    EACH(MIN, BOTH, 2),
    EACH(MOV, BOTH, 1),
    EACH(MUL, BOTH, 2),
    EACH(SGE, BOTH, 2),
    EACH(SLT, BOTH, 2),
    EACH(SUB, BOTH, 2),
    EACH(SWZ, BOTH, 1),
    SCALAR(ARL, VERTEX, 1),
    SCALAR(COS, FRAGMENT, 1),
    SCALAR(EX2, BOTH, 1),
    SCALAR(EXP, VERTEX, 1),
    SCALAR(LG2, BOTH, 1),
    SCALAR(LOG, VERTEX, 1),
    SCALAR(POW, BOTH, 2),
    SCALAR(RCP, BOTH, 1),
    SCALAR(RSQ, BOTH, 1),
    SCALAR(SCS, FRAGMENT, 1),
    SCALAR(SIN, FRAGMENT, 1),
    READS(DP3, BOTH, 2, XYZ, XYZ),
    READS(DP4, BOTH, 2, XYZW, XYZW),
    READS(DPH, BOTH, 2, XYZ, XYZW),
    READS(DST, BOTH, 2, Y | Z, Y | W),
    READS(LIT, BOTH, 1, X | Y | W),
    READS(XPD, BOTH, 2, XYZ, XYZ),
    READS(KIL, FRAGMENT, 1, XYZW),
    /* With as many coordinates as the texture has. */
    READS(TEX, FRAGMENT, 1, X),
    READS(TXB, FRAGMENT, 1, X | W),
    READS(TXP, FRAGMENT, 1, X | W),
};

int find_opcode(const ArbParser *parser, ArbToken token)
{
    bool saturates = token.length == 7 && !is_vertex_program(parser) && memcmp(token.text + 3, "_SAT", 4) == 0;
    for (int opcode = 0; (token.length == 3 || saturates) && opcode < OPCODE_COUNT; opcode++)
        if (memcmp(arb_opcodes[opcode].name, token.text, 3) == 0)
            return arb_opcodes[opcode].stages >> parser->assembly->stage & 1 && !(saturates && opcode == OPCODE_KIL)
                       ? opcode
                       : -1;
    return -1;
}

/* ---- Components ---- */

/* 0 to 3 for xyzw, and 4 to 7 for rgba, which only fragment programs have; else -1. */
static int find_letter(const ArbParser *parser, char letter)
{
    const char *letters = is_vertex_program(parser) ? "xyzw" : "xyzwrgba", *found = strchr(letters, letter);
    return found ? (int)(found - letters) : -1;
}

/* After the dot. Gives their number. */
static int parse_components(ArbParser *parser, uint8_t components[4])
{
    ArbToken token = scan_expect(parser, ARB_NAME);
    for (size_t i = 0; i < token.length; i++) {
        int letter = find_letter(parser, token.text[i]);
        if (i == 4 || letter < 0 || letter / 4 != find_letter(parser, token.text[0]) / 4)
            ARB_FAIL(parser, token, "'%s' is not a list of components", scan_text(parser, token));
        components[i] = (uint8_t)(letter % 4);
    }
    return (int)token.length;
}

static uint8_t parse_write_mask(ArbParser *parser)
{
    if (!scan_accept(parser, '.'))
        return XYZW;
    ArbToken at = parser->token;
    uint8_t components[4], mask = 0;
    for (int i = 0, count = parse_components(parser, components); i < count; i++) {
        if (mask >> components[i])
            ARB_FAIL(parser, at, "a write mask names its components once, and in order");
        mask |= 1 << components[i];
    }
    return mask;
}

static void parse_swizzle(ArbParser *parser, bool is_scalar, Operand *operand)
{
    ArbToken at = parser->token;
    int count = scan_accept(parser, '.') ? parse_components(parser, operand->swizzle) : 4;
    if (count != 1 && (count != 4 || is_scalar))
        ARB_FAIL(parser, at, is_scalar ? "this operand needs one component" : "a swizzle has one component, or four");
    if (count == 1)
        memset(operand->swizzle, operand->swizzle[0], sizeof operand->swizzle);
}

static void parse_extended_swizzle(ArbParser *parser, Operand *operand)
{
    for (int i = 0, set = -1; i < 4; i++) {
        scan_expect(parser, ',');
        operand->negated ^= scan_sign(parser) << i;
        if (parser->token.kind == ARB_INTEGER) {
            operand->swizzle[i] = (uint8_t)(SWIZZLE_ZERO + scan_integer(parser, 0, 1));
            continue;
        }
        int letter =
            parser->token.kind == ARB_NAME && parser->token.length == 1 ? find_letter(parser, *parser->token.text) : -1;
        if (letter < 0 || (set >= 0 && letter / 4 != set))
            scan_unexpected(parser, "0, 1, or a component named as the others are");
        scan_take(parser);
        set = letter / 4;
        operand->swizzle[i] = (uint8_t)(letter % 4);
    }
}

/* ---- Operands ---- */

static uint16_t parse_address_register(ArbParser *parser)
{
    ArbToken at = parser->token;
    const Name *name = parse_known_name(parser);
    if (name->kind != NAME_ADDRESS)
        ARB_FAIL(parser, at, "'%s' is not an address register", scan_text(parser, at));
    scan_member(parser, "x ");
    return (uint16_t)name->index;
}

/* Such an array is laid out whole, so a literal that it repeats counts again, and other bindings may not repeat. */
static void address_array(ArbParser *parser, ArbToken at, Array *array)
{
    array->is_addressed = true;
    for (size_t i = 0; i < array->elements.count; i++) {
        Parameter *parameter = array->elements.items[i];
        if (parameter->is_addressed && parameter->key.origin != ORIGIN_LITERAL)
            ARB_FAIL(parser, at, "arrays that an address register indexes bind a parameter twice");
        if (parameter->is_addressed)
            arb_spend(parser, at, ARB_PARAMETERS);
        parameter->is_addressed = true;
    }
}

static void parse_element(ArbParser *parser, ArbToken at, Array *array, Operand *operand)
{
    scan_expect(parser, '[');
    if (parser->token.kind == ARB_NAME && is_vertex_program(parser)) {
        operand->file = FILE_ARRAY;
        operand->index = parse_address_register(parser);
        /* The grammar stops at 64, but programs written for real drivers do not. */
        if (parser->token.kind == '+' || parser->token.kind == '-') {
            int sign = scan_sign(parser) ? -1 : 1;
            operand->offset = (int16_t)(sign * scan_integer(parser, 0, ARB_MAX_PARAMETERS));
        }
        if (!array->is_addressed)
            address_array(parser, at, array);
        operand->array = array;
    } else {
        operand->parameter = array->elements.items[scan_integer(parser, 0, (int)array->elements.count - 1)];
    }
    scan_expect(parser, ']');
}

static void parse_source(ArbParser *parser, Operand *operand)
{
    ArbToken at = parser->token;
    Array bound = {0};
    int input = parse_input_binding(parser);
    Name name = input >= 0 ? (Name){NAME_INPUT, input, NULL}
                : at.kind != '+' && at.kind != '-' && parse_parameter_binding(parser, false, &bound)
                    ? (Name){NAME_PARAMETER, 0, &bound}
                    : *parse_known_name(parser);
    operand->index = (uint16_t)name.index;
    operand->file = name.array ? FILE_PARAMETER : name.kind == NAME_INPUT ? FILE_INPUT : FILE_REGISTER;
    if (name.kind == NAME_ADDRESS || name.kind == NAME_OUTPUT)
        ARB_FAIL(parser, at, "'%s' cannot be read", scan_text(parser, at));
    if (name.kind == NAME_ARRAY)
        parse_element(parser, at, name.array, operand);
    else if (name.array)
        operand->parameter = name.array->elements.items[0];
}

static void parse_operand(ArbParser *parser, Opcode opcode, Operand *operand)
{
    *operand = (Operand){.swizzle = {0, 1, 2, 3}, .negated = scan_sign(parser) ? XYZW : 0};
    parse_source(parser, operand);
    if (opcode == OPCODE_SWZ)
        parse_extended_swizzle(parser, operand);
    else
        parse_swizzle(parser, arb_opcodes[opcode].takes_scalars, operand);
}

static void parse_target(ArbParser *parser, Instruction *instruction)
{
    if (instruction->opcode == OPCODE_ARL) {
        instruction->target = parse_address_register(parser);
        instruction->mask = X;
        return;
    }
    ArbToken at = parser->token;
    int target = parse_result_binding(parser);
    if (target < 0) {
        const Name *name = parse_known_name(parser);
        if (name->kind != NAME_TEMPORARY && name->kind != NAME_OUTPUT)
            ARB_FAIL(parser, at, "'%s' cannot be written", scan_text(parser, at));
        target = name->index;
    }
    instruction->target = (uint16_t)target;
    instruction->mask = parse_write_mask(parser);
    if (target < REGISTER_DECLARED)
        parser->assembly->written[target] |= instruction->mask;
}

static void parse_texture(ArbParser *parser, Instruction *instruction)
{
    static const uint8_t shapes[] = {SAMPLER_1D,   SAMPLER_2D, SAMPLER_RECTANGLE, SAMPLER_3D,
                                     SAMPLER_CUBE, SAMPLER_1D, SAMPLER_2D,        SAMPLER_RECTANGLE};
    enum { FIRST_SHADOW = 5 };
    scan_expect(parser, ',');
    if (scan_word(parser, "texture ") < 0)
        scan_unexpected(parser, "'texture'");
    instruction->unit = (uint8_t)scan_optional_index(parser, PIPELINE_SAMPLERS);
    scan_expect(parser, ',');
    ArbToken at = parser->token;
    int target = scan_word(parser, "1D 2D RECT 3D CUBE SHADOW1D SHADOW2D SHADOWRECT ");
    if (target < 0)
        scan_unexpected(parser, "a texture target");
    GlslShape shape = {.sampler = shapes[target], .shadow = target >= FIRST_SHADOW};
    GlslShape *known = &parser->assembly->units[instruction->unit];
    if (shape.shadow && !parser->has_shadow)
        ARB_FAIL(parser, at, "%s needs OPTION ARB_fragment_program_shadow", scan_text(parser, at));
    if (known->sampler && memcmp(known, &shape, sizeof shape) != 0)
        ARB_FAIL(parser, at, "texture[%d] is used with two targets", instruction->unit);
    *known = shape;
}

/* A look-up starts an indirection if this one computed its coordinates, or has arithmetic on its target. */
static void count_fragment_instruction(ArbParser *parser, ArbToken at, const Instruction *instruction)
{
    const int *indirection = &parser->assembly->public.used[ARB_TEXTURE_INDIRECTIONS];
    const Operand *operands = instruction->operands;
    bool is_texture = instruction->opcode >= OPCODE_KIL;
    arb_spend(parser, at, is_texture ? ARB_TEXTURE_INSTRUCTIONS : ARB_ALU_INSTRUCTIONS);
    if (is_texture &&
        ((operands->file == FILE_REGISTER && parser->written_in[operands->index] == *indirection) ||
         (instruction->target >= REGISTER_DECLARED && parser->computed_in[instruction->target] == *indirection)))
        arb_spend(parser, at, ARB_TEXTURE_INDIRECTIONS);
    parser->written_in[instruction->target] = (uint16_t)*indirection;
    if (is_texture)
        return;
    parser->computed_in[instruction->target] = (uint16_t)*indirection;
    for (int i = 0; i < arb_opcodes[instruction->opcode].operand_count; i++)
        if (operands[i].file == FILE_REGISTER)
            parser->computed_in[operands[i].index] = (uint16_t)*indirection;
}

bool parse_instruction(ArbParser *parser)
{
    int opcode = find_opcode(parser, parser->token);
    if (opcode < 0)
        return false;
    ArbToken at = scan_take(parser);
    arb_spend(parser, at, ARB_INSTRUCTIONS);
    Instruction instruction = {.opcode = (uint8_t)opcode, .saturates = at.length > 3};
    if (opcode != OPCODE_KIL)
        parse_target(parser, &instruction);
    for (int i = 0; i < arb_opcodes[opcode].operand_count; i++) {
        if (opcode != OPCODE_KIL)
            scan_expect(parser, ',');
        parse_operand(parser, opcode, &instruction.operands[i]);
    }
    if (opcode >= OPCODE_TEX)
        parse_texture(parser, &instruction);
    if (!is_vertex_program(parser))
        count_fragment_instruction(parser, at, &instruction);
    LIST_ADD(&parser->job, kept, &parser->assembly->instructions, instruction);
    return true;
}
