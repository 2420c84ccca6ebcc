/* From an ambiguous phrase, with nonterminals left in it, to a witness.
 *
 * Finders work on phrases.  To become a sentence a phrase needs a context from the start symbol
 * and a string for each nonterminal, all chosen so that precedence allows both parses. */
#ifndef FIND_SKETCH_SKETCH_H
#define FIND_SKETCH_SKETCH_H

#include "lr/witness.h"

enum { SKETCH_LEAF = -1 };

/* A partial tree in postfix: SKETCH_LEAF takes the next leaf, and a rule reduces. */
typedef struct {
    const int32_t *steps;
    int length;
} Reading;

/* Two readings of the same leaves as `root`, which is not $accept. */
typedef struct {
    SymbolId root;
    const SymbolId *leaves;
    int nleaves;
    Reading readings[2];
    StateId state;       /* In which the phrase begins, or NO_STATE for any. */
    ConflictId conflict; /* At which the parses are to part, or NO_CONFLICT for any. */
} Sketch;

/* Could the readings part with `token` as the lookahead?  A quick test, on the bare rules. */
bool sketch_may_fork_on(const Sketch *sketch, const Grammar *grammar, SymbolId token);
/* How many steps the readings begin with alike; `leaves` is set to the leaves among them. */
int sketch_common_steps(const Sketch *sketch, int *leaves);

/* What completing needs to know of the tables; worth keeping between sketches.  One thread. */
typedef struct Completer Completer;

Completer *completer_new(Arena *arena, const Tables *tables);

/* A short witness with the sketch in it, allocated in `arena`, or NULL if none was found within a
 * bounded search.  It avoids the error token where it can.  The caller still has to replay it. */
Witness *sketch_complete(Completer *completer, Arena *arena, const Sketch *sketch, Budget *budget);

#endif
