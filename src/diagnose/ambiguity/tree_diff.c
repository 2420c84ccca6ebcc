#include "diagnose/ambiguity/tree_diff.h"

#include "base/intern.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Tree trees[2];
    int fork;     /* The first step at which the trees differ. */
    int roots[2]; /* Of the disputed phrase. */
    bool *cut[2]; /* By node: both trees have it, so it becomes a leaf. */
    int shown;    /* The position of a token that no cut may hide, or -1. */
} TreeMatching;

static int first_difference(const Tree trees[2])
{
    int step = 0;
    while (step < trees[0].len && step < trees[1].len &&
           trees[0].at[step].rule == trees[1].at[step].rule)
        step++;
    return step;
}

static ItemId fork_item(const TreeMatching *c, int side)
{
    const Tree *tree = &c->trees[side];
    if (c->fork == tree->len) {
        IdList uses = grammar_uses_of(c->grammar, VEC_LAST(*tree).symbol);
        return uses.at[0] + 1; /* It shifts $end, and the rules of $accept come first. */
    }
    RuleId rule = tree->at[c->fork].rule;
    if (rule == NO_RULE)
        return tree_item(tree, c->grammar, c->fork);
    return c->grammar->rules[rule].item + c->grammar->rules[rule].length;
}

/* Subtrees that begin with the same step, at or before the fork, stand on the same stack.  One of
 * the two may end just before the fork: then the other is a cycle around it. */
static void find_roots(TreeMatching *c)
{
    Interner seen = {.arena = c->arena};
    int *nodes = NEW_ARRAY(c->arena, int, c->trees[1].len);
    for (int n = MAX(c->fork - 1, 0); n < c->trees[1].len; n++) {
        const TreeNode *node = &c->trees[1].at[n];
        int32_t key[] = {node->symbol, node->first, node->end};
        if (node->rule == NO_RULE || node->first > c->fork)
            continue;
        bool added;
        int id = intern(&seen, key, sizeof key, &added);
        if (added || nodes[id] < c->fork)
            nodes[id] = n;
    }
    for (int n = MAX(c->fork - 1, 0); n < c->trees[0].len; n++) {
        const TreeNode *node = &c->trees[0].at[n];
        int32_t key[] = {node->symbol, node->first, node->end};
        int id = intern_find(&seen, key, sizeof key);
        if (id >= 0 && MAX(n, nodes[id]) >= c->fork) {
            c->roots[0] = n;
            c->roots[1] = nodes[id];
            return;
        }
    }
}

/* A root is a leaf only if the other reading is a cycle around it. */
static bool may_cut(const TreeMatching *c, int side, int n)
{
    const TreeNode *node = &c->trees[side].at[n];
    if (node->rule != NO_RULE && node->begin == c->shown && node->end > c->shown)
        return false;
    return n != c->roots[side] || n < c->fork;
}

/* Pair off the outermost nodes that have the same symbol over the same tokens, from right to left.
 * Only empty nodes could be paired out of order, which `limit` prevents. */
static void find_cuts(TreeMatching *c)
{
    const Tree *one = &c->trees[0], *other = &c->trees[1];
    Interner seen = {.arena = c->arena};
    int *latest = NEW_ARRAY(c->arena, int, other->len);
    int *earlier = NEW_ARRAY(c->arena, int, other->len);
    for (int n = other->at[c->roots[1]].first; n <= c->roots[1]; n++) {
        int32_t key[] = {other->at[n].symbol, other->at[n].begin, other->at[n].end};
        if (!may_cut(c, 1, n))
            continue;
        bool added;
        int id = intern(&seen, key, sizeof key, &added);
        earlier[n] = added ? -1 : latest[id];
        latest[id] = n;
    }

    int limit = c->roots[1];
    for (int n = c->roots[0]; n >= one->at[c->roots[0]].first; n--) {
        int32_t key[] = {one->at[n].symbol, one->at[n].begin, one->at[n].end};
        int id = may_cut(c, 0, n) ? intern_find(&seen, key, sizeof key) : -1;
        if (id < 0)
            continue;
        /* What was finished before the fork is paired with itself alone, so the fork stays. */
        int counterpart = n;
        if (n >= c->fork) {
            while (latest[id] > limit)
                latest[id] = earlier[latest[id]];
            counterpart = latest[id];
            if (counterpart < c->fork ||
                (one->at[n].first <= c->fork && other->at[counterpart].first <= c->fork))
                continue;
        } else if (counterpart > limit) {
            continue;
        }
        c->cut[0][n] = c->cut[1][counterpart] = true;
        limit = other->at[counterpart].first - 1;
        n = one->at[n].first;
    }
}

