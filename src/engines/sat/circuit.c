#include "engines/sat/circuit.h"

#include "grammar/corners.h"

enum { MAX_CYCLE_STEPS = 64 };

Circuit *circuit_new(Arena *arena, const Tables *tables, IdList conflicts, const Word *harmless,
                     Budget *budget)
{
    /* While one parser goes round a cycle the other goes on, perhaps by a harmless rule. */
    Corners cycles = corners_find(arena, tables->grammar, CORNER_WHOLE);
    Places *places = places_new(arena, tables, cycles.nrecursive ? NULL : harmless, budget);
    if (!places)
        return NULL;
    Circuit *circuit = NEW(arena, Circuit);
    *circuit = (Circuit){arena,
                         tables,
                         places,
                         layers_new(arena, places, conflicts, budget),
                         cycles.recursive,
                         .cycle_steps = (int16_t)(MIN(cycles.nrecursive, MAX_CYCLE_STEPS) + 1),
                         .max_leaves = LENGTH_HUGE};
    return circuit;
}

bool gate_exclusive(Gate gate, uint64_t *exclusion)
{
    *exclusion = map_key(gate.kind, gate.kind == GATE_ACTION ? gate.what : gate.from);
    return gate.kind == GATE_LEAF || gate.kind == GATE_TOKEN || gate.kind == GATE_STATE ||
           gate.kind == GATE_ACTION || gate.kind == GATE_CONFLICT;
}

static Gate fact(GateKind kind, int32_t what, int from)
{
    return (Gate){.kind = kind, .what = what, .from = from};
}

/* A part that covers as much as its whole inherits the steps that are left; a smaller one starts
 * afresh. */
static Gate span(const Circuit *circuit, Gate whole, GateKind kind, int32_t what, int from, int to)
{
    bool same =
        (kind == GATE_GOTO) == (whole.kind == GATE_GOTO) && from == whole.from && to == whole.to;
    return (Gate){kind,
                  what,
                  from,
                  to,
                  .side = (int16_t)(kind == GATE_GOTO ? whole.side : 0),
                  .cycle_steps = (int16_t)(same ? whole.cycle_steps : circuit->cycle_steps)};
}

static void add_way(Circuit *circuit, Way way)
{
    VEC_PUSH(circuit->arena, circuit->ways, way);
}

static void add_single(Circuit *circuit, Gate part)
{
    add_way(circuit, (Way){{part}, .nparts = 1});
}

static Gate among(Circuit *circuit, const Word *tokens, int position)
{
    size_t size = (size_t)circuit->tables->grammar->token_words * sizeof *tokens;
    return fact(GATE_AMONG, intern(&circuit->places->token_sets, tokens, size, NULL), position);
}

/* Past the conflict's own token, only precedence asks what a leaf begins with. */
static bool token_matters(const Circuit *circuit, int position)
{
    return position == 0 || circuit->tables->nresolutions > 0;
}

static bool rest_fits(const Circuit *circuit, PlaceId place, int from, int to)
{
    const Places *places = circuit->places;
    if (place == NO_PLACE)
        return false;
    ItemId item = places->places[place].item;
    bool any_rule = from == 0 && places->places[place].group != NO_GROUP;
    return places->fewest[item] <= to - from && (any_rule || to - from <= places->most[item]);
}

static void phrase_ways(Circuit *circuit, int size)
{
    const Layers *layers = circuit->layers;
    for (int depth = MAX(0, size - circuit->max_leaves); depth <= size; depth++) {
        IntVec gotos = layers->list.at[depth].gotos;
        for (int i = 0; i < gotos.len; i++)
            if (layers->gotos.at[gotos.at[i]].earliest <= size - depth)
                add_single(circuit, (Gate){GATE_MERGE, gotos.at[i], depth, .to = size - depth});
    }
}

static void merge_ways(Circuit *circuit, Gate gate)
{
    Gate one = {GATE_GOTO, gate.what, gate.from, gate.to, 0, circuit->cycle_steps}, other = one;
    other.side = 1;
    Way way = {{one, other, fact(GATE_DEPTH, 0, gate.from)}, .nparts = 3};
    const Grammar *grammar = circuit->tables->grammar;
    SymbolId root = circuit->layers->gotos.at[gate.what].symbol;
    if (token_matters(circuit, gate.to) && root != grammar_accept(grammar))
        way.parts[way.nparts++] = (Gate){GATE_CONTEXT, gate.what, gate.from, .to = gate.to};
    add_way(circuit, way);
}

