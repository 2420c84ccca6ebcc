#include "driver/compare.h"

#include "compare/compare.h"

/* A tick is about 10 ns and takes at most 4 bytes.  PostgreSQL's grammar needs 10 million. */
static Budget comparison_budget(const Settings *settings, const Tables *tables)
{
    int64_t ticks = 40000000;
    for (StateId state = 0; state < tables->nstates; state++)
        ticks += 20 * (int64_t)tables->states[state].ntransitions;
    return (Budget){.limit = settings->effort == EFFORT_DEEP ? 16 * ticks : ticks,
                    .stop = settings->stop};
}

/* The sentences of the findings: a change to %dprec shows only in an ambiguous one. */
static void add_hints(Arena *arena, const FileResult *result, Version version,
                      CompareOptions *options)
{
    const Analysis *analysis = result->analysis;
    VEC(Sentence) hints = {0};
    for (int c = 0; c < analysis->tables->nconflicts && analysis->grammar->declared.glr; c++) {
        const Witness *witness = analysis->outcomes[c].witness;
        if (witness)
            VEC_PUSH(arena, hints, (Sentence){witness->sentence, witness->length});
    }
    options->hints[version] = hints.at;
    options->nhints[version] = hints.len;
}

static const char *why_no_parser(const FileResult *result)
{
    if (is_scannerless(result->analysis->grammar))
        return "the parsers of scannerless grammars are not compared";
    return result->analysis->tables ? NULL : result->analysis->cut_short;
}

static void compare_tables(Arena *arena, VersionDiff *diff, const FileResult *new,
                           const Settings *settings)
{
    const char *obstacle = why_no_parser(diff->old) ? why_no_parser(diff->old) : why_no_parser(new);
    if (obstacle) {
        Comparison none = {.verdict = COMPARISON_UNDECIDED, .obstacle = obstacle};
        diff->parsers = COPY_ARRAY(arena, &none, 1);
        return;
    }
    const Tables *tables[VERSIONS] = {diff->old->analysis->tables, new->analysis->tables};
    diff->old_lexer = lexer_rebind(arena, new->lexer, tables[BEFORE]->grammar);
    const GrammarWords *words = words_of(arena, tables[AFTER]->grammar, new->lexer);
    const GrammarWords *old_words = words_of(arena, tables[BEFORE]->grammar, diff->old_lexer);
    CompareOptions options = {.sources = {diff->old->source, new->source},
                              .name_rules = {old_words->name_rules, words->name_rules},
                              .identifier = old_words->identifier};
    add_hints(arena, diff->old, BEFORE, &options);
    add_hints(arena, new, AFTER, &options);
    Budget budget = comparison_budget(settings, tables[AFTER]), fresh = budget;
    diff->parsers = compare_parsers(arena, tables[BEFORE], tables[AFTER], &options, &budget);
    diff->edits = group_by_edit(arena, tables, diff->parsers);
    diff->keywords = check_new_keywords(arena, tables, diff->parsers->matching,
                                        (const GrammarWords *[]){old_words, words}, fresh);
}

static bool diff_fails(const VersionDiff *diff)
{
    bool fails = diff->edits.len && edit_breaks_input(&diff->edits.at[0]);
    for (int i = 0; i < diff->keywords.len; i++)
        fails |= keyword_breaks_input(&diff->keywords.at[i]);
    for (int i = 0; i < diff->came.len; i++)
        fails |= diff->came.at[i]->ambiguity || diff->came.at[i]->level == LEVEL_ERROR;
    return fails;
}

/* The old text may come from Git or a pipe, so it is given the lexer files of the new one. */
static FileResult *analyze_old(Arena *arena, const Source *old, const Source *new,
                               const Grammar *new_grammar, const CheckOptions *options)
{
    CheckOptions *own = COPY_ARRAY(arena, options, 1);
    LexerMessages ignored = {0};
    Strings files = lexer_files(lexer_open(arena, new, new_grammar, &options->lexer, &ignored));
    own->lexer = (LexerOptions){.none = true};
    if (files.len && !ignored.len)
        own->lexer = (LexerOptions){.files = files};
    own->no_fixes = true;
    own->nbaseline = 0;
    return analyze_file(arena, old, own);
}

FileResult *compare_versions(Arena *arena, const Source *old, const Source *new,
                             const CheckOptions *options)
{
    FileResult *unread = NEW(arena, FileResult);
    unread->source = new;
    const Grammar *grammar = read_grammar(arena, new, &options->read, &unread->errors);
    if (!grammar)
        return unread;
    VersionDiff *diff = NEW(arena, VersionDiff);
    diff->old = analyze_old(arena, old, new, grammar, options);
    unread->errors = diff->old->errors;
    for (ReadError *error = unread->errors.at; error != VEC_END(unread->errors); error++)
        error->source = error->source ? error->source : old;
    if (unread->errors.len)
        return unread;

    CheckOptions *own = COPY_ARRAY(arena, options, 1);
    accept_old_diagnostics(arena, diff->old, new, grammar, own);
    FileResult *result = analyze_file(arena, new, own);
    if (result->errors.len)
        return result;
    compare_tables(arena, diff, result, &options->settings);
    compare_diagnostics(arena, diff->old, result, diff->parsers->matching, options->nbaseline > 0,
                        &diff->came, &diff->went);
    result->comparison = diff;
    result->is_answer = true;
    result->answer_fails = diff_fails(diff);
    return result;
}
