#include "cli/run.h"

#include "cli/fix.h"
#include "cli/ledger.h"
#include "cli/signals.h"
#include "prove/reconstruct.h"
#include "report/census.h"

typedef struct {
    const Options *options;
    Console *console;
    Ledger ledger;
    Report report;
    const char *path; /* The file in hand. */
    bool failed, ambiguous, undecided;
    bool cut_short, gave_up; /* The second if the user did not ask for that. */
} Run;

static void tally(Run *run, const Review *review)
{
    const Analysis *analysis = review->analysis;
    if (review->errors.len) {
        run->failed = true;
        return;
    }
    run->ambiguous |= count_findings(review, FINDING_OPEN) > 0;
    run->undecided |= has_undecided(analysis);
    run->cut_short |= analysis->cut_short != NULL;
    run->gave_up |= analysis->failed;
}

static void publish(Arena *arena, Run *run, const Review *review)
{
    Text errors = {.arena = arena}, piece = {.arena = arena};
    tally(run, review);
    report_errors(&errors, review, run->console->color_errors);
    if (!run->options->diff)
        report_file(&piece, &run->report, review);
    console_errors(run->console, &errors);
    console_report(run->console, &piece);
}

/* Returns the review of the file as it then is; under --diff, as it would be. */
static const Review *repair_file(Arena *arena, Run *run, const Source *source,
                                 const ReviewOptions *options)
{
    const Repair *repair = repair_source(arena, source, options);
    if (run->options->diff) {
        fix_print(arena, run->console, source, repair);
        run->ambiguous |= repair->applied.len > 0;
    } else if (!fix_save(arena, run->console, run->path, source, repair)) {
        run->failed = true;
        return review_source(arena, source, options);
    }
    return repair->review;
}

static const Review *review_file(Arena *arena, Run *run)
{
    const Options *options = run->options;
    Review *unread = NEW(arena, Review);
    const Source *source = unread->source = source_load(arena, run->path, &unread->errors);
    if (unread->errors.len)
        return unread;
    if (options->write_baseline)
        return ledger_record(&run->ledger, arena, run->path, source, options->review);
    ReviewOptions own = ledger_apply(&run->ledger, arena, run->path, options->review);
    if (options->fix || options->diff)
        return repair_file(arena, run, source, &own);
    return review_source(arena, source, &own);
}

static bool save_reconstruction(Arena *arena, const Run *run, const Analysis *analysis)
{
    if (!analysis->filter) {
        console_say(run->console, arena, "error: '%s' was not written: the filter did not finish",
                    run->options->reconstruct);
        return false;
    }
    Text text = {.arena = arena};
    filter_write(&text, analysis->filter);
    return console_save(run->console, arena, run->options->reconstruct, text_string(&text),
                        text.chars.len);
}

/* Only the grammar can tell whether Amber's --check names a nonterminal. */
static bool has_checked_symbol(Arena *arena, const Run *run, const Grammar *grammar)
{
    const char *name = run->options->review.settings.amber.check;
    SymbolId symbol = name ? grammar_find(grammar, name) : grammar->start;
    if (symbol >= grammar->ntokens && symbol < grammar->nsymbols)
        return true;
    console_say(run->console, arena, "error: --check: '%s' has no useful nonterminal '%s'",
                run->path, name);
    return false;
}

static void check_file(Arena *arena, void *context)
{
    Run *run = context;
    const Review *review = review_file(arena, run);
    if (!review->errors.len) {
        run->failed |= !has_checked_symbol(arena, run, review->analysis->grammar);
        if (run->options->reconstruct)
            run->failed |= !save_reconstruction(arena, run, review->analysis);
    }
    ledger_note(&run->ledger, arena, run->path, review);
    publish(arena, run, review);
}

/* Each file has a family of arenas to itself, so that one that is too large fails alone. */
static void try_file(Arena *arena, Run *run)
{
    Arena *own;
    MemoryStatus status =
        arena_run(&own, NULL, run->options->review.settings.max_memory, check_file, run);
    arena_free(own);
    if (status == MEMORY_OK)
        return;
    Review review = {0};
    review.source = source_decode(arena, run->path, "", 0, &review.errors);
    bool capped = status == MEMORY_OVER_CAP && run->options->review.settings.max_memory;
    diagnose(arena, &review.errors, (Range){0}, "out of memory%s",
             capped ? ": the grammar needs more than --max-memory allows" : "");
    ledger_note(&run->ledger, arena, run->path, &review);
    publish(arena, run, &review);
}

static bool save_baseline(Arena *arena, Run *run)
{
    if (!run->failed && !run->cut_short && !signals_interrupted() && !run->console->write_error)
        return ledger_save(&run->ledger, run->console);
    console_say(run->console, arena, "error: '%s' was not written: the check did not finish",
                run->ledger.path);
    return false;
}

static Status status_of(const Run *run)
{
    const Options *options = run->options;
    if (run->failed)
        return STATUS_TROUBLE;
    if (run->ambiguous && !options->exit_zero)
        return STATUS_AMBIGUOUS;
    if (run->undecided && options->require_proof && !options->exit_zero)
        return STATUS_UNDECIDED;
    /* A timeout was asked for; any other early end must not pass for success. */
    if (signals_interrupted() || run->gave_up)
        return STATUS_UNDECIDED;
    return STATUS_CLEAN;
}

Status run_files(Arena *arena, const Options *options, Console *console)
{
    Run run = {.options = options, .console = console};
    run.report = (Report){.format = options->format,
                          .detail = options->detail,
                          .color = console->color_report,
                          .require_proof = options->require_proof,
                          .all_remarks = options->review.audit_precedence,
                          .show_work = options->review.settings.want_filter ||
                                       options->review.settings.engines};
    if (!ledger_open(&run.ledger, arena, options, console))
        return STATUS_TROUBLE;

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
        ledger_list_stale(&run.ledger, &ending);
    report_close(&closing, &run.report, &ending);
    console_report(console, &closing);
    return status_of(&run);
}
