#include "engines/scannerless/run_pair.h"

static int32_t rule_opening(const CharMachine *machine, const int32_t *openings, RuleId id)
{
    const Rule *rule = &machine->skeleton->rules[id];
    for (int i = 0; i < rule->length; i++)
        if (openings[rule->rhs[i]] == NO_OPENING)
            return NO_OPENING;
    return rule->length ? openings[rule->rhs[0]] : act_emptiness(&(Act){.rule = id});
}

/* NO_OPENING for a symbol that is never empty, and NOT_EMPTY if it can begin in several ways. */
static int32_t *find_openings(Arena *arena, const CharMachine *machine, Budget *budget)
{
    const Grammar *skeleton = machine->skeleton;
    int32_t *openings = NEW_ARRAY(arena, int32_t, skeleton->nsymbols);
    IntVec changed = {0};
    for (SymbolId s = 0; s < skeleton->nsymbols; s++) {
        bool empty =
            is_token(skeleton, s) && machine->spots[machine->first_spot[s]].exit != DFA_NO_EXIT;
        openings[s] = empty ? act_emptiness(&(Act){NO_RULE, .push = s}) : NO_OPENING;
    }
    for (RuleId r = 0; r < skeleton->nrules; r++)
        VEC_PUSH(arena, changed, r);
    while (changed.len && budget_spend(budget, 2)) {
        RuleId rule = VEC_POP(changed);
        SymbolId lhs = skeleton->rules[rule].lhs;
        int32_t opening = rule_opening(machine, openings, rule);
        if (opening == NO_OPENING || opening == openings[lhs] || openings[lhs] == NOT_EMPTY)
            continue;
        openings[lhs] = openings[lhs] == NO_OPENING ? opening : NOT_EMPTY;
        IdList uses = grammar_uses_of(skeleton, lhs);
        for (int i = 0; i < uses.len; i++)
            VEC_PUSH(arena, changed, skeleton->items[uses.at[i]].rule);
    }
    return openings;
}

RunPairs *run_pairs_new(Arena *arena, const CharMachine *machine, Budget *budget)
{
    const Tables *tables = machine->tables;
    int words = bits_words(machine->skeleton->nsymbols);
    Word *shifted = NEW_ARRAY(arena, Word, (size_t)words * tables->nstates);
    Word *matched = NEW_ARRAY(arena, Word, (size_t)words * tables->nstates);
    RunPairs *run_pairs = NEW(arena, RunPairs);
    *run_pairs = (RunPairs){arena,
                            machine,
                            budget,
                            yields_new(arena, machine, budget),
                            overlaps_new(arena, machine, budget),
                            words,
                            shifted,
                            matched,
                            find_openings(arena, machine, budget),
                            bits_new(arena, words)};
    for (StateId s = 0; s < tables->nstates; s++, shifted += words, matched += words) {
        const State *state = &tables->states[s];
        budget_spend(budget, state->ntransitions + (int64_t)state->nshifts * words / 8);
        for (int i = 0; i < state->ntransitions; i++) {
            SymbolId symbol = state->transitions[i].symbol;
            bits_add(shifted, symbol);
            bits_add(matched, symbol);
            if (i < state->nshifts)
                bits_merge(matched,
                           overlaps_rivals(run_pairs->overlaps, machine->first_spot[symbol]),
                           machine->skeleton->token_words);
        }
    }
    return run_pairs;
}

static const Word *row(const RunPairs *run_pairs, const Word *rows, StateId state)
{
    return &rows[(size_t)state * run_pairs->words];
}

RunPair run_pair_begin_acts(const RunPairs *run_pairs, RunPair run_pair, int act)
{
    const Act *first = &run_pairs->machine->acts[run_pair.states[run_pair_side(&run_pair)]].at[act];
    Acts others = run_pairs->machine->acts[run_pair.states[1]];
    run_pair.barred = NO_ACT;
    if (run_pair.stage == FIRST_ACTS && run_pair.spot == NO_SPOT && first->pop <= run_pair.leaves)
        for (int i = 0; i < others.len; i++)
            if (acts_equal(first, &others.at[i]))
                run_pair.barred = i;
    run_pair.leaves = 0;
    run_pair.opening = run_pair.opening == NO_OPENING && run_pair.spot == NO_SPOT
                           ? act_emptiness(first)
                           : NOT_EMPTY;
    return run_pair;
}

bool run_pair_end_turn(const RunPairs *run_pairs, RunPair *run_pair)
{
    const Word *shifted = row(run_pairs, run_pairs->shifted, run_pair->states[0]);
    if (run_pair->stage == FIRST_ACTS && run_pair->spot == NO_SPOT) {
        run_pair->stage = SECOND_ACTS;
        return bits_any(shifted, run_pairs->words);
    }
    if (run_pair->emptiness[0] != NOT_EMPTY && run_pair->emptiness[0] == run_pair->emptiness[1])
        return false;
    run_pair->stage = BOTH_READY;
    run_pair->opening = MAX(run_pair->opening, NOT_EMPTY);
    run_pair->barred = NO_ACT;
    run_pair->emptiness[0] = run_pair->emptiness[1] = NOT_EMPTY;
    if (run_pair->spot != NO_SPOT)
        return bits_meet(shifted, overlaps_rivals(run_pairs->overlaps, run_pair->spot),
                         run_pairs->machine->skeleton->token_words);
    return bits_meet(shifted, row(run_pairs, run_pairs->matched, run_pair->states[1]),
                     run_pairs->words);
}

