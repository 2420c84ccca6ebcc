/* Text that a flex scanner turns into given tokens.
 *
 * It is put together token by token, with backtracking: for each a sample, what must come before
 * it to enter its start condition, and a blank if one reads better or is needed.  At the end the
 * whole text is scanned again. */
#ifndef LEXER_COMPOSE_H
#define LEXER_COMPOSE_H

#include "lexer/samples.h"
#include "parse/derivation.h"

typedef struct {
    const char *text; /* NULL if none was found, which proves nothing. */
    const Range *words;
    Assumption assumption; /* The boldest that scanning it took, */
    int assumed_at;        /* where in the flex file, */
    SymbolId assumed_for;  /* and for which token. */
} ComposedText;

ComposedText compose_text(Arena *arena, const SampleSet *samples, Sentence sentence);

#endif
