#include "parse/gss.h"

Gss *gss_new(Arena *arena, const Subautomaton *machine)
{
    Gss *gss = NEW(arena, Gss);
    *gss = (Gss){.arena = arena, .machine = machine, .grammar = machine->tables->grammar};
    gss->slots = NEW_ARRAY(arena, int32_t, 2 * (size_t)machine->nstates);
    for (int i = 0; i < COUNT_OF(gss->sets); i++)
        gss->sets[i] = bits_new(arena, gss->grammar->token_words);
    return gss;
}

static int32_t add_node(Gss *gss, StateId state)
{
    VEC_PUSH(gss->arena, gss->nodes,
             (GssNode){.state = state, .edge = GSS_NONE, .position = gss->position});
    return gss->nodes.len - 1;
}

static int32_t add_edge(Gss *gss, int32_t from, int32_t to, int32_t pop, SymbolId token)
{
    VEC_PUSH(gss->arena, gss->edges, (GssEdge){from, to, gss->nodes.at[from].edge, pop, token});
    return gss->nodes.at[from].edge = gss->edges.len - 1;
}

static int32_t find_edge(Gss *gss, int32_t from, int32_t to)
{
    int32_t edge = gss->nodes.at[from].edge;
    for (; edge != GSS_NONE && gss->edges.at[edge].to != to; gss->ticks++)
        edge = gss->edges.at[edge].next;
    return edge;
}

/* The node for a state and side among the tops from `first` on, which is added if need be. */
static int32_t top_for(Gss *gss, int first, StateId state, int side)
{
    int32_t *slot = &gss->slots[2 * state + side];
    if (*slot >= first && *slot < gss->tops.len) {
        const GssTop *top = &gss->tops.at[*slot];
        if (top->side == side && gss->nodes.at[top->node].state == state)
            return top->node;
    }
    *slot = gss->tops.len;
    int32_t node = add_node(gss, state);
    VEC_PUSH(gss->arena, gss->tops, (GssTop){node, side, ANY_ACTION});
    return node;
}

void gss_begin(Gss *gss, StateId state)
{
    top_for(gss, gss->first_top, state, 0);
}

void gss_take(Gss *gss, Step step)
{
    int32_t base = VEC_LAST(gss->tops).node, pop = GSS_NONE, edge = GSS_NONE;
    for (int left = step_pops(gss->grammar, step); !step_is_shift(step); left--) {
        VEC_PUSH(gss->arena, gss->pops, (GssPop){base, step, left, 0, pop, edge, .next = GSS_NONE});
        pop = gss->pops.len - 1;
        if (left == 0)
            break;
        edge = gss->nodes.at[base].edge;
        base = gss->edges.at[edge].to;
    }
    SymbolId symbol = step_symbol(gss->grammar, step);
    gss->position += step_is_shift(step);
    int32_t node = add_node(gss, machine_goto(gss->machine, gss->nodes.at[base].state, symbol));
    add_edge(gss, node, base, pop, step_is_shift(step) ? symbol : NO_SYMBOL);
    VEC_LAST(gss->tops).node = node;
    gss->ticks += 2;
}

void gss_fork(Gss *gss, StateId start, IdList symbols, const Action actions[2])
{
    gss_undo(gss, (GssMark){0});
    int32_t node = add_node(gss, start);
    for (int i = 0; i < symbols.len; i++) {
        StateId state = machine_goto(gss->machine, gss->nodes.at[node].state, symbols.at[i]);
        node = add_node(gss, state);
        add_edge(gss, node, node - 1, GSS_NONE, NO_SYMBOL);
    }
    gss->nshared = gss->nodes.len;
    for (int side = 0; side < 2; side++)
        VEC_PUSH(gss->arena, gss->tops, (GssTop){node, side, actions[side]});
    gss->ticks += 2 * (int64_t)gss->nshared;
}

/* Reducing. */

enum { POP_DOUBLE_DERIVATION = -2 }; /* In `next`: the pop repeats another, and goes no further. */

static bool wants_doubles(const Gss *gss)
{
    return gss->keeps_all || gss->doubles.len < GSS_MOST_DOUBLES;
}

static void add_double_derivation(Gss *gss, int32_t one, int32_t other)
{
    if (wants_doubles(gss))
        VEC_PUSH(gss->arena, gss->doubles, (DoubleDerivation){{one, other}});
}

