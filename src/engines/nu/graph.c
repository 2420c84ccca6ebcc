#include "engines/nu/graph.h"

#include "base/intern.h"

#include <assert.h>
#include <limits.h>

/* A key holds two cursors and `together`.  Counting less of that than there is, is sound. */
enum { CURSOR_BITS = POSITION_BITS + 8, TOGETHER_MAX = 255 };

/* The nodes at which a probe first looks whether it has met a join. */
enum { FIRST_LOOK = 256 };

/* The search works so many times as long as it refreshes.  The sooner the stacks are known, the
 * fewer nodes have to be visited again. */
enum { REFRESH_RARITY = 6 };

typedef struct {
    uint64_t key;
    int epoch; /* Of its last forward visit. */
    bool queued;
    bool settled; /* Every lookahead that reaches it is known to lead to a join. */
    bool alive;   /* Some lookahead is. */
} PairNode;

typedef struct {
    Arena *arena;
    Budget *budget;
    Stepper stepper;
    Rows rows;
    int step_ticks;
    Map index;
    VEC(PairNode) nodes;
    VEC(Word) reached;
    Word *live;
    IntVec queue;
    Word *current, *common;  /* A row each. */
    Word *changed, *lowered; /* Sets of positions; `lowered` is the region's as last seen. */
    int from;                /* The node whose steps are being visited. */
    CursorPair pair;
    int epoch;       /* Counts refreshes. */
    int *changed_in; /* By position: an epoch. */
    int64_t next_refresh;
    bool progress;
    Usage *usage;
} Graph;

static uint64_t pack_cursor(const Cursor *cursor)
{
    return (uint64_t)cursor->position << 8 | (uint64_t)cursor->height << 5 | cursor->choice;
}

static uint64_t pack(const CursorPair *pair)
{
    uint64_t a = pack_cursor(&pair->cursors[0]), b = pack_cursor(&pair->cursors[1]);
    uint64_t together = MIN(pair->together, TOGETHER_MAX);
    return (together << CURSOR_BITS | MAX(a, b)) << CURSOR_BITS | MIN(a, b);
}

