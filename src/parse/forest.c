#include "parse/forest.h"

#include "parse/witness.h"

/* A node is a pop, or the complement of an edge.  Each way of either is a pop. */
struct ParseForest {
    const Gss *gss;
    int32_t root;
    int32_t *second; /* By node: its second way, as a place in the graph's `doubles`, or -1. */
    int32_t *next;   /* By such a place: that of the next way, or -1. */
};

/* A table with -1 for each node.  Edges are negative, so it points into its middle. */
static int32_t *node_table(Arena *arena, const Gss *gss)
{
    size_t count = (size_t)gss->edges.len + gss->pops.len;
    int32_t *table = memset(NEW_ARRAY(arena, int32_t, count), -1, count * sizeof *table);
    return table + gss->edges.len;
}

const ParseForest *forest_of(const Gss *gss, int32_t root)
{
    ParseForest *forest = NEW(gss->arena, ParseForest);
    *forest = (ParseForest){gss, ~root, node_table(gss->arena, gss),
                            NEW_ARRAY(gss->arena, int32_t, gss->doubles.len)};
    for (int i = gss->doubles.len - 1; i >= 0; i--) {
        int32_t *first = &forest->second[gss->doubles.at[i].parts[0]];
        forest->next[i] = *first;
        *first = i;
    }
    return forest;
}

/* GSS_NONE for a token. */
static int32_t first_way(const ParseForest *forest, int32_t node)
{
    return node < 0 ? forest->gss->edges.at[~node].pop : node;
}

static int32_t second_place(const ParseForest *forest, int32_t node)
{
    return forest->second[node];
}

static int32_t way_at(const ParseForest *forest, int32_t place)
{
    return forest->gss->doubles.at[place].parts[1];
}

/* A way to take at a node, the first time that it is met. */
typedef struct {
    int32_t node, way;
} Detour;

typedef struct {
    Arena *arena;
    const ParseForest *forest;
    Budget *budget;
    const int32_t *preferred; /* By node: the way to take in place of its first.  May be NULL. */
    IntVec branching;         /* The nodes with several ways that the last walk met. */
} ForestWalk;

static Derivation walk_forest(ForestWalk *walk, const Detour *detours, int ndetours)
{
    const Gss *gss = walk->forest->gss;
    IntVec todo = {0}, steps = {0};
    walk->branching.len = 0;
    VEC_PUSH(walk->arena, todo, walk->forest->root);
    while (todo.len) {
        if (!budget_spend(walk->budget, 2))
            return (Derivation){0};
        int32_t node = VEC_POP(todo), way = first_way(walk->forest, node);
        if (second_place(walk->forest, node) >= 0) {
            VEC_PUSH(walk->arena, walk->branching, node);
            if (walk->preferred && walk->preferred[node] >= 0)
                way = walk->preferred[node];
        }
        if (ndetours && detours->node == node) {
            way = detours++->way;
            ndetours--;
        }
        if (way == GSS_NONE) {
            VEC_PUSH(walk->arena, steps, shift_step(gss->edges.at[~node].token));
        } else if (node < 0) {
            VEC_PUSH(walk->arena, todo, way);
        } else if (gss->pops.at[way].parent == GSS_NONE) {
            VEC_PUSH(walk->arena, steps, gss->pops.at[way].rule);
        } else {
            VEC_PUSH(walk->arena, todo, gss->pops.at[way].parent);
            VEC_PUSH(walk->arena, todo, ~gss->pops.at[way].edge);
        }
    }
    return derivation_of(&steps);
}

Derivations forest_parses(Arena *arena, const ParseForest *forest, int most, Budget *budget)
{
    ForestWalk walk = {arena, forest, .budget = budget};
    Derivations parses = {0};
    VEC_PUSH(arena, parses, walk_forest(&walk, NULL, 0));
    IntVec branching = walk.branching;
    walk.branching = (IntVec){0};
    for (int i = 0; i < MIN(branching.len, most); i++) {
        Detour detour = {branching.at[i], way_at(forest, second_place(forest, branching.at[i]))};
        VEC_PUSH(arena, parses, walk_forest(&walk, &detour, 1));
    }
    return VEC_LAST(parses).steps ? parses : (Derivations){0};
}

/* Bison's GLR parser.  It resolves a phrase before its parts, and never looks into a reading that
 * has lost. */

typedef struct {
    Arena *arena;
    const ParseForest *forest;
    int32_t *preferred, *seen; /* By node. */
    IntVec todo;
    Detour rival[2]; /* The way to a reading that is not settled. */
    int nrival;
    GlrReading reading;
} Resolver;

static const Rule *rule_of(const Resolver *resolver, int32_t pop)
{
    return &resolver->forest->gss->grammar->rules[resolver->forest->gss->pops.at[pop].rule];
}

