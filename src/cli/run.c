#include "cli/run.h"

#include "cli/signals.h"

typedef struct {
    Arena *arena; /* Outlives the files. */
    const Options *options;
    Console *console;
    Report report;
    Ending ending;
    bool ambiguous, undecided;
    const char *path; /* The file in hand. */
} Run;

static void publish(Arena *arena, Run *run, const Review *review)
{
    Text errors = {.arena = arena}, piece = {.arena = arena};
    report_errors(&errors, review, run->console->color_errors);
    report_file(&piece, &run->report, review);
    console_errors(run->console, &errors);
    console_report(run->console, &piece);
}

static void tally(Run *run, const Review *review)
{
    const Analysis *analysis = review->analysis;
    if (review->errors.len) {
        run->ending.failed = true;
        return;
    }
    for (int i = 0; i < review->findings.len; i++)
        run->ambiguous |= review->findings.at[i].status == FINDING_OPEN;
    run->undecided |= analysis->verdict == VERDICT_UNDECIDED;
    for (ConflictId id = 0; analysis->tables && id < analysis->tables->nconflicts; id++)
        run->undecided |= analysis->rulings[id].verdict == VERDICT_UNDECIDED;
}

static void check_file(Arena *arena, void *context)
{
    Run *run = context;
    Review unread = {0};
    unread.source = source_load(arena, run->path, &unread.errors);
    const Review *review =
        unread.errors.len ? &unread : review_source(arena, unread.source, &run->options->review);
    tally(run, review);
    publish(arena, run, review);
}

static void report_lack_of_memory(Run *run)
{
    Review review = {0};
    review.source = source_decode(run->arena, run->path, "", 0, &review.errors);
    diagnose(run->arena, &review.errors, (Range){0}, "out of memory");
    tally(run, &review);
    publish(run->arena, run, &review);
}

static Status status_of(const Run *run)
{
    const Options *options = run->options;
    if (run->ending.failed)
        return STATUS_TROUBLE;
    if (run->ambiguous && !options->exit_zero)
        return STATUS_AMBIGUOUS;
    if (signals_interrupted() || (run->undecided && options->require_proof && !options->exit_zero))
        return STATUS_UNDECIDED;
    return STATUS_CLEAN;
}

Status run_files(Arena *arena, const Options *options, Console *console)
{
    Run run = {.arena = arena, .options = options, .console = console};
    run.report = (Report){.format = options->format,
                          .detail = options->detail,
                          .color = console->color_report,
                          .require_proof = options->require_proof,
                          .show_filter = options->review.settings.want_filter};
    Text opening = {.arena = arena}, closing = {.arena = arena};
    report_open(&opening, &run.report);
    console_report(console, &opening);
    for (int i = 0; i < options->files.len && !console->write_error; i++) {
        Arena *own = arena_root(NULL, 0);
        run.path = options->files.at[i];
        bool done = own && arena_try(own, check_file, &run) == MEMORY_OK;
        if (own)
            arena_free(own);
        if (!done)
            report_lack_of_memory(&run);
    }
    report_close(&closing, &run.report, &run.ending);
    console_report(console, &closing);
    return status_of(&run);
}
