#include "engines/sat/places.h"

/* At first each item of each state is a place, and each transition on a nonterminal a group. */
typedef struct {
    Arena *arena, *scratch;
    const Tables *tables;
    const Grammar *grammar;
    Budget *budget;
    Places *out;
    VEC(ItemPlace) fine;
    Map kernels; /* From a state and one of its kernel items to the fine place. */
    struct {
        SymbolId symbol;
        int begin, end; /* Its rules' fine places. */
    } * gotos;
    PlaceId *place_of; /* By fine place. */
    GroupId *group_of; /* By goto. */
    int ngroups;
} Refiner;

static bool *choose_rules(Arena *arena, const Grammar *grammar, const Word *harmless)
{
    bool *kept = NEW_ARRAY(arena, bool, grammar->nrules);
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        SymbolId lhs = grammar->rules[rule].lhs;
        kept[rule] = !harmless || !bits_has(harmless, rule) || lhs == grammar_accept(grammar) ||
                     (grammar->nullable[lhs] && grammar->shortest_rule[lhs] == rule);
    }
    return kept;
}

static void measure_items(Refiner *refiner)
{
    const Grammar *grammar = refiner->grammar;
    bool *unfolds = NEW_ARRAY(refiner->scratch, bool, grammar->nsymbols);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        unfolds[grammar->rules[rule].lhs] |=
            refiner->out->kept[rule] && grammar->rules[rule].length;
    int *fewest = refiner->out->fewest = NEW_ARRAY(refiner->arena, int, grammar->nitems);
    int *most = refiner->out->most = NEW_ARRAY(refiner->arena, int, grammar->nitems);
    for (ItemId item = grammar->nitems - 1; item >= 0; item--) {
        SymbolId next = grammar->items[item].next;
        if (next != NO_SYMBOL) {
            fewest[item] = fewest[item + 1] + !grammar->nullable[next];
            most[item] = length_add(most[item + 1], unfolds[next] ? LENGTH_HUGE : 1);
        }
    }
}

static void add_fine(Refiner *refiner, ItemId item)
{
    VEC_PUSH(refiner->scratch, refiner->fine, (ItemPlace){item, NO_PLACE, NO_GROUP, ANY_TOKEN});
}

static void list_state(Refiner *refiner, StateId id)
{
    const Grammar *grammar = refiner->grammar;
    const State *state = &refiner->tables->states[id];
    for (int i = 0; i < state->nkernel; i++) {
        *map_at(&refiner->kernels, map_key(id, state->kernel[i])) = refiner->fine.len;
        add_fine(refiner, state->kernel[i]);
    }
    for (int i = state->nshifts, number = state->first_goto; i < state->ntransitions; i++) {
        IdList rules = grammar_rules_of(grammar, state->transitions[i].symbol);
        refiner->gotos[number].symbol = state->transitions[i].symbol;
        refiner->gotos[number].begin = refiner->fine.len;
        for (int r = 0; r < rules.len; r++)
            add_fine(refiner, grammar->rules[rules.at[r]].item);
        refiner->gotos[number++].end = refiner->fine.len;
        budget_spend(refiner->budget, 1 + rules.len);
    }
}

/* All tokens but those on which precedence forbids the reduction.  That a token is outside the
 * lookahead for any other reason needs no saying: no tree has it there. */
static int32_t allowed_tokens(Refiner *refiner, const Resolution *resolutions, int count,
                              RuleId rule, Word *work)
{
    const Grammar *grammar = refiner->grammar;
    int barred = 0;
    memset(work, 0xff, (size_t)grammar->token_words * sizeof *work);
    for (int i = 0; i < count; i++) {
        if (!tables_allow(refiner->tables, resolutions[i].state, resolutions[i].token, rule) &&
            (resolutions[i].rule == rule || resolutions[i].as == RESOLVED_ERROR)) {
            bits_remove(work, resolutions[i].token);
            barred++;
        }
    }
    budget_spend(refiner->budget, 2 * (int64_t)count);
    size_t size = (size_t)grammar->token_words * sizeof *work;
    return barred ? intern(&refiner->out->token_sets, work, size, NULL) : ANY_TOKEN;
}

static void link_states(Refiner *refiner)
{
    const Tables *tables = refiner->tables;
    const int *at = refiner->out->of_states_at;
    Word *work = bits_new(refiner->scratch, refiner->grammar->token_words);
    for (int state = 0, first = 0, end = 0; state < tables->nstates; state++, first = end) {
        while (end < tables->nresolutions && tables->resolutions[end].state == state)
            end++;
        for (int i = at[state]; i < at[state + 1] && budget_spend(refiner->budget, 6); i++) {
            ItemPlace *place = &refiner->fine.at[i];
            Item item = refiner->grammar->items[place->item];
            StateId target =
                item.next == NO_SYMBOL ? NO_STATE : tables_goto(tables, state, item.next);
            if (target != NO_STATE)
                place->next = map_get(&refiner->kernels, map_key(target, place->item + 1));
            if (target != NO_STATE && !is_token(refiner->grammar, item.next))
                place->group = tables_goto_number(tables, state, item.next);
            if (item.next == NO_SYMBOL && end > first)
                place->allowed = allowed_tokens(refiner, &tables->resolutions[first], end - first,
                                                item.rule, work);
        }
    }
}

