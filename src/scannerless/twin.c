#include "scannerless/twin.h"

static int32_t rule_opening(const Machine *machine, const int32_t *openings, RuleId id)
{
    const Rule *rule = &machine->skeleton->rules[id];
    for (int i = 0; i < rule->length; i++)
        if (openings[rule->rhs[i]] == NO_OPENING)
            return NO_OPENING;
    return rule->length ? openings[rule->rhs[0]] : act_emptiness(&(Act){.rule = id});
}

/* NO_OPENING for a symbol that is never empty, and NOT_EMPTY if it can begin in several ways. */
static int32_t *find_openings(Arena *arena, const Machine *machine, Budget *budget)
{
    const Grammar *skeleton = machine->skeleton;
    int32_t *openings = NEW_ARRAY(arena, int32_t, skeleton->nsymbols);
    IntVec changed = {0};
    for (SymbolId s = 0; s < skeleton->nsymbols; s++) {
        bool empty =
            is_token(skeleton, s) && machine->spots[machine->first_spot[s]].exit != NO_EXIT;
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

Twins *twins_new(Arena *arena, const Machine *machine, Budget *budget)
{
    const Tables *tables = machine->tables;
    int words = bits_words(machine->skeleton->nsymbols);
    Word *shifted = NEW_ARRAY(arena, Word, (size_t)words * tables->nstates);
    Word *matched = NEW_ARRAY(arena, Word, (size_t)words * tables->nstates);
    Twins *twins = NEW(arena, Twins);
    *twins = (Twins){arena,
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
                bits_merge(matched, overlaps_rivals(twins->overlaps, machine->first_spot[symbol]),
                           machine->skeleton->token_words);
        }
    }
    return twins;
}

static const Word *row(const Twins *twins, const Word *rows, StateId state)
{
    return &rows[(size_t)state * twins->words];
}

Twin twin_begin_acts(const Twins *twins, Twin twin, int act)
{
    const Act *first = &twins->machine->acts[twin.states[twin_side(&twin)]].at[act];
    Acts others = twins->machine->acts[twin.states[1]];
    twin.barred = NO_ACT;
    if (twin.stage == FIRST_ACTS && twin.spot == NO_SPOT && first->pop <= twin.leaves)
        for (int i = 0; i < others.len; i++)
            if (acts_equal(first, &others.at[i]))
                twin.barred = i;
    twin.leaves = 0;
    twin.opening =
        twin.opening == NO_OPENING && twin.spot == NO_SPOT ? act_emptiness(first) : NOT_EMPTY;
    return twin;
}

bool twin_end_turn(const Twins *twins, Twin *twin)
{
    const Word *shifted = row(twins, twins->shifted, twin->states[0]);
    if (twin->stage == FIRST_ACTS && twin->spot == NO_SPOT) {
        twin->stage = SECOND_ACTS;
        return bits_any(shifted, twins->words);
    }
    if (twin->emptiness[0] != NOT_EMPTY && twin->emptiness[0] == twin->emptiness[1])
        return false;
    twin->stage = BOTH_READY;
    twin->opening = MAX(twin->opening, NOT_EMPTY);
    twin->barred = NO_ACT;
    twin->emptiness[0] = twin->emptiness[1] = NOT_EMPTY;
    if (twin->spot != NO_SPOT)
        return bits_meet(shifted, overlaps_rivals(twins->overlaps, twin->spot),
                         twins->machine->skeleton->token_words);
    return bits_meet(shifted, row(twins, twins->matched, twin->states[1]), twins->words);
}

/* Only an item that both states have can become an act of both, so of `count` leaves only those
 * matter that such an item has passed. */
static int leaves_that_matter(const Machine *machine, const StateId states[2], int count)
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

static void shift_leaves(const Twins *twins, const Twin *twin, Arena *arena, Shifts *shifts)
{
    const Tables *tables = twins->machine->tables;
    bits_and(twins->spare, row(twins, twins->shifted, twin->states[0]),
             row(twins, twins->shifted, twin->states[1]), twins->words);
    BITS_EACH (symbol, twins->spare, twins->words) {
        Twin to = *twin;
        to.stage = FIRST_ACTS;
        to.opening = NO_OPENING;
        bool begun_alike = twin->opening != NOT_EMPTY && twin->opening == twins->openings[symbol];
        for (int side = 0; side < 2; side++)
            to.states[side] = tables_goto(tables, twin->states[side], symbol);
        if (twin->leaves != NOT_PARTED)
            to.leaves = leaves_that_matter(twins->machine, to.states, twin->leaves + 1);
        YieldList yields = yields_of(twins->yields, symbol, twin->ban);
        budget_spend(twins->budget, 5 + yields.len);
        for (int i = 0; i < yields.len; i++) {
            to.ban = yields.at[i].ban;
            if (yields.at[i].length > 0 || !begun_alike)
                VEC_PUSH(arena, *shifts, (Shift){to, {symbol, symbol}, .leaf = yields.at[i]});
        }
    }
}

/* The second run is at `spot`.  `second` has the lexeme if it has just begun that, and its state.
 */
static void shift_against(const Twins *twins, const Twin *twin, Transition second, int32_t spot,
                          Arena *arena, Shifts *shifts)
{
    const Machine *machine = twins->machine;
    int words = machine->skeleton->token_words;
    bits_and(twins->spare, machine->tables->states[twin->states[0]].shifts,
             overlaps_rivals(twins->overlaps, spot), words);
    budget_spend(twins->budget, 2);
    BITS_EACH (lexeme, twins->spare, words) {
        OverlapList overlaps = overlaps_of(twins->overlaps, machine->first_spot[lexeme], spot,
                                           twin->ban, lexeme == second.symbol);
        StateId states[] = {tables_goto(machine->tables, twin->states[0], lexeme), second.target};
        budget_spend(twins->budget, 1 + overlaps.len);
        for (int i = 0; i < overlaps.len; i++) {
            const Overlap *overlap = &overlaps.at[i];
            bool swap = overlap->spots[0] != NO_SPOT;
            Twin to = {FIRST_ACTS, {states[swap], states[!swap]}, overlap->spots[!swap], 0, NO_ACT,
                       NO_OPENING, {NOT_EMPTY, NOT_EMPTY},        overlap->ban};
            VEC_PUSH(arena, *shifts,
                     (Shift){to, {lexeme, second.symbol}, swap, .overlap = overlap});
        }
    }
}

void twin_shifts(const Twins *twins, const Twin *twin, Arena *arena, Shifts *shifts)
{
    shifts->len = 0;
    if (twin->spot != NO_SPOT) {
        shift_against(twins, twin, (Transition){NO_SYMBOL, twin->states[1]}, twin->spot, arena,
                      shifts);
        return;
    }
    shift_leaves(twins, twin, arena, shifts);
    const State *second = &twins->machine->tables->states[twin->states[1]];
    for (int i = 0; i < second->nshifts; i++)
        shift_against(twins, twin, second->transitions[i],
                      twins->machine->first_spot[second->transitions[i].symbol], arena, shifts);
}
