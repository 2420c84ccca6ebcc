#include "driver/compare_diagnostics.h"

#include "compare/replay.h"
#include "diagnose/baseline/entries.h"
#include "grammar/scannerless/lower.h"
#include "lr/build.h"
#include "parse/general.h"

enum { PARSE_TICKS = 2000000 };

static const char old_reason[] = "it was there before";

/* The old result, with the new names of its nonterminals. */
static const FileResult *renamed(Arena *arena, const FileResult *old, const Source *new_source,
                                 const Grammar *new)
{
    if (!old->analysis->tables || is_scannerless(old->analysis->grammar))
        return old;
    Grammar *grammar = COPY_ARRAY(arena, old->analysis->grammar, 1);
    const Matching *matching =
        match_grammars(arena, grammar, new, (const Source *[]){old->source, new_source});
    grammar->symbols = COPY_ARRAY(arena, grammar->symbols, grammar->nsymbols_written);
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        SymbolId partner = matching->symbols[BEFORE][symbol];
        if (partner != NO_SYMBOL) {
            grammar->symbols[symbol].name = new->symbols[partner].name;
            grammar->symbols[symbol].identifier = new->symbols[partner].identifier;
        }
    }
    Tables *tables = COPY_ARRAY(arena, old->analysis->tables, 1);
    Analysis *analysis = COPY_ARRAY(arena, old->analysis, 1);
    FileResult *result = COPY_ARRAY(arena, old, 1);
    analysis->grammar = tables->grammar = grammar;
    analysis->tables = tables;
    result->analysis = analysis;
    return result;
}

void accept_old_diagnostics(Arena *arena, const FileResult *old, const Source *new_source,
                            const Grammar *new_grammar, CheckOptions *options)
{
    int count;
    const char *const *more =
        baseline_lines(arena, renamed(arena, old, new_source, new_grammar), &count);
    Strings lines = {0};
    for (int i = 0; i < options->nbaseline + count; i++)
        VEC_PUSH(arena, lines,
                 i < options->nbaseline ? options->baseline[i] : more[i - options->nbaseline]);
    options->baseline = lines.at;
    options->nbaseline = lines.len;
}

/* A diagnostic of one version is looked for in the other. */
typedef struct {
    Arena *arena;
    const Matching *matching;
    Version version;
    const FileResult *other;
    const Tables *bare; /* The other's tables without precedence, once they are needed. */
} DiagnosticLookup;

static Sentence translated(const DiagnosticLookup *lookup, Sentence sentence)
{
    SymbolId *tokens = NEW_ARRAY(lookup->arena, SymbolId, sentence.length);
    for (int i = 0; i < sentence.length; i++) {
        SymbolId partner = lookup->matching->symbols[lookup->version][sentence.tokens[i]];
        tokens[i] = partner == NO_SYMBOL ? SYMBOL_UNDEFINED : partner;
    }
    return (Sentence){tokens, sentence.length};
}

/* The other version's parser has no way to settle the finding's example either. */
static bool is_ambiguous_there(const DiagnosticLookup *lookup, const Witness *witness)
{
    const Tables *tables = lookup->other->analysis->tables;
    Sentence sentence = translated(lookup, (Sentence){witness->sentence, witness->length});
    Arena *scratch = arena_child(lookup->arena);
    Budget budget = {.limit = PARSE_TICKS};
    GeneralParse parse =
        parse_general(scratch, tables, sentence, (GeneralOptions){.want_forest = true}, &budget);
    bool ambiguous =
        parse.result == RUN_ACCEPTED &&
        (tables->grammar->declared.glr ? forest_glr(scratch, parse.forest, &budget).ambiguous
                                       : forest_parses(scratch, parse.forest, 1, &budget).len > 1);
    arena_free(scratch);
    return ambiguous;
}

