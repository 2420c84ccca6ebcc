/* Witnesses of ambiguity: a sentence and two parses.  None is believed until verify/replay.h has
 * checked it. */
#ifndef PARSE_WITNESS_H
#define PARSE_WITNESS_H

#include "lr/tables.h"
#include "parse/derivation.h"

/* The most tokens, and the most reductions in a parse, that a witness may have. */
enum { WITNESS_LIMIT = 100000 };

/* Rules in the order reduced, without that of $accept. */
typedef struct {
    const RuleId *rules;
    int length;
} Reductions;

typedef struct {
    const SymbolId *sentence; /* Tokens, without the final $end. */
    int length;
    Reductions parses[2];

    /* The rest is filled in by witness_replay. */
    ConflictId conflict; /* Where the parses first part. */
    int fork;            /* The tokens shifted by then. */
    Action actions[2];   /* What each does there. */
    /* The reductions, as indexes into each parse, after which the two stacks are first the same
     * again at the same place in the input.  A GLR parser merges there. */
    int merge[2];
    bool handled;    /* In a GLR grammar, %dprec or %merge settles that merge. */
    bool uses_error; /* The sentence has the error token, or $end, so no one can type it. */
} Witness;

Witness *witness_copy(Arena *arena, const Witness *witness);

/* Would Bison's GLR parser choose between, or merge, two readings that end with these rules? */
bool rules_settle(const Grammar *grammar, RuleId one, RuleId other);

#endif
