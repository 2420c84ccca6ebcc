/* Running the tables on a sentence, as Bison's parsers do. */
#ifndef PARSE_RUN_H
#define PARSE_RUN_H

#include "parse/witness.h"

/* One action in one cell. */
typedef struct {
    StateId state;
    SymbolId token;
    Action action;
} Move;

typedef VEC(Move) Moves;

typedef enum {
    RUN_ACCEPTED,
    RUN_REJECTED,
    RUN_FORBIDDEN, /* Rejected, and some parse ran into an error that %nonassoc made. */
    RUN_UNKNOWN,   /* The budget ran out, or a deterministic parser would not stop. */
} RunResult;

/* The deterministic parser, which takes the first action of each conflict.  `moves`, unless NULL,
 * receives what it did. */
RunResult run_deterministic(Arena *scratch, const Tables *tables, Sentence sentence, Moves *moves);

/* The generalized parser, which takes them all. */
RunResult run_generalized(Arena *scratch, const Tables *tables, Sentence sentence, Budget *budget);

/* The same, were it not allowed to reduce by some rules. */
RunResult run_without(Arena *scratch, const Tables *tables, Sentence sentence, const IntVec *rules,
                      Budget *budget);

/* How many steps of a parse the deterministic parser takes before it does something else. */
int steps_followed(Arena *scratch, const Tables *tables, Sentence sentence, Reductions parse);

#endif