static void add_pop(Gss *gss, GssPop pop)
{
    GssNode *node = &gss->nodes.at[pop.node];
    if (node->pop_stamp != gss->stamp) {
        node->pop_stamp = gss->stamp;
        node->pop = GSS_NONE;
    }
    gss->ticks++;
    for (int32_t id = node->pop; id != GSS_NONE; id = gss->pops.at[id].next) {
        const GssPop *known = &gss->pops.at[id];
        if (known->rule != pop.rule || known->left != pop.left || known->side != pop.side)
            continue;
        if (!gss->nshared && wants_doubles(gss)) {
            pop.next = POP_DOUBLE_DERIVATION;
            add_double_derivation(gss, id, gss->pops.len);
            VEC_PUSH(gss->arena, gss->pops, pop);
        }
        return;
    }
    pop.next = node->pop;
    node->pop = gss->pops.len;
    VEC_PUSH(gss->arena, gss->pops, pop);
}

static void pop_along(Gss *gss, int32_t parent, int32_t edge)
{
    const GssPop *pop = &gss->pops.at[parent];
    add_pop(gss, (GssPop){gss->edges.at[edge].to, pop->rule, pop->left - 1, pop->side, parent, edge,
                          .next = GSS_NONE});
}

/* The edge from `node` to the node where `pop` ended.  Only a pop that ended there can have made
 * it. Those are few, while a right-recursive list gives `node` an edge for each of its elements. */
static int32_t edge_made(Gss *gss, int32_t node, const GssPop *pop)
{
    for (int32_t id = gss->nodes.at[pop->node].pop; id != GSS_NONE; id = gss->pops.at[id].next)
        if (gss->pops.at[id].pushed && gss->edges.at[gss->pops.at[id].made].from == node)
            return gss->pops.at[id].made;
    return GSS_NONE;
}

/* Push the left side.  Nodes made by shifting, the tops before `first`, are left as they are, so
 * that undoing need not repair them. */
static void finish_pop(Gss *gss, int32_t id, int first)
{
    GssPop pop = gss->pops.at[id];
    if (gss->admits && !gss->admits(gss->context, pop.rule, pop.node))
        return;
    SymbolId lhs = gss->grammar->rules[pop.rule].lhs;
    StateId target = machine_goto(gss->machine, gss->nodes.at[pop.node].state, lhs);
    int32_t node = top_for(gss, first, target, pop.side);
    int32_t edge = edge_made(gss, node, &pop);
    gss->ticks += 3;
    if (edge != GSS_NONE) {
        if (!gss->nshared)
            add_double_derivation(gss, ~edge, id);
        return;
    }
    edge = add_edge(gss, node, pop.node, id, NO_SYMBOL);
    gss->pops.at[id].pushed = true;
    gss->pops.at[id].made = edge;
    if (gss->nodes.at[node].pop_stamp != gss->stamp)
        return;
    /* Pops that have already passed the node missed this edge.  Later ones will see it. */
    for (int32_t at = gss->nodes.at[node].pop; at != GSS_NONE; at = gss->pops.at[at].next)
        if (at < id && gss->pops.at[at].left > 0)
            pop_along(gss, at, edge);
}

static void advance_pop(Gss *gss, int32_t id, int first)
{
    const GssPop *pop = &gss->pops.at[id];
    if (pop->next == POP_DOUBLE_DERIVATION)
        return;
    if (pop->left == 0) {
        finish_pop(gss, id, first);
        return;
    }
    for (int32_t edge = gss->nodes.at[pop->node].edge; edge != GSS_NONE;
         edge = gss->edges.at[edge].next)
        pop_along(gss, id, edge);
}

/* Keep in `alike` the tokens that are in `set` just if `token` is.  True if it is. */
static bool narrow(const Gss *gss, Word *alike, const Word *set, SymbolId token)
{
    bool member = bits_has(set, token);
    if (alike && member)
        bits_and(alike, alike, set, gss->grammar->token_words);
    else if (alike)
        bits_minus(alike, alike, set, gss->grammar->token_words);
    return member;
}

static void start_pops(Gss *gss, GssTop top, SymbolId token, Word *alike)
{
    const State *state = &gss->machine->states[gss->nodes.at[top.node].state];
    gss->ticks += 1 + state->nreductions;
    for (int i = 0; i < state->nreductions; i++) {
        RuleId rule = state->reductions[i].rule;
        if ((top.only == ANY_ACTION || top.only == rule) &&
            narrow(gss, alike, state->reductions[i].lookahead, token))
            add_pop(gss, (GssPop){top.node, rule, gss->grammar->rules[rule].length, top.side,
                                  GSS_NONE, GSS_NONE, .next = GSS_NONE});
    }
}

/* The sides meet where each has the same state on the same node, which can only be a shared one.
 * The fork's own top counts, since a cycle leads back to it. */
