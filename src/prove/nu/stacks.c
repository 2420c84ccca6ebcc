#include "prove/nu/stacks.h"

#include <limits.h>
#include <stdlib.h>

typedef struct Landing {
    int depth;
    StateId target, floor;
} Landing;

static Word *new_position_set(const Stacks *stacks)
{
    int words = bits_words(stacks->positions->all.len);
    budget_spend(stacks->budget, 2 + words / 4);
    return bits_new(stacks->arena, words);
}

Stacks *stacks_new(Arena *arena, const Positions *positions, Budget *budget)
{
    Stacks *stacks = NEW(arena, Stacks);
    *stacks = (Stacks){
        .arena = arena,
        .budget = budget,
        .positions = positions,
        .popped = bits_new(arena, bits_words(positions->tables->nstates)),
        .returns = NEW_ARRAY(arena, Returns *, positions->exits.len),
        .beneath = NEW_ARRAY(arena, Word *, positions->all.len),
        .seen = NEW_ARRAY(arena, int, positions->all.len),
    };
    stacks->private = new_position_set(stacks);
    stacks->floors = new_position_set(stacks);
    budget_spend(budget, (positions->exits.len + positions->all.len) / 4);
    return stacks;
}

void stacks_add_floor(Stacks *stacks, StateId position)
{
    stacks->version += !bits_has(stacks->floors, position);
    bits_add(stacks->floors, position);
}

static void forget_seen(Stacks *stacks)
{
    if (stacks->stamp == INT_MAX) {
        memset(stacks->seen, 0, stacks->positions->all.len * sizeof *stacks->seen);
        stacks->stamp = 0;
    }
    stacks->stamp++;
}

static bool first_seen(Stacks *stacks, StateId position)
{
    bool first = stacks->seen[position] != stacks->stamp;
    stacks->seen[position] = stacks->stamp;
    return first;
}

/* Replace `cells` by what can lie beneath those of them that are in `among` (NULL: all). */
static void descend(Stacks *stacks, IntVec *cells, const Word *among)
{
    IntVec below = stacks->spare;
    below.len = 0;
    forget_seen(stacks);
    for (int i = 0; i < cells->len; i++) {
        if (among && !bits_has(among, cells->at[i]))
            continue;
        const State *state = &stacks->positions->all.at[cells->at[i]].state;
        budget_spend(stacks->budget, 1 + state->npredecessors / 4);
        for (int p = 0; p < state->npredecessors; p++)
            if (first_seen(stacks, state->predecessors[p]))
                VEC_PUSH(stacks->arena, below, state->predecessors[p]);
    }
    stacks->spare = *cells;
    *cells = below;
}

static SymbolId lhs_of(const Stacks *stacks, int exit)
{
    const Positions *positions = stacks->positions;
    return positions->tables->grammar->rules[positions->exits.at[exit].rule].lhs;
}

void stacks_take(Stacks *stacks, int exit, Return *outcome)
{
    outcome->taken = true;
    stacks_push(stacks, outcome->target);
    if (outcome->depth <= 0)
        return;
    IntVec *cells = &stacks->walk;
    cells->len = 0;
    for (int i = 0; i < outcome->floors.len; i++)
        VEC_PUSH(stacks->arena, *cells, outcome->floors.at[i]);
    for (int depth = 0; depth < outcome->depth; depth++) {
        for (int i = 0; i < cells->len; i++) {
            StateId origin = stacks->positions->all.at[cells->at[i]].origin;
            stacks_push(stacks, cells->at[i]);
            stacks->npopped += !bits_has(stacks->popped, origin);
            bits_add(stacks->popped, origin);
        }
        descend(stacks, cells, NULL);
    }
    budget_spend(stacks->budget, cells->len);
    SymbolId lhs = lhs_of(stacks, exit);
    for (int i = 0; i < cells->len; i++)
        if (positions_goto(stacks->positions, cells->at[i], lhs) == outcome->target)
            stacks_add_floor(stacks, cells->at[i]);
}

/* Add a landing for each place that `lhs` leads to from the cells of the walk. */
static void land(Stacks *stacks, SymbolId lhs, int depth, StateId floor)
{
    forget_seen(stacks);
    budget_spend(stacks->budget, 1 + stacks->walk.len);
    for (int i = 0; i < stacks->walk.len; i++) {
        StateId target = positions_goto(stacks->positions, stacks->walk.at[i], lhs);
        if (first_seen(stacks, target))
            VEC_PUSH(stacks->arena, stacks->landings, (Landing){depth, target, floor});
    }
}

