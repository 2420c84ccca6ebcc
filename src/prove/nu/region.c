#include "prove/nu/region.h"

#include <limits.h>
#include <stdlib.h>

typedef struct Landing {
    int depth;
    StateId target, floor;
} Landing;

static Word *new_position_set(const Region *region)
{
    int words = bits_words(region->positions->all.len);
    budget_spend(region->budget, 2 + words / 4);
    return bits_new(region->arena, words);
}

Region *region_new(Arena *arena, const Positions *positions, Budget *budget)
{
    Region *region = NEW(arena, Region);
    *region = (Region){
        .arena = arena,
        .budget = budget,
        .positions = positions,
        .popped = bits_new(arena, bits_words(positions->tables->nstates)),
        .returns = NEW_ARRAY(arena, Returns *, positions->exits.len),
        .beneath = NEW_ARRAY(arena, Word *, positions->all.len),
        .seen = NEW_ARRAY(arena, int, positions->all.len),
    };
    region->private = new_position_set(region);
    region->floors = new_position_set(region);
    budget_spend(budget, (positions->exits.len + positions->all.len) / 4);
    return region;
}

void region_add_floor(Region *region, StateId position)
{
    region->version += !bits_has(region->floors, position);
    bits_add(region->floors, position);
}

static void forget_seen(Region *region)
{
    if (region->stamp == INT_MAX) {
        memset(region->seen, 0, region->positions->all.len * sizeof *region->seen);
        region->stamp = 0;
    }
    region->stamp++;
}

static bool first_seen(Region *region, StateId position)
{
    bool first = region->seen[position] != region->stamp;
    region->seen[position] = region->stamp;
    return first;
}

/* Replace `cells` by what can lie beneath those of them that are in `among` (NULL: all). */
static void descend(Region *region, IntVec *cells, const Word *among)
{
    IntVec below = region->spare;
    below.len = 0;
    forget_seen(region);
    for (int i = 0; i < cells->len; i++) {
        if (among && !bits_has(among, cells->at[i]))
            continue;
        const State *state = &region->positions->all.at[cells->at[i]].state;
        budget_spend(region->budget, 1 + state->npredecessors / 4);
        for (int p = 0; p < state->npredecessors; p++)
            if (first_seen(region, state->predecessors[p]))
                VEC_PUSH(region->arena, below, state->predecessors[p]);
    }
    region->spare = *cells;
    *cells = below;
}

void region_take(Region *region, int exit, Return *outcome)
{
    outcome->taken = true;
    region_push(region, outcome->target);
    if (outcome->depth <= 0)
        return;
    IntVec *cells = &region->walk;
    cells->len = 0;
    for (int i = 0; i < outcome->floors.len; i++)
        VEC_PUSH(region->arena, *cells, outcome->floors.at[i]);
    for (int depth = 0; depth < outcome->depth; depth++) {
        for (int i = 0; i < cells->len; i++) {
            StateId origin = region->positions->all.at[cells->at[i]].origin;
            region_push(region, cells->at[i]);
            region->npopped += !bits_has(region->popped, origin);
            bits_add(region->popped, origin);
        }
        descend(region, cells, NULL);
    }
    budget_spend(region->budget, cells->len);
    SymbolId lhs = region->positions->exits.at[exit].lhs;
    for (int i = 0; i < cells->len; i++)
        if (positions_goto(region->positions, cells->at[i], lhs) == outcome->target)
            region_add_floor(region, cells->at[i]);
}

/* Add a landing for each place that `lhs` leads to from the cells of the walk. */
static void land(Region *region, SymbolId lhs, int depth, StateId floor)
{
    forget_seen(region);
    budget_spend(region->budget, 1 + region->walk.len);
    for (int i = 0; i < region->walk.len; i++) {
        StateId target = positions_goto(region->positions, region->walk.at[i], lhs);
        if (first_seen(region, target))
            VEC_PUSH(region->arena, region->landings, (Landing){depth, target, floor});
    }
}

static void find_landings(Region *region, StateId from, int exit)
{
    SymbolId lhs = region->positions->exits.at[exit].lhs;
    IntVec *level = &region->level, *walk = &region->walk;
    region->landings.len = level->len = 0;
    VEC_PUSH(region->arena, *level, from);
    for (int depth = region->positions->exits.at[exit].length; level->len; depth--) {
        for (int i = 0; i < level->len && budget_spend(region->budget, 1); i++) {
            if (!bits_has(region->floors, level->at[i]))
                continue;
            walk->len = 0;
            VEC_PUSH(region->arena, *walk, level->at[i]);
            for (int step = 0; step < depth; step++)
                descend(region, walk, NULL);
            land(region, lhs, depth, level->at[i]);
        }
        if (depth == 0)
            break;
        descend(region, level, region->private);
    }
    walk->len = 0;
    for (int i = 0; i < level->len; i++)
        if (bits_has(region->private, level->at[i]))
            VEC_PUSH(region->arena, *walk, level->at[i]);
    land(region, lhs, DEPTH_ABOVE, NO_STATE);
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
static void group_landings(Region *region, Returns *returns, int length)
{
    Landing *landings = region->landings.at;
    int count = returns->size = region->landings.len, outcomes = 0;
    budget_spend(region->budget, 5 + length + 6 * (int64_t)count);
    if (count > 1)
        qsort(landings, count, sizeof *landings, compare_landings);
    for (int i = 0; i < count; i++)
        outcomes += begins_outcome(landings, i);
    StateId *floors = NEW_ARRAY(region->arena, StateId, count);
    returns->at = NEW_ARRAY(region->arena, Return, outcomes);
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
                returns->floors[depth] = new_position_set(region);
            bits_add(returns->floors[depth], floors[i]);
        }
        returns->begins[depth + 2] = returns->len;
    }
}

/* True if there are new outcomes.  They only ever grow, so counting them is enough. */
static bool update(Region *region, int exit)
{
    Returns *returns = region->returns[exit];
    returns->version = region->version;
    find_landings(region, returns->from, exit);
    if (region->landings.len == returns->size)
        return false;
    group_landings(region, returns, region->positions->exits.at[exit].length);
    return true;
}

Returns *region_returns(Region *region, StateId from, int exit)
{
    if (!region->returns[exit]) {
        int length = region->positions->exits.at[exit].length;
        Returns *returns = region->returns[exit] = NEW(region->arena, Returns);
        returns->from = from;
        returns->begins = NEW_ARRAY(region->arena, int, length + 3);
        returns->floors = NEW_ARRAY(region->arena, Word *, length + 1);
        update(region, exit);
    }
    return region->returns[exit];
}

void region_refresh(Region *region, Word *changed)
{
    budget_spend(region->budget, region->positions->exits.len / 8);
    for (int exit = 0; exit < region->positions->exits.len; exit++) {
        const Returns *returns = region->returns[exit];
        if (returns && returns->version != region->version && update(region, exit))
            bits_add(changed, returns->from);
    }
}

const Word *region_beneath(Region *region, StateId position)
{
    if (!region->beneath[position]) {
        const State *state = &region->positions->all.at[position].state;
        region->beneath[position] = new_position_set(region);
        for (int i = 0; i < state->npredecessors; i++)
            bits_add(region->beneath[position], state->predecessors[i]);
    }
    return region->beneath[position];
}
