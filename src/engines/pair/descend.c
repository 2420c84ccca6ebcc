/* Entering a frame, and popping below what a pair holds: into a caller, the left context or a cut
 * stack.
 */
#include "engines/pair/moves.h"

/* Put the stacks of `pair`, which is an exit, on `lower` in `frame`, and go on popping. */
static void resume(PairSearch *search, Pair pair, FrameId frame, const StackId *lower, Visit visit)
{
    pair.frame = frame;
    for (int side = 0; side < 2; side++) {
        Parser *parser = &pair.parsers[side];
        int32_t owner =
            top_cell(search, &pair, side)->cut ? pair_cut_owner(search, &pair, side) : 0;
        parser->stack =
            cuts_concatenate(&search->cuts, owner, frame_of(search, &pair)->key.base[side],
                             lower[side], parser->stack);
        if (is_popping(parser) && !pair_pop(search, &pair, side, CELL_NONEMPTY, &visit.next))
            return;
    }
    pair_admit(search, pair, visit);
}

/* What two parsers do in a frame does not depend on which is the first, unless that one must shift.
 * So the frame of two states serves for them in either order.  The checker of certificates does not
 * know this, and cut stacks with a shared owner have to stay on their side. */
static bool calls_swapped(const PairSearch *search, const Pair *caller)
{
    return top_state(search, caller, 0) > top_state(search, caller, 1) &&
           !(caller->flags & PAIR_MUST_SHIFT) && !search->options.certifiable &&
           search->options.cut != CUT_SHARED;
}

static void return_to(PairSearch *search, VisitId exit, VisitId caller)
{
    Pair outer = pair_of(search, caller);
    search->ticks++;
    /* The root frames of earlier conflicts are never used again. */
    if (frame_is_root(frame_of(search, &outer)) && frame_of(search, &outer)->run != search->run)
        return;
    bool swapped = calls_swapped(search, &outer);
    Visit visit = next_visit(search, exit, swapped ? STEP_RETURN_SWAPPED : STEP_RETURN, caller);
    visit.cost += search->visits.at[caller].cost;
    Pair inner = pair_of(search, exit);
    if (swapped)
        inner = (Pair){inner.frame, inner.flags, {inner.parsers[1], inner.parsers[0]}};
    resume(search, inner, outer.frame, (StackId[]){outer.parsers[0].stack, outer.parsers[1].stack},
           visit);
}

void pair_call(PairSearch *search, VisitId from, const Pair *pair)
{
    Visit *caller = &search->visits.at[from];
    assert(caller->next != SET_EMPTY); /* That would be the key of a root frame. */
    bool swapped = calls_swapped(search, pair);
    FrameKey key = {{top_state(search, pair, swapped), top_state(search, pair, !swapped)},
                    caller->next,
                    pair->flags};
    bool added;
    FrameId callee = chart_frame(search, key, frame_of(search, pair)->cost + caller->cost, &added);
    caller->link = search->frames.at[callee].callers;
    search->frames.at[callee].callers = from;
    chart_call(search, pair->frame, callee, caller->cost);
    search->ticks += 4;
    if (added) {
        Pair start = {
            callee,
            pair->flags | PAIR_FRESH,
            {{STACK_EMPTY, pair->flags & PAIR_MUST_SHIFT ? MODE_READY : MODE_FREE, NO_RULE},
             {STACK_EMPTY, MODE_FREE, NO_RULE}}};
        pair_admit(search, start,
                   (Visit){.next = key.next, .step = STEP_ENTER, .parent = NO_VISIT});
    }
    for (VisitId exit = search->frames.at[callee].exits; exit != NO_VISIT;
         exit = search->visits.at[exit].link)
        return_to(search, exit, from);
}

FrameId pair_root_frame(PairSearch *search, StateId state)
{
    FrameKey key = {{state, state}, SET_EMPTY, search->run * PAIR_FRESH};
    /* The hint is left by any search on these tables, so it is checked. */
    FrameId *hint = &search->info->root_hints[state];
    if (*hint >= search->frames.len || memcmp(&search->frames.at[*hint].key, &key, sizeof key) != 0)
        *hint = chart_frame(search, key, 0, NULL);
    return *hint;
}

/* Precedence leaves the transition on a nonterminal even if it removes the shifts of all its first
 * tokens.  No stack has that transition then, nor one out of a state that accepts. */
