#include "engines/check.h"

#include "engines/schedule.h"
#include "engines/strike.h"
#include "grammar/scannerless/lower.h"
#include "lr/build.h"

static size_t memory_budget(const Settings *settings)
{
    if (settings->max_memory)
        return settings->max_memory;
    bool roomy = settings->effort == EFFORT_DEEP || settings->engines || settings->want_filter;
    return (size_t)(roomy ? 3072 : 200) << 20;
}

static const char *stop_phrase(const Settings *settings)
{
    static const char *const phrases[] = {
        [STOP_TIMEOUT] = "timed out", [STOP_INTERRUPT] = "interrupted"};
    return phrases[stop_reason(settings->stop)];
}

static Verdict overall_verdict(const ConflictResult *outcomes, int count)
{
    Verdict verdict = VERDICT_HARMLESS;
    for (int i = 0; i < count && verdict != VERDICT_AMBIGUOUS; i++)
        if (outcomes[i].verdict != VERDICT_HARMLESS)
            verdict = outcomes[i].verdict;
    return verdict;
}

Analysis *check_tables(Arena *arena, const Tables *tables, const Settings *settings)
{
    Scheduler scheduler = {
        .arena = arena,
        .settings = settings,
        .analysis = NEW(arena, Analysis),
        .tables = tables_strike(arena, tables),
        .outcomes = NEW_ARRAY(arena, ConflictResult, tables->nconflicts),
        .pool = NEW(arena, Pool),
    };
    Analysis *analysis = scheduler.analysis;
    *analysis = (Analysis){tables->grammar, tables, .outcomes = scheduler.outcomes};
    scheduler.pool->limit = MIN(memory_budget(settings), arena_room(arena));
    for (ConflictId c = 0; scheduler.tables != tables && c < tables->nconflicts; c++)
        if (conflict_is_struck(scheduler.tables, c))
            scheduler.outcomes[c] =
                (ConflictResult){VERDICT_HARMLESS, "pragmas",
                                 "a follow or reject pragma leaves one action", .final = true};

    schedule_run(&scheduler);

    analysis->verdict = overall_verdict(scheduler.outcomes, tables->nconflicts);
    if (scheduler_count(&scheduler, FOR_OPEN) > 0) {
        analysis->failed = scheduler.out_of_memory;
        analysis->cut_short = analysis->failed ? "out of memory" : stop_phrase(settings);
    }
    return analysis;
}

Analysis *check_grammar(Arena *arena, const Grammar *written, const Settings *settings)
{
    const Grammar *grammar = scannerless_lower(arena, written, settings->ignore_precedence);
    Budget budget = {.limit = INT64_MAX / 4, .stop = settings->stop};
    TableOptions options = {grammar->declared.lr_type, settings->ignore_precedence,
                            .budget = &budget};
    const Tables *tables = tables_build(arena, grammar, options);
    if (tables)
        return check_tables(arena, tables, settings);
    const char *stopped = stop_phrase(settings);
    Analysis *analysis = NEW(arena, Analysis);
    *analysis = (Analysis){grammar, .cut_short = stopped ? stopped : "too many parser states",
                           .failed = !stopped};
    return analysis;
}
