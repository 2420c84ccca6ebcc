/* Each sentence is parsed into a forest, and each ambiguous forest is examined twice: all pairs of
 * its trees for where they first part, and some pairs, spelled out, for the rules involved. */
#include "tests/support/oracle.h"

#include "base/intern.h"
#include "tests/support/forest.h"
#include "verify/replay.h"

enum { USUAL_TICKS = 300000, PAIRS_REPLAYED = 12 };
enum { NO_ACTION = -2 };

typedef struct {
    const Tables *tables;
    const Grammar *grammar;
    Truth *truth;
    Budget budget;
    Forest forest;
    bool settles; /* Some pair of rules does. */

    /* Of the sentence in hand. */
    Arena *scratch;
    int root, length;
    IntVec used;    /* The edges that some parse has. */
    IntVec parents; /* By edge: a dot before it, nearer to the root; NONE if it is unused. */
} Oracle;

/* True if there are several parses. */
static bool find_used(Oracle *oracle)
{
    const Forest *forest = &oracle->forest;
    oracle->used.len = oracle->parents.len = 0;
    for (int edge = 0; edge < forest->edges.len; edge++)
        VEC_PUSH(forest->arena, oracle->parents, NONE);
    VEC_PUSH(forest->arena, oracle->used, oracle->root);
    bool ambiguous = false;
    for (int i = 0; i < oracle->used.len; i++)
        for (int id = forest->edges.at[oracle->used.at[i]].derivation; id != NONE;) {
            ForestEdge derivation = forest->derivations.at[id];
            for (int dot = derivation.dots, edge; (edge = forest->dots.at[dot].next) != NONE; dot++)
                if (oracle->parents.at[edge] == NONE) {
                    oracle->parents.at[edge] = dot;
                    VEC_PUSH(forest->arena, oracle->used, edge);
                }
            id = derivation.sibling;
            ambiguous |= id != NONE;
            budget_spend(&oracle->budget, 2);
        }
    return ambiguous;
}

static bool is_used(const Oracle *oracle, int derivation)
{
    int edge = oracle->forest.derivations.at[derivation].edge;
    return edge == oracle->root || oracle->parents.at[edge] != NONE;
}

/* What the parser does at a dot.  Before a nonterminal that is up to a dot further in. */
static Action action_at(const Forest *forest, int id)
{
    Dot dot = forest->dots.at[id];
    if (dot.next == NONE)
        return forest->derivations.at[dot.derivation].rule;
    return forest->edges.at[dot.next].derivation == NONE ? ACTION_SHIFT : NO_ACTION;
}

static ConflictId conflict_at(const Forest *forest, int vertex)
{
    Vertex at = forest->vertices.at[vertex];
    return tables_conflict(forest->tables, at.state, forest->tokens.at[at.position]);
}

/* Do the parses, on whatever stacks, act in two ways at a conflict that has no witness yet? */
static bool may_show_more(Oracle *oracle)
{
    const Forest *forest = &oracle->forest;
    int *seen = NEW_ARRAY(oracle->scratch, int, forest->vertices.len);
    budget_spend(&oracle->budget, forest->dots.len / 2);
    for (int dot = 0; dot < forest->dots.len; dot++) {
        int action = action_at(forest, dot) - NO_ACTION, vertex = forest->dots.at[dot].vertex;
        if (action == 0 || !is_used(oracle, forest->dots.at[dot].derivation))
            continue;
        if (seen[vertex] && seen[vertex] != action &&
            oracle->truth->shortest[conflict_at(forest, vertex)] < 0)
            return true;
        seen[vertex] = action;
    }
    return false;
}

typedef struct {
    Map seen;
    IntVec todo;
} DotPairs;

static void add_pair(Oracle *oracle, DotPairs *pairs, int one, int other)
{
    int32_t *seen = map_at(&pairs->seen, map_key(MIN(one, other), MAX(one, other)));
    if (*seen < 0) {
        VEC_PUSH(oracle->scratch, pairs->todo, one);
        VEC_PUSH(oracle->scratch, pairs->todo, other);
    }
    *seen = 1;
    budget_spend(&oracle->budget, 3);
}

static void descend(Oracle *oracle, DotPairs *pairs, int edge, int other)
{
    const Forest *forest = &oracle->forest;
    int id = edge == NONE ? NONE : forest->edges.at[edge].derivation;
    for (; id != NONE; id = forest->derivations.at[id].sibling)
        add_pair(oracle, pairs, forest->derivations.at[id].dots, other);
}

/* A stack is spelled by going down a parse tree and passing over the subtrees to the left.  So
 * two dots are paired just if two parses reach them with the same stack, built in the same way. */
