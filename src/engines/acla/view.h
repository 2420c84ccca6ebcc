/* A grammar as unfold.h reads it: from one end, and with no left recursion.
 *
 * Every symbol keeps its language, reversed if the view is from the right.  Left recursion goes by
 * the left-corner transform of Rosenkrantz and Lewis, applied to each cycle: "a: a x | y" becomes
 * "a: y rest" and "rest: x rest | %empty".  Recursion behind a nullable symbol stays, and so does a
 * cycle too large to transform; either costs only precision. */
#ifndef ENGINES_ACLA_VIEW_H
#define ENGINES_ACLA_VIEW_H

#include "base/budget.h"
#include "grammar/grammar.h"

typedef struct {
    const Grammar *original, *grammar; /* The symbols of the first keep their numbers. */
    bool mirrored;
    const int32_t *rank; /* By symbol: no lower than that of any left corner. */
    const Word **follow; /* By nonterminal: the tokens that can come after it in a sentence. */
    Word *alphabets;     /* For each symbol, the set of the tokens in its strings. */
} View;

View *view_new(Arena *arena, const Grammar *grammar, bool mirrored, Budget *budget);

static inline const Word *view_alphabet(const View *view, SymbolId symbol)
{
    return &view->alphabets[(size_t)symbol * view->grammar->token_words];
}

#endif
