/* Each maker writes a piece of source, and gives the tree that means the same. */
#include "random_tree.h"

static Node *node_of(Kind kind, int number)
{
    Node *node = test_alloc(sizeof *node);
    *node = (Node){.kind = kind, .number = number};
    return node;
}

/* Variables of odd number are integers. */
static const char *type_of(int variable)
{
    return variable % 2 && variable >= FIRST_GLOBAL ? "int" : "float";
}

static int any_variable(const RandomShader *shader, bool writable)
{
    for (;;) {
        int variable = shader->visible[random_between(0, shader->visible_count - 1)];
        if (!writable || !shader->is_read_only[variable])
            return variable;
    }
}

static int new_variable(RandomShader *shader, bool is_read_only)
{
    REQUIRE(shader->variable_count < MOST_VARIABLES);
    shader->is_read_only[shader->variable_count] = is_read_only;
    return shader->variable_count++;
}

static void reveal(RandomShader *shader, int variable)
{
    shader->visible[shader->visible_count++] = variable;
}

static const Node *make_number(RandomShader *shader, int depth);
static const Node *make_block(RandomShader *shader, int depth);

/* A number from 0 to `modulus` - 1, of a type. */
static const Node *make_reduced(RandomShader *shader, const char *type, int modulus, int depth)
{
    text_add(&shader->source, "%s(mod(", type);
    const Node *node = make_number(shader, depth);
    text_add(&shader->source, ", %d.0))", modulus);
    return node;
}

static Node *make_element(RandomShader *shader, Kind kind)
{
    Node *node = node_of(kind, random_between(0, 2) ? SMALL_ARRAY : LARGE_ARRAY);
    text_add(&shader->source, "a%d[", node->number);
    node->a = make_reduced(shader, "int", node->number, kind == STORE);
    text_add(&shader->source, "]");
    return node;
}

static const Node *make_condition(RandomShader *shader, int depth)
{
    Node *node = node_of(depth && random_between(0, 2) == 0 ? (Kind)random_between(BOTH, EITHER) : LESS, 0);
    text_add(&shader->source, "(");
    node->a = node->kind == LESS ? make_reduced(shader, "float", 8, depth) : make_condition(shader, depth - 1);
    text_add(&shader->source, node->kind == LESS ? " < " : node->kind == BOTH ? " && " : " || ");
    node->b = node->kind == LESS ? make_reduced(shader, "float", 8, 0) : make_condition(shader, depth - 1);
    text_add(&shader->source, ")");
    return node;
}

static const Node *make_number(RandomShader *shader, int depth)
{
    static const Kind kinds[] = {NUMBER, UNIFORM, VARIABLE, VARIABLE, VARIABLE, ELEMENT,
                                 SUM,    SUM,     SUM,      PRODUCT,  CHOICE,   TEXEL};
    Text *source = &shader->source;
    Node *node = node_of(kinds[random_between(0, depth ? (int)COUNT_OF(kinds) - 1 : 4)], 0);
    switch (node->kind) {
    case NUMBER: text_add(source, "%d.0", node->number = random_between(0, MODULUS - 1)); break;
    case UNIFORM: text_add(source, "u[%d]", node->number = random_between(0, RANDOM_UNIFORMS - 1)); break;
    case VARIABLE: text_add(source, "float(v%d)", node->number = any_variable(shader, false)); break;
    case ELEMENT: return make_element(shader, ELEMENT);
    case TEXEL:
        text_add(source, "texel(");
        node->a = make_number(shader, depth - 1);
        text_add(source, ")");
        break;
    default:
        text_add(source, "(");
        node->c = node->kind == CHOICE ? make_condition(shader, 0) : NULL;
        text_add(source, "%s", node->c ? " ? " : "");
        node->a = make_number(shader, depth - 1);
        text_add(source, node->c ? " : " : node->kind == SUM ? " + " : " * ");
        node->b = make_number(shader, depth - 1);
        text_add(source, ")");
    }
    return node;
}

static Node *make_assignment(RandomShader *shader, bool declares)
{
    Node *node = node_of(ASSIGN, declares ? new_variable(shader, false) : any_variable(shader, true));
    text_add(&shader->source, "%s v%d = ", declares ? type_of(node->number) : "", node->number);
    node->a = make_reduced(shader, type_of(node->number), MODULUS, 2);
    if (declares)
        reveal(shader, node->number);
    return node;
}

/* Its result goes to a new variable. Its output is a variable of the right type. */
static Node *make_call(RandomShader *shader)
{
    Node *node = node_of(CALL, random_between(0, shader->function_count - 1));
    int parameter = shader->functions[node->number].parameter, result = new_variable(shader, false);
    do
        node->other = any_variable(shader, true);
    while (node->other % 2 != (parameter + 1) % 2);
    node->b = node_of(VARIABLE, result);
    text_add(&shader->source, "%s v%d = %s(f%d(", type_of(result), result, type_of(result), node->number);
    node->a = make_reduced(shader, type_of(parameter), MODULUS, 1);
    text_add(&shader->source, ", v%d))", node->other);
    reveal(shader, result);
    return node;
}