static void find_forks(Oracle *oracle)
{
    const Forest *forest = &oracle->forest;
    DotPairs pairs = {.seen = {.arena = oracle->scratch}};
    for (int id = forest->edges.at[oracle->root].derivation; id != NONE;
         id = forest->derivations.at[id].sibling)
        descend(oracle, &pairs, oracle->root, forest->derivations.at[id].dots);
    while (pairs.todo.len > 0 && budget_left(&oracle->budget) > 0) {
        int one = VEC_POP(pairs.todo), other = VEC_POP(pairs.todo);
        Dot a = forest->dots.at[one], b = forest->dots.at[other];
        descend(oracle, &pairs, a.next, other);
        descend(oracle, &pairs, b.next, one);
        if (a.next == b.next && a.next != NONE)
            add_pair(oracle, &pairs, one + 1, other + 1);
        Action first = action_at(forest, one), second = action_at(forest, other);
        if (first == second || first == NO_ACTION || second == NO_ACTION)
            continue;
        ConflictId conflict = conflict_at(forest, a.vertex);
        if (oracle->truth->shortest[conflict] < 0)
            oracle->truth->shortest[conflict] = oracle->length;
        oracle->truth->unhandled[conflict] |= !oracle->settles;
    }
}

/* The derivations of a tree that has `chosen` and otherwise first derivations where it can, in the
 * order of a rightmost derivation.  It is the whole parse, or else just what is under `chosen`. */
static IntVec spell(Oracle *oracle, int chosen, bool whole)
{
    const Forest *forest = &oracle->forest;
    IntVec tree = {0}, todo = {0}, spine = {0};
    int top = chosen;
    while (whole && forest->derivations.at[top].edge != oracle->root) {
        int dot = oracle->parents.at[forest->derivations.at[top].edge];
        VEC_PUSH(oracle->scratch, spine, top);
        VEC_PUSH(oracle->scratch, spine, dot);
        top = forest->dots.at[dot].derivation;
    }
    VEC_PUSH(oracle->scratch, todo, 2 * top + 1); /* Odd for those on the way to `chosen`. */
    while (todo.len > 0 && budget_spend(&oracle->budget, 2)) {
        int entry = VEC_POP(todo);
        int way = entry % 2 && spine.len > 0 ? VEC_POP(spine) : NONE;
        VEC_PUSH(oracle->scratch, tree, entry / 2);
        int dot = forest->derivations.at[entry / 2].dots;
        for (int edge; (edge = forest->dots.at[dot].next) != NONE; dot++) {
            bool on_way = dot == way && spine.len > 0;
            int child = on_way ? VEC_POP(spine) : forest->edges.at[edge].derivation;
            if (child != NONE)
                VEC_PUSH(oracle->scratch, todo, 2 * child + on_way);
        }
    }
    return tree;
}

/* A derivation's rule and span, as one number. */
static int node_of(const Oracle *oracle, int id)
{
    const Forest *forest = &oracle->forest;
    ForestEdge derivation = forest->derivations.at[id];
    Arc edge = forest->edges.at[derivation.edge];
    int places = oracle->length + 2;
    return (derivation.rule * places + forest->vertices.at[edge.below].position) * places +
           forest->vertices.at[edge.above].position;
}

/* Mark the rules that cover a span more often in one tree than in the other. */
static void mark_disputed(Oracle *oracle, const IntVec trees[2], int *balance)
{
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < trees[side].len; i++)
            balance[node_of(oracle, trees[side].at[i])] += side ? 1 : -1;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < trees[side].len; i++) {
            int id = trees[side].at[i], *count = &balance[node_of(oracle, id)];
            if (*count != 0)
                bits_add(oracle->truth->not_harmless, oracle->forest.derivations.at[id].rule);
            *count = 0;
        }
}

/* Any parse turns into any other by swapping, one at a time, between an edge's first derivation
 * and another.  So these swaps show every rule that two parses tree diff. */
static void find_disputed(Oracle *oracle)
{
    const Forest *forest = &oracle->forest;
    int places = oracle->length + 2, nodes = oracle->grammar->nrules * places * places;
    int *balance = NEW_ARRAY(oracle->scratch, int, nodes);
    budget_spend(&oracle->budget, nodes / 32);
    for (int i = 1; i < oracle->used.len; i++) {
        int first = forest->edges.at[oracle->used.at[i]].derivation;
        if (first == NONE || forest->derivations.at[first].sibling == NONE)
            continue;
        IntVec trees[2] = {spell(oracle, first, false)};
        for (int id = first; (id = forest->derivations.at[id].sibling) != NONE;) {
            trees[1] = spell(oracle, id, false);
            if (budget_left(&oracle->budget) == 0)
                return;
            mark_disputed(oracle, trees, balance);
            RuleId rule = forest->derivations.at[id].rule;
            if (rule == forest->derivations.at[first].rule) /* It splits its span in two ways. */
                bits_add(oracle->truth->not_harmless, rule);
        }
    }
}

static bool uses_unmarked_rule(const Oracle *oracle)
{
    const Forest *forest = &oracle->forest;
    for (int id = 0; id < forest->derivations.len; id++)
        if (is_used(oracle, id) && forest->derivations.at[id].edge != oracle->root &&
            !bits_has(oracle->truth->not_harmless, forest->derivations.at[id].rule))
            return true;
    return false;
}

