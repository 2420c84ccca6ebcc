#include "yacc-frontend/reader.h"

#include "grammar/validate.h"
#include "yacc-frontend/defines.h"
#include "yacc-frontend/foreign.h"
#include "yacc-frontend/midrule.h"
#include "yacc-frontend/names.h"
#include "yacc-frontend/pragma.h"
#include "yacc-frontend/rules.h"
#include "yacc-frontend/scanner.h"
#include "yacc-frontend/symbols.h"

/* A file for another generator gets one message that says so, in place of its syntax errors. */
static void name_foreign_dialect(Reading *reading)
{
    Range evidence;
    const char *generator = dialect_foreign(reading->source, &evidence);
    if (!generator)
        return;
    reading->errors->len -= reading->nerrors;
    add_error(reading->arena, reading->errors, evidence,
              "this is a grammar for %s; only Yacc and Bison grammars can be checked", generator);
}

static void record(Reading *reading, const ReadOptions *options)
{
    names_init(reading);
    defines_init(reading, options);
    if (reading->source->length == 0)
        give_up(reading, (Range){0}, "the file is empty");
    parse_text(reading);
    if (reading->stopped)
        name_foreign_dialect(reading);
    else if (reading->alternatives.len == 0)
        complain(reading,
                 (Range){reading->declared.rules_offset, reading->declared.rules_offset + 2},
                 "the grammar has no rules");
    defines_apply(reading);
}

static void make_draft(Reading *reading, Draft *draft)
{
    draft->declared = reading->declared;
    draft->declared.levels = reading->levels.at;
    draft->declared.nlevels = reading->levels.len;
    midrules_name(reading);
    names_finish(reading);
    rules_choose_starts(reading);
    symbols_draft(reading, draft);
    pragmas_read(reading, draft);
    if (!reading->stopped)
        rules_draft(reading, draft);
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

static Grammar *read_all(Reading *reading, const ReadOptions *options)
{
    record(reading, options);
    if (reading->nerrors)
        return NULL;
    Draft draft = draft_new(reading->arena);
    make_draft(reading, &draft);
    if (reading->nerrors)
        return NULL;
    Numbering numbering;
    Grammar *grammar = grammar_build(&draft, &numbering);
    check_starts(reading, grammar, &numbering);
    if (reading->nerrors)
        return NULL;
    grammar->pragmas = pragmas_finish(reading, grammar, &numbering);
    int nerrors = reading->errors->len;
    if (grammar->pragmas)
        pragmas_validate(reading->arena, grammar, reading->errors);
    return reading->errors->len == nerrors ? grammar : NULL;
}

Grammar *read_grammar(Arena *arena, const Source *source, const ReadOptions *options,
                      ReadErrors *errors)
{
    Reading reading = {.arena = arena,
                       .scratch = arena_child(arena),
                       .source = source,
                       .errors = errors,
                       .go = dialect_is_go(source),
                       .declared = {.expect = -1, .expect_rr = -1}};
    Grammar *grammar = read_all(&reading, options);
    arena_free(reading.scratch);
    return grammar;
}
