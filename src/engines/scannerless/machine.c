#include "engines/scannerless/machine.h"

#include "grammar/draft.h"
#include "lr/build.h"

static bool is_lexeme(const Dfa *dfa)
{
    return dfa && !dfa->ambiguous;
}

static int32_t *identity(Arena *arena, int count)
{
    int32_t *numbers = NEW_ARRAY(arena, int32_t, count);
    for (int i = 0; i < count; i++)
        numbers[i] = i;
    return numbers;
}

typedef struct {
    const Grammar *grammar;
    const Dfa **automata;
    Draft draft;
    Map drafted; /* From a symbol of the grammar to the draft's. */
    IntVec symbols, rules;
} SkeletonOutline;

static SymbolId outline_symbol(SkeletonOutline *outline, SymbolId symbol)
{
    int32_t *known = map_at(&outline->drafted, symbol);
    if (*known < 0) {
        *known = draft_symbol(&outline->draft, symbol_name(outline->grammar, symbol),
                              is_lexeme(outline->automata[symbol]));
        VEC_PUSH(outline->draft.arena, outline->symbols, symbol);
    }
    return *known;
}

static void build_skeleton(Arena *arena, CharMachine *machine, const Dfa **automata)
{
    const Grammar *grammar = machine->restrictions->grammar;
    SkeletonOutline outline = {grammar, automata, {.arena = arena}, .drafted = {.arena = arena}};
    for (SymbolId token = 0; token <= SYMBOL_UNDEFINED; token++)
        outline_symbol(&outline, token);
    outline_symbol(&outline, grammar_accept(grammar));
    outline.draft.start = outline_symbol(&outline, grammar->start);
    for (SymbolId s = DRAFT_ACCEPT; s < outline.symbols.len; s++) {
        IdList rules = grammar_rules_of(grammar, outline.symbols.at[s]);
        for (int r = 0; !outline.draft.symbols.at[s].token && r < rules.len; r++) {
            const Rule *rule = &grammar->rules[rules.at[r]];
            SymbolId *rhs = NEW_ARRAY(arena, SymbolId, rule->length);
            for (int i = 0; i < rule->length; i++)
                rhs[i] = outline_symbol(&outline, rule->rhs[i]);
            draft_rule(&outline.draft, s, rhs, rule->length);
            VEC_PUSH(arena, outline.rules, rules.at[r]);
        }
    }
    Numbering numbering = {0};
    machine->skeleton = grammar_build(&outline.draft, &numbering);
    machine->symbol_origin = ids_permute(arena, ids_of(&outline.symbols), numbering.symbols);
    machine->rule_origin = ids_permute(arena, ids_of(&outline.rules), numbering.rules);
}

static void measure_spots(Arena *arena, Spot *spots, int count)
{
    Arena *scratch = arena_child(arena);
    Edges backwards = {0};
    int *shortest = NEW_ARRAY(scratch, int, count);
    for (int s = 0; s < count; s++) {
        shortest[s] = spots[s].exit == DFA_NO_EXIT ? LENGTH_HUGE : 0;
        for (int i = 0; i < spots[s].nmoves; i++)
            VEC_PUSH(scratch, backwards, (Edge){spots[s].moves[i].target, s});
    }
    Digraph graph = digraph_from(scratch, count, &backwards);
    digraph_distances(scratch, &graph, shortest, LENGTH_HUGE);
    for (int s = 0; s < count; s++)
        spots[s].shortest = shortest[s];
    arena_free(scratch);
}

static void gather_spots(Arena *arena, CharMachine *machine, const Dfa **automata)
{
    VEC(Spot) spots = {0};
    int32_t *first_spot = NEW_ARRAY(arena, int32_t, machine->skeleton->ntokens);
    for (SymbolId lexeme = 0; lexeme < machine->skeleton->ntokens; lexeme++) {
        const Dfa *dfa = automata[machine->symbol_origin[lexeme]];
        first_spot[lexeme] = spots.len;
        machine->exact &= !dfa->loose;
        for (const DfaState *state = dfa->states; state < dfa->states + dfa->nstates; state++) {
            Transition *moves = COPY_ARRAY(arena, state->moves, state->nmoves);
            for (int i = 0; i < state->nmoves; i++)
                moves[i].target += first_spot[lexeme];
            VEC_PUSH(arena, spots, (Spot){moves, state->nmoves, .exit = state->exit});
        }
    }
    measure_spots(arena, spots.at, spots.len);
    machine->spots = spots.at;
    machine->first_spot = first_spot;
}

