/* Another witness, in place of one that no text can reach.
 *
 * The engines stop at the first witness for a conflict.  They are run again here, on the rules
 * whose tokens the lexer can return, and told to go on past witnesses for which it has no text.
 * What they find is replayed on the real tables.  Verdicts stay as they are. */
#ifndef DIAGNOSE_LEXER_TYPABLE_H
#define DIAGNOSE_LEXER_TYPABLE_H

#include "diagnose/context.h"

/* By conflict: a witness that has text, or NULL. */
const Witness **find_typable_witnesses(FileContext *file);

#endif