static Reductions parse_with(Oracle *oracle, int chosen)
{
    IntVec tree = spell(oracle, chosen, true);
    RuleId *rules = NEW_ARRAY(oracle->scratch, RuleId, tree.len);
    for (int i = 1; i < tree.len; i++)
        rules[tree.len - 1 - i] = oracle->forest.derivations.at[tree.at[i]].rule;
    return (Reductions){rules, tree.len - 1};
}

static void replay_pair(Oracle *oracle, int one, int other)
{
    Witness witness = {.sentence = oracle->forest.tokens.at, .length = oracle->length};
    witness.parses[0] = parse_with(oracle, one);
    witness.parses[1] = parse_with(oracle, other);
    if (budget_spend(&oracle->budget, 100 + 10 * witness.parses[0].length) &&
        witness_replay(oracle->scratch, oracle->tables, &witness) && !witness.handled)
        oracle->truth->unhandled[witness.conflict] = true;
}

static void find_unhandled(Oracle *oracle)
{
    const Forest *forest = &oracle->forest;
    int left = PAIRS_REPLAYED;
    for (int i = 0; i < oracle->used.len; i++) {
        int one = forest->edges.at[oracle->used.at[i]].derivation;
        for (; one != NONE; one = forest->derivations.at[one].sibling)
            for (int other = one; (other = forest->derivations.at[other].sibling) != NONE;) {
                if (left-- == 0)
                    return;
                replay_pair(oracle, one, other);
            }
    }
}

static bool any_only_handled(const Oracle *oracle)
{
    for (ConflictId id = 0; id < oracle->tables->nconflicts; id++)
        if (oracle->truth->shortest[id] >= 0 && !oracle->truth->unhandled[id])
            return true;
    return false;
}

static void examine(Oracle *oracle)
{
    oracle->root = forest_accept(&oracle->forest);
    if (oracle->root == NONE || !find_used(oracle))
        return;
    oracle->scratch = arena_child(oracle->forest.arena);
    if (may_show_more(oracle))
        find_forks(oracle);
    if (any_only_handled(oracle))
        find_unhandled(oracle);
    if (uses_unmarked_rule(oracle))
        find_disputed(oracle);
    arena_free(oracle->scratch);
}

/* Try each sentence of `oracle->length` tokens, as an odometer would.  False if the budget ends. */
static bool try_sentences(Oracle *oracle)
{
    Forest *forest = &oracle->forest;
    ForestMark *marks = NEW_ARRAY(forest->arena, ForestMark, oracle->length + 1);
    SymbolId *next = NEW_ARRAY(forest->arena, SymbolId, oracle->length + 1);
    marks[0] = forest_mark(forest);
    for (int depth = 0; depth >= 0 && budget_left(&oracle->budget) > 0;) {
        forest_undo(forest, marks[depth]);
        if (depth == oracle->length) {
            if (forest_read(forest, SYMBOL_END))
                examine(oracle);
            depth--;
        } else if (next[depth] == oracle->grammar->ntokens) {
            next[depth--] = 0;
        } else {
            SymbolId token = next[depth]++;
            /* A $end that only the rule of $accept has cannot stand within a sentence. */
            if (grammar_uses_of(oracle->grammar, token).len > (token == SYMBOL_END) &&
                forest_read(forest, token))
                marks[++depth] = forest_mark(forest);
        }
    }
    forest_undo(forest, marks[0]);
    return budget_left(&oracle->budget) > 0;
}

static bool any_rules_settle(const Grammar *grammar)
{
    for (RuleId one = 0; grammar->declared.glr && one < grammar->nrules; one++)
        for (RuleId other = one; other < grammar->nrules; other++)
            if (rules_settle(grammar, one, other))
                return true;
    return false;
}

Truth *brute_force_within(Arena *arena, const Tables *tables, int length, int64_t ticks)
{
    Truth *truth = NEW(arena, Truth);
    truth->length = -1;
    truth->shortest = NEW_ARRAY(arena, int, tables->nconflicts);
    truth->unhandled = NEW_ARRAY(arena, bool, tables->nconflicts);
    truth->not_harmless = bits_new(arena, bits_words(tables->grammar->nrules));
    for (ConflictId id = 0; id < tables->nconflicts; id++)
        truth->shortest[id] = -1;
    if (tables->nconflicts == 0) {
        truth->length = length;
        return truth;
    }
    Oracle oracle = {
        .tables = tables,
        .grammar = tables->grammar,
        .truth = truth,
        .budget = {.limit = ticks},
        .settles = any_rules_settle(tables->grammar),
    };
    oracle.forest = forest_new(arena_child(arena), tables, &oracle.budget);
    while (oracle.length <= length && try_sentences(&oracle))
        truth->length = oracle.length++;
    arena_free(oracle.forest.arena);
    return truth;
}

Truth *brute_force(Arena *arena, const Tables *tables, int length)
{
    return brute_force_within(arena, tables, length, USUAL_TICKS);
}
