/* From an ambiguous phrase, with nonterminals left in it, to a witness.
 *
 * Finders work on phrases.  To become a sentence a phrase needs a context from the start symbol
 * and a string for each nonterminal, all chosen so that precedence allows both parses. */
#ifndef SENTENCE_EXAMPLE_H
#define SENTENCE_EXAMPLE_H

#include "parse/witness.h"

/* Two readings of the same leaves as `root`, which is not $accept. */
typedef struct {
    SymbolId root;
    const SymbolId *leaves;
    int nleaves;
    Derivation readings[2];
    StateId state;       /* In which the phrase begins, or NO_STATE for any. */
    ConflictId conflict; /* At which the parses are to part, or NO_CONFLICT for any. */
} UnifyingExample;

/* Could the readings part with `token` as the lookahead?  A quick test, on the bare rules. */
bool example_may_fork_on(const UnifyingExample *unifying, const Grammar *grammar, SymbolId token);
/* How many steps the readings begin with alike; `leaves` is set to the leaves among them. */
int example_common_steps(const UnifyingExample *unifying, int *leaves);

/* What completing needs to know of the tables; worth keeping between sketches.  One thread. */
typedef struct Completer Completer;

Completer *completer_new(Arena *arena, const Tables *tables);
/* One that prefers some tokens: `extras` is what each costs beyond the least, or NULL. */
Completer *completer_plain(Arena *arena, const Tables *tables, const int *extras);

/* A short witness with the unifying example in it, allocated in `arena`, or NULL if none was found
 * within a bounded search.  It avoids the error token where it can.  The caller still has to replay
 * it. */
Witness *example_complete(Completer *completer, Arena *arena, const UnifyingExample *unifying,
                          Budget *budget);

#endif
