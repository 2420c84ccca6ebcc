/* What two parses of a witness disagree about.
 *
 * A dispute is the innermost phrase that holds the fork and is the same nonterminal in both
 * parses.  Every subtree that both agree to be one symbol is cut off and left as a leaf, so the
 * two readings have the same root and the same leaves, and no other node in common.  This is the
 * difference of two trees in Basten and Vinju, "Parse Forest Diagnostics with Dr. Ambiguity". */
#ifndef EXPLAIN_FINDING_DISPUTE_H
#define EXPLAIN_FINDING_DISPUTE_H

#include "lr/tree.h"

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
} Dispute;

/* `witness` has been replayed. */
Dispute *dispute_of(Arena *arena, const Grammar *grammar, const Witness *witness);

/* The rule at the root of a reading, or NO_RULE if it is a bare leaf, as in a cycle. */
static inline RuleId dispute_top(const Dispute *dispute, int side)
{
    return VEC_LAST(dispute->readings[side]).rule;
}

static inline RuleId dispute_fork_rule(const Dispute *dispute, const Grammar *grammar, int side)
{
    return grammar->items[dispute->forks[side]].rule;
}

/* The rule that a sequel continues, or NO_RULE. */
RuleId dispute_host(const Dispute *dispute, int side);
RuleId dispute_closer(const Dispute *dispute, int side);

bool in_surplus(const Dispute *dispute, int side, RuleId rule);

/* The tokens of the witness that a node covers. */
Range dispute_span(const Dispute *dispute, const TreeNode *node);

/* The rules that make the dispute, as against those that merely stand inside it.  Some
 * may be listed twice. */
IntVec dispute_parties(Arena *arena, const Dispute *dispute, const Grammar *grammar);

/* The rule by which a parse reaches the place where a GLR parser merges it, or NO_RULE. */
RuleId merge_rule(const Witness *witness, int side);

#endif
