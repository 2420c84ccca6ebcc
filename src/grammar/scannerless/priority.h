/* Precedence as the priorities of SDF: a restriction on which rule may stand at an operand.
 *
 * An operator is a rule with a precedence that begins or ends with its own nonterminal; there it
 * is open.  Where operators are open at both ends, so that they compete, a rule with a precedence
 * takes as its first or last symbol
 *   - no operator of lower precedence, and
 *   - none of its own level that is open towards it, if the level's associativity is against that.
 * A rule also competes with a shorter one that it begins with, as "if-else" does with "if", and has
 * a left operand where that one ends.  These are the derivation restrictions of section 3.2 of
 * "Ambiguity Detection: Scaling towards Scannerless".  They are compiled into a ladder of
 * nonterminals, as one would by hand. */
#ifndef GRAMMAR_SCANNERLESS_PRIORITY_H
#define GRAMMAR_SCANNERLESS_PRIORITY_H

#include "base/digraph.h"
#include "grammar/draft.h"

typedef struct {
    Edges copies; /* From a nonterminal to each new one that stands for some of its rules. */
    Edges steps;  /* The chain rules to add, from left side to right. */
} Ladders;

/* Change the symbols of the draft's rules so that, with the steps, they derive each tree that the
 * priorities allow in one way, and no other.  No rule is added or moved. */
Ladders priorities_compile(Draft *draft);

#endif
