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
#include "base/heap.h"
#include "find/earley/batch.h"
#include "find/earley/search.h"

/* Batches start small, so that little is wasted on a conflict that its first stack decides. */
enum { FIRST_BATCH = 4, LARGEST_BATCH = 2048 };
enum { OFFERS_A_ROUND = 2 };

/* A state on the stack being generated. */
typedef struct {
    StateId state;
    int length; /* Of the stack up to here. */
    int next;   /* The transition to try next. */
    bool untypable;
} Level;

typedef struct {
    Search *search;
    Job *job;
    Arena *arena;
    const Machine *machine; /* Minimised. */
    Gss *replay;            /* On the machine as it was. */
    const int *start_lengths;
    IntVec *steps;   /* By state: the transitions worth taking, by their place. */
    IntVec *sources; /* By state: each state that leads to it, and by which symbol. */
    int *tails;      /* By conflict: the least length read after it. */
    int *distances;  /* By state: the least length from it to a meeting that is wanted. */

    int bound, next_bound;
    bool *refused; /* By conflict: a meeting was offered for it. */
    int *offered;  /* By conflict: for how many stacks in this round. */
    int round;
    bool doubt, stopped;
    int64_t yield_at;
    VEC(Level) levels;
    IntVec symbols; /* Between the levels. */
    int start;
    Arena *batch_arena;
    VEC(Meet) batch;
    int batch_size;
} Sweep;

/* Of the symbols that lead to one state only the shortest matters, as long as one can type it. */
static void choose_steps(Sweep *sweep)
{
    const Machine *machine = sweep->machine;
    sweep->steps = NEW_ARRAY(sweep->arena, IntVec, machine->nstates);
    sweep->sources = NEW_ARRAY(sweep->arena, IntVec, machine->nstates);
    /* By state: where it was last put in a list of steps. */
    int *places = NEW_ARRAY(sweep->arena, int, machine->nstates);
    for (StateId id = 0; id < machine->nstates; id++) {
        const State *state = &machine->states[id];
        IntVec *steps = &sweep->steps[id];
        for (int i = 0; i < state->ntransitions; i++) {
            Transition step = state->transitions[i];
            int place = places[step.target];
            Transition known = place < steps->len ? state->transitions[steps->at[place]]
                                                  : (Transition){NO_SYMBOL, NO_STATE};
            if (known.target == step.target && known.symbol > SYMBOL_ERROR &&
                machine_length(machine, known.symbol) <= machine_length(machine, step.symbol))
                continue;
            places[step.target] = steps->len;
            VEC_PUSH(sweep->arena, *steps, i);
            VEC_PUSH(sweep->arena, sweep->sources[step.target], id);
            VEC_PUSH(sweep->arena, sweep->sources[step.target], step.symbol);
        }
        budget_spend(sweep->job->budget, 2 + 2 * (int64_t)state->ntransitions);
    }
}

/* A parse that shifts has a rule to finish.  Two that reduce may meet at once. */
static int tail_length(const Machine *machine, const Conflict *conflict)
{
    if (conflict->actions[0] != ACTION_SHIFT || conflict->nactions > 2)
        return 0;
    if (machine->scope.unit_lengths)
        return 1;
    const Tables *tables = machine->tables;
    const Item *items = tables->grammar->items;
    const State *after = &tables->states[tables_goto(tables, conflict->state, conflict->token)];
    int least = LENGTH_HUGE;
    for (int i = 0; i < after->nkernel; i++) {
        int length = conflict->token != SYMBOL_END;
        for (ItemId item = after->kernel[i]; items[item].next != NO_SYMBOL; item++)
            if (items[item].next != SYMBOL_END)
                length = length_add(length, machine_length(machine, items[item].next));
        least = MIN(least, length);
    }
    return least;
}

/* The least length of a stack that has each state of the tables on top. */
static int *prefix_lengths(Arena *arena, const Machine *machine)
{
    const Tables *tables = machine->tables;
    int *lengths = NEW_ARRAY(arena, int, tables->nstates);
    for (StateId id = 1; id < tables->nstates; id++)
        lengths[id] = LENGTH_HUGE;
    Heap heap = {0};
    heap_push(arena, &heap, 0, 0);
    while (heap.len) {
        HeapEntry entry = heap_pop(&heap);
        const State *state = &tables->states[entry.value];
        for (int i = 0; i < state->ntransitions && entry.cost == lengths[entry.value]; i++) {
            Transition step = state->transitions[i];
            int length = length_add(entry.cost, machine_length(machine, step.symbol));
            if (length < lengths[step.target])
                heap_push(arena, &heap, lengths[step.target] = length, step.target);
        }
    }
    return lengths;
}

