#include "engines/acla/regular.h"

#include "base/digraph.h"
#include "base/intern.h"

enum { START, FINAL };

/* A pair of states has a bit, so this many take 32 MB. */
enum { PAIR_LIMIT = 1 << 27 };

typedef struct {
    SymbolId token; /* Read on leaving it, or NO_SYMBOL. */
    int32_t child;  /* The symbol of the side under which it lies. */
} RegularNode;

/* A nonterminal's rules, still to be laid between the state `entry` and the one after it. */
typedef struct {
    SymbolId symbol;
    int32_t entry;
} RuleCopy;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    int unfolded;
    VEC(RegularNode) nodes;
    Edges edges;
    VEC(RuleCopy) copies;
    Map shared; /* From a child and a nonterminal to the entry of their shared copy. */
    Digraph graph;
} RegularApproximation;

static int32_t add_node(RegularApproximation *nfa, int32_t child)
{
    VEC_PUSH(nfa->arena, nfa->nodes, (RegularNode){NO_SYMBOL, child});
    return nfa->nodes.len - 1;
}

static void add_edge(RegularApproximation *nfa, int32_t from, int32_t to)
{
    VEC_PUSH(nfa->arena, nfa->edges, (Edge){from, to});
}

static int32_t entry_of(RegularApproximation *nfa, SymbolId symbol, int32_t child)
{
    int32_t own = -1;
    int32_t *entry =
        nfa->nodes.len < nfa->unfolded ? &own : map_at(&nfa->shared, map_key(child, symbol));
    if (*entry < 0) {
        *entry = add_node(nfa, child);
        add_node(nfa, child);
        VEC_PUSH(nfa->arena, nfa->copies, (RuleCopy){symbol, *entry});
    }
    return *entry;
}

/* Go on from the state `from` over `symbol`, and return the state that is reached. */
static int32_t add_step(RegularApproximation *nfa, int32_t from, SymbolId symbol, int32_t child)
{
    int32_t node = add_node(nfa, child);
    if (is_token(nfa->grammar, symbol)) {
        nfa->nodes.at[node].token = symbol;
        add_edge(nfa, from, node);
    } else {
        int32_t entry = entry_of(nfa, symbol, child);
        add_edge(nfa, from, entry);
        add_edge(nfa, entry + 1, node);
    }
    return node;
}

static void lay_copy(RegularApproximation *nfa, RuleCopy copy)
{
    IdList rules = grammar_rules_of(nfa->grammar, copy.symbol);
    int32_t child = nfa->nodes.at[copy.entry].child;
    for (int r = 0; r < rules.len; r++) {
        IdList rhs = rule_tail(nfa->grammar, rules.at[r], 0);
        int32_t at = copy.entry;
        for (int i = 0; i < rhs.len; i++)
            at = add_step(nfa, at, rhs.at[i], child);
        add_edge(nfa, at, copy.entry + 1);
    }
}

/* NULL if the budget ends. */
static RegularApproximation *approximate(Arena *arena, const Grammar *grammar, IdList side,
                                         int unfolded, Budget *budget)
{
    RegularApproximation *nfa = NEW(arena, RegularApproximation);
    *nfa = (RegularApproximation){arena, grammar, unfolded, .shared = {.arena = arena}};
    int32_t at = add_node(nfa, 0);
    add_node(nfa, side.len);
    for (int i = 0; i < side.len; i++)
        at = add_step(nfa, at, side.at[i], i);
    add_edge(nfa, at, FINAL);
    for (int i = 0; i < nfa->copies.len; i++) {
        int before = nfa->edges.len;
        lay_copy(nfa, nfa->copies.at[i]);
        if (!budget_spend(budget, 2 * (int64_t)(nfa->edges.len - before)))
            return NULL;
    }
    nfa->graph = digraph_from(arena, nfa->nodes.len, &nfa->edges);
    return nfa;
}

typedef struct {
    int32_t nodes[2];
    bool apart; /* The two trees are known to differ. */
} ProductState;

typedef struct {
    Arena *arena;
    const RegularApproximation *sides[2];
    Word *seen;
    VEC(ProductState) todo;
    int64_t steps;
} Product;

static void reach(Product *product, ProductState pair)
{
    int bit = 2 * (pair.nodes[0] * product->sides[1]->nodes.len + pair.nodes[1]) + pair.apart;
    product->steps++;
    if (!bits_has(product->seen, bit)) {
        bits_add(product->seen, bit);
        VEC_PUSH(product->arena, product->todo, pair);
    }
}

/* The first side moves until it must read a token, then the second, then both read it. */
static void advance(Product *product, ProductState pair)
{
    RegularNode nodes[2];
    IdList next[2];
    for (int side = 0; side < 2; side++) {
        nodes[side] = product->sides[side]->nodes.at[pair.nodes[side]];
        next[side] = successors(&product->sides[side]->graph, pair.nodes[side]);
        if (nodes[side].token != NO_SYMBOL || pair.nodes[side] == FINAL)
            continue;
        for (int i = 0; i < next[side].len; i++) {
            pair.nodes[side] = next[side].at[i];
            reach(product, pair);
        }
        return;
    }
    if (nodes[0].token != nodes[1].token)
        return;
    bool apart = pair.apart || (nodes[0].child == 0 && nodes[1].child > 0);
    for (int i = 0; i < next[0].len; i++)
        for (int j = 0; j < next[1].len; j++)
            reach(product, (ProductState){{next[0].at[i], next[1].at[j]}, apart});
}

bool automata_may_meet(Arena *scratch, const Grammar *grammar, Site site, int unfolded,
                       Budget *budget)
{
    Product product = {.arena = scratch};
    int64_t npairs = 1;
    for (int side = 0; side < 2; side++) {
        IdList symbols = rule_tail(grammar, site.rules[side], site.child);
        product.sides[side] = approximate(scratch, grammar, symbols, unfolded, budget);
        if (!product.sides[side])
            return true;
        npairs *= product.sides[side]->nodes.len;
    }
    if (npairs > PAIR_LIMIT || !budget_spend(budget, npairs / 128))
        return true;
    product.seen = bits_new(scratch, bits_words((int)(2 * npairs)));
    reach(&product, (ProductState){{START, START}, site_vertical(site)});
    while (product.todo.len) {
        ProductState pair = VEC_POP(product.todo);
        if (pair.nodes[0] == FINAL && pair.nodes[1] == FINAL && pair.apart)
            return true;
        product.steps = 0;
        advance(&product, pair);
        if (!budget_spend(budget, 1 + product.steps / 2))
            return true;
    }
    return false;
}
