/* Brute force, and random grammars to try it on.  It shares no code with any engine. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "engines/engine.h"

typedef struct {
    bool precedence; /* Declarations of all four kinds, and %prec. */
    bool extras;     /* Mid-rule actions, useless rules, the error token, %glr-parser, lr.type. */
} GrammarShape;

/* The text of a small valid grammar.  Most have conflicts; many of those are harmless. */
const char *random_grammar(Arena *arena, uint64_t seed, GrammarShape shape);
/* Another kind, rich in empty rules and %merge.  Some name $end, or have two start symbols. */
const char *tangled_grammar(Arena *arena, uint64_t seed);

/* What running the tables on every short sentence shows.  All of it is certain; what it does not
 * show may still be so for longer sentences.  The error token counts as any other. */
typedef struct {
    int length; /* Every sentence up to this length was tried. */
    /* By conflict: the shortest sentence whose parses first part there, or -1 if none is as short
     * as `length`.  Exact, with cycles and empty rules too.  It may be `length` + 1. */
    int *shortest;
    /* By conflict: %dprec and %merge leave one of those unsettled.  Exact if no two rules settle
     * anything; otherwise it rests on a sample of each sentence's parses. */
    bool *unhandled;
    Word *not_harmless; /* The rules seen to break the promise in engines/filter.h. */
} Truth;

/* Try sentences of up to `length` tokens, or fewer if that would take over a few milliseconds. */
Truth *brute_force(Arena *arena, const Tables *tables, int length);
/* The same, with a budget of the caller's choice. */
Truth *brute_force_within(Arena *arena, const Tables *tables, int length, int64_t ticks);

#endif
