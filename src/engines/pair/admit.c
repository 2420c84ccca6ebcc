/* Which pairs are worth keeping, and in what form. */
#include "engines/pair/moves.h"

static bool have_same_symbol(const PairSearch *search, const Pair *pair)
{
    return is_single(search, pair, 0) && is_single(search, pair, 1) &&
           top_symbol(search, pair, 0) == top_symbol(search, pair, 1);
}

int32_t pair_cut_owner(PairSearch *search, const Pair *pair, int side)
{
    if (search->options.cut == CUT_SHARED)
        return side;
    if (search->options.cut == CUT_BY_FRAME)
        return SHARED_OWNERS + 2 * pair->frame + side;
    const Parser *other = &pair->parsers[!side];
    int32_t facing =
        is_popping(other) ? ~reduced_symbol(search, other) : top_state(search, pair, !side);
    int32_t *owner = map_at(&search->owners, map_key(2 * pair->frame + side, facing));
    if (*owner < 0)
        *owner = SHARED_OWNERS + (int32_t)search->owners.count;
    return *owner;
}

/* A parser that cannot reduce on any of `next` is ready at once, on the same terms as in
 * pair_advance.  This only saves a step.  Returns the tokens left. */
static SetId skip_waiting(PairSearch *search, Pair *pair, int side, SetId next)
{
    Sets *sets = search->info->sets;
    const StateInfo *state = state_info(search->info, top_state(search, pair, side));
    bool fresh = pair->flags & PAIR_FRESH, at_base = pair->parsers[side].stack == STACK_EMPTY;
    if (pair->parsers[side].mode != MODE_FREE ||
        sets_and(sets, next, fresh && at_base ? state->empties : state->reduces) != SET_EMPTY)
        return next;
    pair->parsers[side].mode = MODE_READY;
    return may_stop(search, pair, side) ? sets_and(sets, next, state->opens) : SET_EMPTY;
}

static void enter(PairSearch *search, const Pair *pair, Visit visit, bool always)
{
    bool added = false;
    visit.entry = chart_entry(search, pair, &added);
    if (added)
        search->entries.at[visit.entry].delay = pair_delay(search, pair, &visit);
    chart_add(search, visit, always);
}

void pair_admit(PairSearch *search, Pair pair, Visit visit)
{
    assert(!(pair.flags & PAIR_FRESH) || !frame_is_root(frame_of(search, &pair)));
    search->ticks += 2;
    if (is_join(search, &pair)) {
        enter(search, &pair, visit, true);
        return;
    }
    /* Both parsers have just built the same symbol over all the tokens of this frame.  Collapsed
     * runs have a leaf there, which is reached by a shift.  In a root frame the two cells need not
     * begin at the same token, and in a fresh frame they cover none. */
    if (search->options.leaves && visit.step != STEP_SHIFT && visit.step != STEP_WAIT &&
        !(pair.flags & PAIR_FRESH) && !frame_is_root(frame_of(search, &pair)) &&
        have_same_symbol(search, &pair))
        return;

    /* Both parsers must have an action on the next token. */
    for (int side = 0; side < 2; side++) {
        Parser *parser = &pair.parsers[side];
        if (is_popping(parser))
            continue;
        const StateInfo *state = state_info(search->info, top_state(search, &pair, side));
        visit.next = sets_and(search->info->sets, visit.next, state->acts);
    }
    for (int side = 0; side < 2 && visit.next != SET_EMPTY; side++)
        visit.next = skip_waiting(search, &pair, side, visit.next);
    if (visit.next == SET_EMPTY)
        return;
    for (int side = 0; side < 2; side++) {
        if (top_cell(search, &pair, side)->depth <= search->options.depth)
            continue;
        if (search->options.cut == CUT_NEVER) {
            chart_give_up(search, pair.frame);
            return;
        }
        /* A cut stack stands for the whole one, and for others too. */
        pair.parsers[side].stack = cuts_truncate(&search->cuts, pair_cut_owner(search, &pair, side),
                                                 frame_of(search, &pair)->key.base[side],
                                                 pair.parsers[side].stack, search->options.depth);
    }
    enter(search, &pair, visit, false);
}
