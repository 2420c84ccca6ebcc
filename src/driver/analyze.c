#include "driver/analyze.h"

#include "diagnose/ambiguity/finding.h"
#include "diagnose/ambiguity/shrink.h"
#include "diagnose/baseline/entries.h"
#include "diagnose/baseline/recheck.h"
#include "diagnose/lexer/warnings.h"
#include "diagnose/phase.h"
#include "diagnose/warnings/checks.h"
#include "fix/fixes.h"

static const Lexer *open_lexer(const FileContext *file, ReadErrors *errors)
{
    LexerMessages messages = {0};
    const Lexer *lexer =
        lexer_open(file->arena, file->source, file->written, &file->options->lexer, &messages);
    for (const LexerMessage *error = messages.at; error != VEC_END(messages); error++)
        VEC_PUSH(
            file->arena, *errors,
            (ReadError){.range = error->range, .message = error->message, .source = error->source});
    return lexer;
}

/* Build the tables and run the engines, which search on past the witnesses that a pragma accepts.
 */
static Analysis *decide_conflicts(FileContext *file, Settings *settings)
{
    const CheckOptions *options = file->options;
    file->acceptance =
        acceptance_new(file->arena, file->written, options->baseline, options->nbaseline);
    settings->accepted = first_search_hook(file, settings);
    settings->accepted_context = file->acceptance;
    return check_grammar(file->arena, file->written, settings);
}

static void shorten_examples(FileContext *file, FileResult *result)
{
    (void)result;
    Budget whole = file_lend_budget(file, 4);
    shrink_examples(file);
    file_restore_budget(file, whole);
}

/* Look for new ambiguities behind accepted ones, group by cause, and shorten each example. */
static void group_ambiguities(FileContext *file, Analysis *analysis, const Settings *settings)
{
    ConflictResult *outcomes =
        COPY_ARRAY(file->arena, analysis->outcomes, analysis->tables->nconflicts);
    analysis->outcomes = outcomes;
    if (file->acceptance && !settings->engines) {
        Budget whole = file_lend_budget(file, 2);
        recheck_accepted(file, settings, outcomes);
        file_restore_budget(file, whole);
    }
    file->groups = group_witnesses(file->arena, analysis, file->acceptance, settings->threads);
    run_phases(file, NULL, (LaterPhase *[]){shorten_examples}, 1);
    for (int g = 0; g < file->groups.len; g++) {
        const Instance *shown = file->groups.at[g].shown;
        outcomes[shown->conflict].witness = shown->diff->witness;
    }
}

FileContext *decide_file(Arena *arena, const Source *source, const CheckOptions *options,
                         ReadErrors *errors)
{
    const Grammar *grammar = read_grammar(arena, source, &options->read, errors);
    if (!grammar)
        return NULL;
    Settings settings = options->settings;
    FileContext *file = NEW(arena, FileContext);
    *file = (FileContext){.arena = arena, .source = source, .options = options, .written = grammar};
    file->lexer = open_lexer(file, errors);
    if (errors->len)
        return NULL;
    file->thorough = options->all_fixes || settings.effort == EFFORT_DEEP;

    Analysis *analysis = decide_conflicts(file, &settings);
    file->analysis = analysis;
    file->budget = (Budget){.limit = file_allowance(file), .stop = settings.stop};
    if (analysis->tables && analysis->tables->nconflicts)
        group_ambiguities(file, analysis, &settings);
    return file;
}

static void fix_findings(FileContext *file, FileResult *result)
{
    add_fixes(file, result->findings.at);
}

static void fix_warnings(FileContext *file, FileResult *result)
{
    add_remark_fixes(file, &result->remarks);
}

/* They share one budget, so what matters most comes first. */
static LaterPhase *const later_phases[] = {
    warn_of_parser,             /* Input that it rejects, and rules that it never uses. */
    warn_of_token_spelling,     /* '+' beside "+". */
    warn_of_useless_rules,      /* What is unreachable or derives nothing. */
    warn_of_lexer,              /* Where it and the grammar disagree. */
    remark_on_overruled,        /* Conflicts that the generator counts, but its parser lacks. */
    fix_findings,               /* Checked fixes and advice. */
    warn_of_useless_precedence, /* The rest of the warnings are off by default. */
    warn_of_unused_tokens,      /* Declared, and in no rule. */
    warn_of_values,             /* $$ and $n. */
    audit_precedence,           /* It has a budget of its own. */
    fix_warnings,               /* Rewrites, and an id for each fix. */
};

FileResult *diagnose_file(FileContext *file)
{
    Arena *arena = file->arena;
    FileResult *result = NEW(arena, FileResult);
    *result =
        (FileResult){.source = file->source, .analysis = file->analysis, .lexer = file->lexer};
    for (int g = 0; g < file->groups.len; g++)
        VEC_PUSH(arena, result->findings, finding_of(file, &file->groups.at[g]));
    run_phases(file, result, later_phases, COUNT_OF(later_phases));
    result->analysis = file->analysis;
    note_stale(arena, result, file->written, file->options, file->acceptance);
    result_sort(result);
    return result;
}

FileResult *analyze_file(Arena *arena, const Source *source, const CheckOptions *options)
{
    ReadErrors errors = {0};
    FileContext *file = decide_file(arena, source, options, &errors);
    if (file)
        return diagnose_file(file);
    FileResult *result = NEW(arena, FileResult);
    result->source = source;
    result->errors = errors;
    result->baseline_used = NEW_ARRAY(arena, bool, options->nbaseline);
    return result;
}
