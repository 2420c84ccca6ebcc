/* Parse trees, whole or cut off at some nonterminals.
 *
 * Nodes stand in postorder, which is the order of an LR parser's steps: a leaf is a shift and an
 * inner node a reduction.  So a subtree is a run of nodes, and the root is the last. */
#ifndef PARSE_TREE_H
#define PARSE_TREE_H

#include "parse/witness.h"

typedef struct {
    SymbolId symbol;
    RuleId rule;    /* NO_RULE for a leaf. */
    int begin, end; /* The leaves that it covers. */
    int first;      /* The first node of its subtree. */
    int parent;     /* -1 for the root. */
    int place;      /* Among its parent's children. */
} TreeNode;

typedef VEC(TreeNode) Tree;

/* Add the next step.  A reduction takes the last subtrees as its children. */
void tree_shift(Arena *arena, Tree *tree, SymbolId symbol);
void tree_reduce(Arena *arena, Tree *tree, const Grammar *grammar, RuleId rule);

Tree tree_from_derivation(Arena *arena, const Grammar *grammar, Derivation derivation);
/* The rules of a derivation, without its leaves. */
Reductions reductions_of(Arena *arena, Derivation derivation);
/* The tree of a parse that is not empty and has been replayed. */
Tree tree_from_parse(Arena *arena, const Grammar *grammar, Reductions parse);

/* The nodes in preorder: each before its children, and those from left to right. */
int32_t *tree_preorder(Arena *arena, const Tree *tree);

/* The item that has a node after its dot.  The node is not the root. */
ItemId tree_item(const Tree *tree, const Grammar *grammar, int node);

#endif