/* The subtree at the root without what is below the cuts.  Notes the leaves in `leaves`. */
static Tree prune(Arena *arena, const TreeMatching *c, int side, IntVec *leaves)
{
    const Tree *tree = &c->trees[side];
    IntVec kept = {0};
    for (int n = c->roots[side]; n >= tree->at[c->roots[side]].first; n--) {
        VEC_PUSH(c->arena, kept, n);
        if (c->cut[side][n])
            n = tree->at[n].first;
    }
    Tree pruned = {.at = NEW_ARRAY(arena, TreeNode, kept.len), .cap = kept.len};
    leaves->len = 0;
    while (kept.len) {
        int n = VEC_POP(kept);
        if (c->cut[side][n] || tree->at[n].rule == NO_RULE) {
            tree_shift(arena, &pruned, tree->at[n].symbol);
            VEC_PUSH(c->arena, *leaves, n);
        } else {
            tree_reduce(arena, &pruned, c->grammar, tree->at[n].rule);
        }
    }
    return pruned;
}

static void find_surplus(Arena *arena, Arena *scratch, TreeDiff *diff)
{
    IntVec rules[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const Tree *reading = &diff->readings[side];
        for (int n = 0; n < reading->len; n++)
            if (reading->at[n].rule != NO_RULE)
                VEC_PUSH(scratch, rules[side], reading->at[n].rule);
        VEC_PUSH(scratch, rules[side], INT32_MAX);
        ids_sort(rules[side].at, rules[side].len);
    }
    const int32_t *next[2] = {rules[0].at, rules[1].at};
    while (*next[0] != INT32_MAX || *next[1] != INT32_MAX) {
        int side = *next[1] < *next[0];
        IntVec *surplus = &diff->surplus[side];
        if (*next[0] == *next[1])
            next[!side]++;
        else if (!surplus->len || VEC_LAST(*surplus) != *next[side])
            VEC_PUSH(arena, *surplus, *next[side]);
        next[side]++;
    }
}

static int token_before(const TreeDiff *diff, int leaf)
{
    if (diff->nleaves == 0)
        return diff->witness->fork;
    return leaf < diff->nleaves ? diff->spans[leaf].begin : diff->spans[leaf - 1].end;
}

Range diff_span(const TreeDiff *diff, const TreeNode *node)
{
    return (Range){token_before(diff, node->begin), token_before(diff, node->end)};
}

static void find_roles(TreeDiff *diff, int side)
{
    const Tree *tree = &diff->readings[side];
    int at = diff->witness->fork, n = diff->fork;
    diff->sequels[side] = diff->closers[side] = -1;
    for (; n < tree->len && diff_span(diff, &tree->at[n]).end <= at; n++)
        if (diff->closers[side] < 0 && tree->at[n].first < n && tree->at[n - 1].place > 0)
            diff->closers[side] = n;
    for (; n < tree->len && tree->at[n].parent >= 0; n = tree->at[n].parent) {
        if (diff_span(diff, &tree->at[tree->at[n].parent]).begin < at) {
            diff->sequels[side] = n;
            return;
        }
    }
}

RuleId merge_rule(const Witness *witness, int side)
{
    const Reductions *parse = &witness->parses[side];
    int index = witness->merge[side];
    return index >= 0 && index < parse->length ? parse->rules[index] : NO_RULE;
}

RuleId diff_host(const TreeDiff *diff, int side)
{
    const TreeNode *nodes = diff->readings[side].at;
    int sequel = diff->sequels[side];
    return sequel < 0 ? NO_RULE : nodes[nodes[sequel].parent].rule;
}

