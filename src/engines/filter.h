/* The result of harmless-rule filtering: what provers hand on to finders. */
#ifndef ENGINES_FILTER_H
#define ENGINES_FILTER_H

#include "engines/settings.h"

/* A harmless rule is used alike by any two parses of a sentence: over the same stretches of tokens,
 * as often, and divided among its symbols in the same way.  More: from each place where two parses
 * part to where their stacks are equal again, they need only the other rules, once the subtrees
 * that they share are taken as leaves. */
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
