#include "pair/chart.h"

#include "lr/witness.h"

/* Costs only set the order, so that short phrases come first. */
enum {
    SYMBOL_COST = 8,
    EMPTY_COST = 2,
    ERROR_COST = 2 * SYMBOL_COST,
    DETOUR_COST = 4 * SYMBOL_COST, /* For relying on a second conflict. */
    STRAY_COST = 12 * SYMBOL_COST, /* For leaving the favoured states. */
};

/* The most by which the chart may grow at once, for each visit that it has. */
enum { GROWTH_BYTES = 64 };
/* The most actions of one conflict that are paired with each other. */
enum { MAX_ACTIONS = 128 };

static const Frame *frame_of(const Search *search, const Pair *pair)
{
    return &search->frames.at[pair->frame];
}

static const Cell *top_cell(const Search *search, const Pair *pair, int side)
{
    return stack_top(&search->stacks[side], pair->parsers[side].stack);
}

static StateId top_state(const Search *search, const Pair *pair, int side)
{
    return pair->parsers[side].stack == STACK_EMPTY ? frame_of(search, pair)->key.base[side]
                                                    : top_cell(search, pair, side)->state;
}

static SymbolId top_symbol(const Search *search, const Pair *pair, int side)
{
    return search->guide->tables->states[top_state(search, pair, side)].symbol;
}

static bool is_popping(const Parser *parser)
{
    return parser->mode > 0;
}

static SymbolId reduced_symbol(const Search *search, const Parser *parser)
{
    return parser->reduction < 0 ? ~parser->reduction
                                 : search->guide->grammar->rules[parser->reduction].lhs;
}

/* Does one symbol cover all that this parser has read in its frame? */
static bool is_single(const Search *search, const Pair *pair, int side)
{
    const Cell *cell = top_cell(search, pair, side);
    return !is_popping(&pair->parsers[side]) && cell->kind == CELL_SOLID && cell->bare;
}

static bool have_same_symbol(const Search *search, const Pair *pair)
{
    return is_single(search, pair, 0) && is_single(search, pair, 1) &&
           top_symbol(search, pair, 0) == top_symbol(search, pair, 1);
}

static bool is_join(const Search *search, const Pair *pair)
{
    return frame_is_root(frame_of(search, pair)) && top_cell(search, pair, 0)->depth == 1 &&
           top_cell(search, pair, 1)->depth == 1 && !is_popping(&pair->parsers[0]) &&
           !is_popping(&pair->parsers[1]) &&
           top_state(search, pair, 0) == top_state(search, pair, 1);
}

/* The owner of the gaps that cutting this side's stack makes. */
static int32_t gap_owner(Search *search, const Pair *pair, int side)
{
    if (search->options.cut != CUT_BY_PAIR)
        return 0;
    const Parser *other = &pair->parsers[!side];
    int32_t facing =
        is_popping(other) ? ~reduced_symbol(search, other) : top_state(search, pair, !side);
    int32_t *owner = map_at(&search->owners, map_key(pair->frame, facing));
    if (*owner < 0)
        *owner = (int32_t)search->owners.count;
    return *owner;
}

/* A parser that cannot reduce on any of `next` is ready at once.  Returns the tokens left. */
static SetId skip_waiting(Search *search, Pair *pair, int side, SetId next)
{
    Sets *sets = search->guide->sets;
    const StateGuide *state = guide_state(search->guide, top_state(search, pair, side));
    bool fresh = pair->flags & PAIR_FRESH, at_base = pair->parsers[side].stack == STACK_EMPTY;
    if (pair->parsers[side].mode != MODE_FREE ||
        sets_and(sets, next, fresh && at_base ? state->empties : state->reduces) != SET_EMPTY)
        return next;
    pair->parsers[side].mode = MODE_READY;
    return fresh || top_cell(search, pair, side)->kind != CELL_VOID
               ? sets_and(sets, next, state->opens)
               : SET_EMPTY;
}

/* A lower bound on the symbols still to be added, on either side, before the parsers can join. */
static int symbols_needed(const Search *search, const Pair *pair)
{
    int before = 0, after = 0;
    for (int side = 0; side < 2; side++) {
        const Parser *parser = &pair->parsers[side];
        if (!is_popping(parser)) {
            const StateGuide *state = guide_state(search->guide, top_state(search, pair, side));
            after = MAX(after, parser->mode == MODE_READY ? state->remaining_after_shift
                                                          : state->remaining);
        } else if (parser->stack == STACK_EMPTY && frame_is_root(frame_of(search, pair))) {
            before = MAX(before, parser->mode);
        }
    }
    return before + after;
}

