#include "parse/tree.h"

static TreeNode next_node(const Tree *tree, SymbolId symbol, RuleId rule)
{
    int at = tree->len ? VEC_LAST(*tree).end : 0;
    return (TreeNode){symbol, rule, at, at, .first = tree->len, .parent = -1};
}

void tree_shift(Arena *arena, Tree *tree, SymbolId symbol)
{
    TreeNode leaf = next_node(tree, symbol, NO_RULE);
    leaf.end++;
    VEC_PUSH(arena, *tree, leaf);
}

void tree_reduce(Arena *arena, Tree *tree, const Grammar *grammar, RuleId rule)
{
    TreeNode node = next_node(tree, grammar->rules[rule].lhs, rule);
    for (int place = grammar->rules[rule].length; place-- > 0;) {
        TreeNode *child = &tree->at[node.first - 1];
        child->parent = tree->len;
        child->place = place;
        node.begin = child->begin;
        node.first = child->first;
    }
    VEC_PUSH(arena, *tree, node);
}

Tree tree_from_derivation(Arena *arena, const Grammar *grammar, Derivation derivation)
{
    Tree tree = {0};
    VEC_RESERVE(arena, tree, derivation.length);
    for (int i = 0; i < derivation.length; i++) {
        if (step_is_shift(derivation.steps[i]))
            tree_shift(arena, &tree, step_symbol(grammar, derivation.steps[i]));
        else
            tree_reduce(arena, &tree, grammar, derivation.steps[i]);
    }
    return tree;
}

Reductions reductions_of(Arena *arena, Derivation derivation)
{
    IntVec rules = {0};
    for (int i = 0; i < derivation.length; i++)
        if (!step_is_shift(derivation.steps[i]))
            VEC_PUSH(arena, rules, derivation.steps[i]);
    return (Reductions){rules.at, rules.len};
}

/* Read backwards, a parse is a rightmost derivation, which visits the nodes in reverse. */
Tree tree_from_parse(Arena *arena, const Grammar *grammar, Reductions parse)
{
    IntVec pending = {0}, steps = {0};
    int next = parse.length;
    VEC_RESERVE(arena, steps, 2 * parse.length);
    VEC_PUSH(arena, pending, grammar->rules[parse.rules[next - 1]].lhs);
    while (pending.len) {
        SymbolId symbol = VEC_POP(pending);
        if (is_token(grammar, symbol)) {
            VEC_PUSH(arena, steps, ~symbol);
            continue;
        }
        const Rule *rule = &grammar->rules[parse.rules[--next]];
        VEC_PUSH(arena, steps, parse.rules[next]);
        for (int i = 0; i < rule->length; i++)
            VEC_PUSH(arena, pending, rule->rhs[i]);
    }
    ids_reverse(&steps);
    return tree_from_derivation(arena, grammar, derivation_of(&steps));
}

ItemId tree_item(const Tree *tree, const Grammar *grammar, int node)
{
    const TreeNode *child = &tree->at[node];
    return grammar->rules[tree->at[child->parent].rule].item + child->place;
}

/* Before a node come its ancestors, and all the nodes that are before its subtree in postorder. */
int32_t *tree_preorder(Arena *arena, const Tree *tree)
{
    int *depth = NEW_ARRAY(arena, int, tree->len);
    int32_t *order = NEW_ARRAY(arena, int32_t, tree->len);
    for (int n = tree->len - 1; n >= 0; n--) {
        depth[n] = tree->at[n].parent < 0 ? 0 : depth[tree->at[n].parent] + 1;
        order[tree->at[n].first + depth[n]] = n;
    }
    return order;
}
