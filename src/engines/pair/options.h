/* How a pair search is set up, and how a run of it can end. */
#ifndef ENGINES_PAIR_OPTIONS_H
#define ENGINES_PAIR_OPTIONS_H

#include "engines/pair/info.h"

/* Which cut stacks share what is remembered of them. */
typedef enum {
    CUT_NEVER,   /* Give up on a stack that is too deep. */
    CUT_SHARED,  /* All do. */
    CUT_BY_PAIR, /* Those in one frame that face the same top of the other stack. */
} Cutting;

typedef struct {
    int depth; /* The most cells that a stack may have above its frame; at least 2. */
    Cutting cut;
    bool leaves;          /* Shift whole nonterminals. */
    bool no_error;        /* Leave out sentences with the error token. */
    const Word *favoured; /* States to keep to if possible, or NULL.  Only the order changes. */
} SearchOptions;

typedef enum {
    SEARCH_JOINED,
    SEARCH_EXHAUSTED, /* Every pair was followed. */
    SEARCH_GAVE_UP,   /* No pairs are left, but some were too deep or too many to follow. */
    SEARCH_PAUSED,    /* Out of ticks. */
    SEARCH_FULL,      /* Too close to the arena's cap to go on. */
} SearchOutcome;

typedef struct PairSearch PairSearch;

#endif
