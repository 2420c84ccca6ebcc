/* The LR(k) test, one conflict at a time (Knuth 1965; Basten's thesis compares it with the rest).
 *
 * Two parses that first part at a conflict go on, from one stack, to read the same tokens up to
 * $end.  So the conflict is harmless if, on every stack, its actions have no k tokens in common. */
#ifndef PROVE_LRK_LRK_H
#define PROVE_LRK_LRK_H

#include "engine/engine.h"

extern const Engine lrk_engine;

typedef struct {
    int tokens; /* So many, the conflict's own included, always decide it; 0 if that is not shown.
                 */
    bool lalr_artefact; /* One is enough, and the tables of lr.type ielr have no such conflict. */
} LookaheadNeed;

LookaheadNeed lrk_need(Arena *scratch, const Tables *tables, ConflictId conflict, Budget *budget);

#endif
