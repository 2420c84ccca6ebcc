#include "yacc-frontend/defines.h"

static const char keep_unreachable[] = "lr.keep-unreachable-state";
static const char default_reduction[] = "lr.default-reduction";

static const char *current_name(const char *variable)
{
    if (strcmp(variable, "lr.keep-unreachable-states") == 0 ||
        strcmp(variable, "lr.keep_unreachable_states") == 0)
        return keep_unreachable;
    return strcmp(variable, "lr.default-reductions") == 0 ? default_reduction : variable;
}

static const char *without_delimiters(Arena *arena, const char *value, size_t length)
{
    bool delimited = length >= 2 && ((value[0] == '"' && value[length - 1] == '"') ||
                                     (value[0] == '{' && value[length - 1] == '}'));
    return delimited ? arena_strndup(arena, value + 1, length - 2)
                     : arena_strndup(arena, value, length);
}

static const char *origin(const Definition *definition)
{
    return range_length(definition->range) ? "" : " on the command line";
}

static void define(Reading *reading, const char *variable, Definition definition)
{
    variable = current_name(variable);
    if (starts_with(variable, "lr.") && strcmp(variable, "lr.type") != 0 &&
        strcmp(variable, keep_unreachable) != 0 && strcmp(variable, default_reduction) != 0)
        complain(reading, definition.range, "unknown variable '%s'%s", variable,
                 origin(&definition));

    bool added;
    int32_t id = intern(&reading->variables, variable, strlen(variable), &added);
    if (added) {
        VEC_PUSH(reading->scratch, reading->definitions, definition);
        return;
    }
    Definition *old = &reading->definitions.at[id];
    bool in_file = range_length(definition.range) > 0;
    if (in_file && old->forced)
        return;
    if (in_file && strcmp(old->value, definition.value) != 0)
        complain(reading, definition.range, "'%s' is already defined as '%s'%s", variable,
                 old->value, range_length(old->range) ? "" : " by -D; use -F to override the file");
    *old = definition;
}

void defines_init(Reading *reading, const ReadOptions *options)
{
    reading->variables.arena = reading->scratch;
    for (int i = 0; options && i < options->ndefines; i++) {
        const Define *option = &options->defines[i];
        const char *value = option->value ? option->value : "";
        value = without_delimiters(reading->scratch, value, strlen(value));
        define(reading, option->name, (Definition){.value = value, .forced = option->force});
    }
}

void defines_add(Reading *reading, Range variable, Range value, Range range)
{
    Arena *scratch = reading->scratch;
    const char *text = without_delimiters(scratch, text_at(reading, value), range_length(value));
    define(reading, arena_strndup(scratch, text_at(reading, variable), range_length(variable)),
           (Definition){.value = text, .range = range});
}

static const Definition *find(const Reading *reading, const char *variable)
{
    int32_t id = intern_find(&reading->variables, variable, strlen(variable));
    return id < 0 ? NULL : &reading->definitions.at[id];
}

/* The place of the variable's value among three, or 0 if it has none. */
static int choose(Reading *reading, const char *variable, const char *const values[3])
{
    const Definition *definition = find(reading, variable);
    if (!definition)
        return 0;
    for (int i = 0; i < 3; i++)
        if (strcmp(definition->value, values[i]) == 0)
            return i;
    complain(reading, definition->range, "'%s' is '%s'%s, but must be %s, %s or %s", variable,
             definition->value, origin(definition), values[0], values[1],
             *values[2] ? values[2] : "empty");
    return 0;
}

/* %glr-parser only makes the tables keep their conflicts.  It takes a skeleton that forks to use
 * them, and the last word on that is -S, then %skeleton.  One of the user's own is trusted to. */
static bool skeleton_forks(const Reading *reading)
{
    const char *skeleton = reading->options->skeleton;
    const SyntaxDeclaration *declaration = syntax_declaration(reading->tree, DECLARATION_SKELETON);
    if (!skeleton && declaration)
        skeleton = syntax_text(reading->scratch, reading->tree, range_inside(declaration->value));
    if (!skeleton)
        return true;
    const char *slash = strrchr(skeleton, '/'), *name = slash ? slash + 1 : skeleton;
    return !starts_with(name, "lalr1.") && strcmp(name, "yacc.c") != 0;
}

void defines_apply(Reading *reading)
{
    static const char *const types[] = {
        [LR_LALR] = "lalr", [LR_IELR] = "ielr", [LR_CANONICAL] = "canonical-lr"};
    static const char *const truths[] = {"false", "true", ""};
    static const char *const reductions[] = {"most", "consistent", "accepting"};

    Declarations *declared = &reading->declared;
    declared->lr_type = (LrType)choose(reading, "lr.type", types);
    declared->keep_unreachable_states = choose(reading, keep_unreachable, truths) > 0;
    choose(reading, default_reduction, reductions);
    const Definition *prefix = find(reading, "api.token.prefix");
    if (prefix) {
        const char *text = prefix->value + strspn(prefix->value, " \t\n");
        declared->token_prefix = arena_strndup(reading->arena, text, strcspn(text, " \t\n"));
    }

    const Dialect *generator = dialect_get(reading->tree->dialect->meaning);
    declared->glr = declared->glr && dialect_has(generator, FEATURE_GLR) && skeleton_forks(reading);
    declared->backtracking = dialect_has(generator, FEATURE_BACKTRACKING);
    declared->settlement = generator->settlement;
    /* Only Bison drops the states that precedence cuts off, and their conflicts with them. */
    declared->keep_unreachable_states |= generator->kind != DIALECT_BISON;
    if (!dialect_has(generator, declared->lr_type == LR_IELR ? FEATURE_IELR : FEATURE_CANONICAL_LR))
        declared->lr_type = LR_LALR;
}
