/* A shorter and plainer witness for the same ambiguity.
 *
 * A search that is random, or that starts from the start symbol, finds sentences with much in them
 * that is beside the point.  Two steps take that out: recursion that both readings go round is cut
 * from the disputed phrase, and the phrase gets a new context and new strings for its leaves.  Each
 * result is replayed, and kept only if its conflict, cause and status are the same.
 *
 * Among witnesses that show the same, one that the lexer can produce comes first, and then the one
 * with the fewest and plainest tokens. */
#ifndef DIAGNOSE_AMBIGUITY_SHRINK_H
#define DIAGNOSE_AMBIGUITY_SHRINK_H

#include "diagnose/context.h"

/* Improve the example of each group, within the file context's budget. */
void shrink_examples(FileContext *file);

#endif
