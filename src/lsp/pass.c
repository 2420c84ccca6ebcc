#include "lsp/pass.h"

#include "report/phrase.h"

enum { SETUP_ROOM = 1 << 16 };

typedef struct {
    const Source *source;
    const CheckOptions *options;
    Pass *pass;
} Setup;

static void copy_text(Arena *arena, void *context)
{
    Setup *setup = context;
    setup->pass = NEW(arena, Pass);
    setup->pass->name = arena_strdup(arena, setup->source->name);
    setup->pass->text = arena_strdup(arena, setup->source->text);
    CheckOptions *options = &setup->pass->options;
    *options = *setup->options;
    /* The lines of the baseline outlive the pass, but this file's list of them may not. */
    options->baseline = COPY_ARRAY(arena, options->baseline, options->nbaseline);
}

Pass *pass_new(Arena *owner, const Source *source, PassStage stage, const CheckOptions *options)
{
    static const Effort efforts[] = {EFFORT_QUICK, EFFORT_QUICK, EFFORT_NORMAL, EFFORT_DEEP};
    Setup setup = {source, options, NULL};
    /* The copy is over and above the budget, so that a budget too small fails the pass alone. */
    size_t cap = options->settings.max_memory;
    size_t copy = source->length + strlen(source->name) + SETUP_ROOM +
                  options->nbaseline * sizeof *options->baseline;
    cap = cap && cap < SIZE_MAX - copy ? cap + copy : 0;
    Arena *arena;
    if (arena_run(&arena, NULL, cap, copy_text, &setup) != MEMORY_OK) {
        arena_free(arena);
        arena_fail(owner, MEMORY_EXHAUSTED);
    }
    Pass *pass = setup.pass;
    pass->arena = arena;
    pass->stage = stage;
    pass->options.no_fixes |= stage == STAGE_VERDICTS;
    if (stage == STAGE_VERDICTS) {
        pass->options.audit_precedence = false;
        pass->options.warnings.on &= ~(1U << WARN_PRECEDENCE_REJECTS);
    }
    Settings *settings = &pass->options.settings;
    settings->effort = efforts[stage];
    settings->stop = &pass->stop;
    settings->progress = NULL;
    settings->trace = NULL;
    return pass;
}

static void result_text(Arena *arena, void *context)
{
    Pass *pass = context;
    FileResult *refusal = NEW(arena, FileResult);
    refusal->source =
        source_decode(arena, pass->name, pass->text, strlen(pass->text), &refusal->errors);
    if (pass->refusal)
        add_error(arena, &refusal->errors, (Range){0}, "%s", pass->refusal);
    pass->result =
        refusal->errors.len ? refusal : analyze_file(arena, refusal->source, &pass->options);
}

static void refactor_text(Arena *arena, void *context)
{
    Pass *pass = context;
    ReadErrors errors = {0};
    const Source *source =
        source_decode(arena, pass->name, pass->text, strlen(pass->text), &errors);
    FileContext *file = decide_file(arena, source, &pass->options, &errors);
    if (file)
        refactorings_make(file, &pass->refactorings);
}

void pass_run(Pass *pass)
{
    arena_try(pass->arena, pass->refactorings.kinds ? refactor_text : result_text, pass);
}

static bool has_unsettled_conflict(const Analysis *analysis)
{
    for (int i = 0; analysis->tables && i < analysis->tables->nconflicts; i++)
        if (analysis->outcomes[i].verdict != VERDICT_HARMLESS && !analysis->outcomes[i].final)
            return true;
    return analysis->verdict == VERDICT_UNDECIDED;
}

static bool has_open_conflict(const FileResult *result)
{
    for (int i = 0; i < result->remarks.len; i++)
        if (result->remarks.at[i].status == STATUS_OPEN && result->remarks.at[i].nconflicts)
            return true;
    return count_findings(result, STATUS_OPEN) > 0;
}

PassStage pass_next_stage(const Pass *pass, const CheckOptions *options)
{
    static const PassStage deepest[] = {
        [EFFORT_QUICK] = STAGE_FIXES, [EFFORT_NORMAL] = STAGE_NORMAL, [EFFORT_DEEP] = STAGE_DEEP};
    const FileResult *result = pass->result;
    if (!result || result->errors.len)
        return STAGE_DONE;
    /* More effort may find more fixes, and the editor should end up with those of the report. */
    bool wants_fixes = !options->no_fixes && has_open_conflict(result);
    bool audits = options->audit_precedence || options->warnings.on >> WARN_PRECEDENCE_REJECTS & 1;
    if (pass->stage == STAGE_VERDICTS && (wants_fixes || result->remarks.len || audits))
        return STAGE_FIXES;
    PassStage next = MAX(pass->stage + 1, STAGE_NORMAL);
    bool open = wants_fixes || has_unsettled_conflict(result->analysis);
    return open && next <= deepest[options->settings.effort] ? next : STAGE_DONE;
}
