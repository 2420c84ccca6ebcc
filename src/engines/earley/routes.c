#include "engines/earley/routes.h"

#include "base/heap.h"
#include "base/intern.h"
#include "lr/paths.h"

/* Of the symbols that lead to one state only the shortest matters, as long as one can type it. */
static void choose_steps(Routes *routes)
{
    const Subautomaton *machine = routes->machine;
    routes->steps = NEW_ARRAY(routes->arena, IntVec, machine->nstates);
    routes->sources = NEW_ARRAY(routes->arena, IntVec, machine->nstates);
    /* By state: where it was last put in a list of steps. */
    int *places = NEW_ARRAY(routes->arena, int, machine->nstates);
    for (StateId id = 0; id < machine->nstates; id++) {
        const State *state = &machine->states[id];
        IntVec *steps = &routes->steps[id];
        for (int i = 0; i < state->ntransitions; i++) {
            Transition step = state->transitions[i];
            int place = places[step.target];
            Transition known = place < steps->len ? state->transitions[steps->at[place]]
                                                  : (Transition){NO_SYMBOL, NO_STATE};
            if (known.target == step.target && known.symbol > SYMBOL_ERROR &&
                machine->lengths[known.symbol] <= machine->lengths[step.symbol])
                continue;
            places[step.target] = steps->len;
            VEC_PUSH(routes->arena, *steps, i);
            VEC_PUSH(routes->arena, routes->sources[step.target], id);
            VEC_PUSH(routes->arena, routes->sources[step.target], step.symbol);
        }
        budget_spend(routes->job->budget, 2 + 2 * (int64_t)state->ntransitions);
    }
}

/* A parse that shifts has a rule to finish, in which $end is no token of the sentence.  Two that
 * reduce may meet at once. */
static int tail_length(const Subautomaton *machine, const Conflict *conflict)
{
    if (conflict->actions[0] != ACTION_SHIFT || conflict->nactions > 2)
        return 0;
    if (machine->scope.unit_lengths)
        return conflict->token != SYMBOL_END;
    const Tables *tables = machine->tables;
    const Item *items = tables->grammar->items;
    const State *after = &tables->states[tables_goto(tables, conflict->state, conflict->token)];
    int least = LENGTH_HUGE;
    for (int i = 0; i < after->nkernel; i++) {
        int length = conflict->token != SYMBOL_END;
        for (ItemId item = after->kernel[i]; items[item].next != NO_SYMBOL; item++)
            if (items[item].next != SYMBOL_END)
                length = length_add(length, machine->lengths[items[item].next]);
        least = MIN(least, length);
    }
    return least;
}

/* By start: its length, or LENGTH_HUGE if another stands for it. */
static int *start_lengths(const Routes *routes, const Subautomaton *whole, bool with_context)
{
    const int *prefixes =
        with_context ? cheapest_stacks(routes->arena, whole->tables, whole->lengths) : NULL;
    int *lengths = NEW_ARRAY(routes->arena, int, whole->nstarts);
    Map best = {.arena = routes->arena};
    for (int i = 0; i < whole->nstarts; i++) {
        lengths[i] = prefixes ? prefixes[whole->places[whole->starts[i]].origin] : 0;
        int32_t *rival = map_at(&best, (uint64_t)routes->machine->starts[i]);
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

bool routes_want(const Routes *routes, ConflictId conflict)
{
    return routes->tails[conflict] < LENGTH_HUGE && job_wants(routes->job, conflict);
}

void routes_measure(Routes *routes)
{
    const Subautomaton *machine = routes->machine;
    Arena *scratch = arena_child(routes->arena);
    int *distances = routes->distances;
    Heap heap = {0};
    for (StateId id = 0; id < machine->nstates; id++) {
        distances[id] = LENGTH_HUGE;
        ConflictId end;
        for (ConflictId at = conflicts_of_state(machine->tables, machine->places[id].origin, &end);
             at < end; at++)
            if (routes_want(routes, at))
                distances[id] = MIN(distances[id], routes->tails[at]);
        if (distances[id] < LENGTH_HUGE)
            heap_push(scratch, &heap, distances[id], id);
    }
    while (heap.len) {
        HeapEntry entry = heap_pop(&heap);
        const IntVec *sources = &routes->sources[entry.value];
        for (int i = 0; i < sources->len && entry.cost == distances[entry.value]; i += 2) {
            StateId source = sources->at[i];
            int length = length_add(entry.cost, machine->lengths[sources->at[i + 1]]);
            if (length < distances[source])
                heap_push(scratch, &heap, distances[source] = length, source);
        }
        budget_spend(routes->job->budget, 8 + sources->len / 4);
    }
    arena_free(scratch);
}

Routes *routes_new(Arena *arena, const Job *job, const Subautomaton *whole, bool with_context)
{
    const Tables *tables = job->tables;
    const Subautomaton *machine =
        machine_minimise(arena, whole, job->settings->accepted != NULL, job->budget);
    Routes *routes = NEW(arena, Routes);
    *routes = (Routes){.arena = arena, .job = job, .machine = machine};
    routes->start_lengths = start_lengths(routes, whole, with_context);
    routes->members = NEW_ARRAY(arena, StateId, machine->nstates);
    for (int i = 0; i < whole->nstarts; i++)
        if (routes->start_lengths[i] < LENGTH_HUGE)
            routes->members[machine->starts[i]] = whole->starts[i];
    routes->tails = NEW_ARRAY(arena, int, tables->nconflicts);
    for (ConflictId id = 0; id < tables->nconflicts; id++)
        routes->tails[id] = LENGTH_HUGE;
    for (int i = 0; i < job->nconflicts; i++)
        routes->tails[job->conflicts[i]] =
            tail_length(whole, &tables->conflicts[job->conflicts[i]]);
    routes->distances = NEW_ARRAY(arena, int, machine->nstates);
    choose_steps(routes);
    routes_measure(routes);
    return routes;
}