/* By start: its length, or LENGTH_HUGE if another stands for it. */
static int *start_lengths(const Sweep *sweep, const Machine *whole, bool with_context)
{
    const int *prefixes = with_context ? prefix_lengths(sweep->arena, whole) : NULL;
    int *lengths = NEW_ARRAY(sweep->arena, int, whole->nstarts);
    Map best = {.arena = sweep->arena};
    for (int i = 0; i < whole->nstarts; i++) {
        lengths[i] = prefixes ? prefixes[whole->places[whole->starts[i]].origin] : 0;
        int32_t *rival = map_at(&best, (uint64_t)sweep->machine->starts[i]);
        if (*rival >= 0 && lengths[*rival] <= lengths[i]) {
            lengths[i] = LENGTH_HUGE;
            continue;
        }
        if (*rival >= 0)
            lengths[*rival] = LENGTH_HUGE;
        *rival = i;
    }
    return lengths;
}

static bool is_wanted(const Sweep *sweep, ConflictId conflict)
{
    return sweep->tails[conflict] < LENGTH_HUGE && job_wants(sweep->job, conflict);
}

/* A conflict whose meetings are no witnesses must not keep the others waiting. */
static bool is_due(const Sweep *sweep, ConflictId conflict)
{
    return is_wanted(sweep, conflict) && sweep->offered[conflict] < OFFERS_A_ROUND * sweep->round;
}

static void measure_distances(Sweep *sweep)
{
    const Machine *machine = sweep->machine;
    Arena *scratch = arena_child(sweep->arena);
    int *distances = sweep->distances;
    Heap heap = {0};
    for (StateId id = 0; id < machine->nstates; id++) {
        distances[id] = LENGTH_HUGE;
        ConflictId end;
        for (ConflictId at = conflicts_of_state(machine->tables, machine->places[id].origin, &end);
             at < end; at++)
            if (is_wanted(sweep, at))
                distances[id] = MIN(distances[id], sweep->tails[at]);
        if (distances[id] < LENGTH_HUGE)
            heap_push(scratch, &heap, distances[id], id);
    }
    while (heap.len) {
        HeapEntry entry = heap_pop(&heap);
        const IntVec *sources = &sweep->sources[entry.value];
        for (int i = 0; i < sources->len && entry.cost == distances[entry.value]; i += 2) {
            StateId source = sources->at[i];
            int length = length_add(entry.cost, machine_length(machine, sources->at[i + 1]));
            if (length < distances[source])
                heap_push(scratch, &heap, distances[source] = length, source);
        }
        budget_spend(sweep->job->budget, 8 + sources->len / 4);
    }
    arena_free(scratch);
}

/* Is `length` within the round?  If not, a later round is due. */
static bool fits(Sweep *sweep, int length)
{
    if (length > sweep->bound)
        sweep->next_bound = MIN(sweep->next_bound, length);
    return length <= sweep->bound;
}

static bool has_doubt(const Sweep *sweep)
{
    bool doubt = sweep->doubt;
    for (int i = 0; i < sweep->job->nconflicts && !doubt; i++)
        doubt = sweep->refused[sweep->job->conflicts[i]] &&
                job_wants(sweep->job, sweep->job->conflicts[i]);
    return doubt;
}