static void find_meetings(Gss *gss)
{
    if (gss->first_top == gss->tops.len)
        return;
    const GssTop *end = VEC_END(gss->tops);
    for (const GssTop *one = gss->tops.at + gss->first_top; one < end; one++) {
        const GssNode *node = &gss->nodes.at[one->node];
        gss->ticks += 1 + (end - one) / 8;
        for (const GssTop *other = one + 1; other < end; other++) {
            if (gss->nodes.at[other->node].state != node->state || other->side == one->side ||
                other->node == one->node)
                continue;
            for (int32_t edge = node->edge; edge != GSS_NONE; edge = gss->edges.at[edge].next) {
                int32_t same = find_edge(gss, other->node, gss->edges.at[edge].to);
                if (same != GSS_NONE)
                    add_double_derivation(gss, ~edge, ~same);
            }
        }
    }
}

void gss_reduce(Gss *gss, SymbolId token, Word *alike)
{
    gss->stamp++;
    if (!gss->keeps_all)
        gss->doubles.len = 0;
    int first_made = gss->tops.len;
    int32_t pop = gss->pops.len;
    for (int top = gss->first_top; top < gss->tops.len; top++) {
        start_pops(gss, gss->tops.at[top], token, alike);
        for (; pop < gss->pops.len; pop++)
            advance_pop(gss, pop, first_made);
    }
    if (gss->nshared)
        find_meetings(gss);
}

/* Shifting. */

/* The state of a top that may shift, or NULL. */
static const State *shifter(const Gss *gss, int top)
{
    const GssTop *at = &gss->tops.at[top];
    bool may = at->only == ANY_ACTION || at->only == ACTION_SHIFT;
    return may ? &gss->machine->states[gss->nodes.at[at->node].state] : NULL;
}

/* Can every side make the move?  `alike` keeps the tokens with which the same tops would. */
static bool can_move(Gss *gss, GssMove move, Word *alike)
{
    int sides = gss->nshared ? 0 : 2;
    for (int top = gss->first_top; top < gss->tops.len; top++) {
        const State *state = shifter(gss, top);
        gss->ticks++;
        if (state && state_transition(state, move.symbol) >= 0 &&
            narrow(gss, alike, state->shifts, move.token))
            sides |= 1 << gss->tops.at[top].side;
    }
    return sides == 3;
}

static void add_leaf_moves(Gss *gss, const Word *tokens, Arena *arena, GssMoves *moves)
{
    int words = gss->grammar->token_words;
    Word *untried = gss->sets[1];
    Word *alike = gss->sets[2];
    IntVec *leaves = &gss->lists[0];
    leaves->len = 0;
    for (int top = gss->first_top; top < gss->tops.len; top++) {
        const State *state = shifter(gss, top);
        if (!state || gss->tops.at[top].side)
            continue;
        gss->ticks += state->ntransitions - state->nshifts;
        for (int i = state->nshifts; i < state->ntransitions; i++) {
            SymbolId leaf = state->transitions[i].symbol;
            if (!bits_and(untried, tokens, grammar_first(gss->grammar, leaf), words) ||
                ids_have(leaves, leaf))
                continue;
            VEC_PUSH(gss->arena, *leaves, leaf);
            do {
                GssMove move = {leaf, bits_next(untried, words, 0)};
                bits_copy(alike, untried, words);
                if (can_move(gss, move, alike))
                    VEC_PUSH(arena, *moves, move);
            } while (bits_minus(untried, untried, alike, words));
        }
    }
}

void gss_moves(Gss *gss, const Word *tokens, Arena *arena, GssMoves *moves)
{
    int words = gss->grammar->token_words;
    for (int side = 0; side < 2; side++)
        bits_clear(gss->sets[side], words);
    for (int top = gss->first_top; top < gss->tops.len; top++)
        if (shifter(gss, top))
            bits_merge(gss->sets[gss->tops.at[top].side], shifter(gss, top)->shifts, words);
    gss->ticks += 1 + gss->tops.len - gss->first_top;
    Word *shifted = gss->sets[0];
    if (gss->nshared)
        bits_and(shifted, shifted, gss->sets[1], words);
    if (!bits_and(shifted, shifted, tokens, words))
        return;
    bool leaves = gss->machine->scope.leaves;
    if (leaves)
        add_leaf_moves(gss, shifted, arena, moves);
    BITS_EACH (token, shifted, words)
        if (!leaves || can_move(gss, (GssMove){token, token}, NULL))
            VEC_PUSH(arena, *moves, (GssMove){token, token});
}

void gss_shift(Gss *gss, GssMove move)
{
    int end = gss->tops.len;
    gss->position++;
    for (int top = gss->first_top; top < end; top++) {
        const State *state = shifter(gss, top);
        gss->ticks++;
        if (!state || !bits_has(state->shifts, move.token))
            continue;
        int index = state_transition(state, move.symbol);
        if (index < 0)
            continue;
        GssTop from = gss->tops.at[top];
        int32_t node = top_for(gss, end, state->transitions[index].target, from.side);
        add_edge(gss, node, from.node, GSS_NONE, move.token);
        gss->ticks += 2;
    }
    gss->first_top = end;
}
