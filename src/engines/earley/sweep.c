/* The complete search.
 *
 * Two parses have one stack until they part, and all the prefixes that leave the same stack have
 * the same future.  So up to the conflict the search generates stacks and not strings: paths in
 * the machine, each standing for all its prefixes and as long as the shortest.  From the conflict
 * on it generates input, for a parser that follows both actions.  It deepens by rounds, and drops
 * whatever a lower bound shows to be too long for the round.
 *
 * Every pair of parses that fits the length has its stack and its input tried, but for two things,
 * each of which leaves doubt: input is not followed past a meeting, and a loop of nullable symbols
 * in a stack is given a length that it need not have. */
#include "engines/earley/batch.h"
#include "engines/earley/routes.h"
#include "engines/earley/search.h"

/* Batches start small, so that little is wasted on a conflict that its first stack decides. */
enum { FIRST_BATCH = 4, LARGEST_BATCH = 2048 };
enum { OFFERS_A_ROUND = 2 };

/* A state on the stack being generated. */
typedef struct {
    StateId state;
    int length; /* Of the stack up to here. */
    int next;   /* The transition to try next. */
    bool untypable;
} SweepLevel;

typedef struct {
    ExampleSearch *search;
    Job *job;
    Arena *arena;
    Routes *routes;
    Gss *replay; /* On the machine as it was before it was minimised. */

    int bound, next_bound;
    bool *refused; /* By conflict: a meeting was offered for it. */
    int *offered;  /* By conflict: for how many stacks in this round. */
    int round;
    bool doubt, stopped;
    int64_t yield_at;
    VEC(SweepLevel) levels;
    IntVec symbols; /* Between the levels. */
    int start;
    Arena *batch_arena;
    VEC(Meet) batch;
    int batch_size;
} ExampleSweep;

/* A conflict whose meetings are no witnesses must not keep the others waiting. */
static bool is_due(const ExampleSweep *sweep, ConflictId conflict)
{
    return routes_want(sweep->routes, conflict) &&
           sweep->offered[conflict] < OFFERS_A_ROUND * sweep->round;
}

/* Is `length` within the round?  If not, a later round is due. */
static bool fits(ExampleSweep *sweep, int length)
{
    if (length > sweep->bound)
        sweep->next_bound = MIN(sweep->next_bound, length);
    return length <= sweep->bound;
}

static bool has_doubt(const ExampleSweep *sweep)
{
    bool doubt = sweep->doubt;
    for (int i = 0; i < sweep->job->nconflicts && !doubt; i++)
        doubt = sweep->refused[sweep->job->conflicts[i]] &&
                job_wants(sweep->job, sweep->job->conflicts[i]);
    return doubt;
}

static void finish_batch(ExampleSweep *sweep)
{
    Job *job = sweep->job;
    batch_run(sweep->batch_arena, job, sweep->routes->machine, sweep->batch.at, sweep->batch.len);
    bool decided = false;
    for (int i = 0; i < sweep->batch.len; i++) {
        const Meet *meet = &sweep->batch.at[i];
        if (!is_due(sweep, meet->fork.conflict))
            continue;
        sweep->stopped |= !meet->done;
        for (int at = 0; at < meet->nmeetings; at++) {
            Fork fork = meet->meetings[at];
            fork.start = sweep->routes->members[fork.start];
            offer_fork(&sweep->search->offers, sweep->replay, &fork);
        }
        sweep->refused[meet->fork.conflict] |= meet->nmeetings > 0;
        sweep->offered[meet->fork.conflict] += meet->nmeetings > 0;
        decided |= !job_wants(job, meet->fork.conflict);
        if (meet->done && meet->more < LENGTH_HUGE)
            fits(sweep, length_add(sweep->bound, meet->more));
    }
    sweep->batch.len = 0;
    sweep->batch_size = decided ? MAX(FIRST_BATCH, sweep->batch_size / 2)
                                : MIN(LARGEST_BATCH, sweep->batch_size * 2);
    arena_free(sweep->batch_arena);
    sweep->batch_arena = arena_child(sweep->arena);
    if (decided)
        routes_measure(sweep->routes);
    sweep->stopped |= !search_goes_on(sweep->search) ||
                      (job->budget->spent > sweep->yield_at && has_doubt(sweep));
}

