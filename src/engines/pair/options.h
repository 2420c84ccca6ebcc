/* How a pair search is set up, and how a run of it can end. */
#ifndef ENGINES_PAIR_OPTIONS_H
#define ENGINES_PAIR_OPTIONS_H

#include "engines/pair/info.h"

/* Which cut stacks share what is remembered of them. */
typedef enum {
    CUT_NEVER,    /* Give up on a stack that is too deep. */
    CUT_SHARED,   /* All do. */
    CUT_BY_FRAME, /* Those in one frame that have the same balance of brackets. */
    CUT_BY_PAIR,  /* Those in one frame that face the same top of the other stack. */
} Cutting;

/* When to step over what stands between two brackets; see engines/pair/brackets.h. */
typedef enum {
    SKIP_EXACT,  /* If both parsers must read it as the same symbols. */
    SKIP_ALIKE,  /* Also if they are in the same state, though they may then seem to join. */
    SKIP_ALWAYS, /* Whatever their states. */
} Skipping;

/* What a pair of a greedy search waits for.  The first four are for each token by which its
 * suffixes differ, each token of the longer one, each cell of its stacks, and each symbol read so
 * far. */
typedef struct {
    int distance, length, depth, symbol;
    int repetition;         /* For each doubling of the number of pairs that look like it. */
    bool repeats_by_length; /* Those must also have a suffix as long. */
} GreedyWeights;

typedef struct {
    int depth; /* The most cells that a stack may have above its frame; at least 1. */
    Cutting cut;
    Skipping skip;
    bool leaves;          /* Shift whole nonterminals. */
    bool no_error;        /* Leave out sentences with the error token. */
    bool certifiable;     /* Drop only the pairs that yacc-ambcheck-verify knows to be needless. */
    const Word *favoured; /* States to keep to if possible, or NULL.  Only the order changes. */
    /* Unless NULL, the search makes no frames but root ones, and is no proof; see greedy.h. */
    const GreedyWeights *greedy;
} SearchOptions;

/* The searches that can give a proof where whole stacks grow without end, from coarse to fine.  A
 * finer one has more pairs to tell apart, but may still be the quicker, because it follows fewer
 * that are not real. */
enum { BALANCED_LEVEL = 1, FIRST_LEVEL_BY_PAIR, FIRST_LEVEL_WITHOUT_LEAVES = 6, CUT_LEVELS = 9 };

static inline SearchOptions cut_level(int level)
{
    static const SearchOptions levels[CUT_LEVELS] = {
        {2, CUT_SHARED, .leaves = true},   {1, CUT_BY_FRAME, .leaves = true},
        {2, CUT_BY_PAIR, .leaves = true},  {4, CUT_BY_PAIR, .leaves = true},
        {7, CUT_BY_PAIR, .leaves = true},  {12, CUT_BY_PAIR, .leaves = true},
        {2, CUT_SHARED, .leaves = false},  {4, CUT_BY_PAIR, .leaves = false},
        {8, CUT_BY_PAIR, .leaves = false},
    };
    return levels[level];
}

/* The depth that is allowed when stacks are never cut. */
enum { WHOLE_STACK_DEPTH = 48 };

typedef enum {
    SEARCH_JOINED,
    SEARCH_EXHAUSTED, /* Every pair was followed. */
    SEARCH_GAVE_UP,   /* No pairs are left, but some were too deep or too many to follow. */
    SEARCH_PAUSED,    /* Out of ticks. */
    SEARCH_FULL,      /* Too close to the arena's cap to go on. */
} SearchOutcome;

typedef struct PairSearch PairSearch;

#endif