/* Where precedence took a token from a reduction's lookahead, that is a ban on the token. */
static void add_resolutions(Arena *arena, const CharMachine *machine, Act *const *acts)
{
    const Tables *tables = machine->tables;
    Bans *bans = machine->restrictions->bans;
    Word *token = bits_new(arena, tables->grammar->token_words);
    for (int i = 0; i < tables->nresolutions; i++) {
        const Resolution *resolution = &tables->resolutions[i];
        const State *state = &tables->states[resolution->state];
        bits_add(token, resolution->token);
        for (int r = 0; r < state->nreductions; r++) {
            Ban *ban = &acts[resolution->state][r].ban;
            if (!bits_has(state->reductions[r].lookahead, resolution->token) &&
                (state->reductions[r].rule == resolution->rule || resolution->as == RESOLVED_ERROR))
                *ban = ban_union(bans, *ban, ban_tokens(bans, token));
        }
        bits_remove(token, resolution->token);
    }
}

static void gather_acts(Arena *arena, CharMachine *machine)
{
    const Tables *tables = machine->tables;
    Acts *all = NEW_ARRAY(arena, Acts, tables->nstates);
    Act **lists = NEW_ARRAY(arena, Act *, tables->nstates);
    for (StateId s = 0; s < tables->nstates; s++) {
        const State *state = &tables->states[s];
        VEC(Act) acts = {0};
        for (int i = 0; i < state->nreductions; i++) {
            const Rule *rule = &machine->skeleton->rules[state->reductions[i].rule];
            VEC_PUSH(arena, acts,
                     (Act){state->reductions[i].rule, rule->length, rule->lhs,
                           machine->restrictions->follow[machine->symbol_origin[rule->lhs]]});
        }
        for (int i = 0; i < state->nshifts; i++) {
            SymbolId lexeme = state->transitions[i].symbol;
            Ban ban = machine->spots[machine->first_spot[lexeme]].exit;
            if (ban != DFA_NO_EXIT)
                VEC_PUSH(arena, acts, (Act){NO_RULE, 0, lexeme, ban});
        }
        lists[s] = acts.at;
        all[s] = (Acts){acts.at, acts.len};
    }
    add_resolutions(arena, machine, lists);
    machine->acts = all;
}

bool precedence_matters(const Tables *tables)
{
    for (int i = 0; i < tables->nresolutions; i++)
        if (tables->grammar->symbols[tables->resolutions[i].token].precedence)
            return true;
    return false;
}

CharMachine *char_machine_new(Arena *arena, const Tables *tables, UnfoldLevel unfolding,
                              Precision precision, Budget *budget)
{
    const Grammar *grammar = tables->grammar;
    CharMachine *machine = NEW(arena, CharMachine);
    *machine = (CharMachine){restrictions_new(arena, grammar),
                             grammar,
                             tables,
                             identity(arena, grammar->nsymbols),
                             identity(arena, grammar->nrules),
                             .precision = precision,
                             .exact = unfolding == UNFOLD_NOTHING || !precedence_matters(tables)};
    const Dfa **automata = unfold(arena, machine->restrictions, unfolding, budget);
    if (!automata)
        return NULL;
    if (unfolding != UNFOLD_NOTHING) {
        build_skeleton(arena, machine, automata);
        TableOptions options = {precision == PRECISION_LR1 ? LR_CANONICAL : LR_LALR,
                                .budget = budget};
        machine->tables = tables_build(arena, machine->skeleton, options);
        if (!machine->tables)
            return NULL;
    }
    for (SymbolId s = machine->skeleton->ntokens; s < machine->skeleton->nsymbols; s++)
        machine->exact &=
            !successors(&machine->restrictions->rejects, machine->symbol_origin[s]).len;
    gather_spots(arena, machine, automata);
    gather_acts(arena, machine);
    return machine;
}