RuleId diff_closer(const TreeDiff *diff, int side)
{
    int closer = diff->closers[side];
    return closer < 0 ? NO_RULE : diff->readings[side].at[closer].rule;
}

bool in_surplus(const TreeDiff *diff, int side, RuleId rule)
{
    return ids_search(ids_of(&diff->surplus[side]), rule) >= 0;
}

IntVec diff_parties(Arena *arena, const TreeDiff *diff, const Grammar *grammar)
{
    IntVec parties = {0};
    for (int side = 0; side < 2; side++) {
        RuleId rules[] = {diff_fork_rule(diff, grammar, side), diff_top(diff, side),
                          diff_host(diff, side), diff_closer(diff, side)};
        for (int i = 0; i < COUNT_OF(rules); i++)
            if (rules[i] != NO_RULE)
                VEC_PUSH(arena, parties, rules[i]);
        for (int i = 0; i < diff->surplus[side].len; i++)
            VEC_PUSH(arena, parties, diff->surplus[side].at[i]);
    }
    return parties;
}

/* An optional nonterminal that begins with the token at `position` has been cut off. */
static bool hides_token(const TreeMatching *c, int position)
{
    const Tree *tree = &c->trees[0];
    for (int n = 0; n < tree->len; n++)
        if (c->cut[0][n] && tree->at[n].begin == position && tree->at[n].end > position &&
            tree->at[n].rule != NO_RULE && c->grammar->nullable[tree->at[n].symbol])
            return true;
    return false;
}

static TreeDiff *make_diff(Arena *arena, const Grammar *grammar, const Witness *witness,
                           bool shows_token)
{
    TreeMatching c = {.arena = arena_child(arena), .grammar = grammar, .shown = -1};
    for (int side = 0; side < 2; side++) {
        c.trees[side] = tree_from_parse(c.arena, grammar, witness->parses[side]);
        c.roots[side] = c.trees[side].len - 1;
        c.cut[side] = NEW_ARRAY(c.arena, bool, c.trees[side].len);
    }
    c.fork = first_difference(c.trees);
    find_roots(&c);
    find_cuts(&c);
    /* With several start symbols, a token that chooses one comes before the tree. */
    int offset = witness->length - VEC_LAST(c.trees[1]).end;
    if (shows_token && hides_token(&c, witness->fork - offset)) {
        c.shown = witness->fork - offset;
        for (int side = 0; side < 2; side++)
            c.cut[side] = NEW_ARRAY(c.arena, bool, c.trees[side].len);
        find_cuts(&c);
    }

    TreeDiff *diff = NEW(arena, TreeDiff);
    IntVec leaves = {0};
    for (int side = 0; side < 2; side++) {
        diff->forks[side] = fork_item(&c, side);
        diff->readings[side] = prune(arena, &c, side, &leaves);
    }
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, leaves.len);
    Range *spans = NEW_ARRAY(arena, Range, leaves.len);
    for (int i = 0; i < leaves.len; i++) {
        const TreeNode *node = &c.trees[1].at[leaves.at[i]];
        symbols[i] = node->symbol;
        spans[i] = (Range){node->begin + offset, node->end + offset};
    }
    diff->witness = witness;
    diff->root = VEC_LAST(diff->readings[0]).symbol;
    diff->leaves = symbols;
    diff->spans = spans;
    diff->nleaves = leaves.len;
    diff->fork_step = c.fork;
    diff->fork = first_difference(diff->readings);
    for (int side = 0; side < 2; side++) {
        diff->last_steps[side] = c.roots[side];
        find_roles(diff, side);
    }
    find_surplus(arena, c.arena, diff);
    arena_free(c.arena);
    return diff;
}

TreeDiff *diff_of(Arena *arena, const Grammar *grammar, const Witness *witness)
{
    return make_diff(arena, grammar, witness, false);
}

TreeDiff *diff_showing_token(Arena *arena, const Grammar *grammar, const Witness *witness)
{
    return make_diff(arena, grammar, witness, true);
}