static void add_forks(ExampleSweep *sweep, const SweepLevel *top, ConflictId id)
{
    const Conflict *conflict = &sweep->job->tables->conflicts[id];
    Meet meet = {.fork = {sweep->routes->machine->starts[sweep->start], .conflict = id},
                 .room = sweep->bound - top->length};
    meet.typable = job_rank(sweep->job, id) >= RANK_ERROR;
    if (meet.typable && top->untypable)
        return;
    if (!is_due(sweep, id)) {
        fits(sweep, sweep->bound + 1);
        return;
    }
    for (int one = 0; one < conflict->nactions; one++) {
        for (int other = one + 1; other < conflict->nactions && !sweep->stopped; other++) {
            const IntVec *symbols = &sweep->symbols;
            meet.fork.stack =
                (IdList){COPY_ARRAY(sweep->batch_arena, symbols->at, symbols->len), symbols->len};
            meet.fork.actions[0] = conflict->actions[one];
            meet.fork.actions[1] = conflict->actions[other];
            VEC_PUSH(sweep->arena, sweep->batch, meet);
            budget_spend(sweep->job->budget, 10);
            if (sweep->batch.len >= sweep->batch_size)
                finish_batch(sweep);
        }
    }
}

static void push_level(ExampleSweep *sweep, SweepLevel level)
{
    const Subautomaton *machine = sweep->routes->machine;
    VEC_PUSH(sweep->arena, sweep->levels, level);
    ConflictId end;
    ConflictId id = conflicts_of_state(machine->tables, machine->places[level.state].origin, &end);
    budget_spend(sweep->job->budget, 2 + end - id);
    for (; id < end; id++)
        if (routes_want(sweep->routes, id) &&
            fits(sweep, length_add(level.length, sweep->routes->tails[id])))
            add_forks(sweep, &level, id);
}

/* Has the stack been in `state` since it last grew longer? */
static bool closes_loop(const ExampleSweep *sweep, StateId state, int length)
{
    for (int i = sweep->levels.len - 1; i >= 0 && sweep->levels.at[i].length == length; i--)
        if (sweep->levels.at[i].state == state)
            return true;
    return false;
}

/* Push the next symbol that the top can take, or pop it if there is none. */
static void grow_stack(ExampleSweep *sweep)
{
    SweepLevel *top = &VEC_LAST(sweep->levels);
    const IntVec *steps = &sweep->routes->steps[top->state];
    if (top->next == steps->len) {
        sweep->levels.len--;
        return;
    }
    Transition step =
        sweep->routes->machine->states[top->state].transitions[steps->at[top->next++]];
    int distance = sweep->routes->distances[step.target];
    int length = length_add(top->length, sweep->routes->machine->lengths[step.symbol]);
    if (distance == LENGTH_HUGE || !fits(sweep, length_add(length, distance)))
        return;
    if (closes_loop(sweep, step.target, length)) {
        sweep->doubt = true;
        if (!fits(sweep, ++length + distance))
            return;
    }
    sweep->symbols.len = sweep->levels.len - 1;
    VEC_PUSH(sweep->arena, sweep->symbols, step.symbol);
    push_level(sweep,
               (SweepLevel){step.target, length, 0, top->untypable || step.symbol <= SYMBOL_ERROR});
}

static void run_round(ExampleSweep *sweep)
{
    const Subautomaton *machine = sweep->routes->machine;
    sweep->next_bound = LENGTH_HUGE;
    sweep->round++;
    memset(sweep->offered, 0, machine->tables->nconflicts * sizeof *sweep->offered);
    for (sweep->start = 0; sweep->start < machine->nstarts && !sweep->stopped; sweep->start++) {
        SweepLevel bottom = {machine->starts[sweep->start],
                             .length = sweep->routes->start_lengths[sweep->start]};
        sweep->symbols.len = 0;
        if (fits(sweep, length_add(bottom.length, sweep->routes->distances[bottom.state])))
            push_level(sweep, bottom);
        while (sweep->levels.len && !sweep->stopped) {
            grow_stack(sweep);
            sweep->stopped |= !budget_spend(sweep->job->budget, 1);
        }
    }
    finish_batch(sweep);
}

bool sweep(ExampleSearch *search, const Subautomaton *machine, bool with_context, int64_t yield_at)
{
    Job *job = search->job;
    Arena *arena = arena_child(job->arena);
    ExampleSweep sweep = {search, job, arena, .yield_at = yield_at, .batch_size = FIRST_BATCH};
    sweep.routes = routes_new(arena, job, machine, with_context);
    sweep.replay = gss_new(arena, machine);
    sweep.refused = NEW_ARRAY(arena, bool, job->tables->nconflicts);
    sweep.offered = NEW_ARRAY(arena, int, job->tables->nconflicts);
    sweep.batch_arena = arena_child(arena);
    while (sweep.bound <= search->length) {
        run_round(&sweep);
        if (sweep.stopped)
            break;
        sweep.bound = sweep.next_bound;
        int covered = MIN(sweep.bound - 1, search->length);
        if (!has_doubt(&sweep))
            search->certain = MAX(search->certain, covered);
        search_progress(search, "length %d", covered);
    }
    bool clear = !has_doubt(&sweep);
    arena_free(sweep.arena);
    return clear;
}
