#include "engines/nu/nu.h"

#include "engines/nu/probe.h"
#include "engines/reconstruct.h"

/* Where lr1 takes longer than this it has lost track of the stacks, as lalr1 has, and gains little.
 */
enum { UNASKED_LR1_TICKS = 100000000 };

typedef struct {
    Job *job;
    Arena *scratch;
    FilterState *suspects;
    bool unaided;
    Precision reached; /* The finest at which a pass was completed. */
    bool complete;     /* The filter state is at its fixed point for that precision. */
} NuRun;

static bool is_open(const NuRun *run, ConflictId id)
{
    const Conflict *conflict = &run->job->tables->conflicts[id];
    return suspects_has_fork(run->suspects, conflict->state, conflict->token);
}

static int count_open(const NuRun *run)
{
    int open = 0;
    for (ConflictId c = 0; c < run->job->tables->nconflicts; c++)
        open += is_open(run, c);
    return open;
}

/* Under pragmas, a conflict may be harmless only because they remove a parse that the tables have,
 * and the filter state must cover every run of the tables that it is given. */
static void use_outcomes(NuRun *run)
{
    const Job *job = run->job;
    for (ConflictId c = 0; c < job->tables->nconflicts && !job->grammar->pragmas; c++)
        if (job->outcomes[c].verdict == VERDICT_HARMLESS)
            suspects_drop_fork(run->suspects, job->tables->conflicts[c].state,
                               job->tables->conflicts[c].token);
}

static void announce(const NuRun *run, Precision precision)
{
    const char *proof = arena_printf(
        run->scratch, "no two parses can part here, by the noncanonical unambiguity test at %s",
        precision_name(precision));
    for (ConflictId c = 0; c < run->job->tables->nconflicts; c++)
        if (!is_open(run, c))
            job_harmless(run->job, c, proof);
}

static bool needs_filter(const Job *job)
{
    return job->requested || job->settings->want_filter;
}

static void probe_undecided(NuRun *run, const Positions *positions, Budget *budget)
{
    const Job *job = run->job;
    IntVec open = {0};
    for (int i = 0; i < job->nconflicts; i++)
        if (job->outcomes[job->conflicts[i]].verdict == VERDICT_UNDECIDED &&
            is_open(run, job->conflicts[i]))
            VEC_PUSH(run->scratch, open, job->conflicts[i]);
    probe_conflicts(run->suspects, positions, ids_of(&open), job->threads, budget);
}

/* Test at one precision, with at most `ticks`. */
static void test_at(NuRun *run, Precision precision, int64_t ticks)
{
    Job *job = run->job;
    Arena *arena = arena_child(run->scratch);
    Budget budget = budget_share(job->budget, ticks);
    PositionOptions options = {precision, run->unaided, run->suspects->rows};
    const Positions *positions = positions_build(arena, job->tables, options, &budget);
    if (positions) {
        int passes = run->suspects->passes;
        int64_t left = budget_left(&budget);
        Budget part = budget_share(&budget, needs_filter(job) ? left - left / 8 : left / 2);
        bool thorough = job->settings->precision != PRECISION_AUTO && precision < PRECISION_LR1;
        bool complete = suspects_refine(run->suspects, positions, thorough, &part);
        budget_spend(&budget, part.spent);
        if (run->suspects->passes > passes) {
            run->reached = precision;
            run->complete = complete;
        }
        Budget rest = budget_share(&budget, complete ? part.spent : ticks);
        probe_undecided(run, positions, &rest);
        budget_spend(&budget, rest.spent);
        announce(run, precision);
    }
    budget_spend(job->budget, budget.spent);
    arena_free(arena);
}

/* The canonical automaton of a language's grammar has some ten times the states, and its graph is
 * larger by more than that. */
static int64_t lr1_estimate(const Tables *tables, int64_t lalr1_ticks)
{
    int64_t transitions = 0;
    for (StateId state = 0; state < tables->nstates; state++)
        transitions += tables->states[state].ntransitions;
    return 20 * lalr1_ticks + 200 * transitions;
}

