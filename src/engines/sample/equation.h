/* Ambiguity as an equation between two strings of symbols, solved by deriving from both.
 *
 * Two parse trees first differ at a nonterminal with two rules.  What is left to do from there is
 * an equation: two strings that must derive the same one.  A step expands a symbol at one end, or
 * cancels one that both have there.  While an equation is open, the two strings end a phrase of
 * its `root` and need not end together: when one runs out, both go on with the rest of a rule that
 * uses the root.  A closed equation must come out even, so it can be worked from both ends.
 *
 * What has been matched is forgotten, so the work depends on how far the two derivations are apart
 * at any time, and not on the length of the witness.  Precedence is left for the tables to check.
 */
#ifndef ENGINES_SAMPLE_EQUATION_H
#define ENGINES_SAMPLE_EQUATION_H

#include "engines/sample/ends.h"
#include "sentence/example.h"

typedef struct {
    SymbolId root; /* NO_SYMBOL if it is closed. */
    IdList sides[2];
} Equation;

typedef enum {
    STEP_BEGIN,  /* With the rules `what` and `other`. */
    STEP_EXPAND, /* The symbol at `end` of `side`, by the rule `what`. */
    STEP_ERASE,  /* That symbol, which is nullable. */
    STEP_CANCEL, /* The nonterminal at `end` of both sides. */
    STEP_CLIMB,  /* To the item `what`, which has the root after its dot. */
} StepKind;

/* How an equation came from another. */
typedef struct {
    int32_t what, other;
    uint8_t kind, side, end;
    bool closes;
    /* What was then done to tidy it: tokens cancelled at each end, and the sides exchanged. */
    uint8_t trimmed[2];
    bool swapped;
    bool detour; /* It expands a symbol that could have been cancelled. */
} EquationStep;

/* An equation as a key: its root, the length of its first side, and both sides. */
enum { EQUATION_ROOT, EQUATION_SPLIT, EQUATION_SYMBOLS };

static inline Equation equation_from(const int32_t *key, int length)
{
    const int32_t *symbols = key + EQUATION_SYMBOLS;
    int split = key[EQUATION_SPLIT];
    return (Equation){key[EQUATION_ROOT],
                      {{symbols, split}, {symbols + split, length - EQUATION_SYMBOLS - split}}};
}

typedef struct {
    EquationStep step;
    int key, length; /* In `keys`. */
    bool solved;     /* Its sides are the same. */
} Successor;

/* The equations that follow from one, but for those that plainly have no solution. */
typedef struct {
    Arena *arena;
    const Ends *ends;
    VEC(Successor) list;
    IntVec keys;
    int64_t tried; /* Counts those that were left out too. */
    IntVec sides[2];
    Word *sets[2];
} Successors;

Successors *successors_new(Arena *arena, const Ends *ends);
/* Each replaces the list. */
void successors_begin(Successors *next, RuleId one, RuleId other);
void successors_of(Successors *next, Equation equation);

/* The two readings that the steps from a beginning to a solved equation make.  False if they are
 * too long for a witness. */
bool example_from_steps(Arena *arena, const Grammar *grammar, const EquationStep *steps, int count,
                        UnifyingExample *unifying);

#endif
