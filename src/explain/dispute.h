/* What two parses of a witness disagree about.
 *
 * A dispute is the innermost phrase that holds the fork and is the same nonterminal in both
 * parses.  Every subtree that both agree to be one symbol is cut off and left as a leaf, so the
 * two readings have the same root and the same leaves, and no other node in common.  This is the
 * difference of two trees in Basten and Vinju, "Parse Forest Diagnostics with Dr. Ambiguity". */
#ifndef EXPLAIN_DISPUTE_H
#define EXPLAIN_DISPUTE_H

#include "explain/tree.h"

typedef struct {
    const Witness *witness;
    SymbolId root;
    const SymbolId *leaves;
    const Range *spans; /* By leaf: the tokens of the witness that it stands for. */
    int nleaves;
    Tree readings[2]; /* In the order of the witness's parses. */
    /* What each reading does at the fork: the item that it reduces, or that shifts the token. */
    ItemId forks[2];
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

#endif
