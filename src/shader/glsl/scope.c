/* Scopes. Each word holds its innermost binding, so a look-up costs the same however many names there are. */
#include "parser.h"

Scope scope_open(Parser *parser)
{
    Scope outer = parser->scope;
    parser->scope.depth++;
    return outer;
}

void scope_close(Parser *parser, Scope outer)
{
    for (Binding *binding = parser->scope.last; binding != outer.last; binding = binding->previous)
        binding->word->binding = binding->hidden;
    parser->scope = outer;
}

Variable *variable_make(Parser *parser, const char *name, const Type *type, VariableKind kind)
{
    GlslShader *shader = parser->shader;
    Variable *variable = NEW_KEPT(parser->job, Variable, 1);
    *variable = (Variable){name, type, (uint32_t)shader->variables.count, .kind = kind};
    variable->is_read_only = kind == VARIABLE_CONSTANT || kind == VARIABLE_UNIFORM || kind == VARIABLE_INPUT;
    LIST_ADD(parser->job, kept, &shader->variables, variable);
    return variable;
}

static const Type *make_builtin_struct(Job *job, const BuiltinStruct *builtin)
{
    size_t count = 0;
    while (builtin->fields[count].name)
        count++;
    Field *fields = NEW_KEPT(job, Field, count);
    for (size_t i = 0; i < count; i++)
        fields[i] = (Field){builtin->fields[i].name, type_of(GLSL_FLOAT, 1, builtin->fields[i].state.count), 0};
    return type_struct(job, NOWHERE, builtin->name, fields, count);
}

static Variable *make_builtin_variable(Parser *parser, const Word *word, const BuiltinVariable *builtin)
{
    const Type *type = builtin->type;
    if (builtin->structure) {
        const char *name = builtin->structure->name;
        type = scope_find(parser, word_find(parser->job, &parser->words, name, strlen(name)))->structure;
    }
    if (builtin->length)
        type = type_array(parser->job, NOWHERE, type, builtin->is_unsized ? 0 : builtin->length);
    Variable *variable = variable_make(parser, parser_keep(parser, word), type, builtin->kind);
    variable->builtin = builtin;
    variable->is_global = true;
    if (builtin->kind == VARIABLE_CONSTANT)
        variable->value = (const uint32_t *)&builtin->number;
    return variable;
}

static bool is_reserved(const Word *word)
{
    return strncmp(word->text, "gl_", 3) == 0;
}

const Binding *scope_find(Parser *parser, Word *word)
{
    if (word->binding || !is_reserved(word))
        return word->binding;
    const BuiltinVariable *variable = builtin_variable_named(word->text, parser->token->features);
    const BuiltinStruct *structure = variable ? NULL : builtin_struct_named(word->text, parser->token->features);
    if (!variable && !structure)
        return NULL;
    Binding *binding = NEW_SCRATCH(parser->job, Binding, 1);
    binding->variable = variable ? make_builtin_variable(parser, word, variable) : NULL;
    binding->structure = structure ? make_builtin_struct(parser->job, structure) : NULL;
    return word->binding = binding;
}

void scope_check_name(Parser *parser, const Token *name)
{
    if (is_reserved(name->word))
        FAIL_AT(parser, name, "'%s' starts with the reserved prefix gl_", name->word->text);
}

Binding *scope_declare(Parser *parser, const Token *name)
{
    Word *word = name->word;
    scope_check_name(parser, name);
    if (word->binding && word->binding->scope == parser->scope.depth)
        FAIL_AT(parser, name, "'%s' is declared already in this scope", word->text);
    Binding *binding = NEW_SCRATCH(parser->job, Binding, 1);
    *binding = (Binding){word, .scope = parser->scope.depth, .hidden = word->binding, .previous = parser->scope.last};
    return word->binding = parser->scope.last = binding;
}
