/* Which pairs are worth keeping, and in what form. */
#include "engines/pair/moves.h"

static bool have_same_symbol(const PairSearch *search, const Pair *pair)
{
    return is_single(search, pair, 0) && is_single(search, pair, 1) &&
           top_symbol(search, pair, 0) == top_symbol(search, pair, 1);
}

int32_t pair_cut_owner(PairSearch *search, const Pair *pair, int side)
{
    if (search->options.cut != CUT_BY_PAIR)
        return SHARED_OWNER;
    const Parser *other = &pair->parsers[!side];
    int32_t facing =
        is_popping(other) ? ~reduced_symbol(search, other) : top_state(search, pair, !side);
    int32_t *owner = map_at(&search->owners, map_key(pair->frame, facing));
    if (*owner < 0)
        *owner = (int32_t)search->owners.count;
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
    return fresh || top_cell(search, pair, side)->kind != CELL_EMPTY
               ? sets_and(sets, next, state->opens)
               : SET_EMPTY;
}

/* A lower bound on the symbols still to be added, on either side, before the parsers can join. */
static int symbols_needed(const PairSearch *search, const Pair *pair)
{
    int before = 0, after = 0;
    for (int side = 0; side < 2; side++) {
        const Parser *parser = &pair->parsers[side];
        if (!is_popping(parser)) {
            const StateInfo *state = state_info(search->info, top_state(search, pair, side));
            after = MAX(after, parser->mode == MODE_READY ? state->remaining_after_shift
                                                          : state->remaining);
        } else if (parser->stack == STACK_EMPTY && frame_is_root(frame_of(search, pair))) {
            before = MAX(before, parser->mode);
        }
    }
    return before + after;
}

void pair_admit(PairSearch *search, Pair pair, Visit visit)
{
    assert(!(pair.flags & PAIR_FRESH) || !frame_is_root(frame_of(search, &pair)));
    search->ticks += 2;
    if (is_join(search, &pair)) {
        chart_add(search, &pair, visit, 0, true);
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
        search->has_cut = true; /* A cut stack stands for the whole one, and for others too. */
        pair.parsers[side].stack =
            cuts_truncate(&search->cuts[side], pair_cut_owner(search, &pair, side),
                          frame_of(search, &pair)->key.base[side], pair.parsers[side].stack,
                          search->options.depth);
    }
    chart_add(search, &pair, visit, symbols_needed(search, &pair) * SYMBOL_COST, false);
}
