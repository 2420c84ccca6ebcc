#include "engines/pair/search.h"
#include "engines/pair/trace.h"
#include "parse/witness.h"

/* The most by which the chart may grow at once, for each visit that it has. */
enum { GROWTH_BYTES = 64 };
/* The most actions of one conflict that are paired with each other. */
enum { MAX_ACTIONS = 128 };
/* A larger chart slows down the next conflict more than it helps. */
enum { MAX_SHARED_VISITS = 150000 };

static void expand(PairSearch *search, VisitId from, const Pair *pair)
{
    NextMove move = pair_next_move(search, pair);
    if (search->info->tracing)
        trace_pair(search, from, move);
    if (move <= NEXT_POP1)
        pair_pop_cut(search, from, pair, move == NEXT_POP1);
    else if (move <= NEXT_ADVANCE1)
        pair_advance(search, from, pair, move == NEXT_ADVANCE1);
    else if (move == NEXT_EXIT)
        pair_exit(search, from, pair);
    else if (move == NEXT_SHIFT)
        pair_shift(search, from, pair);
    else
        pair_call(search, from, pair);
}

/* Start a pair on two actions.  Empty cells on top of a stack are made in the next frame, but the
 * reduction at the conflict must happen here.  So its cell counts as nonempty whatever it covers.
 */
static void seed_actions(PairSearch *search, ConflictId id, SetId tokens, const Action *actions)
{
    const Conflict *conflict = &search->info->tables->conflicts[id];
    Pair pair = {.frame = pair_root_frame(search, conflict->state)};
    Visit visit = {
        .entry = NO_ENTRY, .next = tokens, .step = STEP_FORK, .argument = id, .parent = NO_VISIT};
    for (int side = 0; side < 2; side++) {
        const Tables *tables = search->info->tables;
        const Word *allowed = actions[side] == ACTION_SHIFT
                                  ? tables->states[conflict->state].shifts
                                  : tables_lookahead(tables, conflict->state, actions[side]);
        visit.next = sets_and(search->info->sets, visit.next, sets_id(search->info->sets, allowed));
        if (actions[side] == ACTION_SHIFT) {
            pair.parsers[side] = (Parser){STACK_EMPTY, MODE_READY, NO_RULE};
            pair.flags |= PAIR_MUST_SHIFT;
        } else if (pair_reduce(search, &pair, side, actions[side], CELL_NONEMPTY, &visit.next)) {
            visit =
                next_visit(search, chart_note(search, visit), STEP_REDUCE0 + side, actions[side]);
        } else {
            return;
        }
    }
    pair_admit(search, pair, visit);
}

bool conflicts_are_alike(const Conflict *one, const Conflict *other)
{
    return one->state == other->state && ids_equal((IdList){one->actions, one->nactions},
                                                   (IdList){other->actions, other->nactions});
}

AlikeConflicts conflict_classes(Arena *arena, const Tables *tables, IdList conflicts)
{
    AlikeConflicts classes = {0};
    for (int i = 0, first = 0; i < conflicts.len; i++) {
        const Conflict *conflict = &tables->conflicts[conflicts.at[i]];
        if (i > 0 && conflict->state != tables->conflicts[conflicts.at[i - 1]].state)
            first = classes.len;
        int at = first;
        while (at < classes.len &&
               !conflicts_are_alike(conflict, &tables->conflicts[classes.at[at].at[0]]))
            at++;
        if (at == classes.len)
            VEC_PUSH(arena, classes, (IntVec){0});
        VEC_PUSH(arena, classes.at[at], conflicts.at[i]);
    }
    return classes;
}