static void find_landings(Stacks *stacks, StateId from, int exit)
{
    SymbolId lhs = lhs_of(stacks, exit);
    IntVec *level = &stacks->level, *walk = &stacks->walk;
    stacks->landings.len = level->len = 0;
    VEC_PUSH(stacks->arena, *level, from);
    for (int depth = stacks->positions->exits.at[exit].length; level->len; depth--) {
        for (int i = 0; i < level->len && budget_spend(stacks->budget, 1); i++) {
            if (!bits_has(stacks->floors, level->at[i]))
                continue;
            walk->len = 0;
            VEC_PUSH(stacks->arena, *walk, level->at[i]);
            for (int step = 0; step < depth; step++)
                descend(stacks, walk, NULL);
            land(stacks, lhs, depth, level->at[i]);
        }
        if (depth == 0)
            break;
        descend(stacks, level, stacks->private);
    }
    walk->len = 0;
    for (int i = 0; i < level->len; i++)
        if (bits_has(stacks->private, level->at[i]))
            VEC_PUSH(stacks->arena, *walk, level->at[i]);
    land(stacks, lhs, DEPTH_ABOVE, NO_STATE);
}

static int compare_landings(const void *one, const void *other)
{
    const Landing *a = one, *b = other;
    return a->depth != b->depth     ? a->depth - b->depth
           : a->target != b->target ? a->target - b->target
                                    : a->floor - b->floor;
}

static bool begins_outcome(const Landing *landings, int i)
{
    return i == 0 || landings[i].depth != landings[i - 1].depth ||
           landings[i].target != landings[i - 1].target;
}

/* Make one outcome of the landings that differ only in their floor. */
static void group_landings(Stacks *stacks, Returns *returns, int length)
{
    Landing *landings = stacks->landings.at;
    int count = returns->size = stacks->landings.len, outcomes = 0;
    budget_spend(stacks->budget, 5 + length + 6 * (int64_t)count);
    if (count > 1)
        qsort(landings, count, sizeof *landings, compare_landings);
    for (int i = 0; i < count; i++)
        outcomes += begins_outcome(landings, i);
    StateId *floors = NEW_ARRAY(stacks->arena, StateId, count);
    returns->at = NEW_ARRAY(stacks->arena, Return, outcomes);
    returns->len = 0;
    for (int depth = DEPTH_ABOVE, i = 0; depth <= length; depth++) {
        for (; i < count && landings[i].depth == depth; i++) {
            if (begins_outcome(landings, i))
                returns->at[returns->len++] =
                    (Return){landings[i].target, depth, .floors = {&floors[i], 0}};
            if (depth == DEPTH_ABOVE)
                continue;
            floors[i] = landings[i].floor;
            returns->at[returns->len - 1].floors.len++;
            if (!returns->floors[depth])
                returns->floors[depth] = new_position_set(stacks);
            bits_add(returns->floors[depth], floors[i]);
        }
        returns->begins[depth + 2] = returns->len;
    }
}

/* True if there are new outcomes.  They only ever grow, so counting them is enough. */
static bool update(Stacks *stacks, int exit)
{
    Returns *returns = stacks->returns[exit];
    returns->version = stacks->version;
    find_landings(stacks, returns->from, exit);
    if (stacks->landings.len == returns->size)
        return false;
    group_landings(stacks, returns, stacks->positions->exits.at[exit].length);
    return true;
}

Returns *stacks_returns(Stacks *stacks, StateId from, int exit)
{
    if (!stacks->returns[exit]) {
        int length = stacks->positions->exits.at[exit].length;
        Returns *returns = stacks->returns[exit] = NEW(stacks->arena, Returns);
        returns->from = from;
        returns->begins = NEW_ARRAY(stacks->arena, int, length + 3);
        returns->floors = NEW_ARRAY(stacks->arena, Word *, length + 1);
        update(stacks, exit);
    }
    return stacks->returns[exit];
}

void stacks_refresh(Stacks *stacks, Word *changed)
{
    budget_spend(stacks->budget, stacks->positions->exits.len / 8);
    for (int exit = 0; exit < stacks->positions->exits.len; exit++) {
        const Returns *returns = stacks->returns[exit];
        if (returns && returns->version != stacks->version && update(stacks, exit))
            bits_add(changed, returns->from);
    }
}

const Word *stacks_beneath(Stacks *stacks, StateId position)
{
    if (!stacks->beneath[position]) {
        const State *state = &stacks->positions->all.at[position].state;
        stacks->beneath[position] = new_position_set(stacks);
        for (int i = 0; i < state->npredecessors; i++)
            bits_add(stacks->beneath[position], state->predecessors[i]);
    }
    return stacks->beneath[position];
}