/* A conflict's own token may be in a lookahead set only for the sake of some other left context, so
 * where that token follows the phrase, the state below the phrase is asked. */
static void context_ways(Circuit *circuit, Gate gate)
{
    const Tables *tables = circuit->tables;
    SymbolId root = circuit->layers->gotos.at[gate.what].symbol;
    if (gate.to > 0) {
        add_single(circuit, among(circuit, grammar_follow(tables->grammar, root), gate.to));
        return;
    }
    IntVec states = circuit->layers->list.at[gate.from].states;
    budget_spend(circuit->layers->budget, 2 * (int64_t)states.len);
    for (int i = 0; i < states.len; i++) {
        int number = tables_goto_number(tables, states.at[i], root);
        if (number >= 0)
            add_way(circuit, (Way){{fact(GATE_STATE, states.at[i], gate.from),
                                    among(circuit, tables_follow(tables, number), 0)},
                                   .nparts = 2});
    }
}

/* Finish a rule by acting on one of the conflict's items.  Only the second parser shifts. */
static void add_acting(Circuit *circuit, Gate gate, int32_t stack_item)
{
    PlaceId place = circuit->layers->stack_items.at[stack_item].place;
    Item item = circuit->tables->grammar->items[circuit->places->places[place].item];
    Gate action = fact(GATE_ACTION, item.next == NO_SYMBOL ? item.rule : ACTION_SHIFT, 0);
    action.side = gate.side;
    if (rest_fits(circuit, place, 0, gate.to) && (gate.side == 1 || item.next == NO_SYMBOL))
        add_way(circuit, (Way){{fact(GATE_STACK_ITEM, stack_item, 0), action,
                                span(circuit, gate, GATE_REST, place, 0, gate.to)},
                               .nparts = 3,
                               .stacked = gate.from});
}

/* Finish a rule after layer_goto on its next symbol. */
static void add_climbing(Circuit *circuit, Gate gate, int32_t id)
{
    const Layers *layers = circuit->layers;
    StackItem stack_item = layers->stack_items.at[id];
    ItemPlace place = circuit->places->places[stack_item.place];
    int32_t below =
        layers_goto(layers, circuit->places->groups[place.group].symbol, stack_item.depth);
    for (int middle = layers->gotos.at[below].earliest; middle <= gate.to; middle++)
        if (rest_fits(circuit, place.next, middle, gate.to))
            add_way(circuit, (Way){{fact(GATE_STACK_ITEM, id, 0),
                                    span(circuit, gate, GATE_GOTO, below, stack_item.depth, middle),
                                    span(circuit, gate, GATE_REST, place.next, middle, gate.to)},
                                   .nparts = 3,
                                   .stacked = gate.from - stack_item.depth});
}

static void goto_ways(Circuit *circuit, Gate gate)
{
    const LayerGoto *layer_goto = &circuit->layers->gotos.at[gate.what];
    gate.cycle_steps -= circuit->cyclic[layer_goto->symbol];
    for (int i = 0; gate.cycle_steps >= 0 && i < layer_goto->stack_items.len; i++) {
        int32_t id = layer_goto->stack_items.at[i];
        if (circuit->places->places[circuit->layers->stack_items.at[id].place].group == NO_GROUP)
            add_acting(circuit, gate, id);
        else
            add_climbing(circuit, gate, id);
    }
}

static void rest_ways(Circuit *circuit, Gate gate)
{
    const Grammar *grammar = circuit->tables->grammar;
    ItemPlace place = circuit->places->places[gate.what];
    SymbolId next = grammar->items[place.item].next;
    if (next == NO_SYMBOL) {
        add_way(circuit, (Way){{fact(GATE_AMONG, place.allowed, gate.to)},
                               .nparts = place.allowed != ANY_TOKEN});
        return;
    }
    bool token = is_token(grammar, next);
    int last = token ? gate.from + 1 : gate.to;
    for (int middle = gate.from + !grammar->nullable[next]; middle <= last; middle++)
        if (rest_fits(circuit, place.next, middle, gate.to))
            add_way(circuit,
                    (Way){{token ? fact(GATE_LEAF, next, gate.from)
                                 : span(circuit, gate, GATE_TREE, place.group, gate.from, middle),
                           span(circuit, gate, GATE_REST, place.next, middle, gate.to)},
                          .nparts = 2});
}