/* Enter a pair in the chart, unless it leads nowhere or a leaf does its work. */
static void offer(Search *search, Pair pair, Visit visit)
{
    search->ticks += 2;
    if (is_join(search, &pair)) {
        chart_add(search, &pair, visit, 0, true);
        return;
    }
    if (search->options.leaves && visit.step != STEP_SHIFT && visit.step != STEP_WAIT &&
        !(pair.flags & PAIR_FRESH) && !frame_is_root(frame_of(search, &pair)) &&
        have_same_symbol(search, &pair))
        return;

    for (int side = 0; side < 2; side++) {
        Parser *parser = &pair.parsers[side];
        if (is_popping(parser))
            continue;
        const StateGuide *state = guide_state(search->guide, top_state(search, &pair, side));
        visit.next = sets_and(search->guide->sets, visit.next, state->acts);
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
        search->has_cut = true;
        pair.parsers[side].stack = gaps_cut(&search->gaps[side], gap_owner(search, &pair, side),
                                            frame_of(search, &pair)->key.base[side],
                                            pair.parsers[side].stack, search->options.depth);
    }
    chart_add(search, &pair, visit, symbols_needed(search, &pair) * SYMBOL_COST, false);
}

/* Go on with a reduction that has `mode` cells left to pop, as far as the stack is known.  The
 * result is void if `kind` and all those cells are. */
static bool pop(Search *search, Pair *pair, int side, CellKind kind, SetId *next)
{
    Parser *parser = &pair->parsers[side];
    for (; parser->mode > 0; parser->mode--) {
        const Cell *cell = top_cell(search, pair, side);
        if (parser->stack == STACK_EMPTY || cell_is_gap(cell))
            return true;
        kind = cell->kind == CELL_SOLID ? CELL_SOLID : kind;
        parser->stack = cell->below;
    }
    const State *under = &search->guide->tables->states[top_state(search, pair, side)];
    int index = state_transition(under, reduced_symbol(search, parser));
    if (index < 0)
        return false;
    SetId follow = guide_follow(search->guide, under->first_goto + index - under->nshifts);
    if ((*next = sets_and(search->guide->sets, *next, follow)) == SET_EMPTY)
        return false;
    StateId target = under->transitions[index].target;
    search->ticks += 2;
    parser->stack = stack_push(&search->stacks[side], parser->stack, target, kind);
    parser->reduction = MAX(parser->reduction, NO_RULE);
    return true;
}

static bool reduce(Search *search, Pair *pair, int side, RuleId id, CellKind kind, SetId *next)
{
    const Grammar *grammar = search->guide->grammar;
    const Rule *rule = &grammar->rules[id];
    bool marked = grammar->declared.glr && (rule->dprec || rule->merge);
    pair->parsers[side].mode = rule->length;
    pair->parsers[side].reduction = marked ? id : ~rule->lhs;
    return pop(search, pair, side, kind, next);
}

/* A visit that goes on from `from`, with the same tokens and cost. */
static Visit sequel(const Search *search, VisitId from, Step step, int32_t argument)
{
    const Visit *visit = &search->visits.at[from];
    return (Visit){NO_ENTRY, visit->next, visit->cost, step, argument, from, NO_VISIT};
}

static Pair pair_of(const Search *search, VisitId visit)
{
    return search->entries.at[search->visits.at[visit].entry].pair;
}

/* Let one parser make each of its reductions, or stop reducing. */
static void advance(Search *search, VisitId from, const Pair *pair, int side)
{
    Sets *sets = search->guide->sets;
    StateId top = top_state(search, pair, side);
    const State *state = &search->guide->tables->states[top];
    const StateGuide *guide = guide_state(search->guide, top);
    Cell cell = *top_cell(search, pair, side);
    bool fresh = pair->flags & PAIR_FRESH;

    for (int i = 0; i < state->nreductions; i++) {
        RuleId rule = state->reductions[i].rule;
        int length = search->guide->grammar->rules[rule].length;
        Visit visit = sequel(search, from, STEP_REDUCE0 + side, rule);
        Pair next = *pair;
        visit.next = sets_and(sets, visit.next, guide->lookaheads[i]);
        visit.cost += length == 0 ? EMPTY_COST : 0;
        if (visit.next != SET_EMPTY && !(fresh && !cell.cut && length > cell.depth) &&
            reduce(search, &next, side, rule, CELL_VOID, &visit.next))
            offer(search, next, visit);
    }

    Visit visit = sequel(search, from, STEP_WAIT, 0);
    Pair next = *pair;
    visit.next = sets_and(sets, visit.next, guide->opens);
    next.parsers[side].mode = MODE_READY;
    if (visit.next != SET_EMPTY && (fresh || cell.kind != CELL_VOID))
        offer(search, next, visit);
}

