#include "engines/check.h"

#include "engines/schedule.h"
#include "engines/strike.h"
#include "grammar/facts.h"
#include "grammar/scannerless/lower.h"
#include "lr/build.h"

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

/* Where %nonassoc makes a token an error but leaves several other reductions on it, Bison's GLR
 * parser may split on those all the same.  The tables here have no such parses. */
static bool splits_on_errors(const Tables *tables)
{
    for (int i = 0; tables->grammar->declared.glr && i < tables->nresolutions; i++)
        if (tables->resolutions[i].overruled)
            return true;
    return false;
}

/* A lexer goes on returning $end, so with "s: 'a' | 'a' END" the input "a" has two parses.  Most
 * provers compare parses of the same tokens only.  That is enough if every nonterminal has the same
 * number of $end in all its strings, as with "start: list END". */
static bool ends_vary(Arena *arena, const Grammar *grammar)
{
    int *ends = NEW_ARRAY(arena, int, grammar->nsymbols_written);
    ends[SYMBOL_END] = 1;
    facts_cheapest(arena, grammar, ends, 0);
    const int *rests = facts_rests(arena, grammar, ends);
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->nrules; rule++)
        if (rests[rule->item] != ends[rule->lhs] || ends[rule->lhs] == LENGTH_HUGE)
            return true;
    return false;
}

/* With `%token END 0`, rules can go on after $end.  But a parser stops in the accepting state, so
 * it never meets a conflict there, or one that lies only beyond. */
static void settle_unreached(const Scheduler *scheduler)
{
    const Tables *tables = scheduler->tables;
    bool *reached = NEW_ARRAY(scheduler->arena, bool, tables->nstates);
    IntVec todo = {0};
    VEC_PUSH(scheduler->arena, todo, 0);
    while (todo.len) {
        StateId id = VEC_POP(todo);
        if (reached[id] || tables->states[id].accepting)
            continue;
        reached[id] = true;
        for (int i = 0; i < tables->states[id].ntransitions; i++)
            VEC_PUSH(scheduler->arena, todo, tables->states[id].transitions[i].target);
    }
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        if (!reached[tables->conflicts[c].state])
            scheduler->outcomes[c] =
                (ConflictResult){VERDICT_HARMLESS, "tables",
                                 "the parser accepts before it gets here", .final = true};
}

const char *analysis_contradiction(Arena *arena, const Analysis *analysis)
{
    for (ConflictId c = 0; c < analysis->tables->nconflicts; c++) {
        const Conflict *conflict = &analysis->tables->conflicts[c];
        const ConflictResult *outcome = &analysis->outcomes[c];
        if (outcome->refuted)
            return arena_printf(
                arena,
                "the %s engine called the conflict in state %d on %s harmless, but the %s engine "
                "found a sentence that parses both ways there; please report this, with the "
                "grammar",
                outcome->refuted, conflict->state, symbol_name(analysis->grammar, conflict->token),
                outcome->engine);
    }
    return NULL;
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
    scheduler.pool->limit = MIN(schedule_memory(settings), arena_room(arena));
    for (ConflictId c = 0; scheduler.tables != tables && c < tables->nconflicts; c++)
        if (conflict_is_struck(scheduler.tables, c))
            scheduler.outcomes[c] = (ConflictResult){
                VERDICT_HARMLESS, "pragmas",
                "a follow or reject pragma rules out all but one of the actions", .final = true};
    const Grammar *grammar = tables->grammar;
    if (grammar_uses_of(grammar, SYMBOL_END).len >
        grammar_rules_of(grammar, grammar_accept(grammar)).len) {
        scheduler.ends_vary = ends_vary(arena, grammar);
        settle_unreached(&scheduler);
    }

    schedule_run(&scheduler);

    analysis->internal_error = analysis_contradiction(arena, analysis);
    analysis->verdict = overall_verdict(scheduler.outcomes, tables->nconflicts);
    if (analysis->verdict == VERDICT_HARMLESS && splits_on_errors(tables))
        analysis->verdict = VERDICT_UNDECIDED;
    if (scheduler_count(&scheduler, FOR_OPEN) > 0) {
        analysis->failed = scheduler.out_of_memory;
        analysis->cut_short = analysis->failed ? "out of memory" : stop_phrase(settings);
    } else if (!settings->engines && !settings->want_filter) {
        analysis->attempts.len = 0; /* What failed on the way is of no more interest. */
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