static IntVec ways_of(const Resolver *resolver, int32_t node)
{
    const ParseForest *forest = resolver->forest;
    IntVec ways = {0};
    VEC_PUSH(resolver->arena, ways, first_way(forest, node));
    for (int32_t at = second_place(forest, node); at >= 0; at = forest->next[at])
        VEC_PUSH(resolver->arena, ways, way_at(forest, at));
    return ways;
}

/* Note that the ways `taken` and `other` of an edge are two readings.  If they are the same way,
 * its rule divides the phrase in two ways at the pop `division`. */
static void weigh(Resolver *resolver, int32_t edge, int32_t taken, int32_t other, int32_t division)
{
    const Gss *gss = resolver->forest->gss;
    RuleId rules[] = {gss->pops.at[taken].rule, gss->pops.at[other].rule};
    if (rules_settle(gss->grammar, rules[0], rules[1])) {
        const GssEdge *phrase = &gss->edges.at[~edge];
        VEC_PUSH(resolver->arena, resolver->reading.choices,
                 (GlrChoice){gss->nodes.at[phrase->to].position,
                             gss->nodes.at[phrase->from].position, rules[0], rules[1],
                             rule_of(resolver, taken)->dprec == rule_of(resolver, other)->dprec});
    } else if (!resolver->nrival) {
        resolver->rival[resolver->nrival++] = (Detour){edge, other};
        if (taken == other)
            resolver->rival[resolver->nrival++] = (Detour){
                division, way_at(resolver->forest, second_place(resolver->forest, division))};
    }
}

/* The first pop of a reading that has several ways, or GSS_NONE. */
static int32_t first_division(const ParseForest *forest, int32_t pop)
{
    while (pop != GSS_NONE && second_place(forest, pop) < 0)
        pop = forest->gss->pops.at[pop].parent;
    return pop;
}

static void visit(Resolver *resolver, int32_t node)
{
    int32_t *seen = &resolver->seen[node];
    if (*seen < 0 && first_way(resolver->forest, node) != GSS_NONE)
        VEC_PUSH(resolver->arena, resolver->todo, node);
    *seen = 1;
}

static void resolve_edge(Resolver *resolver, int32_t edge, Budget *budget)
{
    const Grammar *grammar = resolver->forest->gss->grammar;
    const GssPop *pops = resolver->forest->gss->pops.at;
    IntVec ways = ways_of(resolver, edge);
    int32_t best = ways.at[0];
    for (int i = 1; i < ways.len; i++)
        if (rule_of(resolver, ways.at[i])->dprec > rule_of(resolver, best)->dprec)
            best = ways.at[i];
    if (ways.len > 1)
        resolver->preferred[edge] = best;
    budget_spend(budget, (int64_t)ways.len * ways.len);
    for (int i = 0; i < ways.len; i++) {
        int32_t way = ways.at[i], division = first_division(resolver->forest, way);
        bool kept = rule_of(resolver, way)->dprec == rule_of(resolver, best)->dprec;
        if (way != best)
            weigh(resolver, edge, best, way, GSS_NONE);
        if (division != GSS_NONE && (kept || !rule_of(resolver, way)->merge))
            weigh(resolver, edge, way, way, division);
        for (int k = 0; k < i && !kept; k++)
            if (!rules_settle(grammar, pops[ways.at[k]].rule, pops[way].rule))
                weigh(resolver, edge, ways.at[k], way, GSS_NONE);
        if (kept)
            visit(resolver, way);
    }
}

/* The parts of every reading that is merged are resolved too. */
static void resolve_pop(Resolver *resolver, int32_t pop)
{
    IntVec ways = ways_of(resolver, pop);
    for (int i = 0; i < ways.len; i++) {
        const GssPop *way = &resolver->forest->gss->pops.at[ways.at[i]];
        if (way->parent != GSS_NONE) {
            visit(resolver, way->parent);
            visit(resolver, ~way->edge);
        }
    }
}

GlrReading forest_glr(Arena *arena, const ParseForest *forest, Budget *budget)
{
    Resolver resolver = {arena, forest, .preferred = node_table(arena, forest->gss),
                         .seen = node_table(arena, forest->gss)};
    if (forest->gss->doubles.len)
        visit(&resolver, forest->root);
    while (resolver.todo.len && budget_spend(budget, 6)) {
        int32_t node = VEC_POP(resolver.todo);
        if (node < 0)
            resolve_edge(&resolver, node, budget);
        else
            resolve_pop(&resolver, node);
    }
    ForestWalk walk = {arena, forest, budget, .preferred = resolver.preferred};
    resolver.reading.taken = walk_forest(&walk, NULL, 0);
    resolver.reading.ambiguous = resolver.nrival > 0;
    if (resolver.reading.ambiguous) {
        Derivation rival = walk_forest(&walk, resolver.rival, resolver.nrival);
        if (!derivations_equal(rival, resolver.reading.taken))
            resolver.reading.rival = rival;
    }
    if (!budget_spend(budget, 0))
        return (GlrReading){0};
    return resolver.reading;
}