/* The parser that is behind moves first, so that the two meet if they ever build the same symbol.
 */
static int side_to_advance(const Search *search, const Pair *pair)
{
    if (pair->parsers[0].mode != MODE_FREE || pair->parsers[1].mode != MODE_FREE)
        return pair->parsers[0].mode != MODE_FREE;
    if (!is_single(search, pair, 0) || !is_single(search, pair, 1))
        return is_single(search, pair, 0);
    const int32_t *rank = search->guide->rank;
    return rank[top_symbol(search, pair, 1)] < rank[top_symbol(search, pair, 0)];
}

static int stray_cost(const Search *search, StateId state)
{
    return search->options.favoured && !bits_has(search->options.favoured, state) ? STRAY_COST : 0;
}

static void shift_symbol(Search *search, VisitId from, const Pair *pair, SymbolId symbol,
                         const StateId *targets)
{
    Guide *guide = search->guide;
    Visit visit = sequel(search, from, STEP_SHIFT, symbol);
    visit.next = SET_ALL;
    visit.cost += SYMBOL_COST + stray_cost(search, targets[0]) + stray_cost(search, targets[1]);
    /* Two parsers that begin the same rules in the same state end them alike, which a leaf
     * covers, unless they meet a conflict first. */
    if (search->options.leaves && targets[0] == targets[1] &&
        guide_state(guide, targets[0])->starts_rules) {
        if (guide->to_conflict[targets[0]] == NO_DISTANCE)
            return;
        visit.cost += DETOUR_COST + SYMBOL_COST * guide->to_conflict[targets[0]];
    }
    if (guide->needs_error[symbol]) {
        if (search->options.no_error && symbol != SYMBOL_END)
            return;
        visit.cost += ERROR_COST;
    }
    Pair next = {.frame = pair->frame};
    for (int side = 0; side < 2; side++)
        next.parsers[side] = (Parser){
            stack_push(&search->stacks[side], pair->parsers[side].stack, targets[side], CELL_SOLID),
            MODE_FREE, NO_RULE};
    offer(search, next, visit);
}

static void shift(Search *search, VisitId from, const Pair *pair)
{
    Guide *guide = search->guide;
    const Tables *tables = guide->tables;
    StateId tops[2] = {top_state(search, pair, 0), top_state(search, pair, 1)};
    int few = tables->states[tops[1]].ntransitions < tables->states[tops[0]].ntransitions;
    const State *state = &tables->states[tops[few]];
    SetId next = search->visits.at[from].next;
    const Word *tokens = sets_bits(guide->sets, next);
    const SetId *first = pair->flags & PAIR_DIRECT ? guide->direct : guide->first;
    int count = search->options.leaves ? state->ntransitions : state->nshifts;

    search->ticks += count / 4;
    for (int i = 0; i < count; i++) {
        SymbolId symbol = state->transitions[i].symbol;
        if (i < state->nshifts ? !bits_has(tokens, symbol)
                               : sets_and(guide->sets, next, first[symbol]) == SET_EMPTY)
            continue;
        StateId targets[2];
        targets[few] = targets[!few] = state->transitions[i].target;
        if (tops[0] != tops[1])
            targets[!few] = tables_goto(tables, tops[!few], symbol);
        search->ticks++;
        if (targets[!few] != NO_STATE)
            shift_symbol(search, from, pair, symbol, targets);
    }
}

/* Put the stacks of `pair`, which is an exit, on `lower` in `frame`, and go on popping. */
static void resume(Search *search, Pair pair, FrameId frame, const StackId *lower, Visit visit)
{
    pair.frame = frame;
    for (int side = 0; side < 2; side++) {
        Parser *parser = &pair.parsers[side];
        int32_t owner = top_cell(search, &pair, side)->cut ? gap_owner(search, &pair, side) : 0;
        parser->stack =
            gaps_join(&search->gaps[side], owner, frame_of(search, &pair)->key.base[side],
                      lower[side], parser->stack);
        if (is_popping(parser) && !pop(search, &pair, side, CELL_SOLID, &visit.next))
            return;
    }
    offer(search, pair, visit);
}

static void return_to(Search *search, VisitId exit, VisitId caller)
{
    Pair outer = pair_of(search, caller);
    search->ticks++;
    if (frame_is_root(frame_of(search, &outer)) && frame_of(search, &outer)->run != search->run)
        return;
    Visit visit = sequel(search, exit, STEP_RETURN, caller);
    visit.cost += search->visits.at[caller].cost;
    resume(search, pair_of(search, exit), outer.frame,
           (StackId[]){outer.parsers[0].stack, outer.parsers[1].stack}, visit);
}

