/* Which move a pair makes next, and the reductions and shifts within a frame. */
#include "engines/pair/moves.h"

/* The parser that is behind moves first, so that the two meet if they ever build the same symbol.
 */
static int side_to_advance(const PairSearch *search, const Pair *pair)
{
    if (pair->parsers[0].mode != MODE_FREE || pair->parsers[1].mode != MODE_FREE)
        return pair->parsers[0].mode != MODE_FREE;
    if (!is_single(search, pair, 0) || !is_single(search, pair, 1))
        return is_single(search, pair, 0);
    const int32_t *rank = search->info->rank;
    return rank[top_symbol(search, pair, 1)] < rank[top_symbol(search, pair, 0)];
}

/* A parser that shifted at the fork, always the first, may have nothing in the root frame.  Then a
 * single symbol in the next frame lies on the shared stack, and must wait there for the other
 * parser, or the two could pass the place where they first merge. */
static bool may_merge_below(const PairSearch *search, const Pair *pair)
{
    return frame_of(search, pair)->key.flags & PAIR_MUST_SHIFT && is_single(search, pair, 0);
}

/* Between two shifts the parsers' reductions are independent, so any order of them will do, and
 * only one is tried. */
NextMove pair_next_move(const PairSearch *search, const Pair *pair)
{
    const Parser *parsers = pair->parsers;
    for (int side = 0; side < 2; side++)
        if (is_popping(&parsers[side]) && parsers[side].stack != STACK_EMPTY)
            return NEXT_POP0 + side;
    bool waits = may_merge_below(search, pair) && parsers[1].mode != MODE_READY;
    if ((parsers[0].mode == MODE_FREE && !waits) || parsers[1].mode == MODE_FREE)
        return NEXT_ADVANCE0 + (waits ? 1 : side_to_advance(search, pair));
    if (is_popping(&parsers[0]) || is_popping(&parsers[1]))
        return NEXT_EXIT;
    return shifts_here(search, pair) ? NEXT_SHIFT : NEXT_CALL;
}

bool pair_pop(PairSearch *search, Pair *pair, int side, CellKind kind, SetId *next)
{
    Parser *parser = &pair->parsers[side];
    for (; parser->mode > 0; parser->mode--) {
        const Cell *cell = top_cell(search, pair, side);
        if (parser->stack == STACK_EMPTY || cell_is_cut(cell))
            return true;
        kind = cell->kind == CELL_NONEMPTY ? CELL_NONEMPTY : kind;
        parser->stack = cell->below;
    }
    const State *under = &search->info->tables->states[top_state(search, pair, side)];
    int index = state_transition(under, reduced_symbol(search, parser));
    if (index < 0)
        return false;
    /* In a whole parse the next token follows this nonterminal in this state. */
    SetId follow = goto_follow_set(search->info, under->first_goto + index - under->nshifts);
    if ((*next = sets_and(search->info->sets, *next, follow)) == SET_EMPTY)
        return false;
    StateId target = under->transitions[index].target;
    search->ticks += 2;
    parser->stack = stack_push(&search->stacks, parser->stack, target, kind);
    parser->reduction = MAX(parser->reduction, NO_RULE);
    return true;
}

bool pair_reduce(PairSearch *search, Pair *pair, int side, RuleId id, CellKind kind, SetId *next)
{
    const Grammar *grammar = search->info->grammar;
    const Rule *rule = &grammar->rules[id];
    bool marked = grammar->declared.glr && (rule->dprec || rule->merge);
    pair->parsers[side].mode = rule->length;
    pair->parsers[side].reduction = marked ? id : ~rule->lhs;
    return pair_pop(search, pair, side, kind, next);
}

void pair_advance(PairSearch *search, VisitId from, const Pair *pair, int side)
{
    Sets *sets = search->info->sets;
    StateId top = top_state(search, pair, side);
    const State *state = &search->info->tables->states[top];
    const StateInfo *info = state_info(search->info, top);
    Cell cell = *top_cell(search, pair, side);
    bool fresh = pair->flags & PAIR_FRESH;

    for (int i = 0; i < state->nreductions; i++) {
        RuleId rule = state->reductions[i].rule;
        int length = search->info->grammar->rules[rule].length;
        Visit visit = next_visit(search, from, STEP_REDUCE0 + side, rule);
        Pair next = *pair;
        visit.next = sets_and(sets, visit.next, info->lookaheads[i]);
        visit.cost += length == 0 ? EMPTY_COST : 0;
        /* A reduction that pops the base of a fresh frame was made by the caller, before it called.
         */
        bool pops_base = fresh && !cell.cut && length > cell.depth;
        if (visit.next != SET_EMPTY && !pops_base &&
            pair_reduce(search, &next, side, rule, CELL_EMPTY, &visit.next))
            pair_admit(search, next, visit);
    }

    Visit visit = next_visit(search, from, STEP_WAIT, 0);
    Pair next = *pair;
    visit.next = sets_and(sets, visit.next, info->opens);
    next.parsers[side].mode = MODE_READY;
    if (visit.next != SET_EMPTY && may_stop(search, pair, side))
        pair_admit(search, next, visit);
}

/* Charge for a symbol that both parsers read.  False if the options leave it out. */
static bool add_cost(const PairSearch *search, Visit *visit, SymbolId symbol)
{
    bool error = search->info->needs_error[symbol];
    visit->cost += SYMBOL_COST + (error ? ERROR_LEAF_COST : 0);
    return !error || !search->options.no_error || symbol == SYMBOL_END;
}

