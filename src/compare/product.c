#include "compare/product.h"

#include "base/heap.h"
#include "compare/steps.h"

/* Among inputs of one length, those with more identifiers come first, since they are easier to
 * read. One with the error token is shown only if there is no other. */
enum { KEYWORD_COST = 64, IDENTIFIER_COST = 63, ERROR_TOKEN_COST = 1000 * KEYWORD_COST };
enum { LONGEST_INPUT = 5000 };

typedef struct {
    int32_t pair; /* In the cells' `pairs`. */
    SetId tokens;
    int cost;      /* Of the shortest input that leads here, */
    int32_t via;   /* whose last edge is this one. */
    int32_t edges; /* The first of a list of those that end here, or -1. */
    int32_t pops;  /* Likewise for the incomplete reductions that have come down to here. */
} ProductNode;

typedef struct {
    int32_t from, next;
    SegmentId segment;
    int cost;       /* Of the tokens that it covers. */
    int32_t origin; /* The pop that made it, or the complement of the joint token shifted. */
} ProductEdge;

/* A reduction on its way down the graph. */
typedef struct {
    int32_t node, next;
    JointStepId step;
    SetId tokens;
    int cost;            /* Of the tokens that it has popped. */
    int32_t edge, above; /* It is the pop `above` after it crossed `edge`; -1 if it just began. */
} ProductPop;

typedef enum { TASK_POP, TASK_EXPAND, TASK_SHIFT } ProductTaskKind;

/* Only a pop uses more than `node` and `tokens`. */
typedef struct {
    ProductTaskKind kind;
    ProductPop pop;
} ProductTask;

struct ParserProduct {
    Arena *arena;
    Cells *cells;
    Sets *sets;
    JointSteps *steps;
    Budget *budget;
    ProductOptions options;
    VEC(ProductNode) nodes;
    VEC(ProductEdge) edges;
    VEC(ProductPop) pops;
    Map node_index;
    Map pushed, popped; /* From a node and a segment, or a step, to the lookaheads dealt with. */
    SegmentId *token_segments;
    VEC(ProductTask) now, later;
    Heap order; /* Of `later`. */
    IntVec free_tasks;
    int cost; /* Of the task in hand. */
    VEC(Divergence) divergences;
    Version followed; /* VERSIONS while both are. */
    bool stopped;
};

static const StateId *states_of(const ParserProduct *product, int32_t node)
{
    return product->cells->pairs.at[product->nodes.at[node].pair].states;
}

static void schedule(ParserProduct *product, int cost, ProductTask task)
{
    if (cost <= product->cost) {
        VEC_PUSH(product->arena, product->now, task);
        return;
    }
    if (!product->free_tasks.len) {
        VEC_PUSH(product->arena, product->free_tasks, product->later.len);
        VEC_PUSH(product->arena, product->later, task);
    }
    int32_t place = VEC_POP(product->free_tasks);
    product->later.at[place] = task;
    heap_push(product->arena, &product->order, cost, place);
    budget_spend(product->budget, 8);
}

static bool covers(const ParserProduct *product, SetId known, SetId tokens)
{
    return known == tokens || (known > SET_EMPTY &&
                               bits_subset(sets_bits(product->sets, tokens),
                                           sets_bits(product->sets, known), product->sets->words));
}

/* Each lookahead has a future of its own, so nothing is gained from a set whose members have all
 * been here before, and by inputs that were no longer. */
static bool is_news(ParserProduct *product, Map *seen, int32_t node, int32_t what, SetId tokens)
{
    int32_t *known = map_at(seen, map_key(node, what));
    if (covers(product, *known, tokens))
        return false;
    *known = *known < 0 ? tokens : sets_or(product->sets, *known, tokens);
    budget_spend(product->budget, 12);
    return true;
}

