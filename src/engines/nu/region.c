#include "engines/nu/region.h"

#include <limits.h>
#include <stdlib.h>

typedef struct RegionGoto {
    int depth;
    StateId target, floor;
} RegionGoto;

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
    region->on_floor = bits_new(arena, bits_words(positions->nlinks));
    region->on_private = bits_new(arena, bits_words(positions->nlinks));
    region->lowered = new_position_set(region);
    budget_spend(budget, (positions->exits.len + positions->all.len) / 4 + positions->nlinks / 256);
    return region;
}

static void add(Region *region, Word *set, int member)
{
    region->version += !bits_has(set, member);
    bits_add(set, member);
}

void region_push(Region *region, StateId below, StateId above, bool on_floor)
{
    const PositionState *place = &region->positions->all.at[above];
    const StateId *low = place->state.predecessors;
    for (int count = place->state.npredecessors, half; (half = count / 2) > 0; count -= half)
        low += low[half] <= below ? half : 0;
    add(region, on_floor ? region->on_floor : region->on_private,
        place->first_link + (int)(low - place->state.predecessors));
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

/* Replace `cells` by all that can lie beneath them. */
static void descend(Region *region, IntVec *cells)
{
    IntVec below = region->spare;
    below.len = 0;
    forget_seen(region);
    for (int i = 0; i < cells->len; i++) {
        const State *state = &region->positions->all.at[cells->at[i]].state;
        budget_spend(region->budget, 1 + state->npredecessors / 4);
        for (int p = 0; p < state->npredecessors; p++)
            if (first_seen(region, state->predecessors[p]))
                VEC_PUSH(region->arena, below, state->predecessors[p]);
    }
    region->spare = *cells;
    *cells = below;
}

/* Set `below` to the floors, or else the private cells, that the private `cells` have lain on.  A
 * floor that is popped turns into a private cell, with what lies on it. */
static void find_beneath(Region *region, const IntVec *cells, bool floors, IntVec *below)
{
    below->len = 0;
    forget_seen(region);
    for (int i = 0; i < cells->len; i++) {
        const PositionState *place = &region->positions->all.at[cells->at[i]];
        budget_spend(region->budget, 1 + place->state.npredecessors / 4);
        for (int p = 0; p < place->state.npredecessors; p++) {
            StateId cell = place->state.predecessors[p];
            bool fits = bits_has(region->on_floor, place->first_link + p);
            if (!floors)
                fits = (fits && bits_has(region->lowered, cell)) ||
                       bits_has(region->on_private, place->first_link + p);
            if (fits && first_seen(region, cell))
                VEC_PUSH(region->arena, *below, cell);
        }
    }
}

/* Pop `cells` from the base.  With `last`, only where the reduction then leads to its target. */
static void lower_floor(Region *region, const IntVec *cells, SymbolId lhs, const Return *last)
{
    for (int i = 0; i < cells->len; i++) {
        const PositionState *place = &region->positions->all.at[cells->at[i]];
        if (!budget_spend(region->budget, 1 + place->state.npredecessors * (last ? 3 : 1)))
            return;
        add(region, region->lowered, cells->at[i]);
        bits_add(region->popped, place->origin);
        for (int p = 0; p < place->state.npredecessors; p++) {
            StateId below = place->state.predecessors[p];
            if (last && positions_goto(region->positions, below, lhs) != last->target)
                continue;
            add(region, region->on_floor, place->first_link + p);
            if (last)
                region_push(region, below, last->target, true);
        }
    }
}

void region_take(Region *region, int exit, Return *outcome)
{
    outcome->taken = true;
    IntVec *cells = &region->walk;
    cells->len = 0;
    budget_spend(region->budget, 2 * outcome->floors.len);
    for (int i = 0; i < outcome->floors.len; i++)
        if (outcome->depth <= 0)
            region_push(region, outcome->floors.at[i], outcome->target, outcome->depth == 0);
        else
            VEC_PUSH(region->arena, *cells, outcome->floors.at[i]);
    for (int left = outcome->depth; left > 0; left--) {
        lower_floor(region, cells, region->positions->exits.at[exit].lhs,
                    left == 1 ? outcome : NULL);
        if (left > 1)
            descend(region, cells);
    }
}

/* Add a goto for each place that `lhs` leads to from `depth` cells under `floor`. */
static void land(Region *region, SymbolId lhs, int depth, StateId floor)
{
    IntVec *walk = &region->walk;
    walk->len = 0;
    VEC_PUSH(region->arena, *walk, floor);
    for (int step = 0; step < depth; step++)
        descend(region, walk);
    forget_seen(region);
    budget_spend(region->budget, 1 + 2 * walk->len);
    for (int i = 0; i < walk->len; i++) {
        StateId target = positions_goto(region->positions, walk->at[i], lhs);
        if (first_seen(region, target))
            VEC_PUSH(region->arena, region->gotos, (RegionGoto){depth, target, floor});
    }
}

static void find_gotos(Region *region, StateId from, const PositionExit *exit)
{
    IntVec *level = &region->level, *floors = &region->floors;
    region->gotos.len = level->len = 0;
    VEC_PUSH(region->arena, *level, from);
    if (bits_any(region->positions->all.at[from].forks, region->positions->rows.words))
        land(region, exit->lhs, exit->length, from);
    for (int depth = exit->length - 1; depth >= 0; depth--) {
        find_beneath(region, level, true, floors);
        for (int i = 0; i < floors->len && budget_left(region->budget) > 0; i++)
            land(region, exit->lhs, depth, floors->at[i]);
        find_beneath(region, level, false, floors);
        IntVec swap = *level;
        *level = *floors;
        *floors = swap;
    }
    for (int i = 0; i < level->len; i++)
        land(region, exit->lhs, DEPTH_ABOVE, level->at[i]);
}

static int compare_gotos(const void *one, const void *other)
{
    const RegionGoto *a = one, *b = other;
    return a->depth != b->depth     ? a->depth - b->depth
           : a->target != b->target ? a->target - b->target
                                    : a->floor - b->floor;
}

static bool begins_outcome(const RegionGoto *gotos, int i)
{
    return i == 0 || gotos[i].depth != gotos[i - 1].depth || gotos[i].target != gotos[i - 1].target;
}

/* Make one outcome of the gotos that differ only in their floor. */
static void group_gotos(Region *region, Returns *returns, int length)
{
    RegionGoto *gotos = region->gotos.at;
    int count = returns->size = region->gotos.len, outcomes = 0;
    budget_spend(region->budget, 5 + length + 6 * (int64_t)count);
    if (count > 1)
        qsort(gotos, count, sizeof *gotos, compare_gotos);
    for (int i = 0; i < count; i++)
        outcomes += begins_outcome(gotos, i);
    StateId *floors = NEW_ARRAY(region->arena, StateId, count);
    returns->at = NEW_ARRAY(region->arena, Return, outcomes);
    returns->len = 0;
    for (int depth = DEPTH_ABOVE, i = 0; depth <= length; depth++) {
        for (; i < count && gotos[i].depth == depth; i++) {
            if (begins_outcome(gotos, i))
                returns->at[returns->len++] =
                    (Return){gotos[i].target, depth, .floors = {&floors[i], 0}};
            floors[i] = gotos[i].floor;
            returns->at[returns->len - 1].floors.len++;
            if (depth == DEPTH_ABOVE)
                continue;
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
    find_gotos(region, returns->from, &region->positions->exits.at[exit]);
    if (region->gotos.len == returns->size)
        return false;
    group_gotos(region, returns, region->positions->exits.at[exit].length);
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
    for (int exit = 0; exit < region->positions->exits.len && budget_left(region->budget); exit++) {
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
