/* From the places where two parsers part to sentences that show a change.
 *
 * The same two actions meet in many states and on many tokens, so divergences are sorted into
 * *sites*, and each site gets a few tries.  A try takes the shortest input that leads there, ends
 * it in a way that suits one of the parsers, and replays the sentence on both. */
#ifndef COMPARE_EXAMPLES_H
#define COMPARE_EXAMPLES_H

#include "compare/comparison.h"
#include "compare/ending.h"
#include "compare/product.h"

typedef struct {
    int tries;
    int shortest[CHANGE_KINDS]; /* The length of the best sentence so far, plus one; 0 if none. */
} ExampleSite;

typedef struct {
    Arena *arena; /* For working memory; the changes go where `comparison` is. */
    Arena *result_arena;
    Comparison *comparison;
    const CompareOptions *options;
    Cells *cells;

    EndingFinder *finders[VERSIONS];
    Interner site_keys, sentences;
    VEC(ExampleSite) sites;
    IntVec kinds; /* By sentence: its kind of change, or CHANGE_KINDS. */
    bool found[CHANGE_KINDS];
    bool met_long_input; /* The shortest way to some divergence was too long to try. */
    int64_t allowance;   /* The ticks left for tries, once the verdict no longer depends on them. */
} ChangeSearch;

/* Replay a sentence of joint tokens, and keep it if it shows a change.  Returns the kind of that,
 * or CHANGE_KINDS. */
ChangeKind examples_try(ChangeSearch *search, IdList tokens);

/* Look for examples.  Returns the lookaheads for which no sentence is known to be lost or reparsed
 * at this site. */
SetId examples_at(ChangeSearch *search, const Divergence *divergence);

/* Add what is left of the shortest sentence of each kind, if tokens can be cut out of it. */
void examples_shorten(ChangeSearch *search);

#endif
