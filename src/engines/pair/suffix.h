/* The shortest input that completes a stack, and how far apart two such inputs are.
 *
 *     e: '(' e ')' | 'f' '[' e ']' | 'n';
 *
 * With "( f [" on its stack a parser still needs "n ] )".  With "( (" it needs "n ) )".  One token
 * has to go from each to make them equal, so their distance is 2.  Two parsers can only join by
 * reading the same input, and the nearer their suffixes are, the likelier that is.
 *
 * This only orders a search, so it need not be exact.  It reads the bare rules, and a suffix ends
 * where the known part of the stack does. */
#ifndef ENGINES_PAIR_SUFFIX_H
#define ENGINES_PAIR_SUFFIX_H

#include "engines/pair/stacks.h"

/* What depends only on the tables.  It is worth keeping between searches. */
typedef struct Endings Endings;

Endings *endings_new(Arena *arena, const Tables *tables);

/* The suffixes of some stacks. */
typedef struct {
    Endings *endings;
    const Stacks *stacks;
    int64_t *ticks; /* To add the work to. */
    Interner keys;
    VEC(IdList) known; /* By key. */
} Suffixes;

Suffixes suffixes_new(Endings *endings, const Stacks *stacks, int64_t *ticks);
/* The tokens that complete `stack`, which lies on `base` and is not cut.  If they are very many,
 * only the first are given. */
IdList stack_suffix(Suffixes *suffixes, StateId base, StackId stack);
/* How many tokens have to be deleted, from the two together, to make them equal. */
int suffix_distance(Endings *endings, IdList one, IdList other, int64_t *ticks);

#endif
