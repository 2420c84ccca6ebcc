#include "compare/graph.h"

enum { LONGEST_INPUT = 5000 };

const StateId *graph_states(const ProductGraph *graph, int32_t node)
{
    return graph->cells->pairs.at[graph->nodes.at[node].pair].states;
}

void graph_schedule(ProductGraph *graph, int cost, ProductTask task)
{
    if (cost <= graph->cost) {
        VEC_PUSH(graph->arena, graph->now, task);
        return;
    }
    if (!graph->free_tasks.len) {
        VEC_PUSH(graph->arena, graph->free_tasks, graph->later.len);
        VEC_PUSH(graph->arena, graph->later, task);
    }
    int32_t place = VEC_POP(graph->free_tasks);
    graph->later.at[place] = task;
    heap_push(graph->arena, &graph->order, cost, place);
    budget_spend(graph->budget, 8);
}

static bool covers(const ProductGraph *graph, SetId known, SetId tokens)
{
    return known == tokens ||
           (known > SET_EMPTY && bits_subset(sets_bits(graph->sets, tokens),
                                             sets_bits(graph->sets, known), graph->sets->words));
}

/* Each lookahead has a future of its own, so nothing is gained from a set whose members have all
 * been here before, and by inputs that were no longer. */
static bool is_news(ProductGraph *graph, Map *seen, int32_t node, int32_t what, SetId tokens)
{
    int32_t *known = map_at(seen, map_key(node, what));
    if (covers(graph, *known, tokens))
        return false;
    *known = *known < 0 ? tokens : sets_or(graph->sets, *known, tokens);
    budget_spend(graph->budget, 12);
    return true;
}

static void cross(ProductGraph *graph, int32_t edge_id, int32_t pop_id)
{
    const ProductEdge *edge = &graph->edges.at[edge_id];
    const ProductPop *pop = &graph->pops.at[pop_id];
    JointStepId id = joint_step_extend(graph->steps, pop->step, edge->segment);
    const JointStep *step = &graph->steps->steps.at[id];
    budget_spend(graph->budget, 5);
    int32_t known = step->kind == REDUCTION_JOINT
                        ? map_get(&graph->pushed, map_key(edge->from, step->result))
                        : map_get(&graph->popped, map_key(edge->from, id));
    if (covers(graph, known, pop->tokens))
        return;
    ProductPop next = {edge->from, -1,    id, pop->tokens, length_add(pop->cost, edge->cost),
                       edge_id,    pop_id};
    graph_schedule(graph, length_add(graph->nodes.at[edge->from].cost, next.cost),
                   (ProductTask){TASK_POP, next});
}

static int32_t graph_node(ProductGraph *graph, const StateId *states, SetId tokens, int cost)
{
    int32_t pair = cells_pair(graph->cells, states[BEFORE], states[AFTER]);
    tokens = sets_and(graph->sets, tokens, graph->cells->pairs.at[pair].any);
    if (tokens == SET_EMPTY)
        return -1;
    int32_t *known = map_at(&graph->node_index, map_key(pair, tokens));
    if (*known < 0) {
        *known = graph->nodes.len;
        VEC_PUSH(graph->arena, graph->nodes, (ProductNode){pair, tokens, cost, -1, -1, -1});
        graph_schedule(graph, cost, (ProductTask){TASK_EXPAND, {.node = *known, .tokens = tokens}});
        budget_spend(graph->budget, 20);
    }
    return *known;
}

void graph_add_edge(ProductGraph *graph, ProductEdge edge, const StateId *states, SetId tokens)
{
    int cost = length_add(graph->nodes.at[edge.from].cost, edge.cost);
    int32_t target = graph_node(graph, states, tokens, cost), id = graph->edges.len;
    if (target < 0)
        return;
    ProductNode *node = &graph->nodes.at[target];
    if (node->via < 0)
        node->via = id;
    edge.next = node->edges;
    node->edges = id;
    VEC_PUSH(graph->arena, graph->edges, edge);
    budget_spend(graph->budget, 8);
    for (int32_t pop = node->pops; pop >= 0; pop = graph->pops.at[pop].next)
        cross(graph, id, pop);
}

StateId graph_state_after(const ProductGraph *graph, int32_t node, const Segment *segment,
                          Version version, int count)
{
    StateId state = graph_states(graph, node)[version];
    for (int i = 0; i < count; i++)
        state = tables_goto(graph->cells->tables[version], state,
                            segment_entries(segment, version)[i].symbol);
    return state;
}

void graph_push(ProductGraph *graph, int32_t pop_id, SegmentId id, const Action *actions,
                SetId tokens)
{
    ProductPop pop = graph->pops.at[pop_id];
    const Segment *segment = joint_steps_segment(graph->steps, id);
    /* An empty segment does not show whose it is. */
    int32_t key = id != graph->steps->empty ? id : actions[BEFORE] == ACTION_NONE ? -1 : -2;
    if (tokens == SET_EMPTY || !is_news(graph, &graph->pushed, pop.node, key, tokens))
        return;
    StateId states[VERSIONS] = {NO_STATE, NO_STATE};
    for (Version version = BEFORE; version < VERSIONS; version++)
        if (actions[version] != ACTION_NONE)
            states[version] =
                graph_state_after(graph, pop.node, segment, version, segment->counts[version]);
    graph_add_edge(graph, (ProductEdge){pop.node, -1, id, pop.cost, pop_id}, states, tokens);
}

