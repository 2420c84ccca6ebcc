/* Replaying the steps that solved an equation, to grow the two trees. */
#include "engines/sample/equation.h"

/* A node's children are consecutive. */
typedef struct {
    SymbolId symbol;
    RuleId rule; /* NO_RULE for a leaf. */
    int children;
    bool empty; /* A leaf that is to derive nothing. */
} BuilderNode;

typedef struct {
    int root;
    IntVec open; /* The nodes whose symbols are a side of the equation. */
} ReadingBuilder;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    VEC(BuilderNode) nodes;
    ReadingBuilder trees[2];
} Trees;

static int add_node(Trees *trees, SymbolId symbol)
{
    VEC_PUSH(trees->arena, trees->nodes, (BuilderNode){symbol, .rule = NO_RULE});
    return trees->nodes.len - 1;
}

/* Returns the first child. */
static int grow(Trees *trees, int node, RuleId id)
{
    const Rule *rule = &trees->grammar->rules[id];
    int first = trees->nodes.len;
    trees->nodes.at[node].rule = id;
    trees->nodes.at[node].children = first;
    for (int i = 0; i < rule->length; i++)
        add_node(trees, rule->rhs[i]);
    return first;
}

static int take(ReadingBuilder *tree, End end)
{
    IntVec *open = &tree->open;
    if (end == END_RIGHT)
        return VEC_POP(*open);
    int node = open->at[0];
    memmove(open->at, open->at + 1, --open->len * sizeof *open->at);
    return node;
}

/* Open the nodes from `first` to the newest. */
static void put(Trees *trees, ReadingBuilder *tree, End end, int first)
{
    IntVec *open = &tree->open;
    int count = trees->nodes.len - first;
    VEC_RESERVE(trees->arena, *open, count);
    int32_t *at = end == END_LEFT ? open->at : open->at + open->len;
    if (end == END_LEFT)
        memmove(at + count, at, open->len * sizeof *at);
    for (int i = 0; i < count; i++)
        at[i] = first + i;
    open->len += count;
}

/* The old root is copied into its place, which is safe because it is not open. */
static void climb(Trees *trees, ReadingBuilder *tree, ItemId item)
{
    RuleId rule = trees->grammar->items[item].rule;
    int root = add_node(trees, trees->grammar->rules[rule].lhs);
    int place = grow(trees, root, rule) + item_dot(trees->grammar, item);
    trees->nodes.at[place] = trees->nodes.at[tree->root];
    tree->root = root;
    put(trees, tree, END_RIGHT, place + 1);
}

static void apply(Trees *trees, const EquationStep *step, int side)
{
    ReadingBuilder *tree = &trees->trees[side];
    if (step->kind == STEP_BEGIN) {
        RuleId rule = side ? step->other : step->what;
        tree->root = add_node(trees, trees->grammar->rules[rule].lhs);
        put(trees, tree, END_RIGHT, grow(trees, tree->root, rule));
    } else if (step->kind == STEP_CLIMB) {
        climb(trees, tree, step->what);
    } else if (step->kind == STEP_CANCEL) {
        take(tree, step->end);
    } else if (step->kind == STEP_ERASE && side == step->side) {
        trees->nodes.at[take(tree, step->end)].empty = true;
    } else if (side == step->side) {
        put(trees, tree, step->end, grow(trees, take(tree, step->end), step->what));
    }
    for (End end = END_LEFT; end <= END_RIGHT; end++)
        for (int i = 0; i < step->trimmed[end]; i++)
            take(tree, end);
}

static bool write_tree(Trees *trees, int root, IntVec *steps, IntVec *leaves)
{
    IntVec todo = {0}; /* Nodes, and the complements of rules. */
    VEC_PUSH(trees->arena, todo, root);
    while (todo.len && trees->nodes.len + steps->len < WITNESS_LIMIT) {
        int32_t id = VEC_POP(todo);
        if (id < 0) {
            VEC_PUSH(trees->arena, *steps, ~id);
            continue;
        }
        if (trees->nodes.at[id].empty) {
            RuleId rule = trees->grammar->shortest_rule[trees->nodes.at[id].symbol];
            for (int child = grow(trees, id, rule); child < trees->nodes.len; child++)
                trees->nodes.at[child].empty = true;
        }
        BuilderNode node = trees->nodes.at[id];
        if (node.rule == NO_RULE) {
            VEC_PUSH(trees->arena, *steps, shift_step(node.symbol));
            VEC_PUSH(trees->arena, *leaves, node.symbol);
            continue;
        }
        VEC_PUSH(trees->arena, todo, ~node.rule);
        for (int i = trees->grammar->rules[node.rule].length - 1; i >= 0; i--)
            VEC_PUSH(trees->arena, todo, node.children + i);
    }
    return !todo.len;
}

bool example_from_steps(Arena *arena, const Grammar *grammar, const EquationStep *steps, int count,
                        UnifyingExample *unifying)
{
    Trees trees = {.arena = arena, .grammar = grammar};
    VEC_RESERVE(arena, trees.nodes, count);
    for (int side = 0; side < 2; side++)
        VEC_RESERVE(arena, trees.trees[side].open, count);
    for (const EquationStep *step = steps; step < steps + count; step++) {
        apply(&trees, step, 0);
        apply(&trees, step, 1);
        ReadingBuilder first = trees.trees[step->swapped];
        trees.trees[1] = trees.trees[!step->swapped];
        trees.trees[0] = first;
    }
    *unifying = (UnifyingExample){trees.nodes.at[trees.trees[0].root].symbol, .state = NO_STATE,
                                  .conflict = NO_CONFLICT};
    for (int side = 0; side < 2; side++) {
        IntVec reading = {0};
        IntVec leaves = {0};
        if (!write_tree(&trees, trees.trees[side].root, &reading, &leaves))
            return false;
        unifying->readings[side] = (Derivation){reading.at, reading.len};
        unifying->leaves = leaves.at;
        unifying->nleaves = leaves.len;
    }
    return true;
}
