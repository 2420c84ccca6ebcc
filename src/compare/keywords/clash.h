/* The sentence that shows why a keyword cannot be added to a nonterminal. */
#ifndef COMPARE_KEYWORDS_CLASH_H
#define COMPARE_KEYWORDS_CLASH_H

#include "compare/comparison.h"
#include "compare/keywords/variant.h"

typedef enum {
    CLASH_NONE,
    CLASH_AMBIGUOUS, /* A new conflict, at which the sentence has two parses. */
    CLASH_CONFLICT,  /* A new conflict, which the sentence runs into. */
    CLASH_LOST,      /* No new conflict, since precedence settles it; but the sentence is lost, */
    CLASH_REPARSED,  /* or is read differently. */
    CLASH_UNDECIDED,
} ClashKind;

typedef struct {
    ClashKind kind;
    Sentence sentence; /* `tokens` is NULL if none was found. */
    /* In the numbers of the widest grammar; no steps if there is no such reading.  Of a change, the
     * first is today's. */
    Derivation readings[2];
    int position;        /* Of the token at which a lost sentence fails. */
    const char *message; /* A clause that says what clashes. */
} KeywordClash;

/* The variant has the new `conflicts`.  The result is in `arena`. */
KeywordClash clash_of_conflicts(Arena *arena, Arena *scratch, const KeywordTrial *trial,
                                const KeywordVariant *variant, IdList conflicts);

/* Does the variant's parser keep all input, and its readings? */
KeywordClash clash_of_parsers(Arena *arena, Arena *scratch, const KeywordTrial *trial,
                              const KeywordVariant *variant);

#endif