/* The other version's rules derive a warning's example too, and its parser rejects it too. */
static bool is_shut_out_there(DiagnosticLookup *lookup, const Diagnostic *warning)
{
    if (!warning->sentence.tokens || !strstr(warning->kind, "rejects"))
        return false;
    const Tables *tables = lookup->other->analysis->tables;
    if (!lookup->bare)
        lookup->bare =
            tables_build(lookup->arena, tables->grammar, (TableOptions){.ignore_precedence = true});
    Sentence sentence = translated(lookup, warning->sentence);
    Arena *scratch = arena_child(lookup->arena);
    Budget budget = {.limit = PARSE_TICKS};
    ParserOutcome outcome;
    bool shut_out = lookup->bare && parser_outcome(scratch, tables, sentence, &budget, &outcome) &&
                    !outcome.accepted &&
                    run_generalized(scratch, lookup->bare, sentence, &budget) == RUN_ACCEPTED;
    arena_free(scratch);
    return shut_out;
}

static bool share_a_key(const Diagnostic *one, const Diagnostic *other)
{
    for (int i = 0, j = 0; i < one->nkeys && j < other->nkeys;) {
        int order = strcmp(one->keys[i], other->keys[j]);
        if (order == 0)
            return true;
        i += order < 0;
        j += order > 0;
    }
    return false;
}

static bool is_same_warning(const DiagnosticLookup *lookup, const Diagnostic *one,
                            const Diagnostic *other)
{
    if (strcmp(one->kind, other->kind) != 0)
        return false;
    if (share_a_key(one, other) || strcmp(one->message, other->message) == 0)
        return true;
    if (!lookup->matching || !one->sentence.tokens || !other->sentence.tokens)
        return lookup->matching && one->rule &&
               lookup->matching->rules[lookup->version][one->rule] == other->rule;
    Sentence sentence = translated(lookup, one->sentence);
    return ids_equal((IdList){sentence.tokens, sentence.length},
                     (IdList){other->sentence.tokens, other->sentence.length});
}

static bool is_in_other(DiagnosticLookup *lookup, const Diagnostic *diagnostic)
{
    const Diagnostics *others =
        diagnostic->ambiguity ? &lookup->other->findings : &lookup->other->remarks;
    for (const Diagnostic *other = others->at; other != VEC_END(*others); other++)
        if (!diagnostic->ambiguity ? is_same_warning(lookup, diagnostic, other)
                                   : lookup->version == BEFORE && other->status != STATUS_HANDLED &&
                                         share_a_key(diagnostic, other))
            return true;
    return lookup->matching &&
           (diagnostic->ambiguity ? is_ambiguous_there(lookup, diagnostic->ambiguity->witness)
                                  : is_shut_out_there(lookup, diagnostic));
}

static bool counts(const Diagnostic *diagnostic)
{
    return diagnostic->status == STATUS_OPEN &&
           (diagnostic->ambiguity || diagnostic->level != LEVEL_NOTE);
}

void compare_diagnostics(Arena *arena, const FileResult *old, FileResult *new,
                         const Matching *matching, bool has_baseline, DiagnosticRefs *came,
                         DiagnosticRefs *went)
{
    DiagnosticLookup in_old = {arena, matching, AFTER, old, NULL},
                     in_new = {arena, matching, BEFORE, new, NULL};
    for (int remarks = 0; remarks < 2; remarks++) {
        Diagnostics *now = remarks ? &new->remarks : &new->findings;
        for (Diagnostic *diagnostic = now->at; diagnostic != VEC_END(*now); diagnostic++) {
            bool is_old =
                (diagnostic->in_baseline || counts(diagnostic)) && is_in_other(&in_old, diagnostic);
            if (is_old || (diagnostic->in_baseline && !has_baseline)) {
                diagnostic->status = STATUS_ACCEPTED;
                diagnostic->reason = old_reason;
            } else if (counts(diagnostic)) {
                VEC_PUSH(arena, *came, diagnostic);
            }
        }
        /* The old version was checked against today's lexer, which says nothing of its own. */
        const Diagnostics *before = remarks ? &old->remarks : &old->findings;
        for (const Diagnostic *diagnostic = before->at; diagnostic != VEC_END(*before);
             diagnostic++)
            if (counts(diagnostic) && strcmp(diagnostic->kind, "lexer") != 0 &&
                !is_in_other(&in_new, diagnostic))
                VEC_PUSH(arena, *went, diagnostic);
    }
}
