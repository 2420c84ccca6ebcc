#include "cli/run.h"

#include "cli/baseline_file.h"
#include "cli/compare.h"
#include "cli/fix.h"
#include "cli/inputs.h"
#include "cli/keywords.h"
#include "cli/outputs.h"
#include "cli/paths.h"
#include "cli/signals.h"
#include "report/counts.h"

#include <errno.h>

typedef struct {
    const Options *options;
    Console *console;
    BaselineFile baseline_file;
    Report report;
    Sink sink;
    const char *path; /* The file in hand. */
    const FileResult *result;
    bool failed, ambiguous, undecided;
    bool cut_short, gave_up; /* The second if the user did not ask for that. */
} CommandRun;

static void tally(CommandRun *run, const FileResult *result)
{
    const Analysis *analysis = result->analysis;
    if (result->errors.len) {
        run->failed = true;
        return;
    }
    run->failed |= analysis->internal_error != NULL;
    run->ambiguous |= result_fails(result);
    run->undecided |= !result->is_answer && has_undecided(analysis);
    run->cut_short |= analysis->cut_short != NULL;
    run->gave_up |= analysis->failed || result->answer_undecided;
}

static void write_piece(Arena *arena, void *context)
{
    CommandRun *run = context;
    Text errors = {.arena = arena}, piece = {.arena = arena};
    report_errors(&errors, run->result, run->console->color_errors);
    if (!run->options->diff)
        report_file(&piece, &run->report, run->result);
    console_errors(run->console, &errors);
    console_report(run->console, &piece);
}

/* The report is written as it is made, in a little memory of its own, so that what was found is
 * told even if finding it took all that --max-memory allows. */
static void publish(Arena *arena, CommandRun *run, const FileResult *result)
{
    int64_t before = run->sink.taken;
    Arena *own;
    run->result = result;
    MemoryStatus status = arena_run(&own, NULL, 0, write_piece, run);
    arena_free(own);
    if (status != MEMORY_OK && run->sink.taken == before)
        arena_fail(arena, status);
    if (status != MEMORY_OK)
        console_abandon(run->console, ENOMEM);
    tally(run, result);
}

/* Returns the result of the file as it then is; under --diff, as it would be. */
static const FileResult *repair_file(Arena *arena, CommandRun *run, const Source *source,
                                     const CheckOptions *options)
{
    FixStatus status = fix_file(arena, run->console, run->options, run->path, source, options);
    run->failed |= status.failed;
    run->ambiguous |= status.findings;
    run->cut_short |= status.cut_short;
    return status.result;
}

static const FileResult *result_file(Arena *arena, CommandRun *run)
{
    const Options *options = run->options;
    FileResult *unread = NEW(arena, FileResult);
    Source *source =
        name_for_report(arena, options->format, source_load(arena, run->path, &unread->errors));
    unread->source = source;
    if (unread->errors.len)
        return unread;
    if (asks_about_inputs(options))
        return inputs_result(arena, options, source);
    if (options->try_keywords)
        return keywords_result(arena, options, run->console, run->path, source);
    if (options->write_baseline)
        return baseline_file_record(&run->baseline_file, arena, run->path, source, options->check);
    CheckOptions own = baseline_file_apply(&run->baseline_file, arena, run->path, options->check);
    if (asks_for_comparison(options))
        return comparison_result(arena, options, &own, run->path, source);
    if (options->fix || options->diff)
        return repair_file(arena, run, source, &own);
    return analyze_file(arena, source, &own);
}

/* Only the grammar can tell whether Amber's --check names a nonterminal. */
static bool has_checked_symbol(Arena *arena, const CommandRun *run, const Grammar *grammar)
{
    const char *name = run->options->check.settings.amber.check;
    SymbolId symbol = name ? grammar_find(grammar, name) : grammar->start;
    if (symbol >= grammar->ntokens && symbol < grammar->nsymbols)
        return true;
    console_say(run->console, arena, "error: --check: '%s' has no useful nonterminal '%s'",
                run->path, name);
    return false;
}