static void tree_ways(Circuit *circuit, Gate gate)
{
    const Grammar *grammar = circuit->tables->grammar;
    const PlaceGroup *group = &circuit->places->groups[gate.what];
    if (gate.to == gate.from + 1 &&
        bits_any(grammar_first(grammar, group->symbol), grammar->token_words))
        add_single(circuit, fact(GATE_LEAF, group->symbol, gate.from));
    gate.cycle_steps -= circuit->cyclic[group->symbol];
    for (int i = 0; gate.cycle_steps >= 0 && i < group->starts.len; i++) {
        PlaceId start = group->starts.at[i];
        RuleId rule = grammar->items[circuit->places->places[start].item].rule;
        if ((gate.from == 0 || circuit->places->kept[rule]) &&
            rest_fits(circuit, start, gate.from, gate.to))
            add_single(circuit, span(circuit, gate, GATE_REST, start, gate.from, gate.to));
    }
}

static void leaf_ways(Circuit *circuit, Gate gate)
{
    const Grammar *grammar = circuit->tables->grammar;
    if (!token_matters(circuit, gate.from))
        add_way(circuit, (Way){.nparts = 0});
    else if (is_token(grammar, gate.what))
        add_single(circuit, fact(GATE_TOKEN, gate.what, gate.from));
    else
        add_single(circuit, among(circuit, grammar_first(grammar, gate.what), gate.from));
}

static void among_ways(Circuit *circuit, Gate gate)
{
    const Grammar *grammar = circuit->tables->grammar;
    const Word *tokens = intern_key(&circuit->places->token_sets, gate.what);
    BITS_EACH (token, tokens, grammar->token_words)
        if (token < grammar->ntokens)
            add_single(circuit, fact(GATE_TOKEN, token, gate.from));
}

/* The conflicts that agree with a token, a state or an action at the fork. */
static void fork_ways(Circuit *circuit, Gate gate)
{
    IdList conflicts = circuit->layers->conflicts;
    budget_spend(circuit->layers->budget, conflicts.len / 2);
    for (int i = 0; i < conflicts.len; i++) {
        const Conflict *conflict = &circuit->tables->conflicts[conflicts.at[i]];
        if (gate.kind == GATE_ACTION
                ? tables_allow(circuit->tables, conflict->state, conflict->token, gate.what)
                : gate.what == (gate.kind == GATE_STATE ? conflict->state : conflict->token))
            add_single(circuit, fact(GATE_CONFLICT, conflicts.at[i], 0));
    }
}

static void state_ways(Circuit *circuit, Gate gate)
{
    const State *state = &circuit->tables->states[gate.what];
    budget_spend(circuit->layers->budget, state->ntransitions);
    for (int i = 0; i < state->ntransitions; i++)
        if (layers_have(circuit->layers, state->transitions[i].target, gate.from - 1))
            add_single(circuit, fact(GATE_STATE, state->transitions[i].target, gate.from - 1));
}

static void add_states(Circuit *circuit, IntVec states, int depth)
{
    for (int i = 0; i < states.len; i++)
        add_single(circuit, fact(GATE_STATE, states.at[i], depth));
}

const Ways *circuit_ways(Circuit *circuit, Gate gate)
{
    const Layers *layers = circuit->layers;
    circuit->ways.len = 0;
    switch ((GateKind)gate.kind) {
    case GATE_PHRASE:
        phrase_ways(circuit, gate.what);
        break;
    case GATE_MERGE:
        merge_ways(circuit, gate);
        break;
    case GATE_GOTO:
        goto_ways(circuit, gate);
        break;
    case GATE_CONTEXT:
        context_ways(circuit, gate);
        break;
    case GATE_REST:
        rest_ways(circuit, gate);
        break;
    case GATE_TREE:
        tree_ways(circuit, gate);
        break;
    case GATE_LEAF:
        leaf_ways(circuit, gate);
        break;
    case GATE_AMONG:
        among_ways(circuit, gate);
        break;
    case GATE_TOKEN:
        gate.from ? add_way(circuit, (Way){.nparts = 0}) : fork_ways(circuit, gate);
        break;
    case GATE_STACK_ITEM:
        add_states(circuit, layers->stack_items.at[gate.what].states,
                   layers->stack_items.at[gate.what].depth);
        break;
    case GATE_DEPTH:
        add_states(circuit, layers->list.at[gate.from].states, gate.from);
        break;
    case GATE_STATE:
        gate.from ? state_ways(circuit, gate) : fork_ways(circuit, gate);
        break;
    case GATE_ACTION:
        fork_ways(circuit, gate);
        break;
    case GATE_CONFLICT:
        add_way(circuit, (Way){.nparts = 0});
        break;
    }
    return &circuit->ways;
}