static void cross(ParserProduct *product, int32_t edge_id, int32_t pop_id)
{
    const ProductEdge *edge = &product->edges.at[edge_id];
    const ProductPop *pop = &product->pops.at[pop_id];
    JointStepId id = joint_step_extend(product->steps, pop->step, edge->segment);
    const JointStep *step = &product->steps->steps.at[id];
    budget_spend(product->budget, 5);
    int32_t known = step->kind == REDUCTION_JOINT
                        ? map_get(&product->pushed, map_key(edge->from, step->result))
                        : map_get(&product->popped, map_key(edge->from, id));
    if (covers(product, known, pop->tokens))
        return;
    ProductPop next = {edge->from, -1,    id, pop->tokens, length_add(pop->cost, edge->cost),
                       edge_id,    pop_id};
    schedule(product, length_add(product->nodes.at[edge->from].cost, next.cost),
             (ProductTask){TASK_POP, next});
}

static int32_t find_node(ParserProduct *product, const StateId *states, SetId tokens, int cost)
{
    int32_t pair = cells_pair(product->cells, states[BEFORE], states[AFTER]);
    tokens = sets_and(product->sets, tokens, product->cells->pairs.at[pair].any);
    if (tokens == SET_EMPTY)
        return -1;
    int32_t *known = map_at(&product->node_index, map_key(pair, tokens));
    if (*known < 0) {
        *known = product->nodes.len;
        VEC_PUSH(product->arena, product->nodes, (ProductNode){pair, tokens, cost, -1, -1, -1});
        schedule(product, cost, (ProductTask){TASK_EXPAND, {.node = *known, .tokens = tokens}});
        budget_spend(product->budget, 20);
    }
    return *known;
}

static void add_edge(ParserProduct *product, ProductEdge edge, const StateId *states, SetId tokens)
{
    int cost = length_add(product->nodes.at[edge.from].cost, edge.cost);
    int32_t target = find_node(product, states, tokens, cost), id = product->edges.len;
    if (target < 0)
        return;
    ProductNode *node = &product->nodes.at[target];
    if (node->via < 0)
        node->via = id;
    edge.next = node->edges;
    node->edges = id;
    VEC_PUSH(product->arena, product->edges, edge);
    budget_spend(product->budget, 8);
    for (int32_t pop = node->pops; pop >= 0; pop = product->pops.at[pop].next)
        cross(product, id, pop);
}

/* The state after the first `count` symbols of a segment that lies on a node. */
static StateId state_after(const ParserProduct *product, int32_t node, const Segment *segment,
                           Version version, int count)
{
    StateId state = states_of(product, node)[version];
    for (int i = 0; i < count; i++)
        state = tables_goto(product->cells->tables[version], state,
                            segment_entries(segment, version)[i].symbol);
    return state;
}

/* Put a segment on the node that a pop has come down to.  Those with an action are followed. */
static void push_segment(ParserProduct *product, int32_t pop_id, SegmentId id,
                         const Action *actions, SetId tokens)
{
    ProductPop pop = product->pops.at[pop_id];
    const Segment *segment = joint_steps_segment(product->steps, id);
    /* An empty segment does not show whose it is. */
    int32_t key = id != product->steps->empty ? id : actions[BEFORE] == ACTION_NONE ? -1 : -2;
    if (tokens == SET_EMPTY || !is_news(product, &product->pushed, pop.node, key, tokens))
        return;
    StateId states[VERSIONS] = {NO_STATE, NO_STATE};
    for (Version version = BEFORE; version < VERSIONS; version++)
        if (actions[version] != ACTION_NONE)
            states[version] =
                state_after(product, pop.node, segment, version, segment->counts[version]);
    add_edge(product, (ProductEdge){pop.node, -1, id, pop.cost, pop_id}, states, tokens);
}

static SetId report(ParserProduct *product, Divergence divergence)
{
    int cost = product->nodes.at[divergence.node].cost;
    const Segment *top = joint_steps_segment(product->steps, product->steps->empty);
    if (divergence.pop >= 0) {
        const ProductPop *pop = &product->pops.at[divergence.pop];
        top = joint_steps_segment(product->steps, product->steps->steps.at[pop->step].popped);
        cost = length_add(cost, pop->cost);
    }
    divergence.length = (cost + KEYWORD_COST - 1) / KEYWORD_COST;
    for (Version version = BEFORE; version < VERSIONS; version++)
        divergence.states[version] =
            divergence.actions[version] == ACTION_NONE
                ? NO_STATE
                : state_after(product, divergence.node, top, version, top->counts[version]);
    budget_spend(product->budget, 15);
    SetId open = product->options.handler(product->options.context, &divergence);
    if (divergence.kind == DIVERGENCE_POSSIBLE)
        divergence.tokens = sets_minus(product->sets, divergence.tokens, open);
    if (divergence.kind != DIVERGENCE_SPLIT && divergence.tokens != SET_EMPTY &&
        product->followed == VERSIONS)
        VEC_PUSH(product->arena, product->divergences, divergence);
    return open;
}

