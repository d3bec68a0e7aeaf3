/* The rules of indices, fields and swizzles. */
#include "parser.h"

/* An array with no size is as long as its highest index needs, so every index must be a constant. */
static void check_unsized_index(Parser *parser, const Token *at, const Variable *array, const uint32_t *index)
{
    if (!index)
        FAIL_AT(parser, at, "'%s' has no size, so its index must be constant", array->name);
    uint32_t most = array->builtin ? array->builtin->length : GLSL_MAX_TYPE_COMPONENTS / array->type->element->size;
    if (*index >= most)
        FAIL_AT(parser, at, "the index %d is outside the limit of %d elements of '%s'", (int)*index, (int)most,
                array->name);
}

Node *check_index(Parser *parser, const Token *at, Node *whole, Node *index)
{
    const Type *type = whole->type, *part = type_part(type);
    if (!part)
        FAIL_AT(parser, at, "'%s' cannot be indexed", type->name);
    index = check_type(parser, at, index, INT_TYPE, "an index");
    const uint32_t *constant = node_value(index);
    if (type_is_unsized(type))
        check_unsized_index(parser, at, whole->variable, constant);
    else if (constant && *constant >= type_part_count(type))
        FAIL_AT(parser, at, "the index %d is outside '%s'", (int)*constant, type->name);
    if (whole->kind == NODE_VARIABLE && type_is_array(type))
        whole->variable->least_length =
            (uint32_t)max_int((int)whole->variable->least_length, constant ? (int)*constant + 1 : (int)type->length);
    const Node *root = node_root(whole);
    if (!constant && root->kind == NODE_VARIABLE)
        root->variable->is_indexed = true;
    return fold(parser, node_make(parser, NODE_INDEX, part, nodes_of(whole, index, NULL)));
}

static Node *check_swizzle(Parser *parser, const Token *name, Node *whole)
{
    static const char letters[] = "xyzwrgbastpq";
    const Word *word = name->word;
    if (word->length > 4)
        FAIL_AT(parser, name, "the swizzle '%s' has more than four components", word->text);
    Node *node = node_make(parser, NODE_SWIZZLE, type_of(type_base(whole->type), 1, (int)word->length), whole);
    for (uint32_t i = 0, set = 0; i < word->length; i++) {
        const char *found = strchr(letters, word->text[i]);
        uint32_t place = found ? (uint32_t)(found - letters) : 0;
        set = i == 0 ? place / 4 : set;
        if (!found || place / 4 != set || place % 4 >= whole->type->size)
            FAIL_AT(parser, name, "'%s' is not a swizzle of '%s'", word->text, whole->type->name);
        node->swizzle[i] = place % 4;
    }
    return fold(parser, node);
}

Node *check_member(Parser *parser, const Token *name, Node *whole)
{
    const Type *type = whole->type;
    if (type_is_basic(type) && type->size > 1 && !type_is_matrix(type))
        return check_swizzle(parser, name, whole);
    const Field *field = type_base(type) == GLSL_STRUCT ? type_field(type, name->word->text) : NULL;
    if (!field)
        FAIL_AT(parser, name, "'%s' has no field '%s'", type->name, name->word->text);
    Node *node = node_make(parser, NODE_FIELD, field->type, whole);
    node->offset = field->offset;
    return fold(parser, node);
}