static bool may_begin(TableInfo *info, StateId state, SymbolId symbol)
{
    SetId opens = state_info(info, state)->opens;
    return is_token(info->grammar, symbol) || info->grammar->nullable[symbol]
               ? opens != SET_EMPTY
               : sets_and(info->sets, opens, info->first[symbol]) != SET_EMPTY;
}

static void grow_context(PairSearch *search, VisitId from, const Pair *pair)
{
    StateId base = frame_of(search, pair)->key.base[0];
    const State *state = &search->info->tables->states[base];
    if (state->npredecessors == 0)
        return;
    Visit visit = next_visit(search, from, STEP_CONTEXT, state->symbol);
    visit.cost += SYMBOL_COST;
    if (search->info->needs_error[state->symbol]) {
        if (search->options.no_error)
            return;
        visit.cost += ERROR_LEAF_COST;
    }
    StackId context = stack_push(&search->stacks, STACK_EMPTY, base, CELL_NONEMPTY);
    StackId lower[2] = {context, context};
    /* A whole stack comes out the same on every predecessor, and a state can have hundreds. */
    Pair grown = *pair;
    for (int side = 0; side < 2; side++) {
        StackId *stack = &grown.parsers[side].stack;
        if (!top_cell(search, pair, side)->cut) {
            *stack = cuts_concatenate(&search->cuts, 0, NO_STATE, context, *stack);
            lower[side] = STACK_EMPTY;
        }
    }
    for (int i = state->npredecessors - 1, cost = visit.cost; i >= 0; i--) {
        if (!may_begin(search->info, state->predecessors[i], state->symbol))
            continue;
        visit.cost = cost + unfavoured_cost(search, state->predecessors[i]);
        resume(search, grown, pair_root_frame(search, state->predecessors[i]), lower, visit);
    }
}

void pair_exit(PairSearch *search, VisitId from, const Pair *pair)
{
    Frame *frame = &search->frames.at[pair->frame];
    if (frame_is_root(frame)) {
        grow_context(search, from, pair);
    } else if (!(pair->flags & PAIR_FRESH)) { /* See `pops_base` in pair_advance. */
        search->visits.at[from].link = frame->exits;
        frame->exits = from;
        for (VisitId caller = frame->callers; caller != NO_VISIT;
             caller = search->visits.at[caller].link)
            return_to(search, from, caller);
    }
}

/* Pop a cut stack along one of its links. */
static void pop_link(PairSearch *search, VisitId from, int side, int32_t under)
{
    Pair pair = pair_of(search, from);
    Parser *parser = &pair.parsers[side];
    assert(is_popping(parser) && cell_is_cut(top_cell(search, &pair, side)));
    /* Cut stacks are shared between frames, and a link to another frame's base is not for this one.
     */
    if (under < 0 && ~under != frame_of(search, &pair)->key.base[side])
        return;
    parser->mode--;
    parser->stack = under < 0 ? STACK_EMPTY
                              : stack_push(&search->stacks, STACK_EMPTY,
                                           search->cuts.nodes.at[under].state, under);
    Visit visit = next_visit(search, from, STEP_POP_CUT, 0);
    if (pair_pop(search, &pair, side, CELL_NONEMPTY, &visit.next))
        pair_admit(search, pair, visit);
}

void pair_pop_cut(PairSearch *search, VisitId from, const Pair *pair, int side)
{
    const CutStacks *cuts = &search->cuts;
    CutStack *cut = &cuts->nodes.at[top_cell(search, pair, side)->kind];
    search->visits.at[from].link = cut->watchers;
    cut->watchers = from;
    for (int32_t link = cut->links; link >= 0; link = cuts->links.at[link].next)
        if (link < cuts->links_done)
            pop_link(search, from, side, cuts->links.at[link].under);
}

bool pair_update_cuts(PairSearch *search)
{
    Link link;
    if (!cuts_advance(&search->cuts, &link))
        return false;
    VisitId watcher = link.over < 0 ? NO_VISIT : search->cuts.nodes.at[link.over].watchers;
    for (; watcher != NO_VISIT; watcher = search->visits.at[watcher].link) {
        Pair pair = pair_of(search, watcher);
        pop_link(search, watcher, pair_next_move(search, &pair) == NEXT_POP1, link.under);
    }
    return true;
}
