#include "driver/analyze.h"

#include "diagnose/ambiguity/finding.h"
#include "diagnose/ambiguity/shrink.h"
#include "diagnose/baseline/entries.h"
#include "diagnose/baseline/recheck.h"
#include "diagnose/warn.h"
#include "diagnose/warnings/rejects.h"
#include "fix/fixes.h"

/* Build the tables and run the engines, which search on past the witnesses that are accepted. */
static Analysis *decide_conflicts(FileContext *file, Settings *settings)
{
    const CheckOptions *options = file->options;
    file->acceptance =
        acceptance_new(file->arena, file->written, options->baseline, options->nbaseline);
    settings->accepted = file->acceptance ? accepted_hook : NULL;
    settings->accepted_context = file->acceptance;
    return check_grammar(file->arena, file->written, settings);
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
    file->groups = group_witnesses(file->arena, analysis, file->acceptance);
    Budget whole = file_lend_budget(file, 4);
    shrink_examples(file);
    file_restore_budget(file, whole);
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
    file->thorough = options->all_fixes || settings.effort == EFFORT_DEEP;

    Analysis *analysis = decide_conflicts(file, &settings);
    file->analysis = analysis;
    file->budget = (Budget){.limit = file_allowance(file), .stop = settings.stop};
    if (analysis->tables && analysis->tables->nconflicts)
        group_ambiguities(file, analysis, &settings);
    return file;
}

FileResult *diagnose_file(FileContext *file)
{
    Arena *arena = file->arena;
    FileResult *result = NEW(arena, FileResult);
    *result = (FileResult){.source = file->source, .analysis = file->analysis};
    for (int g = 0; g < file->groups.len; g++)
        VEC_PUSH(arena, result->findings, finding_of(arena, file->analysis, &file->groups.at[g]));

    note_stale(arena, result, file->written, file->options, file->acceptance);
    remark_on_overruled(file, result);
    Budget whole = file_lend_budget(file, file->groups.len ? 3 : 1);
    remark_on_defaults(file, result);
    file_restore_budget(file, whole);

    add_fixes(file, result->findings.at);

    if (wants_warning(file, WARN_PRECEDENCE_REJECTS))
        audit_precedence(file, result);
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