/* Only an item that both states have can become an act of both, so of `count` leaves only those
 * matter that such an item has passed. */
static int leaves_that_matter(const CharMachine *machine, const StateId states[2], int count)
{
    const State *one = &machine->tables->states[states[0]];
    const State *other = &machine->tables->states[states[1]];
    int most = 0;
    for (int i = 0, j = 0; i < one->nkernel && j < other->nkernel;) {
        ItemId a = one->kernel[i], b = other->kernel[j];
        if (a == b && item_dot(machine->skeleton, a) <= count)
            most = MAX(most, item_dot(machine->skeleton, a));
        i += a <= b;
        j += b <= a;
    }
    return most;
}

static void shift_leaves(const RunPairs *run_pairs, const RunPair *run_pair, Arena *arena,
                         Shifts *shifts)
{
    const Tables *tables = run_pairs->machine->tables;
    bits_and(run_pairs->spare, row(run_pairs, run_pairs->shifted, run_pair->states[0]),
             row(run_pairs, run_pairs->shifted, run_pair->states[1]), run_pairs->words);
    BITS_EACH (symbol, run_pairs->spare, run_pairs->words) {
        RunPair to = *run_pair;
        to.stage = FIRST_ACTS;
        to.opening = NO_OPENING;
        bool begun_alike =
            run_pair->opening != NOT_EMPTY && run_pair->opening == run_pairs->openings[symbol];
        for (int side = 0; side < 2; side++)
            to.states[side] = tables_goto(tables, run_pair->states[side], symbol);
        if (run_pair->leaves != NOT_PARTED)
            to.leaves = leaves_that_matter(run_pairs->machine, to.states, run_pair->leaves + 1);
        YieldList yields = yields_of(run_pairs->yields, symbol, run_pair->ban);
        budget_spend(run_pairs->budget, 5 + yields.len);
        for (int i = 0; i < yields.len; i++) {
            to.ban = yields.at[i].ban;
            if (yields.at[i].length > 0 || !begun_alike)
                VEC_PUSH(arena, *shifts, (Shift){to, {symbol, symbol}, .leaf = yields.at[i]});
        }
    }
}

/* The second run is at `spot`.  `second` has the lexeme if it has just begun that, and its state.
 */
static void shift_against(const RunPairs *run_pairs, const RunPair *run_pair, Transition second,
                          int32_t spot, Arena *arena, Shifts *shifts)
{
    const CharMachine *machine = run_pairs->machine;
    int words = machine->skeleton->token_words;
    bits_and(run_pairs->spare, machine->tables->states[run_pair->states[0]].shifts,
             overlaps_rivals(run_pairs->overlaps, spot), words);
    budget_spend(run_pairs->budget, 2);
    BITS_EACH (lexeme, run_pairs->spare, words) {
        OverlapList overlaps = overlaps_of(run_pairs->overlaps, machine->first_spot[lexeme], spot,
                                           run_pair->ban, lexeme == second.symbol);
        StateId states[] = {tables_goto(machine->tables, run_pair->states[0], lexeme),
                            second.target};
        budget_spend(run_pairs->budget, 1 + overlaps.len);
        for (int i = 0; i < overlaps.len; i++) {
            const LexemeOverlap *overlap = &overlaps.at[i];
            bool swap = overlap->spots[0] != NO_SPOT;
            RunPair to = {
                FIRST_ACTS, {states[swap], states[!swap]}, overlap->spots[!swap], 0, NO_ACT,
                NO_OPENING, {NOT_EMPTY, NOT_EMPTY},        overlap->ban};
            VEC_PUSH(arena, *shifts,
                     (Shift){to, {lexeme, second.symbol}, swap, .overlap = overlap});
        }
    }
}

void run_pair_shifts(const RunPairs *run_pairs, const RunPair *run_pair, Arena *arena,
                     Shifts *shifts)
{
    shifts->len = 0;
    if (run_pair->spot != NO_SPOT) {
        shift_against(run_pairs, run_pair, (Transition){NO_SYMBOL, run_pair->states[1]},
                      run_pair->spot, arena, shifts);
        return;
    }
    shift_leaves(run_pairs, run_pair, arena, shifts);
    const State *second = &run_pairs->machine->tables->states[run_pair->states[1]];
    for (int i = 0; i < second->nshifts; i++)
        shift_against(run_pairs, run_pair, second->transitions[i],
                      run_pairs->machine->first_spot[second->transitions[i].symbol], arena, shifts);
}
