#include "engines/sample/stacks.h"

#include "engines/glr/meet.h"

/* Most stacks are shallow and get a short search, and a few are deep or get a long one. */
enum { SHALLOWEST = 8, SHORTEST_SEARCH = 10000, MOST_DOUBLINGS = 10, DEEPEST = 512 };

typedef struct {
    Offers *offers;
    Random *random;
    Gss *gss;
    IntVec symbols;
} Sampler;

/* `least` doubled n times, with a chance of one in `odds` to the nth. */
static int heavy_tailed(Random *random, int least, int odds)
{
    int doublings = 0;
    while (doublings < MOST_DOUBLINGS && random_below(random, odds) == 0)
        doublings++;
    return least << doublings;
}

static int popped(const Grammar *grammar, Action action)
{
    return action == ACTION_SHIFT ? 0 : grammar->rules[action].length;
}

static Fork draw_fork(Sampler *sampler, ConflictId id)
{
    const Tables *tables = sampler->offers->job->tables;
    const Conflict *conflict = &tables->conflicts[id];
    int one = random_below(sampler->random, conflict->nactions);
    int other =
        (one + 1 + random_below(sampler->random, conflict->nactions - 1)) % conflict->nactions;
    Fork fork = {conflict->state, .conflict = id,
                 .actions = {conflict->actions[one], conflict->actions[other]}};

    int depth = heavy_tailed(sampler->random, SHALLOWEST, 2);
    depth = MIN(depth, DEEPEST) +
            MAX(popped(tables->grammar, fork.actions[0]), popped(tables->grammar, fork.actions[1]));
    VEC_RESERVE(sampler->gss->arena, sampler->symbols, depth);
    SymbolId *bottom = sampler->symbols.at + depth;
    for (const State *state = &tables->states[fork.start];
         fork.stack.len < depth && state->npredecessors; state = &tables->states[fork.start]) {
        *--bottom = state->symbol;
        fork.stack.len++;
        fork.start = state->predecessors[random_below(sampler->random, state->npredecessors)];
    }
    fork.stack.at = bottom;
    return fork;
}

static void try_conflict(Sampler *sampler, ConflictId conflict)
{
    Job *job = sampler->offers->job;
    Meet meet = {.fork = draw_fork(sampler, conflict), .more = 1};
    meet.typable = job_rank(job, conflict) >= RANK_ERROR;
    int64_t ticks = heavy_tailed(sampler->random, SHORTEST_SEARCH, 3);
    Budget budget = budget_share(job->budget, ticks);
    do {
        meet.room += meet.room + meet.more;
        meet_search(&meet, sampler->gss, &budget);
    } while (meet.done && !meet.nmeetings && meet.room + meet.more < WITNESS_LIMIT &&
             budget_left(&budget));
    budget_spend(job->budget, budget.spent + 2 * (int64_t)meet.fork.stack.len);
    for (int i = 0; i < meet.nmeetings; i++)
        offer_fork(sampler->offers, sampler->gss, &meet.meetings[i]);
}

int sample_stacks(Offers *offers, Random *random, int64_t ticks)
{
    Job *job = offers->job;
    int64_t until = job->budget->spent + ticks;
    Arena *arena = arena_child(offers->arena);
    Scope scope = {.leaves = true, .unit_lengths = true};
    const Subautomaton *machine = machine_build(arena, job->tables, scope, job->budget);
    Sampler sampler = {offers, random, .gss = machine ? gss_new(arena, machine) : NULL};
    int count = 0;
    for (int at = random_below(random, job->nconflicts);
         machine && job->budget->spent < until && budget_spend(job->budget, 1) &&
         !job_finished(job);
         at = (at + 1) % job->nconflicts) {
        if (job_wants(job, job->conflicts[at])) {
            try_conflict(&sampler, job->conflicts[at]);
            count++;
        }
    }
    arena_free(arena);
    return count;
}