static CursorPair unpack(uint64_t key)
{
    CursorPair pair;
    for (int side = 0; side < 2; side++, key >>= CURSOR_BITS) {
        int bits = (int)(key & ((1U << CURSOR_BITS) - 1));
        pair.cursors[side] = (Cursor){bits >> 8, bits >> 5 & HEIGHT_MANY, bits & CHOICE_MAX};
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

static void reach(Graph *graph, const CursorPair *pair, const Word *tokens)
{
    uint64_t key = pack(pair);
    int32_t *node = map_at(&graph->index, key);
    if (*node < 0) {
        budget_spend(graph->budget, 4 + graph->rows.words);
        *node = graph->nodes.len;
        VEC_PUSH(graph->arena, graph->nodes, (PairNode){.key = key});
        VEC_RESERVE(graph->arena, graph->reached, graph->rows.words);
        bits_clear(&graph->reached.at[graph->reached.len], graph->rows.words);
        graph->reached.len += graph->rows.words;
    }
    if (row_merge(graph->rows, row_at(graph->rows, graph->reached.at, *node), tokens))
        enqueue(graph, *node);
}

static void step_forward(void *context, const GraphStep *step)
{
    Graph *graph = context;
    Region *region = graph->stepper.region;
    if (!budget_spend(graph->budget, graph->step_ticks) || step->joins)
        return;
    if (step->exit == NO_EXIT) {
        for (int side = 0; side < 2; side++)
            region_push(region, graph->pair.cursors[side].position, step->to.cursors[side].position,
                        graph->pair.cursors[side].height == 0);
    } else if (!step->outcome->taken) {
        region_take(region, step->exit, step->outcome);
    }
    reach(graph, &step->to, step->next ? step->next : step->tokens);
}

static void visit_steps(Graph *graph, int node)
{
    graph->from = node;
    graph->pair = unpack(graph->nodes.at[node].key);
    steps_from(&graph->stepper, &graph->pair, graph->current);
}

static void add_with_predecessors(const Graph *graph, Word *set, StateId position)
{
    const State *state = &graph->stepper.positions->all.at[position].state;
    budget_spend(graph->budget, 1 + state->npredecessors / 8);
    bits_add(set, position);
    for (int i = 0; i < state->npredecessors; i++)
        bits_add(set, state->predecessors[i]);
}

/* Bring the reductions' outcomes up to date, and note the positions that may now have more steps.
 */
static void refresh(Graph *graph)
{
    Region *region = graph->stepper.region;
    int words = bits_words(graph->stepper.positions->all.len);
    Word *changed = graph->changed, *lowered = graph->lowered;
    int64_t before = graph->budget->spent;
    bits_clear(changed, words);
    region_refresh(region, changed);
    if (!graph->stepper.limits->poppable && bits_minus(lowered, region->lowered, lowered, words))
        BITS_EACH (position, lowered, words)
            add_with_predecessors(graph, changed, position);
    bits_copy(lowered, region->lowered, words);
    graph->epoch++;
    BITS_EACH (position, changed, words)
        graph->changed_in[position] = graph->epoch;
    graph->next_refresh =
        graph->budget->spent + REFRESH_RARITY * (graph->budget->spent - before + 100);
}

/* Visit queued nodes, oldest first, until there are none or the graph has `limit` nodes. */
static bool drain_queue(Graph *graph, int limit)
{
    IntVec *queue = &graph->queue;
    graph->stepper.visit = step_forward;
    while (queue->len && graph->nodes.len < limit) {
        int wave = queue->len;
        for (int i = 0; i < wave; i++) {
            if (!budget_spend(graph->budget, 2))
                return false;
            if (graph->budget->spent >= graph->next_refresh)
                refresh(graph);
            int node = queue->at[i];
            graph->nodes.at[node].queued = false;
            graph->nodes.at[node].epoch = graph->epoch;
            bits_copy(graph->current, row_at(graph->rows, graph->reached.at, node),
                      graph->rows.words);
            visit_steps(graph, node);
        }
        queue->len -= wave;
        memmove(queue->at, queue->at + wave, queue->len * sizeof *queue->at);
    }
    return true;
}

/* Queue the nodes that were last visited when less was known of the stacks. */
static void requeue(Graph *graph)
{
    refresh(graph);
    for (int node = 0; node < graph->nodes.len; node++) {
        CursorPair pair = unpack(graph->nodes.at[node].key);
        if (graph->nodes.at[node].epoch < MAX(graph->changed_in[pair.cursors[0].position],
                                              graph->changed_in[pair.cursors[1].position]))
            enqueue(graph, node);
    }
}

/* Search until the nodes, and what is known of the stacks, have both stopped growing; the queue is
 * then empty.  Pause at `limit` nodes or soon after. */
static bool search_forward(Graph *graph, int limit)
{
    while (graph->queue.len && graph->nodes.len < limit) {
        if (!drain_queue(graph, limit))
            return false;
        requeue(graph);
        if (!budget_spend(graph->budget, graph->nodes.len / 3))
            return false;
    }
    return true;
}

/* The lookaheads on which a step leads to a join, as far as is known.  NULL if there are none, or
 * if they could add nothing to `known`. */
static const Word *live_tokens(Graph *graph, const GraphStep *step, const Word *known)
{
    if (bits_subset(step->tokens, known, graph->rows.words))
        return NULL;
    budget_spend(graph->budget, graph->step_ticks);
    if (step->joins)
        return step->tokens;
    int to = map_get(&graph->index, pack(&step->to));
    assert(to >= 0 || graph->queue.len > 0);
    if (to < 0 || !graph->nodes.at[to].alive)
        return NULL;
    const Word *onward = row_at(graph->rows, graph->live, to);
    if (!row_and(graph->rows, graph->common, onward, step->next ? step->next : step->tokens))
        return NULL;
    return step->next ? step->tokens : graph->common;
}

static void step_backward(void *context, const GraphStep *step)
{
    Graph *graph = context;
    Word *live = row_at(graph->rows, graph->live, graph->from);
    const Word *tokens = live_tokens(graph, step, live);
    if (tokens && row_merge(graph->rows, live, tokens))
        graph->progress = graph->nodes.at[graph->from].alive = true;
}

/* Look once at each of the first `count` nodes.  Most steps lead to a later node, so the last comes
 * first. */
static bool sweep_back(Graph *graph, int count)
{
    graph->progress = false;
    for (int node = count - 1; node >= 0; node--) {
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
    return true;
}

/* The way to a join mostly ends among the early nodes.  Settling those first saves sweeps of all.
 */
static bool search_backward(Graph *graph)
{
    graph->live = rows_new(graph->arena, graph->rows, graph->nodes.len);
    graph->stepper.visit = step_backward;
    for (int node = 0; node < graph->nodes.len; node++)
        graph->nodes.at[node].alive = graph->nodes.at[node].settled = false;
    const int counts[] = {graph->nodes.len / 8, graph->nodes.len};
    for (int i = 0; i < COUNT_OF(counts); i++)
        do {
            if (!sweep_back(graph, counts[i]))
                return false;
        } while (graph->progress);
    return budget_spend(graph->budget, 1);
}

static void step_used(void *context, const GraphStep *step)
{
    Graph *graph = context;
    const Positions *positions = graph->stepper.positions;
    Word *used =
        row_at(graph->rows, graph->usage->reductions, positions->exits.at[step->exit].origin);
    const Word *tokens = live_tokens(graph, step, used);
    if (tokens)
        row_merge(graph->rows, used, tokens);
    if (step->joins)
        bits_add(graph->usage->roots, positions->all.at[step->outcome->target].state.symbol);
}

static bool collect_usage(Graph *graph)
{
    const Positions *positions = graph->stepper.positions;
    Usage *usage = graph->usage;
    graph->stepper.visit = step_used;
    graph->stepper.reductions_only = true;
    for (int node = 0; node < graph->nodes.len && budget_spend(graph->budget, 1); node++) {
        if (!graph->nodes.at[node].alive)
            continue;
        bits_copy(graph->current, row_at(graph->rows, graph->live, node), graph->rows.words);
        visit_steps(graph, node);
        CursorPair pair = unpack(graph->nodes.at[node].key);
        StateId state = positions->all.at[pair.cursors[0].position].origin;
        if (pair.cursors[0].height == 0 && pair.cursors[1].height == 0)
            row_merge(graph->rows, row_at(graph->rows, usage->forks, state), graph->current);
    }
    bits_merge(usage->popped, graph->stepper.region->popped,
               bits_words(positions->tables->nstates));
    usage->pairs = MAX(usage->pairs, graph->nodes.len);
    return budget_spend(graph->budget, 1);
}

/* The seeds are the first nodes. */
static Graph *graph_new(Arena *arena, const GraphSearch *search)
{
    const Positions *positions = search->positions;
    Rows rows = positions->rows;
    Graph *graph = NEW(arena, Graph);
    *graph = (Graph){
        .arena = arena,
        .budget = search->budget,
        .stepper = {positions, search->limits, region_new(arena, positions, search->budget),
                    .context = graph, .work = rows_new(arena, rows, STEPPER_ROWS)},
        .rows = rows,
        .step_ticks = 5 + rows.words / 4,
        .index = {.arena = arena},
        .current = rows_new(arena, rows, 1),
        .common = rows_new(arena, rows, 1),
        .changed = bits_new(arena, bits_words(positions->all.len)),
        .changed_in = NEW_ARRAY(arena, int, positions->all.len),
        .lowered = bits_new(arena, bits_words(positions->all.len)),
    };
    for (int i = 0; i < search->nseeds; i++) {
        Cursor cursor = {.position = search->seeds[i].position};
        reach(graph, &(CursorPair){.cursors = {cursor, cursor}}, search->seeds[i].tokens);
    }
    return graph;
}

bool graph_pass(Arena *scratch, const GraphSearch *search, Usage *usage)
{
    Graph *graph = graph_new(scratch, search);
    graph->usage = usage;
    return search_forward(graph, INT_MAX) && search_backward(graph) && collect_usage(graph);
}

Probe graph_probe(Arena *scratch, const GraphSearch *search, Word *joining)
{
    Graph *graph = graph_new(scratch, search);
    for (int64_t limit = FIRST_LOOK;; limit = 4 * (int64_t)graph->nodes.len) {
        if (!search_forward(graph, (int)MIN(limit, INT_MAX)) || !search_backward(graph))
            return PROBE_FAILED;
        bool found = false;
        for (int seed = 0; seed < search->nseeds; seed++)
            found |= row_merge(graph->rows, joining, row_at(graph->rows, graph->live, seed));
        if (graph->queue.len == 0)
            return PROBE_ALL;
        if (found)
            return PROBE_SOME;
    }
}