static SetId report_pop(ParserProduct *product, DivergenceKind kind, int32_t id, SetId tokens)
{
    const ProductPop *pop = &product->pops.at[id];
    const Action *actions = product->steps->steps.at[pop->step].pair.actions;
    return report(product, (Divergence){.kind = kind,
                                        .actions = {actions[BEFORE], actions[AFTER]},
                                        .tokens = tokens,
                                        .node = pop->node,
                                        .pop = id});
}

/* One parser reduces while the other waits.  Were it to reduce for ever, the other's run would go
 * unseen, so that counts as a divergence. */
static SetId check_single(ParserProduct *product, int32_t id, const JointStep *step)
{
    ProductPop pop = product->pops.at[id];
    const Segment *result = joint_steps_segment(product->steps, step->result);
    int count = result->counts[step->version];
    SetId looping = cells_looping(product->cells, step->version,
                                  state_after(product, pop.node, result, step->version, count - 1),
                                  state_after(product, pop.node, result, step->version, count));
    looping = sets_and(product->sets, looping, pop.tokens);
    /* With splitting parsers a node with %dprec or %merge must be matched, to be ranked alike. */
    const Tables *tables = product->cells->tables[step->version];
    const Rule *rule = &tables->grammar->rules[step->pair.actions[step->version]];
    if (parser_splits(tables) && (rule->dprec || rule->merge))
        looping = pop.tokens;
    if (looping != SET_EMPTY)
        report_pop(product, DIVERGENCE_READING, id, looping);
    SetId tokens = sets_minus(product->sets, pop.tokens, looping);
    if (!step->unexplained || tokens == SET_EMPTY)
        return tokens;
    return report_pop(product, DIVERGENCE_POSSIBLE, id, tokens);
}

static void run_pop(ParserProduct *product, ProductPop pop)
{
    JointStep step = product->steps->steps.at[pop.step];
    if (step.kind == REDUCTION_JOINT
            ? covers(product, map_get(&product->pushed, map_key(pop.node, step.result)), pop.tokens)
            : !is_news(product, &product->popped, pop.node, pop.step, pop.tokens))
        return;
    int32_t id = product->pops.len;
    const Action *actions = step.pair.actions;
    bool alone = actions[BEFORE] == ACTION_NONE || actions[AFTER] == ACTION_NONE;
    pop.next = product->nodes.at[pop.node].pops;
    VEC_PUSH(product->arena, product->pops, pop);
    switch (step.kind) {
    case REDUCTION_INCOMPLETE:
        product->nodes.at[pop.node].pops = id;
        for (int32_t edge = product->nodes.at[pop.node].edges; edge >= 0;
             edge = product->edges.at[edge].next)
            cross(product, edge, id);
        break;
    case REDUCTION_JOINT:
        push_segment(product, id, step.result, actions, pop.tokens);
        break;
    case REDUCTION_SINGLE:
        push_segment(product, id, step.result, actions,
                     alone ? pop.tokens : check_single(product, id, &step));
        break;
    case REDUCTION_ACCEPTS:
        if (alone)
            report_pop(product, DIVERGENCE_ACCEPTS, id, pop.tokens);
        product->stopped |= product->followed != VERSIONS;
        break;
    case REDUCTION_DIVERGES:
        report_pop(product, DIVERGENCE_READING, id, pop.tokens);
        break;
    }
}

static int token_cost(const ParserProduct *product, JointToken token)
{
    if (token == SYMBOL_ERROR)
        return ERROR_TOKEN_COST;
    return token && token == product->cells->matching->identifier ? IDENTIFIER_COST : KEYWORD_COST;
}

static SegmentId token_segment(ParserProduct *product, JointToken token, const SymbolId *symbols)
{
    int whose = product->followed;
    SegmentId *known = &product->token_segments[(VERSIONS + 1) * token + whose];
    if (*known == product->steps->empty)
        *known = joint_steps_intern(product->steps,
                                    segment_of_token(product->arena, product->cells->matching,
                                                     symbols[BEFORE], symbols[AFTER]));
    return *known;
}

