/* The edges of the pair graph, worked out when they are needed and never stored (Basten, Klint and
 * Vinju, "Ambiguity detection: scaling to scannerless", 4.2).
 *
 * Take two parses from a fork, where they part, to the join, where their stacks are equal again,
 * and interleave their actions as follows.  The graph has every path that results, which is why
 * what it lacks cannot happen.
 *
 * 1. If both are about to build the same subtree, they shift the largest such as one symbol.  So
 *    they never both reduce by a rule whose whole right side they have just shifted together.
 * 2. If one is to shift, it waits while the other reduces.
 * 3. If both are to reduce, an empty rule goes last; otherwise the reduction that pops less of the
 *    base goes first, and among equals that of lower rank.  Any order would be sound.  This one
 *    meets a node that both trees have at the moment when both have built it.
 * 4. If both are to reduce to one nonterminal from one cell of the base, that is the join.
 *
 * Suppose that on the way both parsers are in one state, part again, and join without popping
 * that state but in the step of case 4.  Then either piece can stand for the other in both parses.
 * So that piece is taken to be the same in both: the difference belongs to another path, from its
 * own fork. */
#ifndef ENGINES_NU_STEPS_H
#define ENGINES_NU_STEPS_H

#include "engines/nu/region.h"

/* What earlier passes have shown of the paths from a fork to a join. */
typedef struct {
    Word *reductions; /* By reduction of the tables: the tokens on which a path may take it. */
    int *reach; /* By state of the tables: the farthest dot in a rule that a path may reduce by. */
    /* The states that a path may pop from the base.  NULL if this pass is to find them out; it must
     * then start from every fork. */
    const Word *poppable;
    int height; /* Up to which heights are counted: at least 1, and less than HEIGHT_MANY. */
} Limits;

enum {
    HEIGHT_FAR = 3,  /* A good limit where precision matters more than time. */
    HEIGHT_MANY = 7, /* Stands for any height of 2 or more. */
};

/* A cursor that lets the other go first has chosen its own next action, and keeps to it.  From
 * CHOICE_EXIT on come the exits of its position.  A choice beyond CHOICE_MAX is forgotten. */
enum { CHOICE_FREE, CHOICE_SHIFT, CHOICE_EXIT, CHOICE_MAX = 31 };

typedef struct {
    StateId position;
    int height; /* Of its private part. */
    int choice;
} Cursor;

/* A node of the graph.  Both heights are 0 at a fork, and nowhere else. */
typedef struct {
    Cursor cursors[2];
    int together; /* At least so many cells on top were shifted by both, with nothing between. */
} CursorPair;

enum { NO_EXIT = -1 };

typedef struct {
    CursorPair to;
    const Word *tokens; /* The lookaheads on which it can be taken. */
    const Word *next;   /* Those after it, if it reads input; else NULL, for they stay the same. */
    bool joins;
    int exit; /* NO_EXIT for a shift. */
    Return *outcome;
} GraphStep;

typedef struct {
    const Positions *positions;
    const Limits *limits;
    Region *region;
    void (*visit)(void *context, const GraphStep *step);
    void *context;
    bool reductions_only; /* Leave out the shifts. */
    Word *work;           /* STEPPER_ROWS rows. */
} Stepper;

enum { STEPPER_ROWS = 4 };

/* Visit each step that leaves `pair` on one of `tokens`.  Where a step leads does not depend on
 * which other tokens are asked for.  Once the budget has ended, steps may be left out. */
void steps_from(const Stepper *stepper, const CursorPair *pair, const Word *tokens);

#endif