int32_t graph_add_pop(ProductGraph *graph, ProductPop pop)
{
    JointStep step = graph->steps->steps.at[pop.step];
    if (step.kind == REDUCTION_JOINT
            ? covers(graph, map_get(&graph->pushed, map_key(pop.node, step.result)), pop.tokens)
            : !is_news(graph, &graph->popped, pop.node, pop.step, pop.tokens))
        return -1;
    int32_t id = graph->pops.len;
    ProductNode *node = &graph->nodes.at[pop.node];
    pop.next = node->pops;
    VEC_PUSH(graph->arena, graph->pops, pop);
    if (step.kind != REDUCTION_INCOMPLETE)
        return id;
    node->pops = id;
    for (int32_t edge = node->edges; edge >= 0; edge = graph->edges.at[edge].next)
        cross(graph, edge, id);
    return id;
}

bool graph_next_task(ProductGraph *graph, ProductTask *task)
{
    if (graph->next < graph->now.len) {
        *task = graph->now.at[graph->next++];
        return true;
    }
    graph->next = graph->now.len = 0;
    if (!graph->order.len)
        return false;
    HeapEntry entry = heap_pop(&graph->order);
    *task = graph->later.at[entry.value];
    VEC_PUSH(graph->arena, graph->free_tasks, entry.value);
    graph->cost = entry.cost;
    return true;
}

void graph_drop_tasks(ProductGraph *graph)
{
    graph->cost = graph->next = graph->now.len = graph->order.len = 0;
}

ProductGraph *graph_new(Arena *arena, Cells *cells, bool regroup)
{
    ProductGraph *graph = NEW(arena, ProductGraph);
    *graph = (ProductGraph){
        .arena = arena, .cells = cells, .sets = cells->sets, .budget = cells->budget};
    graph->steps = joint_steps_new(arena, cells->matching, regroup, cells->budget);
    graph->node_index.arena = graph->pushed.arena = graph->popped.arena = arena;
    graph_node(graph, (StateId[]){0, 0}, SET_ALL, 0);
    return graph;
}

/* The edges of a shortest path to a node, from the last to the first. */
static IntVec path_to(const ProductGraph *graph, Arena *arena, int32_t node)
{
    IntVec path = {0};
    for (; node > 0; node = graph->edges.at[VEC_LAST(path)].from)
        VEC_PUSH(arena, path, graph->nodes.at[node].via);
    return path;
}

/* Put the edges that a pop has crossed on a stack, so that the leftmost is on top. */
static void push_crossed(const ProductGraph *graph, Arena *arena, int32_t pop, IntVec *edges)
{
    IntVec crossed = {edges->at, 0, 0};
    int begin = edges->len;
    for (; pop >= 0 && graph->pops.at[pop].edge >= 0; pop = graph->pops.at[pop].above)
        VEC_PUSH(arena, *edges, graph->pops.at[pop].edge);
    if (edges->len > begin)
        crossed = (IntVec){edges->at + begin, edges->len - begin, 0};
    ids_reverse(&crossed);
}

bool graph_input(const ProductGraph *graph, Arena *arena, GraphPlace place, IntVec *tokens)
{
    IntVec edges = {0}, path = path_to(graph, arena, place.node);
    push_crossed(graph, arena, place.pop, &edges);
    ids_append(arena, &edges, ids_of(&path));
    while (edges.len && tokens->len < LONGEST_INPUT && budget_spend(graph->budget, 1)) {
        const ProductEdge *edge = &graph->edges.at[VEC_POP(edges)];
        if (edge->origin < 0)
            VEC_PUSH(arena, *tokens, ~edge->origin);
        else if (edge->cost > 0)
            push_crossed(graph, arena, edge->origin, &edges);
    }
    return edges.len == 0;
}

IntVec graph_stack(const ProductGraph *graph, Arena *arena, GraphPlace place, Version version)
{
    IntVec segments = {0}, stack = {0}, path = path_to(graph, arena, place.node);
    while (path.len)
        VEC_PUSH(arena, segments, graph->edges.at[VEC_POP(path)].segment);
    if (place.pop >= 0)
        VEC_PUSH(arena, segments, graph->steps->steps.at[graph->pops.at[place.pop].step].popped);
    VEC_PUSH(arena, stack, 0);
    for (int i = 0; i < segments.len; i++) {
        const Segment *segment = joint_steps_segment(graph->steps, segments.at[i]);
        for (int j = 0; j < segment->counts[version]; j++)
            VEC_PUSH(arena, stack,
                     tables_goto(graph->cells->tables[version], VEC_LAST(stack),
                                 segment_entries(segment, version)[j].symbol));
    }
    return stack;
}