/* Returns the result with what that has added to it. */
static const FileResult *save_outputs(Arena *arena, CommandRun *run, const FileResult *result)
{
    const Options *options = run->options;
    if (options->reconstruct)
        run->failed |= !outputs_save_reconstruction(arena, run->console, options->reconstruct,
                                                    result->analysis);
    if (!options->certificate)
        return result;
    const Analysis *marked =
        outputs_save_certificate(arena, run->console, options, result->analysis);
    run->failed |= !marked;
    FileResult *certified = COPY_ARRAY(arena, result, 1);
    certified->analysis = marked ? marked : result->analysis;
    return certified;
}

static void check_file(Arena *arena, void *context)
{
    CommandRun *run = context;
    const FileResult *result = result_file(arena, run);
    if (!result->errors.len) {
        run->failed |= !has_checked_symbol(arena, run, result->analysis->grammar);
        result = save_outputs(arena, run, result);
        if (result->analysis->internal_error)
            console_say(run->console, arena, "internal error: %s: %s", run->path,
                        result->analysis->internal_error);
    }
    baseline_file_note(&run->baseline_file, arena, run->path, result);
    publish(arena, run, result);
}

/* Each file has a family of arenas to itself, so that one that is too large fails alone. */
static void try_file(Arena *arena, CommandRun *run)
{
    Arena *own;
    MemoryStatus status =
        arena_run(&own, NULL, run->options->check.settings.max_memory, check_file, run);
    arena_free(own);
    if (status == MEMORY_OK)
        return;
    FileResult result = {0};
    result.source = source_decode(arena, run->path, "", 0, &result.errors);
    bool capped = status == MEMORY_OVER_CAP && run->options->check.settings.max_memory;
    add_error(arena, &result.errors, (Range){0}, "out of memory%s",
              capped ? ": the grammar needs more than --max-memory allows" : "");
    baseline_file_note(&run->baseline_file, arena, run->path, &result);
    publish(arena, run, &result);
}

static bool save_baseline(Arena *arena, CommandRun *run)
{
    if (!run->failed && !run->cut_short && !signals_interrupted() && !run->console->write_error)
        return baseline_file_save(&run->baseline_file, run->console);
    console_say(run->console, arena, "error: '%s' was not written: the check did not finish",
                run->baseline_file.path);
    return false;
}

static ExitStatus status_of(const CommandRun *run)
{
    const Options *options = run->options;
    if (run->failed)
        return EXIT_TROUBLE;
    if (run->ambiguous && !options->exit_zero)
        return EXIT_FINDINGS;
    if (run->undecided && options->require_proof && !options->exit_zero)
        return EXIT_UNDECIDED;
    /* A timeout was asked for; any other early end must not pass for success. */
    if (signals_interrupted() || run->gave_up)
        return EXIT_UNDECIDED;
    return EXIT_CLEAN;
}

ExitStatus run_files(Arena *arena, const Options *options, Console *console)
{
    CommandRun run = {.options = options, .console = console, .sink = console_sink(console)};
    run.report = (Report){.format = options->format,
                          .sink = &run.sink,
                          .detail = options->detail,
                          .color = console->color_report,
                          .require_proof = options->require_proof,
                          .show_work = options->check.settings.want_filter ||
                                       options->check.settings.engines};
    if (options->timeout > 0)
        signals_end_waits_at(options->check.settings.stop->deadline);
    if (!outputs_are_safe(arena, options, console) ||
        !baseline_file_open(&run.baseline_file, arena, options, console))
        return EXIT_TROUBLE;

    Text opening = {.arena = arena}, closing = {.arena = arena};
    report_open(&opening, &run.report);
    console_report(console, &opening);
    for (int i = 0; i < options->files.len && !console->write_error; i++) {
        run.path = options->files.at[i];
        try_file(arena, &run);
    }
    if (options->write_baseline)
        run.failed |= !save_baseline(arena, &run);

    Ending ending = {.failed = run.failed};
    if (!options->diff)
        baseline_file_list_stale(&run.baseline_file, &ending);
    report_close(&closing, &run.report, &ending);
    console_report(console, &closing);
    return status_of(&run);
}
