/* Where the machine can come to by acts alone, when only the top of its stack is known.
 *
 * A reduction that pops what is not known may uncover any state that could be there.  That state
 * is remembered for the next reduction, as DeRemer and Pennello's "includes" relation does, so the
 * precision is that of LALR.  At a coarser one it is forgotten, which only adds ways.  These are
 * the reduce edges of the paper's automaton. */
#ifndef ENGINES_SCANNERLESS_CLIMB_H
#define ENGINES_SCANNERLESS_CLIMB_H

#include "engines/scannerless/machine.h"

/* A state from which the machine can shift, and the ban laid on the way there. */
typedef struct {
    StateId state;
    Ban ban;
    int32_t emptiness; /* Of the last act. */
    bool live;         /* For the user to set. */
} ShiftPoint;

typedef VEC(ShiftPoint) ShiftPoints;

/* What some runs make use of. */
typedef struct {
    Word *rules;
    Word *empty_lexemes, *lexemes;
} RuleUsage;

typedef struct Climbs Climbs;

/* Only `kept` rules are reduced.  Once the budget has ended the answers are incomplete. */
Climbs *climbs_new(Arena *arena, const CharMachine *machine, const Word *kept, Budget *budget);

/* After an act of `state`, given by its place, and any more.  They stay where they are. */
ShiftPoints climbs_from(Climbs *climbs, StateId state, int act);

/* Add the acts on all the ways to live landings. */
void climbs_mark(Climbs *climbs, RuleUsage *usage);

#endif
