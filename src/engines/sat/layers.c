#include "engines/sat/layers.h"

static Layer *layer_at(Layers *layers, int depth)
{
    while (layers->list.len <= depth)
        VEC_PUSH(layers->arena, layers->list, (Layer){0});
    return &layers->list.at[depth];
}

static void add_state(Layers *layers, StateId state, int depth)
{
    int32_t *known = map_at(&layers->state_depths, map_key(depth, state));
    if (*known < 0) {
        Layer *layer = layer_at(layers, depth);
        *known = layer->states.len;
        VEC_PUSH(layers->arena, layer->states, state);
    }
    budget_spend(layers->budget, 2);
}

Layers *layers_new(Arena *arena, const Places *places, IdList conflicts, Budget *budget)
{
    Layers *layers = NEW(arena, Layers);
    *layers = (Layers){arena,
                       budget,
                       places,
                       conflicts,
                       .by_symbol = {.arena = arena},
                       .state_depths = {.arena = arena}};
    for (int i = 0; i < conflicts.len; i++)
        add_state(layers, places->tables->conflicts[conflicts.at[i]].state, 0);
    return layers;
}

/* The layer being completed: each of its places, and whether it is a stack item yet. */
typedef struct {
    Layers *layers;
    int depth;
    Map index;
    VEC(StackItem) candidates;
    bool *taken;
} LayerPass;

static void list_candidates(LayerPass *survey)
{
    Layers *layers = survey->layers;
    Arena *scratch = survey->index.arena;
    IntVec states = layer_at(layers, survey->depth)->states;
    VEC_RESERVE(scratch, survey->candidates, states.len);
    for (int s = 0; s < states.len; s++) {
        IdList held = places_in(layers->places, states.at[s]);
        for (int i = 0; i < held.len && budget_spend(layers->budget, 2); i++) {
            if (survey->depth > 0 && layers->places->places[held.at[i]].group == NO_GROUP)
                continue;
            int32_t *index = map_at(&survey->index, (uint64_t)held.at[i]);
            if (*index < 0) {
                *index = survey->candidates.len;
                VEC_PUSH(scratch, survey->candidates, (StackItem){held.at[i], survey->depth, {0}});
            }
            VEC_PUSH(scratch, survey->candidates.at[*index].states, states.at[s]);
        }
    }
    survey->taken = NEW_ARRAY(scratch, bool, survey->candidates.len);
}

static LayerGoto *goto_at(Layers *layers, SymbolId symbol, int depth)
{
    int32_t *id = map_at(&layers->by_symbol, map_key(depth, symbol));
    if (*id < 0) {
        Layer *layer = layer_at(layers, depth);
        *id = layers->gotos.len;
        VEC_PUSH(layers->arena, layers->gotos, (LayerGoto){symbol, LENGTH_HUGE, {0}});
        VEC_PUSH(layers->arena, layer->gotos, *id);
    }
    return &layers->gotos.at[*id];
}

/* A candidate's rule can be finished with `leaves` read.  True if that is news to this layer. */
static bool take(LayerPass *survey, int candidate, int leaves)
{
    Layers *layers = survey->layers;
    const Grammar *grammar = layers->places->tables->grammar;
    StackItem stack_item = survey->candidates.at[candidate];
    ItemId item = layers->places->places[stack_item.place].item;
    int dot = item_dot(grammar, item);
    RuleId rule = grammar->items[item].rule;
    if (survey->depth + dot > 0 && !layers->places->kept[rule])
        return false;
    LayerGoto *layer_goto = goto_at(layers, grammar->rules[rule].lhs, survey->depth + dot);
    if (!survey->taken[candidate]) {
        survey->taken[candidate] = true;
        stack_item.states.at =
            COPY_ARRAY(layers->arena, stack_item.states.at, stack_item.states.len);
        stack_item.states.cap = stack_item.states.len;
        VEC_PUSH(layers->arena, layer_goto->stack_items, layers->stack_items.len);
        VEC_PUSH(layers->arena, layers->stack_items, stack_item);
    }
    bool sooner = leaves < layer_goto->earliest;
    layer_goto->earliest = MIN(layer_goto->earliest, leaves);
    return sooner && dot == 0;
}

static bool calls_for_action(const Tables *tables, const Conflict *conflict, ItemId id)
{
    Item item = tables->grammar->items[id];
    if (item.next != NO_SYMBOL)
        return item.next == conflict->token && conflict->actions[0] == ACTION_SHIFT;
    return tables_allow(tables, conflict->state, conflict->token, item.rule);
}

static void take_actions(LayerPass *survey)
{
    Layers *layers = survey->layers;
    const Places *places = layers->places;
    for (int c = 0; c < layers->conflicts.len; c++) {
        const Conflict *conflict = &places->tables->conflicts[layers->conflicts.at[c]];
        IdList held = places_in(places, conflict->state);
        for (int i = 0; i < held.len && budget_spend(layers->budget, 1); i++) {
            ItemId item = places->places[held.at[i]].item;
            if (calls_for_action(places->tables, conflict, item))
                take(survey, map_get(&survey->index, (uint64_t)held.at[i]), places->fewest[item]);
        }
    }
}

static bool take_after_gotos(LayerPass *survey)
{
    Layers *layers = survey->layers;
    const Places *places = layers->places;
    bool news = false;
    for (int i = 0; i < survey->candidates.len && budget_spend(layers->budget, 3); i++) {
        ItemPlace place = places->places[survey->candidates.at[i].place];
        int32_t below =
            place.group == NO_GROUP
                ? -1
                : layers_goto(layers, places->groups[place.group].symbol, survey->depth);
        if (below >= 0)
            news |=
                take(survey, i, layers->gotos.at[below].earliest + places->fewest[place.item + 1]);
    }
    return news;
}

void layers_deepen(Layers *layers)
{
    Arena *scratch = arena_child(layers->arena);
    LayerPass survey = {layers, layers->ndone++, .index = {.arena = scratch}};
    list_candidates(&survey);
    if (survey.depth == 0)
        take_actions(&survey);
    while (take_after_gotos(&survey))
        continue;
    IntVec states = layer_at(layers, survey.depth)->states;
    for (int s = 0; s < states.len && budget_left(layers->budget); s++) {
        const State *state = &layers->places->tables->states[states.at[s]];
        for (int i = 0; i < state->npredecessors; i++)
            add_state(layers, state->predecessors[i], survey.depth + 1);
    }
    arena_free(scratch);
}