/* Once $end is shifted, the lexer returns nothing else. */
static void run_shifts(ParserProduct *product, int32_t node, SetId tokens)
{
    const Matching *matching = product->cells->matching;
    BITS_EACH (token, sets_bits(product->sets, tokens), product->sets->words) {
        SymbolId symbols[VERSIONS] = {NO_SYMBOL, NO_SYMBOL};
        StateId states[VERSIONS] = {NO_STATE, NO_STATE};
        for (Version version = BEFORE; version < VERSIONS; version++)
            if (product->followed != other_version(version)) {
                symbols[version] = matching->tokens[version][token];
                states[version] = tables_goto(product->cells->tables[version],
                                              states_of(product, node)[version], symbols[version]);
            }
        ProductEdge edge = {node, -1, token_segment(product, token, symbols),
                            token_cost(product, token), ~token};
        add_edge(product, edge, states,
                 token == SYMBOL_END ? sets_single(product->sets, SYMBOL_END) : SET_ALL);
    }
}

static void schedule_shifts(ParserProduct *product, int32_t node, SetId tokens)
{
    int cost = product->nodes.at[node].cost;
    const JointToken special[] = {SYMBOL_ERROR, product->cells->matching->identifier};
    for (int i = 0; i < COUNT_OF(special); i++)
        if (special[i] && bits_has(sets_bits(product->sets, tokens), special[i])) {
            SetId single = sets_single(product->sets, special[i]);
            schedule(product, length_add(cost, token_cost(product, special[i])),
                     (ProductTask){TASK_SHIFT, {.node = node, .tokens = single}});
            tokens = sets_minus(product->sets, tokens, single);
        }
    schedule(product, length_add(cost, KEYWORD_COST),
             (ProductTask){TASK_SHIFT, {.node = node, .tokens = tokens}});
}

static void run_expand(ParserProduct *product, int32_t node, SetId lookaheads)
{
    PairRow row = product->cells->pairs.at[product->nodes.at[node].pair];
    for (int i = 0; i < row.ncells; i++) {
        JointAction pair = row.cells[i].pair;
        Action old = pair.actions[BEFORE], new = pair.actions[AFTER];
        SetId tokens = sets_and(product->sets, lookaheads, row.cells[i].tokens);
        if (tokens == SET_EMPTY || (old == ACTION_NONE && product->options.ignore_new))
            continue;
        Divergence here = {.actions = {old, new}, .tokens = tokens, .node = node, .pop = -1};
        if (pair.contested && product->options.report_splits) {
            here.kind = DIVERGENCE_SPLIT;
            report(product, here);
        }
        if (old >= 0 || new >= 0) {
            ProductPop pop = {node, -1, joint_step_begin(product->steps, pair), tokens, 0, -1, -1};
            schedule(product, product->nodes.at[node].cost, (ProductTask){TASK_POP, pop});
        } else if (old == new || product->followed != VERSIONS) {
            schedule_shifts(product, node, tokens);
        } else {
            here.kind = DIVERGENCE_ALONE;
            report(product, here);
        }
    }
}

bool product_run(ParserProduct *product)
{
    for (int next = 0; !product->stopped && budget_spend(product->budget, 2);) {
        ProductTask task;
        if (next < product->now.len) {
            task = product->now.at[next++];
        } else if (product->order.len) {
            HeapEntry entry = heap_pop(&product->order);
            task = product->later.at[entry.value];
            VEC_PUSH(product->arena, product->free_tasks, entry.value);
            product->cost = entry.cost;
            next = product->now.len = 0;
        } else {
            product->now.len = 0;
            return true;
        }
        if (task.kind == TASK_POP)
            run_pop(product, task.pop);
        else if (task.kind == TASK_EXPAND)
            run_expand(product, task.pop.node, task.pop.tokens);
        else
            run_shifts(product, task.pop.node, task.pop.tokens);
    }
    return false;
}

void product_stop(ParserProduct *product)
{
    product->stopped = true;
}

