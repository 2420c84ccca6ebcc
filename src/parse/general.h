/* The general LR parser: it takes every action of each conflict, and so finds all the parses that
 * the tables allow, or the first token that none can read.
 *
 * It runs the graph of stacks of parse/gss.h over one sentence.  The time is linear where the
 * stacks soon come together again, and cubic at worst. */
#ifndef PARSE_GENERAL_H
#define PARSE_GENERAL_H

#include "parse/forest.h"
#include "parse/run.h"

/* Zeroed, it only asks whether the sentence is accepted. */
typedef struct {
    bool want_forest;
    bool want_expected;
    /* May a phrase cover the tokens from `begin` up to `end`?  It is made by `step`, so it is a
     * token or the left side of a rule.  NULL allows all. */
    bool (*admits)(void *context, Step step, int begin, int end);
    void *context;
    int64_t ticks_per_token; /* Added to the budget for each token read. */
    Moves made; /* Begin on the stack that these moves leave.  Each parse then starts with them. */
} GeneralOptions;

typedef struct {
    RunResult result;
    const ParseForest *forest; /* If it was accepted, and one was wanted. */
    SyntaxError error;         /* If it was rejected. */
} GeneralParse;

GeneralParse parse_general(Arena *arena, const Tables *tables, Sentence sentence,
                           GeneralOptions options, Budget *budget);

/* The result alone. */
RunResult run_generalized(Arena *scratch, const Tables *tables, Sentence sentence, Budget *budget);
/* The same, were the parser not allowed to reduce by some rules. */
RunResult run_without(Arena *scratch, const Tables *tables, Sentence sentence, const IntVec *rules,
                      Budget *budget);

#endif