/* `other` says that it tests after its body. */
static Node *make_loop(RandomShader *shader, int depth)
{
    Text *source = &shader->source;
    Node *node = node_of(LOOP, new_variable(shader, true));
    int counter = node->number, form = random_between(0, 3), visible = shader->visible_count;
    const char *type = type_of(counter);
    node->other = form == 0;
    if (form > 1)
        text_add(source, "for (%s v%d = %s(0); v%d < ", type, counter, type, counter);
    else
        text_add(source, form ? "%s v%d = %s(-1); while (++v%d < " : "%s v%d = %s(0); do ", type, counter, type,
                 counter);
    if (form)
        node->a = make_reduced(shader, type, 4, 0);
    if (form)
        text_add(source, form > 1 ? "; v%d++) " : ") ", counter);
    reveal(shader, counter);
    shader->loops++;
    node->b = make_block(shader, depth - 1);
    shader->loops--;
    shader->visible_count = visible;
    if (!form) {
        text_add(source, "while (++v%d < ", counter);
        node->a = make_reduced(shader, type, 4, 0);
        text_add(source, ")");
    }
    return node;
}

static Node *make_if(RandomShader *shader, int depth)
{
    Node *node = node_of(IF, 0);
    text_add(&shader->source, "if ");
    node->a = make_condition(shader, 1);
    node->b = make_block(shader, depth - 1);
    if (random_between(0, 1)) {
        text_add(&shader->source, "else ");
        node->c = make_block(shader, depth - 1);
    }
    return node;
}

static Node *make_jump(RandomShader *shader, Kind kind)
{
    static const char *const words[] = {"break", "continue", "return ", "discard"};
    Node *node = node_of(kind, 0);
    text_add(&shader->source, "%s", words[kind - BREAK]);
    node->a = kind == RETURN ? make_reduced(shader, "float", MODULUS, 1) : NULL;
    return node;
}

static Node *make_statement(RandomShader *shader, int depth)
{
    int choice = random_between(0, 9);
    if (choice < 3 && depth)
        return make_if(shader, depth);
    if (choice < 5 && depth && shader->loops < 2)
        return make_loop(shader, depth);
    if (choice == 5 && shader->function_count && shader->loops < 2)
        return make_call(shader);
    if (choice != 6)
        return make_assignment(shader, choice == 7);
    Node *node = make_element(shader, STORE);
    text_add(&shader->source, " = ");
    node->b = make_reduced(shader, "float", MODULUS, 1);
    return node;
}

enum { BODY_DEPTH = 3 };

/* A function's body ends with a return. Another block may end with any jump. */
static const Node *make_block(RandomShader *shader, int depth)
{
    int visible = shader->visible_count;
    Node first = {.kind = NOTHING}, *last = &first;
    text_add(&shader->source, "{\n");
    for (int count = random_between(1, 2) + 2 * (depth == BODY_DEPTH); count > 0; count--) {
        Node *statement = make_statement(shader, depth);
        last->next = statement;
        last = statement;
        text_add(&shader->source, ";\n");
    }
    Kind jump = depth == BODY_DEPTH ? RETURN : (Kind)random_between(BREAK, BREAK + 11);
    if (jump == RETURN || (jump <= CONTINUE && shader->loops) || (jump == DISCARD && shader->may_discard && depth == 0))
        last->next = make_jump(shader, jump);
    text_add(&shader->source, "; }\n");
    shader->visible_count = visible;
    return first.next;
}

RandomShader *random_shader_make(bool may_discard)
{
    RandomShader *shader = test_alloc(sizeof *shader);
    Text *source = &shader->source;
    shader->may_discard = may_discard;
    text_add(
        source,
        "uniform sampler2D image;\n"
        "float texel(float x) { return floor(255.0 * texture2D(image, vec2(mod(x, %d.0) + 0.5) / %d.0).r + 0.5); }\n",
        RANDOM_TEXELS, RANDOM_TEXELS);
    text_add(source, "uniform float u[%d];\nfloat a%d[%d], a%d[%d];\n", RANDOM_UNIFORMS, SMALL_ARRAY, SMALL_ARRAY,
             LARGE_ARRAY, LARGE_ARRAY);
    for (int i = 0; i < FIRST_LOCAL; i++) {
        reveal(shader, new_variable(shader, i < FIRST_GLOBAL));
        text_add(source, "%s v%d = %s(%d);\n", type_of(i), i, type_of(i), i);
    }
    for (; shader->function_count < FUNCTIONS; shader->function_count++, shader->visible_count = FIRST_LOCAL) {
        Function *function = &shader->functions[shader->function_count];
        int first = function->parameter = new_variable(shader, false);
        reveal(shader, first);
        reveal(shader, new_variable(shader, false));
        text_add(source, "float f%d(%s v%d, inout %s v%d) ", shader->function_count, type_of(first), first,
                 type_of(first + 1), first + 1);
        function->body = make_block(shader, BODY_DEPTH);
    }
    int last = shader->functions[FUNCTIONS - 1].parameter;
    text_add(
        source,
        "vec4 shade(vec2 pixel) { v0 = pixel.x; v1 = pixel.y;\n"
        "for (int i = 0; i < %d; i++) a%d[i] = float(i);\nfor (int i = 0; i < %d; i++) a%d[i] = mod(float(i), %d.0);\n"
        "%s kept = %s(v1); float result = f%d(%s(v0), kept);\n"
        "return vec4(result + 2.0 * float(kept), v2 + 2.0 * float(v3), v4 + 2.0 * float(v5), v6 + 2.0 * float(v7)) / "
        "255.0; }\n",
        SMALL_ARRAY, SMALL_ARRAY, LARGE_ARRAY, LARGE_ARRAY, MODULUS, type_of(last + 1), type_of(last + 1),
        FUNCTIONS - 1, type_of(last));
    return shader;
}

const char *random_shader_source(const RandomShader *shader)
{
    return shader->source.chars;
}