static void finish_batch(Sweep *sweep)
{
    Job *job = sweep->job;
    batch_run(sweep->batch_arena, job, sweep->machine, sweep->batch.at, sweep->batch.len);
    bool decided = false;
    for (int i = 0; i < sweep->batch.len; i++) {
        const Meet *meet = &sweep->batch.at[i];
        if (!is_due(sweep, meet->fork.conflict))
            continue;
        sweep->stopped |= !meet->done;
        for (int at = 0; at < meet->nmeetings; at++)
            offer_fork(&sweep->search->offers, sweep->replay, &meet->meetings[at]);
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
        measure_distances(sweep);
    sweep->stopped |= !search_goes_on(sweep->search) ||
                      (job->budget->spent > sweep->yield_at && has_doubt(sweep));
}

static void add_forks(Sweep *sweep, const Level *top, ConflictId id)
{
    const Conflict *conflict = &sweep->job->tables->conflicts[id];
    Meet meet = {.fork = {sweep->start, .conflict = id}, .room = sweep->bound - top->length};
    meet.typable = job_worth(sweep->job, id) >= WORTH_ERROR;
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

static void push_level(Sweep *sweep, Level level)
{
    const Machine *machine = sweep->machine;
    VEC_PUSH(sweep->arena, sweep->levels, level);
    ConflictId end;
    ConflictId id = conflicts_of_state(machine->tables, machine->places[level.state].origin, &end);
    budget_spend(sweep->job->budget, 2 + end - id);
    for (; id < end; id++)
        if (is_wanted(sweep, id) && fits(sweep, length_add(level.length, sweep->tails[id])))
            add_forks(sweep, &level, id);
}

/* Has the stack been in `state` since it last grew longer? */
static bool closes_loop(const Sweep *sweep, StateId state, int length)
{
    for (int i = sweep->levels.len - 1; i >= 0 && sweep->levels.at[i].length == length; i--)
        if (sweep->levels.at[i].state == state)
            return true;
    return false;
}

/* Push the next symbol that the top can take, or pop it if there is none. */
static void grow_stack(Sweep *sweep)
{
    Level *top = &VEC_LAST(sweep->levels);
    const IntVec *steps = &sweep->steps[top->state];
    if (top->next == steps->len) {
        sweep->levels.len--;
        return;
    }
    Transition step = sweep->machine->states[top->state].transitions[steps->at[top->next++]];
    int distance = sweep->distances[step.target];
    int length = length_add(top->length, machine_length(sweep->machine, step.symbol));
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
               (Level){step.target, length, 0, top->untypable || step.symbol <= SYMBOL_ERROR});
}

static void run_round(Sweep *sweep)
{
    const Machine *machine = sweep->machine;
    sweep->next_bound = LENGTH_HUGE;
    sweep->round++;
    memset(sweep->offered, 0, machine->tables->nconflicts * sizeof *sweep->offered);
    for (sweep->start = 0; sweep->start < machine->nstarts && !sweep->stopped; sweep->start++) {
        Level bottom = {machine->starts[sweep->start],
                        .length = sweep->start_lengths[sweep->start]};
        sweep->symbols.len = 0;
        if (fits(sweep, length_add(bottom.length, sweep->distances[bottom.state])))
            push_level(sweep, bottom);
        while (sweep->levels.len && !sweep->stopped) {
            grow_stack(sweep);
            sweep->stopped |= !budget_spend(sweep->job->budget, 1);
        }
    }
    finish_batch(sweep);
}

static void prepare(Sweep *sweep, const Machine *whole, bool with_context)
{
    Job *job = sweep->job;
    const Tables *tables = job->tables;
    Arena *arena = sweep->arena;
    sweep->machine = machine_minimise(arena, whole, job->settings->accepted != NULL, job->budget);
    sweep->replay = gss_new(arena, whole);
    sweep->start_lengths = start_lengths(sweep, whole, with_context);
    sweep->tails = NEW_ARRAY(arena, int, tables->nconflicts);
    for (ConflictId id = 0; id < tables->nconflicts; id++)
        sweep->tails[id] = LENGTH_HUGE;
    for (int i = 0; i < job->nconflicts; i++)
        sweep->tails[job->conflicts[i]] = tail_length(whole, &tables->conflicts[job->conflicts[i]]);
    sweep->refused = NEW_ARRAY(arena, bool, tables->nconflicts);
    sweep->offered = NEW_ARRAY(arena, int, tables->nconflicts);
    sweep->distances = NEW_ARRAY(arena, int, sweep->machine->nstates);
    sweep->batch_arena = arena_child(arena);
    VEC_RESERVE(arena, sweep->symbols, 1);
    choose_steps(sweep);
    measure_distances(sweep);
}

bool sweep(Search *search, const Machine *machine, bool with_context, int64_t yield_at)
{
    Sweep sweep = {search, search->job, arena_child(search->job->arena), .yield_at = yield_at,
                   .batch_size = FIRST_BATCH};
    prepare(&sweep, machine, with_context);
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
