/* Keywords that serve as identifiers too, in a grammar of tokens.
 *
 * The grammar does not say which tokens are keywords, so that is guessed from their names. */
#ifndef DIAGNOSE_AMBIGUITY_KEYWORD_H
#define DIAGNOSE_AMBIGUITY_KEYWORD_H

#include "diagnose/ambiguity/tree_diff.h"

/* Its name suggests that it stands for many words. */
bool names_identifier(const Symbol *symbol);

/* The node of a reading that makes an identifier of what the other takes as a keyword, or -1. */
int keyword_node(const Grammar *grammar, const TreeDiff *diff, int side);

/* The language is meant to have few reserved words or none: most of the grammar's keywords can be
 * the nonterminal of `rule`, which makes an identifier of one of them. */
bool keywords_are_unreserved(const Grammar *grammar, RuleId rule);

#endif