ParserProduct *product_new(Arena *arena, Cells *cells, ProductOptions options)
{
    ParserProduct *product = NEW(arena, ParserProduct);
    *product =
        (ParserProduct){.arena = arena, .cells = cells, .sets = cells->sets, .options = options};
    product->budget = cells->budget;
    product->followed = VERSIONS;
    product->steps = joint_steps_new(arena, cells->matching, options.regroup, cells->budget);
    product->node_index.arena = product->pushed.arena = product->popped.arena = arena;
    product->token_segments =
        NEW_ARRAY(arena, SegmentId, (size_t)(VERSIONS + 1) * cells->matching->ntokens);
    find_node(product, (StateId[]){0, 0}, SET_ALL, 0);
    return product;
}

bool product_follow(ParserProduct *product, Version version)
{
    product->followed = version;
    product->stopped = false;
    product->cost = product->now.len = product->order.len = 0;
    for (int i = 0; i < product->divergences.len; i++) {
        Divergence from = product->divergences.at[i];
        if (from.actions[version] == ACTION_NONE)
            continue;
        if (from.kind == DIVERGENCE_ACCEPTS)
            return false;
        if (from.kind == DIVERGENCE_ALONE) {
            schedule_shifts(product, from.node, from.tokens);
            continue;
        }
        JointSteps *steps = product->steps;
        SegmentId popped = steps->steps.at[product->pops.at[from.pop].step].popped;
        const Segment *half =
            segment_half(product->arena, joint_steps_segment(steps, popped), version);
        from.actions[other_version(version)] = ACTION_NONE;
        push_segment(product, from.pop, joint_steps_intern(steps, half), from.actions, from.tokens);
    }
    return product_run(product);
}

/* The edges of a shortest path to a node, from the last to the first. */
static IntVec path_to(const ParserProduct *product, Arena *arena, int32_t node)
{
    IntVec path = {0};
    for (; node > 0; node = product->edges.at[VEC_LAST(path)].from)
        VEC_PUSH(arena, path, product->nodes.at[node].via);
    return path;
}

/* Put the edges that a pop has crossed on a stack, so that the leftmost is on top. */
static void push_crossed(const ParserProduct *product, Arena *arena, int32_t pop, IntVec *edges)
{
    IntVec crossed = {edges->at, 0, 0};
    int begin = edges->len;
    for (; pop >= 0 && product->pops.at[pop].edge >= 0; pop = product->pops.at[pop].above)
        VEC_PUSH(arena, *edges, product->pops.at[pop].edge);
    if (edges->len > begin)
        crossed = (IntVec){edges->at + begin, edges->len - begin, 0};
    ids_reverse(&crossed);
}

bool product_input(const ParserProduct *product, Arena *arena, const Divergence *divergence,
                   IntVec *tokens)
{
    IntVec edges = {0}, path = path_to(product, arena, divergence->node);
    push_crossed(product, arena, divergence->pop, &edges);
    ids_append(arena, &edges, ids_of(&path));
    while (edges.len && tokens->len < LONGEST_INPUT && budget_spend(product->budget, 1)) {
        const ProductEdge *edge = &product->edges.at[VEC_POP(edges)];
        if (edge->origin < 0)
            VEC_PUSH(arena, *tokens, ~edge->origin);
        else if (edge->cost > 0)
            push_crossed(product, arena, edge->origin, &edges);
    }
    return edges.len == 0;
}

IntVec product_stack(const ParserProduct *product, Arena *arena, const Divergence *divergence,
                     Version version)
{
    IntVec segments = {0}, stack = {0}, path = path_to(product, arena, divergence->node);
    while (path.len)
        VEC_PUSH(arena, segments, product->edges.at[VEC_POP(path)].segment);
    if (divergence->pop >= 0)
        VEC_PUSH(arena, segments,
                 product->steps->steps.at[product->pops.at[divergence->pop].step].popped);
    VEC_PUSH(arena, stack, 0);
    for (int i = 0; i < segments.len; i++) {
        const Segment *segment = joint_steps_segment(product->steps, segments.at[i]);
        for (int j = 0; j < segment->counts[version]; j++)
            VEC_PUSH(arena, stack,
                     tables_goto(product->cells->tables[version], VEC_LAST(stack),
                                 segment_entries(segment, version)[j].symbol));
    }
    return stack;
}
