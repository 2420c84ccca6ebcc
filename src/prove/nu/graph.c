#include "prove/nu/graph.h"

#include "base/intern.h"

/* A key holds two cursors and `together`.  Counting less of that than there is, is sound. */
enum { CURSOR_BITS = 28, TOGETHER_MAX = 255 };

typedef struct {
    uint64_t key;
    bool queued;
    bool settled; /* Every lookahead that reaches it is known to lead to a join. */
    bool alive;   /* Some lookahead is. */
} Node;

typedef struct {
    Arena *arena;
    Budget *budget;
    Stepper stepper;
    Rows rows;
    int step_ticks;
    Map index;
    VEC(Node) nodes;
    VEC(Word) reached;
    Word *live;
    IntVec queue;
    Word *current, *common; /* A row each. */
    int from;               /* The node whose steps are being visited. */
    bool progress;
    Usage *usage;
} Graph;

static uint64_t pack_cursor(const Cursor *cursor)
{
    return (uint64_t)cursor->position << 4 | (uint64_t)cursor->height << 1 | cursor->waits;
}

static uint64_t pack(const Pair *pair)
{
    uint64_t a = pack_cursor(&pair->cursors[0]), b = pack_cursor(&pair->cursors[1]);
    uint64_t together = MIN(pair->together, TOGETHER_MAX);
    return (together << CURSOR_BITS | MAX(a, b)) << CURSOR_BITS | MIN(a, b);
}

static Pair unpack(uint64_t key)
{
    Pair pair;
    for (int side = 0; side < 2; side++, key >>= CURSOR_BITS) {
        int bits = (int)(key & ((1U << CURSOR_BITS) - 1));
        pair.cursors[side] = (Cursor){bits >> 4, bits >> 1 & 7, bits & 1};
    }
    pair.together = (int)key;
    return pair;
}

static void enqueue(Graph *graph, int node)
{
    if (!graph->nodes.at[node].queued)
        VEC_PUSH(graph->arena, graph->queue, node);
    graph->nodes.at[node].queued = true;
}

static void reach(Graph *graph, const Pair *pair, const Word *tokens)
{
    uint64_t key = pack(pair);
    int32_t *node = map_at(&graph->index, key);
    if (*node < 0) {
        budget_spend(graph->budget, 4 + graph->rows.words);
        *node = graph->nodes.len;
        VEC_PUSH(graph->arena, graph->nodes, (Node){.key = key});
        VEC_RESERVE(graph->arena, graph->reached, graph->rows.words);
        bits_clear(&graph->reached.at[graph->reached.len], graph->rows.words);
        graph->reached.len += graph->rows.words;
    }
    if (row_merge(graph->rows, row_at(graph->rows, graph->reached.at, *node), tokens))
        enqueue(graph, *node);
}

static void step_forward(void *context, const Step *step)
{
    Graph *graph = context;
    Region *region = graph->stepper.region;
    budget_spend(graph->budget, graph->step_ticks);
    if (step->joins)
        return;
    if (step->exit == NO_EXIT) {
        region_push(region, step->to.cursors[0].position);
        region_push(region, step->to.cursors[1].position);
    } else if (!step->outcome->taken) {
        region_take(region, step->exit, step->outcome);
    }
    reach(graph, &step->to, step->next ? step->next : step->tokens);
}

static void visit_steps(Graph *graph, int node)
{
    Pair pair = unpack(graph->nodes.at[node].key);
    graph->from = node;
    steps_from(&graph->stepper, &pair, graph->current);
}

static bool drain_queue(Graph *graph)
{
    IntVec wave = {0};
    graph->stepper.visit = step_forward;
    while (graph->queue.len) {
        IntVec spent = wave;
        wave = graph->queue;
        graph->queue = (IntVec){spent.at, 0, spent.cap};
        for (int i = 0; i < wave.len; i++) {
            if (!budget_spend(graph->budget, 2))
                return false;
            graph->nodes.at[wave.at[i]].queued = false;
            bits_copy(graph->current, row_at(graph->rows, graph->reached.at, wave.at[i]),
                      graph->rows.words);
            visit_steps(graph, wave.at[i]);
        }
    }
    arena_release(graph->arena, wave.at, wave.cap, sizeof *wave.at);
    return true;
}

/* Add to `changed` the positions that can shift into, or are in, a state of `popped`. */
static void mark_poppable(const Graph *graph, const Word *popped, Word *changed)
{
    const Positions *positions = graph->stepper.positions;
    budget_spend(graph->budget, positions->all.len / 4);
    for (StateId at = 0; at < positions->all.len; at++) {
        const Place *place = &positions->all.at[at];
        if (!bits_has(popped, place->origin))
            continue;
        bits_add(changed, at);
        for (int i = 0; i < place->state.npredecessors; i++)
            bits_add(changed, place->state.predecessors[i]);
    }
}