static void call(Search *search, VisitId from, const Pair *pair)
{
    Visit *caller = &search->visits.at[from];
    FrameKey key = {
        {top_state(search, pair, 0), top_state(search, pair, 1)}, caller->next, pair->flags};
    bool added;
    FrameId callee = chart_frame(search, key, frame_of(search, pair)->cost + caller->cost, &added);
    caller->link = search->frames.at[callee].callers;
    search->frames.at[callee].callers = from;
    chart_call(search, pair->frame, callee, caller->cost);
    search->ticks += 4;
    if (added) {
        Pair start = {callee,
                      pair->flags | PAIR_FRESH,
                      {{STACK_EMPTY, pair->flags & PAIR_DIRECT ? MODE_READY : MODE_FREE, NO_RULE},
                       {STACK_EMPTY, MODE_FREE, NO_RULE}}};
        offer(search, start, (Visit){.next = key.next, .step = STEP_ENTER, .parent = NO_VISIT});
    }
    for (VisitId exit = search->frames.at[callee].exits; exit != NO_VISIT;
         exit = search->visits.at[exit].link)
        return_to(search, exit, from);
}

static FrameId root_frame(Search *search, StateId state)
{
    return chart_frame(search, (FrameKey){{state, state}, SET_EMPTY, search->run * PAIR_FRESH}, 0,
                       NULL);
}

static void grow_context(Search *search, VisitId from, const Pair *pair)
{
    StateId base = frame_of(search, pair)->key.base[0];
    const State *state = &search->guide->tables->states[base];
    if (state->npredecessors == 0)
        return;
    Visit visit = sequel(search, from, STEP_CONTEXT, state->symbol);
    visit.cost += SYMBOL_COST;
    if (search->guide->needs_error[state->symbol]) {
        if (search->options.no_error)
            return;
        visit.cost += ERROR_COST;
    }
    StackId lower[2] = {stack_push(&search->stacks[0], STACK_EMPTY, base, CELL_SOLID),
                        stack_push(&search->stacks[1], STACK_EMPTY, base, CELL_SOLID)};
    for (int i = state->npredecessors - 1, cost = visit.cost; i >= 0; i--) {
        visit.cost = cost + stray_cost(search, state->predecessors[i]);
        resume(search, *pair, root_frame(search, state->predecessors[i]), lower, visit);
    }
}

static void leave(Search *search, VisitId from, const Pair *pair)
{
    Frame *frame = &search->frames.at[pair->frame];
    if (frame_is_root(frame)) {
        grow_context(search, from, pair);
    } else if (!(pair->flags & PAIR_FRESH)) {
        search->visits.at[from].link = frame->exits;
        frame->exits = from;
        for (VisitId caller = frame->callers; caller != NO_VISIT;
             caller = search->visits.at[caller].link)
            return_to(search, from, caller);
    }
}

/* Pop a gap along one of its links. */
static void guess(Search *search, VisitId from, int side, int32_t under)
{
    Pair pair = pair_of(search, from);
    Parser *parser = &pair.parsers[side];
    if (under < 0 && ~under != frame_of(search, &pair)->key.base[side])
        return;
    parser->mode--;
    parser->stack = under < 0 ? STACK_EMPTY
                              : stack_push(&search->stacks[side], STACK_EMPTY,
                                           search->gaps[side].gaps.at[under].state, under);
    Visit visit = sequel(search, from, STEP_GUESS, 0);
    if (pop(search, &pair, side, CELL_SOLID, &visit.next))
        offer(search, pair, visit);
}

static void pop_gap(Search *search, VisitId from, const Pair *pair, int side)
{
    const Gaps *gaps = &search->gaps[side];
    Gap *gap = &gaps->gaps.at[top_cell(search, pair, side)->kind];
    search->visits.at[from].link = gap->watchers;
    gap->watchers = from;
    for (int32_t link = gap->links; link >= 0; link = gaps->links.at[link].next)
        if (link < gaps->links_done)
            guess(search, from, side, gaps->links.at[link].under);
}

/* Let earlier pops of gaps follow links that are new.  False if there was nothing to do. */
static bool update_gaps(Search *search)
{
    for (int side = 0; search->has_cut && side < 2; side++) {
        Link link;
        if (!gaps_advance(&search->gaps[side], &link))
            continue;
        VisitId watcher = link.over < 0 ? NO_VISIT : search->gaps[side].gaps.at[link.over].watchers;
        for (; watcher != NO_VISIT; watcher = search->visits.at[watcher].link)
            guess(search, watcher, side, link.under);
        return true;
    }
    return false;
}