/* Push symbols on one parser's stack.  False if precedence has removed a shift on the way. */
static bool push_inside(PairSearch *search, Pair *pair, int side, IdList inside)
{
    search->ticks += 2 * inside.len;
    for (int i = 0; i < inside.len; i++) {
        StateId target =
            tables_goto(search->info->tables, top_state(search, pair, side), inside.at[i]);
        if (target == NO_STATE)
            return false;
        pair->parsers[side].stack =
            stack_push(&search->stacks, pair->parsers[side].stack, target, CELL_NONEMPTY);
    }
    return true;
}

static void skip_insides(PairSearch *search, Pair pair, Visit visit, IdList one, IdList other)
{
    if (!push_inside(search, &pair, 0, one) || !push_inside(search, &pair, 1, other))
        return;
    bool same = ids_equal(one, other);
    for (int i = 0; same && i < one.len; i++) {
        visit = next_visit(search, chart_note(search, visit), STEP_SHIFT, one.at[i]);
        if (!add_cost(search, &visit, one.at[i]))
            return;
    }
    if (!same) {
        visit = next_visit(search, chart_note(search, visit), STEP_SKIP, 0);
        visit.cost += SECOND_CONFLICT_COST + SYMBOL_COST * MAX(one.len, other.len);
    }
    pair_admit(search, pair, visit);
}

/* Both parsers have shifted a token.  If it opens a bracket, go on after the closing one, with each
 * two insides that they may have read.  False if the search has to look inside. */
static bool skip_brackets(PairSearch *search, const Pair *pair, Visit visit)
{
    Brackets *brackets = search->info->brackets;
    StateId tops[2] = {top_state(search, pair, 0), top_state(search, pair, 1)};
    const Insides *ones = brackets_insides(brackets, tops[0], &search->ticks);
    const Insides *others = ones->len ? brackets_insides(brackets, tops[1], &search->ticks) : ones;
    bool exact = search->options.skip < (tops[0] == tops[1] ? SKIP_ALIKE : SKIP_ALWAYS);
    for (int pass = !exact; pass < 2; pass++)
        for (int i = 0; i < ones->len; i++)
            for (int k = 0; k < others->len; k++) {
                bool same = ids_equal(ones->at[i], others->at[k]);
                search->ticks += 3;
                if (!same && !insides_may_overlap(brackets, ones->at[i], others->at[k]))
                    continue;
                if (pass == 1)
                    skip_insides(search, *pair, visit, ones->at[i], others->at[k]);
                else if (!same)
                    return false;
            }
    return others->len > 0;
}

/* A lexer goes on returning $end.  So if one parser accepts while the other can read $end again,
 * the input may have two parses that never join.  No witness can show that, but it spoils a proof.
 */
static bool only_one_accepts(TableInfo *info, const StateId *targets)
{
    for (int side = 0; side < 2; side++)
        if (info->tables->states[targets[side]].accepting &&
            bits_has(sets_bits(info->sets, state_info(info, targets[!side])->acts), SYMBOL_END))
            return true;
    return false;
}

static void shift_symbol(PairSearch *search, VisitId from, const Pair *pair, SymbolId symbol,
                         const StateId *targets)
{
    TableInfo *info = search->info;
    const SearchOptions *options = &search->options;
    Visit visit = next_visit(search, from, STEP_SHIFT, symbol);
    if (symbol == SYMBOL_END && only_one_accepts(info, targets)) {
        info->met_early_accept = true;
        chart_give_up(search, pair->frame);
        return;
    }
    visit.next = SET_ALL;
    visit.cost += unfavoured_cost(search, targets[0]) + unfavoured_cost(search, targets[1]);
    /* Both parsers begin the same rules in the same state.  Unless they meet a conflict first, they
     * end one of them together, over the same tokens, and collapsed runs have a leaf for that. */
    if (options->leaves && targets[0] == targets[1] && state_info(info, targets[0])->starts_rules) {
        int distance = info->to_conflict[targets[0]];
        if (distance == NO_DISTANCE && !options->certifiable)
            return;
        if (!options->greedy)
            visit.cost += SECOND_CONFLICT_COST + SYMBOL_COST * MIN(distance, info->tables->nstates);
    }
    if (!add_cost(search, &visit, symbol))
        return;
    Pair next = {.frame = pair->frame};
    for (int side = 0; side < 2; side++)
        next.parsers[side] = (Parser){
            stack_push(&search->stacks, pair->parsers[side].stack, targets[side], CELL_NONEMPTY),
            MODE_FREE, NO_RULE};
    bool may_skip = options->leaves && !options->certifiable && is_token(info->grammar, symbol);
    if (!may_skip || !skip_brackets(search, &next, visit))
        pair_admit(search, next, visit);
}

void pair_shift(PairSearch *search, VisitId from, const Pair *pair)
{
    assert(pair->parsers[0].mode == MODE_READY && pair->parsers[1].mode == MODE_READY);
    TableInfo *info = search->info;
    const Tables *tables = info->tables;
    StateId tops[2] = {top_state(search, pair, 0), top_state(search, pair, 1)};
    int few = tables->states[tops[1]].ntransitions < tables->states[tops[0]].ntransitions;
    const State *state = &tables->states[tops[few]];
    SetId next = search->visits.at[from].next;
    const Word *tokens = sets_bits(info->sets, next);
    /* A leaf begins with the next token.  If the first parser chose to shift that at the conflict,
     * its leaf cannot begin with an empty reduction. */
    const SetId *first = pair->flags & PAIR_MUST_SHIFT ? info->leftmost : info->first;
    int count = search->options.leaves ? state->ntransitions : state->nshifts;

    search->ticks += count / 4;
    for (int i = 0; i < count; i++) {
        SymbolId symbol = state->transitions[i].symbol;
        if (i < state->nshifts ? !bits_has(tokens, symbol)
                               : sets_and(info->sets, next, first[symbol]) == SET_EMPTY)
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
