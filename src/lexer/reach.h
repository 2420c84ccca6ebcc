/* A proof that a flex scanner makes some tokens of no text at all.
 *
 * With the rules
 *
 *     \n+      return NEWLINE;
 *     [a-z]+   return WORD;
 *
 * and nothing that is skipped, no text gives NEWLINE NEWLINE: the first match would be longer.  The
 * search reads all texts at once.  A node has the state of the match under way, and the states of
 * the matches that have ended, none of which may come to match again.  It allows more than the
 * scanner does: every outcome of an action, any condition after a pop, and with or without '^'.
 * So if it cannot get through the tokens, neither can the scanner. */
#ifndef LEXER_REACH_H
#define LEXER_REACH_H

#include "lexer/summary.h"
#include "parse/derivation.h"

/* The place of the first token that cannot follow those before it, or -1 if that was not shown of
 * any. */
int first_unreachable(Arena *arena, const FlexModel *model, Sentence sentence);

#endif
