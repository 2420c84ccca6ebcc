/* An ambiguous phrase, described as a circuit.
 *
 * The phrase is laid out around the conflict.  To its left lies the stack that the two parsers
 * share, with a state at each depth; to its right are leaves at positions 0, 1, 2...  Each gate
 * claims something, and holds only if one of its ways does; a way holds if all its parts do.  The
 * gates for rules and spans are those of CYK parsing, as in CFG Analyzer.  But fixing the conflict
 * fixes where the parses first differ, and lets a search ask for the conflicts that are still open.
 *
 * No gate depends on itself.  Where a nonterminal derives itself, each step round the cycle uses
 * up one of a gate's `cycle_steps`.  So the ways that hold in a model always lead down to a finite
 * tree. */
#ifndef ENGINES_SAT_CIRCUIT_H
#define ENGINES_SAT_CIRCUIT_H

#include "engines/sat/layers.h"

typedef enum {
    GATE_PHRASE,     /* The parsers merge after a phrase of `what` symbols. */
    GATE_MERGE,      /* Both come to the goto `what`, at depth `from` and position `to`. */
    GATE_GOTO,       /* The parser `side` does. */
    GATE_CONTEXT,    /* The token at `to` can follow that goto. */
    GATE_REST,       /* The rest of the rule after the place `what` covers `from` up to `to`. */
    GATE_TREE,       /* So does a tree for the group `what`. */
    GATE_LEAF,       /* The symbol `what` is the leaf at `from`. */
    GATE_AMONG,      /* The token at `from` is in the set `what`. */
    GATE_TOKEN,      /* The token at `from` is `what`. */
    GATE_STACK_ITEM, /* The stack has the stack item `what`. */
    GATE_DEPTH,      /* The stack has a state at depth `from`. */
    GATE_STATE,      /* That state is `what`. */
    GATE_ACTION,     /* The parser `side` begins with the action `what`. */
    GATE_CONFLICT,   /* The parsers part at the conflict `what`. */
} GateKind;

/* Fields that a kind does not mention are 0. */
typedef struct {
    int32_t kind, what, from, to;
    int16_t side, cycle_steps;
} Gate;

typedef struct {
    Gate parts[4]; /* Those that make up a tree stand in its order. */
    int nparts;
    int stacked; /* The symbols of the stack that come before them in a rule. */
} Way;

typedef VEC(Way) Ways;

typedef struct {
    Arena *arena;
    const Tables *tables;
    Places *places;
    Layers *layers;
    const bool *cyclic;  /* By symbol. */
    int16_t cycle_steps; /* That a gate begins with. */
    int max_leaves;      /* To the right of the conflict. */
    Ways ways;
} Circuit;

/* NULL if the budget ends.  `harmless` is as for places_new. */
Circuit *circuit_new(Arena *arena, const Tables *tables, IdList conflicts, const Word *harmless,
                     Budget *budget);

/* The ways of a gate, valid until the next call.  A phrase of n symbols needs n + 1 layers. */
const Ways *circuit_ways(Circuit *circuit, Gate gate);

/* Is the gate one of several of which at most one may hold?  They get the same `exclusion`. */
bool gate_exclusive(Gate gate, uint64_t *exclusion);

#endif
