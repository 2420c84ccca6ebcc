/* The pair graph of the character-level noncanonical unambiguity test: sections 4.2 and 5.2 of
 * "Ambiguity Detection: Scaling towards Scannerless".
 *
 * Its nodes are run pairs.  Any two parses of a sentence that survive the pragmas are a path from
 * the start to a parted run pair that accepts, because the graph only forgets: what lies deeper in
 * the stacks, and rejects that were not unfolded.  A leaf on the path may leave a laxer ban than it
 * does in the parses, which only allows more.  A node is live if it lies on such a path.  So if
 * none is, the grammar is unambiguous; and a rule that no live edge reduces by is used only within
 * subtrees that both parses have. */
#ifndef ENGINES_SCANNERLESS_PAIRS_H
#define ENGINES_SCANNERLESS_PAIRS_H

#include "engines/scannerless/climb.h"
#include "engines/scannerless/run_pair.h"

typedef struct {
    RuleUsage usage; /* Outside leaves. */
    Word *rules;     /* Those, and the rules of the yields that stand for leaves. */
    bool *forks;     /* By state: two parses may first part there. */
    Map forking; /* Has a state and a rule, if one of them may do so by reducing by that rule. */
} Suspects;

typedef struct {
    Interner nodes;
    const int *distances; /* By node; see pairs_distance. */
    bool ambiguous;       /* It may be: some node is live. */
    Suspects suspects;
} Pairs;

/* Only `kept` rules are reduced.  NULL if the budget ends or memory runs short. */
Pairs *pairs_new(Arena *arena, const RunPairs *run_pairs, const Word *kept);

enum { DISTANCE_DEAD = -1 };

/* How many edges it takes from a run pair until the runs, having parted, are in the same state; or
 * DISTANCE_DEAD if it is not live. */
int pairs_distance(const Pairs *pairs, RunPair run_pair);

#endif