/* A parser that shifted at the fork, always the first, may have nothing in the root frame.  Then a
 * single symbol in the next frame lies on the shared stack, and must wait there for the other
 * parser, or the two could pass the place where they first merge. */
static bool may_merge_below(const Search *search, const Pair *pair)
{
    return frame_of(search, pair)->key.flags & PAIR_DIRECT && is_single(search, pair, 0);
}

static void expand(Search *search, VisitId from, const Pair *pair)
{
    const Parser *parsers = pair->parsers;
    if (is_popping(&parsers[0]) && parsers[0].stack != STACK_EMPTY)
        pop_gap(search, from, pair, 0);
    else if (is_popping(&parsers[1]) && parsers[1].stack != STACK_EMPTY)
        pop_gap(search, from, pair, 1);
    else if (may_merge_below(search, pair) && parsers[1].mode == MODE_FREE)
        advance(search, from, pair, 1);
    else if (may_merge_below(search, pair) && is_popping(&parsers[1]))
        leave(search, from, pair);
    else if (parsers[0].mode == MODE_FREE || parsers[1].mode == MODE_FREE)
        advance(search, from, pair, side_to_advance(search, pair));
    else if (is_popping(&parsers[0]) || is_popping(&parsers[1]))
        leave(search, from, pair);
    else if (pair->flags & PAIR_FRESH)
        shift(search, from, pair);
    else
        call(search, from, pair);
}

/* What the reduction at the fork makes is solid even if it is empty, so that it stays in the root
 * frame; so is the left context, of which nothing is known. */
static void seed_actions(Search *search, ConflictId id, SetId tokens, const Action *actions)
{
    const Conflict *conflict = &search->guide->tables->conflicts[id];
    Pair pair = {.frame = root_frame(search, conflict->state)};
    Visit visit = {
        .entry = NO_ENTRY, .next = tokens, .step = STEP_FORK, .argument = id, .parent = NO_VISIT};
    for (int side = 0; side < 2; side++) {
        const Tables *tables = search->guide->tables;
        const Word *allowed = actions[side] == ACTION_SHIFT
                                  ? tables->states[conflict->state].shifts
                                  : tables_lookahead(tables, conflict->state, actions[side]);
        visit.next =
            sets_and(search->guide->sets, visit.next, sets_id(search->guide->sets, allowed));
        if (actions[side] == ACTION_SHIFT) {
            pair.parsers[side] = (Parser){STACK_EMPTY, MODE_READY, NO_RULE};
            pair.flags |= PAIR_DIRECT;
        } else if (reduce(search, &pair, side, actions[side], CELL_SOLID, &visit.next)) {
            visit = sequel(search, chart_note(search, visit), STEP_REDUCE0 + side, actions[side]);
        } else {
            return;
        }
    }
    offer(search, pair, visit);
}

void search_seed(Search *search, const ConflictId *conflicts, int count)
{
    Sets *sets = search->guide->sets;
    const Conflict *all = search->guide->tables->conflicts, *first = &all[conflicts[0]];
    Word *tokens = bits_new(search->arena, sets->words);
    for (int i = 0; i < count; i++)
        bits_add(tokens, all[conflicts[i]].token);
    SetId next = sets_id(sets, tokens);
    int nactions = MIN(first->nactions, MAX_ACTIONS);
    if (nactions < first->nactions)
        chart_give_up(search, root_frame(search, first->state));
    for (int one = 0; one < nactions; one++)
        for (int other = one + 1; other < nactions; other++)
            seed_actions(search, conflicts[0], next,
                         (Action[]){first->actions[one], first->actions[other]});
}

SearchOutcome search_run(Search *search, Budget *budget, int64_t ticks)
{
    Sets *sets = search->guide->sets;
    for (;;) {
        ticks -= search->ticks;
        bool more = budget_spend(budget, search->ticks) && ticks > 0;
        search->ticks = 0;
        if (!more)
            return SEARCH_PAUSED;
        if (arena_room(search->arena) < (size_t)search->visits.len * GROWTH_BYTES)
            return SEARCH_FULL;
        search->ticks = 2;
        if (update_gaps(search))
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

/* In a cyclic grammar the parsers can pass each other, so a join need not be the first merge. */
bool search_join_is_settled(const Search *search)
{
    Pair pair = pair_of(search, search->join);
    RuleId one = pair.parsers[0].reduction, other = pair.parsers[1].reduction;
    return !search->guide->cyclic && one != NO_RULE && other != NO_RULE &&
           rules_settle(search->guide->grammar, one, other);
}
