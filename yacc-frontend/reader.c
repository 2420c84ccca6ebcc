#include "yacc-frontend/reader.h"

#include "grammar/validate.h"
#include "yacc-frontend/alternatives.h"
#include "yacc-frontend/bind.h"
#include "yacc-frontend/defines.h"
#include "yacc-frontend/detect.h"
#include "yacc-frontend/foreign.h"
#include "yacc-frontend/mentions.h"
#include "yacc-frontend/names.h"
#include "yacc-frontend/pragma.h"
#include "yacc-frontend/references.h"
#include "yacc-frontend/rules.h"
#include "yacc-frontend/scanner.h"
#include "yacc-frontend/symbols.h"

/* A file for another generator, or for a preprocessor, gets one message that says so in place of
 * its syntax errors. */
static void name_foreign_cause(Reading *reading)
{
    Range evidence, error = VEC_LAST(*reading->errors).range;
    const char *generator = foreign_generator(reading->source, &evidence);
    const char *preprocessor = foreign_preprocessor(reading->source, error.begin);
    if (generator || preprocessor)
        reading->errors->len -= reading->nerrors;
    if (generator)
        add_error(reading->arena, reading->errors, evidence,
                  "this is a grammar for %s; only Yacc and Bison grammars can be checked",
                  generator);
    else if (preprocessor)
        add_error(reading->arena, reading->errors,
                  source_line(reading->source, source_line_of(reading->source, error.begin)),
                  "this line is for a preprocessor, probably %s; check the file that the project's "
                  "build makes from this one",
                  preprocessor);
}

static void parse(Reading *reading)
{
    SyntaxTree *tree = reading->tree;
    if (reading->source->length == 0)
        give_up(reading, (Range){0}, "the file is empty");
    parse_text(reading);
    tree->dialect = detect_dialect(reading);
    if (tree->dialect->meaning != DIALECT_LRAMA && !range_is_empty(reading->first_call))
        foreign_template(reading, reading->first_call);
    if (reading->stopped)
        name_foreign_cause(reading);
    reading->declared.rules_offset = tree->rules_mark.begin;
}

/* Finish the tree, and put the symbols in the draft.  This goes through whatever the errors. */
static void read_tree(Reading *reading, Draft *draft)
{
    parse(reading);
    names_init(reading);
    defines_init(reading, reading->options);
    const Templates *templates = bind_tree(reading);
    defines_apply(reading);
    references_resolve(reading);
    alternatives_expand(reading, templates);
    if (reading->alternatives.len == 0 && reading->nerrors == 0)
        complain(reading, reading->tree->rules_mark, "the grammar has no rules");
    /* Errors from here on could be mere consequences of those so far. */
    reading->stopped |= reading->nerrors > 0;
    names_finish(reading);
    rules_choose_starts(reading);
    symbols_draft(reading, draft);
    pragmas_read(reading, draft);
    mentions_publish(reading, draft);
}

static void finish_draft(Reading *reading, Draft *draft)
{
    draft->declared = reading->declared;
    draft->declared.levels = reading->levels.at;
    draft->declared.nlevels = reading->levels.len;
    draft->declared.lexers = reading->lexers.at;
    draft->declared.nlexers = reading->lexers.len;
    draft->declared.spells = reading->spells.at;
    draft->declared.nspells = reading->spells.len;
    rules_draft(reading, draft);
    references_check(reading);
}

/* The rule of $accept for the nth start symbol is the draft's nth rule. */
static void check_starts(Reading *reading, const Grammar *grammar, const Numbering *numbering)
{
    for (int i = 0; i < reading->starts.len; i++)
        if (!grammar || numbering->rules[i] >= grammar->nrules)
            complain(reading, reading->starts.at[i].range,
                     "the start symbol %s derives no sentence",
                     name_quoted(reading, reading->starts.at[i].name));
}

static Grammar *read_all(Reading *reading)
{
    Draft draft = draft_new(reading->arena);
    read_tree(reading, &draft);
    if (reading->nerrors)
        return NULL;
    finish_draft(reading, &draft);
    if (reading->nerrors)
        return NULL;
    Numbering numbering;
    Grammar *grammar = grammar_build(&draft, &numbering);
    check_starts(reading, grammar, &numbering);
    if (reading->nerrors)
        return NULL;
    grammar->tree = reading->tree;
    mentions_number(reading, &numbering);
    grammar->pragmas = pragmas_finish(reading, grammar, &numbering);
    int nerrors = reading->errors->len;
    if (grammar->pragmas)
        pragmas_validate(reading->arena, grammar, reading->errors);
    return reading->errors->len == nerrors ? grammar : NULL;
}

static Reading begin(Arena *arena, const Source *source, const ReadOptions *options,
                     ReadErrors *errors)
{
    static const ReadOptions defaults = {0};
    options = options ? options : &defaults;
    SyntaxTree *tree = NEW(arena, SyntaxTree);
    tree->source = source;
    return (Reading){.arena = arena,
                     .scratch = arena_child(arena),
                     .source = source,
                     .errors = errors,
                     .options = options,
                     .tree = tree,
                     .go = options->dialect ? options->dialect->kind == DIALECT_GOYACC
                                            : code_is_go(source),
                     .declared = {.expect = -1, .expect_rr = -1}};
}

const SyntaxTree *read_syntax(Arena *arena, const Source *source, const ReadOptions *options)
{
    ReadErrors errors = {0};
    Reading reading = begin(arena, source, options, &errors);
    Draft draft = draft_new(reading.scratch);
    read_tree(&reading, &draft);
    arena_free(reading.scratch);
    return reading.tree;
}

Grammar *read_grammar(Arena *arena, const Source *source, const ReadOptions *options,
                      ReadErrors *errors)
{
    Reading reading = begin(arena, source, options, errors);
    Grammar *grammar = read_all(&reading);
    arena_free(reading.scratch);
    return grammar;
}
