/* The result of harmless-rule filtering: what provers hand on to finders. */
#ifndef ENGINE_FILTER_H
#define ENGINE_FILTER_H

#include "engine/settings.h"

/* Take two different parses of a sentence, and in both cut off every subtree whose symbol covers
 * the same tokens in the other.  What is left are pairs of partial trees with the same root and
 * the same leaves that share no inner node.  A harmless rule occurs in no such pair. */
typedef struct {
    Precision precision;
    const Word *harmless; /* By rule of the original grammar. */

    /* The other rules, made into a grammar again; NULL if there are none.  Its start symbol leads
     * to each possible root.  A nonterminal that can be a leaf derives a token of its own, and
     * the empty string if it did before. */
    const Grammar *grammar;
    const RuleId *rule_origin;     /* The original of each of its rules, or NO_RULE. */
    const SymbolId *symbol_origin; /* Likewise; for a nonterminal's own token, that nonterminal. */
} Filter;

#endif