void search_seed(PairSearch *search, const ConflictId *conflicts, int count)
{
    Sets *sets = search->info->sets;
    const Conflict *all = search->info->tables->conflicts, *first = &all[conflicts[0]];
    Word *tokens = bits_new(search->arena, sets->words);
    for (int i = 0; i < count; i++) {
        assert(conflicts_are_alike(first, &all[conflicts[i]]));
        bits_add(tokens, all[conflicts[i]].token);
    }
    SetId next = sets_id(sets, tokens);
    if (search->info->tracing)
        trace_seed(search, first->state, next);
    search->conflict = NO_CONFLICT;
    search->outcome = SEARCH_PAUSED;
    int nactions = MIN(first->nactions, MAX_ACTIONS);
    if (nactions < first->nactions)
        chart_give_up(search, pair_root_frame(search, first->state));
    for (int one = 0; one < nactions; one++)
        for (int other = one + 1; other < nactions; other++)
            seed_actions(search, conflicts[0], next,
                         (Action[]){first->actions[one], first->actions[other]});
}

void search_free(PairSearch **slot)
{
    if (*slot)
        arena_free((*slot)->arena);
    *slot = NULL;
}

PairSearch *search_start(PairSearch **slot, Arena *parent, TableInfo *info, SearchOptions options,
                         ConflictId conflict)
{
    PairSearch *search = *slot;
    if (search && search->conflict == conflict && search->outcome == SEARCH_PAUSED)
        return search;
    if (!search || search->visits.len > MAX_SHARED_VISITS || search->outcome == SEARCH_FULL) {
        search_free(slot);
        search = *slot = chart_new(parent, info, options);
    } else {
        /* Root frames that are known to lead to no join can be shared too; others are left behind.
         */
        search->run += search->outcome != SEARCH_EXHAUSTED || search->joined;
        search->joined = search->unsettled = search->incomplete = false;
        search->shared = true;
    }
    search_seed(search, &conflict, 1);
    search->conflict = conflict;
    return search;
}

static SearchOutcome run(PairSearch *search, Budget *budget, int64_t ticks)
{
    Sets *sets = search->info->sets;
    for (;;) {
        ticks -= search->ticks;
        bool more = budget_spend(budget, search->ticks) && ticks > 0;
        search->ticks = 0;
        if (!more)
            return SEARCH_PAUSED;
        if (arena_room(search->arena) < (size_t)search->visits.len * GROWTH_BYTES)
            return SEARCH_FULL;
        search->ticks = 2;
        if (pair_update_cuts(search))
            continue;
        VisitId id = chart_next(search);
        if (id == NO_VISIT)
            return search->incomplete ? SEARCH_GAVE_UP : SEARCH_EXHAUSTED;
        Visit *visit = &search->visits.at[id];
        Entry *entry = &search->entries.at[visit->entry];
        Pair pair = entry->pair;
        if (is_join(search, &pair)) {
            search->join = id;
            return SEARCH_JOINED;
        }
        if ((visit->next = sets_minus(sets, visit->next, entry->expanded)) == SET_EMPTY)
            continue;
        entry->expanded = sets_or(sets, entry->expanded, visit->next);
        expand(search, id, &pair);
    }
}

SearchOutcome search_run(PairSearch *search, Budget *budget, int64_t ticks)
{
    search->outcome = run(search, budget, ticks);
    if (search->info->tracing)
        trace_outcome(search);
    if (search->outcome == SEARCH_JOINED) {
        search->joined = true;
        search->unsettled |= !search_join_is_settled(search);
    }
    return search->outcome;
}

/* In a cyclic grammar the parsers can pass each other, so a join need not be the first merge. */
bool search_join_is_settled(const PairSearch *search)
{
    Pair pair = pair_of(search, search->join);
    RuleId one = pair.parsers[0].reduction, other = pair.parsers[1].reduction;
    return !search->info->cyclic && one != NO_RULE && other != NO_RULE &&
           rules_settle(search->info->grammar, one, other);
}

bool search_has_joined(const PairSearch *search)
{
    return search->joined;
}

bool search_has_unsettled(const PairSearch *search)
{
    return search->unsettled;
}

bool search_is_shared(const PairSearch *search)
{
    return search->shared;
}