/* Search until the nodes, and what is known of the stacks, have both stopped growing. */
static bool search_forward(Graph *graph)
{
    const Positions *positions = graph->stepper.positions;
    Region *region = graph->stepper.region;
    int words = bits_words(positions->all.len),
        state_words = bits_words(positions->tables->nstates);
    Word *changed = bits_new(graph->arena, words);
    Word *known = bits_new(graph->arena, state_words), *fresh = bits_new(graph->arena, state_words);
    while (graph->queue.len) {
        if (!drain_queue(graph))
            return false;
        bits_clear(changed, words);
        region_refresh(region, changed);
        if (!graph->stepper.limits->poppable &&
            bits_minus(fresh, region->popped, known, state_words))
            mark_poppable(graph, fresh, changed);
        bits_copy(known, region->popped, state_words);
        for (int node = 0; node < graph->nodes.len; node++) {
            Pair pair = unpack(graph->nodes.at[node].key);
            if (bits_has(changed, pair.cursors[0].position) ||
                bits_has(changed, pair.cursors[1].position))
                enqueue(graph, node);
        }
        if (!budget_spend(graph->budget, graph->nodes.len / 3))
            return false;
    }
    return true;
}

/* The lookaheads on which a step leads to a join, as far as is known; NULL if there are none. */
static const Word *live_tokens(Graph *graph, const Step *step)
{
    budget_spend(graph->budget, graph->step_ticks);
    if (step->joins)
        return step->tokens;
    int to = map_get(&graph->index, pack(&step->to));
    if (!graph->nodes.at[to].alive)
        return NULL;
    const Word *onward = row_at(graph->rows, graph->live, to);
    if (!row_and(graph->rows, graph->common, onward, step->next ? step->next : step->tokens))
        return NULL;
    return step->next ? step->tokens : graph->common;
}

static void step_backward(void *context, const Step *step)
{
    Graph *graph = context;
    const Word *tokens = live_tokens(graph, step);
    if (tokens && row_merge(graph->rows, row_at(graph->rows, graph->live, graph->from), tokens))
        graph->progress = graph->nodes.at[graph->from].alive = true;
}

/* Most steps lead to a later node, so a few sweeps from the last node to the first are enough. */
static bool search_backward(Graph *graph)
{
    graph->live = rows_new(graph->arena, graph->rows, graph->nodes.len);
    graph->stepper.visit = step_backward;
    do {
        graph->progress = false;
        for (int node = graph->nodes.len - 1; node >= 0; node--) {
            if (graph->nodes.at[node].settled)
                continue;
            if (!budget_spend(graph->budget, 2))
                return false;
            if (bits_minus(graph->current, row_at(graph->rows, graph->reached.at, node),
                           row_at(graph->rows, graph->live, node), graph->rows.words))
                visit_steps(graph, node);
            else
                graph->nodes.at[node].settled = true;
        }
    } while (graph->progress);
    return true;
}

static void step_used(void *context, const Step *step)
{
    Graph *graph = context;
    if (step->exit == NO_EXIT)
        return;
    const Positions *positions = graph->stepper.positions;
    const Word *tokens = live_tokens(graph, step);
    int reduction = positions->exits.at[step->exit].origin;
    if (tokens)
        row_merge(graph->rows, row_at(graph->rows, graph->usage->reductions, reduction), tokens);
    if (step->joins)
        bits_add(graph->usage->roots, positions->all.at[step->outcome->target].state.symbol);
}

static bool collect_usage(Graph *graph)
{
    const Positions *positions = graph->stepper.positions;
    Usage *usage = graph->usage;
    graph->stepper.visit = step_used;
    for (int node = 0; node < graph->nodes.len && budget_spend(graph->budget, 1); node++) {
        if (!graph->nodes.at[node].alive)
            continue;
        bits_copy(graph->current, row_at(graph->rows, graph->live, node), graph->rows.words);
        visit_steps(graph, node);
        Pair pair = unpack(graph->nodes.at[node].key);
        StateId state = positions->all.at[pair.cursors[0].position].origin;
        if (pair.cursors[0].height == 0 && pair.cursors[1].height == 0)
            row_merge(graph->rows, row_at(graph->rows, usage->forks, state), graph->current);
    }
    bits_merge(usage->popped, graph->stepper.region->popped,
               bits_words(positions->tables->nstates));
    usage->pairs = MAX(usage->pairs, graph->nodes.len);
    return budget_spend(graph->budget, 1);
}

bool graph_pass(Arena *scratch, const Positions *positions, const Limits *limits, const Seed *seeds,
                int nseeds, Usage *usage, Budget *budget)
{
    Rows rows = positions->rows;
    Graph graph = {
        .arena = scratch,
        .budget = budget,
        .stepper = {positions, limits, region_new(scratch, positions, budget), .context = &graph,
                    .work = rows_new(scratch, rows, STEPPER_ROWS)},
        .rows = rows,
        .step_ticks = 3 + rows.words / 6,
        .index = {.arena = scratch},
        .current = rows_new(scratch, rows, 1),
        .common = rows_new(scratch, rows, 1),
        .usage = usage,
    };
    for (int i = 0; i < nseeds; i++) {
        Cursor cursor = {.position = seeds[i].position};
        region_add_floor(graph.stepper.region, cursor.position);
        reach(&graph, &(Pair){.cursors = {cursor, cursor}}, seeds[i].tokens);
    }
    return search_forward(&graph) && search_backward(&graph) && collect_usage(&graph);
}
