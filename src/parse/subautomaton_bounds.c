/* What can be told of a graph's future without reading on. */
#include "parse/gss.h"

/* Nodes are numbered as they are met, after the shared ones, and queued to be described. */
static int32_t number_of(Gss *gss, int32_t id, IntVec *queue)
{
    GssNode *node = &gss->nodes.at[id];
    if (id < gss->nshared)
        return id;
    if (node->number_stamp != gss->stamp) {
        node->number_stamp = gss->stamp;
        node->number = gss->nshared + queue->len;
        VEC_PUSH(gss->arena, *queue, id);
    }
    return node->number;
}

IdList gss_describe(Gss *gss)
{
    IntVec *queue = &gss->lists[0];
    IntVec *text = &gss->lists[1];
    queue->len = text->len = 0;
    gss->stamp++;
    for (int side = 0; side < 2; side++) {
        for (int top = gss->first_top; top < gss->tops.len; top++)
            if (gss->tops.at[top].side == side)
                number_of(gss, gss->tops.at[top].node, queue);
        VEC_PUSH(gss->arena, *text, queue->len);
    }
    for (int i = 0; i < queue->len; i++) {
        const GssNode *node = &gss->nodes.at[queue->at[i]];
        VEC_PUSH(gss->arena, *text, ~node->state);
        for (int32_t edge = node->edge; edge != GSS_NONE; edge = gss->edges.at[edge].next)
            VEC_PUSH(gss->arena, *text, number_of(gss, gss->edges.at[edge].to, queue));
    }
    gss->ticks += 2 + text->len / 2;
    return ids_of(text);
}

/* The sides meet by pushing the same nonterminal on one shared node, so each must first pop all
 * that is above that node.  A node's `reach` is a lower bound on what a side reads until then. */
typedef struct {
    Gss *gss;
    int64_t stamp;
    int side;
    int best; /* Over the nodes that both sides reach. */
} BoundsPass;

static void expose(BoundsPass *survey, int32_t id, int length)
{
    Gss *gss = survey->gss;
    GssNode *node = &gss->nodes.at[id];
    if (node->reach_stamp != survey->stamp) {
        node->reach_stamp = survey->stamp;
        node->reach[0] = node->reach[1] = LENGTH_HUGE;
    }
    if (length >= node->reach[survey->side])
        return;
    node->reach[survey->side] = length;
    survey->best = MIN(survey->best, MAX(node->reach[0], node->reach[1]));
    VEC_PUSH(gss->arena, gss->lists[0], id);
}

/* Expose the nodes that lie `depth` edges below `from`. */
static void expose_below(BoundsPass *survey, int32_t from, int depth, int length)
{
    Gss *gss = survey->gss;
    gss->ticks += 1 + depth / 4;
    for (; depth > 0; depth--) {
        int32_t edge = gss->nodes.at[from].edge;
        if (edge == GSS_NONE)
            return;
        if (gss->edges.at[edge].next != GSS_NONE)
            break;
        from = gss->edges.at[edge].to;
    }
    IntVec *layers = &gss->lists[1];
    layers->len = 0;
    VEC_PUSH(gss->arena, *layers, from);
    int first = 0;
    for (; depth > 0; depth--) {
        gss->stamp++;
        for (int end = layers->len; first < end; first++) {
            for (int32_t edge = gss->nodes.at[layers->at[first]].edge; edge != GSS_NONE;
                 edge = gss->edges.at[edge].next) {
                int32_t below = gss->edges.at[edge].to;
                if (gss->nodes.at[below].number_stamp != gss->stamp)
                    VEC_PUSH(gss->arena, *layers, below);
                gss->nodes.at[below].number_stamp = gss->stamp;
                gss->ticks++;
            }
        }
    }
    for (; first < layers->len; first++)
        expose(survey, layers->at[first], length);
}

static void take_exits(BoundsPass *survey, int32_t node, PopBounds exits, int length)
{
    for (int i = 0; i < exits.len; i++) {
        int total = length_add(length, exits.at[i].length);
        if (total < survey->best)
            expose_below(survey, node, exits.at[i].depth, total);
    }
}

int gss_distance(Gss *gss, int limit)
{
    const Subautomaton *machine = gss->machine;
    IntVec *pending = &gss->lists[0];
    BoundsPass survey = {gss, ++gss->stamp, .best = limit};
    for (; survey.side < 2; survey.side++) {
        pending->len = 0;
        for (int i = gss->first_top; i < gss->tops.len; i++) {
            GssTop top = gss->tops.at[i];
            StateId state = gss->nodes.at[top.node].state;
            if (top.side != survey.side)
                continue;
            take_exits(&survey, top.node, machine->places[state].on_top, 0);
            /* A leaf is a nonterminal that has been pushed already. */
            if (!is_token(gss->grammar, machine->states[state].symbol))
                expose_below(&survey, top.node, 1, 0);
        }
        for (int i = 0; i < pending->len; i++) {
            const GssNode *node = &gss->nodes.at[pending->at[i]];
            take_exits(&survey, pending->at[i], machine->places[node->state].exposed,
                       node->reach[survey.side]);
        }
    }
    return survey.best;
}