static ItemPlace coarsen(const Refiner *refiner, ItemPlace place)
{
    place.next = place.next == NO_PLACE ? NO_PLACE : refiner->place_of[place.next];
    place.group = place.group == NO_GROUP ? NO_GROUP : refiner->group_of[place.group];
    return place;
}

/* Split the classes once by what their members lead to, and return how many there are then. */
static int refine(Refiner *refiner)
{
    Arena *scratch = arena_child(refiner->scratch);
    Interner groups = {.arena = scratch}, places = {.arena = scratch};
    IntVec key = {0};
    for (int number = 0; number < refiner->tables->ngotos; number++) {
        key.len = 0;
        VEC_PUSH(scratch, key, refiner->gotos[number].symbol);
        for (int i = refiner->gotos[number].begin; i < refiner->gotos[number].end; i++)
            VEC_PUSH(scratch, key, refiner->place_of[i]);
        refiner->group_of[number] = intern(&groups, key.at, (size_t)key.len * sizeof *key.at, NULL);
    }
    refiner->ngroups = intern_count(&groups);
    PlaceId *split = NEW_ARRAY(scratch, PlaceId, refiner->fine.len);
    for (int i = 0; i < refiner->fine.len && budget_spend(refiner->budget, 3); i++) {
        ItemPlace place = coarsen(refiner, refiner->fine.at[i]);
        split[i] = intern(&places, &place, sizeof place, NULL);
    }
    memcpy(refiner->place_of, split, (size_t)refiner->fine.len * sizeof *split);
    int count = intern_count(&places);
    arena_free(scratch);
    return count;
}

/* Classes are numbered in the order first seen, so the last round changed no number. */
static void collect(Refiner *refiner)
{
    Places *out = refiner->out;
    out->of_states = refiner->place_of;
    out->places = NEW_ARRAY(refiner->arena, ItemPlace, out->nplaces);
    for (int i = 0; i < refiner->fine.len; i++)
        out->places[refiner->place_of[i]] = coarsen(refiner, refiner->fine.at[i]);
    out->groups = NEW_ARRAY(refiner->arena, PlaceGroup, refiner->ngroups);
    for (int number = 0; number < refiner->tables->ngotos; number++) {
        int begin = refiner->gotos[number].begin, end = refiner->gotos[number].end;
        out->groups[refiner->group_of[number]] =
            (PlaceGroup){refiner->gotos[number].symbol, {&refiner->place_of[begin], end - begin}};
    }
}

static bool build(Refiner *refiner)
{
    Places *out = refiner->out;
    VEC_RESERVE(refiner->scratch, refiner->fine, refiner->grammar->nitems);
    for (StateId state = 0; state < refiner->tables->nstates; state++) {
        list_state(refiner, state);
        out->of_states_at[state + 1] = refiner->fine.len;
        if (!budget_spend(refiner->budget, 4 * (int64_t)refiner->tables->states[state].nkernel))
            return false;
    }
    link_states(refiner);
    refiner->place_of = NEW_ARRAY(refiner->arena, PlaceId, refiner->fine.len);
    for (int before = -1; out->nplaces != before;) {
        before = out->nplaces;
        out->nplaces = refine(refiner);
        if (!budget_spend(refiner->budget, 4 * (int64_t)refiner->tables->ngotos))
            return false;
    }
    collect(refiner);
    measure_items(refiner);
    return true;
}

Places *places_new(Arena *arena, const Tables *tables, const Word *harmless, Budget *budget)
{
    Places *places = NEW(arena, Places);
    *places = (Places){.tables = tables,
                       .kept = choose_rules(arena, tables->grammar, harmless),
                       .token_sets = {.arena = arena},
                       .of_states_at = NEW_ARRAY(arena, int, tables->nstates + 1)};
    Arena *scratch = arena_child(arena);
    Refiner refiner = {arena,
                       scratch,
                       tables,
                       tables->grammar,
                       budget,
                       places,
                       .kernels = {.arena = scratch},
                       .gotos = arena_alloc(scratch, tables->ngotos, sizeof *refiner.gotos),
                       .group_of = NEW_ARRAY(scratch, GroupId, tables->ngotos)};
    bool built = build(&refiner);
    arena_free(scratch);
    return built ? places : NULL;
}
