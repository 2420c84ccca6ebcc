#include "yacc-frontend/templates.h"

#define TERMS(...) (const Term[]){__VA_ARGS__}, COUNT_OF(((const Term[]){__VA_ARGS__}))
#define PARAMETER(place)                                                                           \
    {                                                                                              \
        .kind = TERM_PARAMETER, .id = (place)                                                      \
    }
#define CALL(name, ...)                                                                            \
    {                                                                                              \
        TERM_CALL, 0, name, TERMS(__VA_ARGS__), .part = { 0 }                                      \
    }
#define BODY(...)                                                                                  \
    {                                                                                              \
        TERMS(__VA_ARGS__), NO_NAME, NULL                                                          \
    }

static const RuleBody optional[] = {{.prec = NO_NAME}, BODY(PARAMETER(0))};
static const RuleBody two[] = {BODY(PARAMETER(0), PARAMETER(1))};
static const RuleBody three[] = {BODY(PARAMETER(0), PARAMETER(1), PARAMETER(2))};
static const RuleBody any[] = {{.prec = NO_NAME}, BODY(CALL("list", PARAMETER(0)), PARAMETER(0))};
static const RuleBody some[] = {BODY(PARAMETER(0)),
                                BODY(CALL("nonempty_list", PARAMETER(0)), PARAMETER(0))};
#define SOME_SEPARATED CALL("separated_nonempty_list", PARAMETER(0), PARAMETER(1))
static const RuleBody some_separated[] = {BODY(PARAMETER(1)),
                                          BODY(SOME_SEPARATED, PARAMETER(0), PARAMETER(1))};
static const RuleBody any_separated[] = {BODY(CALL("option", SOME_SEPARATED))};

static const Template standard[] = {
    {"option", 1, false, optional, 2, NULL},
    {"ioption", 1, true, optional, 2, NULL},
    {"preceded", 2, false, two, 1, NULL},
    {"terminated", 2, false, two, 1, NULL},
    {"delimited", 3, false, three, 1, NULL},
    {"list", 1, false, any, 2, NULL},
    {"nonempty_list", 1, false, some, 2, NULL},
    {"separated_nonempty_list", 2, false, some_separated, 2, NULL},
    {"separated_list", 2, false, any_separated, 1, NULL},
};

enum { INLINE_KEY = -1 };

bool is_standard_template(const SyntaxTree *tree, Range name)
{
    for (int i = 0; i < COUNT_OF(standard); i++)
        if (syntax_is(tree, name, standard[i].name))
            return true;
    return false;
}

static void enter(Templates *templates, Template template)
{
    Arena *arena = templates->keys.arena;
    const char *key = arena_printf(arena, "%s/%d", template.name,
                                   template.is_inline ? INLINE_KEY : template.nparameters);
    bool added;
    int32_t id = intern(&templates->keys, key, strlen(key), &added);
    if (added)
        VEC_PUSH(arena, templates->by_key, template);
    templates->by_key.at[id] = template;
}

Templates *templates_collect(Reading *reading, const RuleBody *bodies)
{
    const SyntaxTree *tree = reading->tree;
    Templates *templates = NEW(reading->scratch, Templates);
    *templates = (Templates){.bodies = bodies, .keys.arena = reading->scratch};
    if (tree->dialect->meaning == DIALECT_LRAMA && !syntax_declaration(tree, DECLARATION_NO_STDLIB))
        for (int i = 0; i < COUNT_OF(standard); i++)
            enter(templates, standard[i]);
    for (const SyntaxRule *rule = tree->rules; rule < tree->rules + tree->nrules; rule++)
        if (rule->is_template)
            enter(templates,
                  (Template){syntax_text(reading->scratch, tree, rule->name), rule->nparameters,
                             rule->is_inline, bodies + (rule->alternatives - tree->alternatives),
                             rule->nalternatives, rule});
    return templates;
}

const Template *template_find(const Templates *templates, const char *name, int narguments)
{
    const char *key = arena_printf(templates->keys.arena, "%s/%d", name, narguments);
    int32_t id = intern_find(&templates->keys, key, strlen(key));
    return id < 0 ? NULL : &templates->by_key.at[id];
}

const Template *template_find_inline(const Templates *templates, const char *name)
{
    return template_find(templates, name, INLINE_KEY);
}

/* NOLINTNEXTLINE(misc-no-recursion): The parser's stack bounds how deep calls nest. */
Term term_substitute(Arena *arena, Term term, const Term *call)
{
    Part place = term.part;
    if (range_is_empty(place.range))
        place.range = call->part.range;
    if (term.kind == TERM_PARAMETER) {
        term = call->arguments[term.id];
        /* A call stays where it was written, for that is where its instance comes from. */
        if (term.kind != TERM_CALL)
            term.part = place;
        return term;
    }
    Term *arguments = NEW_ARRAY(arena, Term, term.narguments);
    for (int i = 0; i < term.narguments; i++)
        arguments[i] = term_substitute(arena, term.arguments[i], call);
    term.arguments = arguments;
    term.part = place;
    return term;
}

static const char *head_of(const Reading *reading, const Term *term)
{
    return term->kind == TERM_CALL ? term->callee : reading->names.at[term->id].text;
}

/* Lrama looks only two levels into the arguments, and takes calls that agree so far for one. */
const char *instance_name(const Reading *reading, const Term *call)
{
    Text name = {.arena = reading->scratch};
    text_puts(&name, call->callee);
    for (const Term *outer = call->arguments; outer < call->arguments + call->narguments; outer++) {
        text_printf(&name, "_%s", head_of(reading, outer));
        for (int i = 0; i < outer->narguments; i++)
            text_printf(&name, "_%s", head_of(reading, &outer->arguments[i]));
    }
    return text_string(&name);
}

/* NOLINTNEXTLINE(misc-no-recursion): SPELLING_MAX bounds the depth. */
static void spell(Text *out, const Reading *reading, const Term *term)
{
    enum { SPELLING_MAX = 500 };
    text_puts(out, head_of(reading, term));
    for (int i = 0; i < term->narguments && out->chars.len < SPELLING_MAX; i++) {
        text_puts(out, i ? ", " : "(");
        spell(out, reading, &term->arguments[i]);
    }
    text_puts(out, term->narguments ? ")" : "");
}

const char *instance_spelling(const Reading *reading, const Term *call)
{
    Text text = {.arena = reading->arena};
    spell(&text, reading, call);
    return text_string(&text);
}
