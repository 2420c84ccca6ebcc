/* What two parses of a witness disagree about.
 *
 * A tree diff is the innermost phrase that holds the fork and is the same nonterminal in both
 * parses.  Every subtree that both agree to be one symbol is cut off and left as a leaf, so the
 * two readings have the same root and the same leaves, and no other node in common.  This is the
 * difference of two trees in Basten and Vinju, "Parse Forest Diagnostics with Dr. Ambiguity". */
#ifndef DIAGNOSE_AMBIGUITY_TREE_DIFF_H
#define DIAGNOSE_AMBIGUITY_TREE_DIFF_H

#include "parse/tree.h"

typedef struct {
    const Witness *witness;
    SymbolId root;
    const SymbolId *leaves;
    const Range *spans; /* By leaf: the tokens of the witness that it stands for. */
    int nleaves;
    Tree readings[2]; /* In the order of the witness's parses. */
    /* What each reading does at the fork: the item that it reduces, or that shifts the token. */
    ItemId forks[2];
    int fork_step, last_steps[2]; /* Of the fork and of the phrase, in the whole parses. */
    int fork;                     /* The first node at which the readings differ. */
    /* In each reading, the node that begins with the token at the fork and has something before it
     * in its rule; -1 if the token comes first in the phrase, or after it. */
    int sequels[2];
    /* In each reading, the first node of several children that ends at the fork, or -1. */
    int closers[2];
    /* The rules that one reading uses more often than the other, in rising order.  There are none
     * if the readings only nest the same rules differently. */
    IntVec surplus[2];
} TreeDiff;

/* `witness` has been replayed. */
TreeDiff *diff_of(Arena *arena, const Grammar *grammar, const Witness *witness);
/* The same, for showing to the user.  A token in dispute that lies within an optional nonterminal
 * is a leaf of its own, since that nonterminal alone does not show that it is there. */
TreeDiff *diff_showing_token(Arena *arena, const Grammar *grammar, const Witness *witness);

/* The rule at the root of a reading, or NO_RULE if it is a bare leaf, as in a cycle. */
static inline RuleId diff_top(const TreeDiff *diff, int side)
{
    return VEC_LAST(diff->readings[side]).rule;
}

static inline RuleId diff_fork_rule(const TreeDiff *diff, const Grammar *grammar, int side)
{
    return grammar->items[diff->forks[side]].rule;
}

/* The rule that a sequel continues, or NO_RULE. */
RuleId diff_host(const TreeDiff *diff, int side);
RuleId diff_closer(const TreeDiff *diff, int side);

bool in_surplus(const TreeDiff *diff, int side, RuleId rule);

/* The tokens of the witness that a node covers. */
Range diff_span(const TreeDiff *diff, const TreeNode *node);

/* The rules that make the tree diff, as against those that merely stand inside it.  Some
 * may be listed twice. */
IntVec diff_parties(Arena *arena, const TreeDiff *diff, const Grammar *grammar);

/* The rule by which a parse reaches the place where a GLR parser merges it, or NO_RULE. */
RuleId merge_rule(const Witness *witness, int side);

#endif
