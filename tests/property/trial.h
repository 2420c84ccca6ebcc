/* One generated grammar, put to each engine and judged by brute force. */
#ifndef TESTS_PROPERTY_TRIAL_H
#define TESTS_PROPERTY_TRIAL_H

#include "engines/check.h"
#include "tests/support/oracle.h"

/* A way to run the analysis: an engine alone, or the default schedule. */
typedef struct {
    const char *name;
    Settings settings;
    /* The least percentages that it must decide: of the conflicts for which brute force finds no
     * witness, and of those for which it finds one. */
    int harmless_floor, ambiguous_floor;
} Contender;

enum { NCONTENDERS = 17 };
extern const Contender contenders[NCONTENDERS];

typedef struct {
    int64_t harmless, unwitnessed;
    int64_t ambiguous, witnessed;
} Score;

typedef struct {
    const char *text;
    const Tables *tables; /* NULL if the text was refused. */
} Trial;

/* The seed also chooses the kind of grammar. */
Trial trial_new(Arena *arena, uint64_t seed);
Trial trial_from(Arena *arena, const Source *source);

/* NULL if all that the contenders say agrees with brute force and with each other; else the first
 * thing that does not.  Adds to `scores`, one for each contender. */
const char *trial_judge(Arena *arena, Trial trial, Score *scores);
/* Likewise for engines in combinations that the seed chooses, short of effort, memory or length. */
const char *trial_stint(Arena *arena, Trial trial, uint64_t seed);
/* NULL if each contender answers the same on one thread and on three; else how it differs. */
const char *trial_threads(Arena *arena, Trial trial);

bool contender_available(const Contender *contender);

#endif
