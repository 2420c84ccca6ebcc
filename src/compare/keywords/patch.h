/* The text of a grammar with the chosen keywords added to the nonterminal.
 *
 * Each new alternative is modelled on those of the keywords that are there: it takes its place in
 * their alphabetical order if they have one, and gets the action that they have. */
#ifndef COMPARE_KEYWORDS_PATCH_H
#define COMPARE_KEYWORDS_PATCH_H

#include "compare/keywords/advice.h"

typedef struct {
    const Source *source; /* NULL if the text cannot be edited. */
    Strings cautions;     /* What is left for the author to do, or why there is no patch. */
} KeywordPatch;

KeywordPatch patch_keywords(Arena *arena, const Source *source, const KeywordAdvice *advice);

#endif