/* A finer precision has a smaller graph, as long as the states are the same.  So the climb starts
 * at lalr1, and lr1 goes on from there. */
static void climb(NuRun *run)
{
    Budget *budget = run->job->budget;
    Precision asked = run->job->settings->precision;
    int64_t left = budget_left(budget);
    if (asked == PRECISION_LR1) {
        test_at(run, PRECISION_LALR1, left / 2);
        test_at(run, PRECISION_LR1, left);
    } else if (asked != PRECISION_AUTO) {
        test_at(run, asked, left);
    } else {
        test_at(run, PRECISION_LALR1, left);
        int64_t spent = left - budget_left(budget);
        int64_t allowance = MIN(budget_left(budget), UNASKED_LR1_TICKS);
        if (run->complete && count_open(run) > 0 &&
            lr1_estimate(run->job->tables, spent) < allowance)
            test_at(run, PRECISION_LR1, allowance);
    }
}

static void note_unaided(const NuRun *run, Precision precision)
{
    const char *name = precision_name(precision);
    if (run->reached != PRECISION_AUTO && suspects_empty(run->suspects))
        job_note(run->job, "the test at %s proves the grammar unambiguous by itself", name);
    else
        job_note(run->job, "the test at %s %s by itself, but the tables have no conflict", name,
                 run->complete ? "cannot rule out an ambiguity" : "did not finish");
}

static void note_result(const NuRun *run, const Filter *filter)
{
    const Grammar *grammar = run->job->grammar;
    int conflicts = run->job->tables->nconflicts, open = count_open(run);
    if (!filter) {
        job_note(run->job, "the pair graph is too large to filter; %d of %d conflicts are harmless",
                 conflicts - open, conflicts);
        return;
    }
    bool complete = run->complete && run->reached >= run->job->settings->precision;
    int rules = 0, harmless = 0;
    for (RuleId r = 0; r < grammar->nrules_written; r++) {
        bool written = grammar->rules[r].lhs != grammar_accept(grammar);
        rules += written;
        harmless += written && bits_has(filter->harmless, r);
    }
    job_note(run->job, "at %s, %d of %d rules and %d of %d conflicts are harmless%s",
             precision_name(filter->precision), harmless, rules, conflicts - open, conflicts,
             complete || open == 0 ? "" : "; filtering was cut short");
}

/* NULL if nothing is known of the rules. */
static Filter *make_filter(const NuRun *run)
{
    Job *job = run->job;
    Filter *filter = NULL;
    if (count_open(run) == 0) {
        const Word *none = bits_new(run->scratch, bits_words(job->grammar->nrules));
        filter = reconstruct(job->arena, job->tables, none, NULL);
    } else if (run->reached != PRECISION_AUTO) {
        filter = reconstruct(job->arena, job->tables, run->suspects->rules, run->suspects->roots);
    } else {
        return NULL;
    }
    Precision asked = job->settings->precision;
    filter->precision = run->reached != PRECISION_AUTO ? run->reached
                        : asked != PRECISION_AUTO      ? asked
                                                       : PRECISION_LALR1;
    return filter;
}

static void nu_run(Job *job)
{
    /* Setting up takes a few times the filter state's room, and about a tick for each of its words.
     */
    size_t bytes = filter_state_bytes(job->tables);
    if (4 * bytes > arena_room(job->arena) || (int64_t)(bytes / 4) > budget_left(job->budget)) {
        job_note(job, "the grammar is too large for the effort or memory allowed");
        return;
    }
    NuRun run = {job, arena_child(job->arena), .unaided = job->tables->nconflicts == 0};
    run.suspects = filter_state_new(run.scratch, job->tables, (Rows){job->grammar->token_words});
    use_outcomes(&run);
    if (job->requested || count_open(&run) > 0)
        climb(&run);
    const Filter *filter = make_filter(&run);
    if (filter)
        job_filter(job, filter);
    if (filter && run.unaided && job->requested)
        note_unaided(&run, filter->precision);
    else
        note_result(&run, filter);
    arena_free(run.scratch);
}

const Engine nu_engine = {.name = "nu", .run = nu_run};
