/* Two things in which goyacc's construction of the tables shows in its count of conflicts.
 *
 * It takes a state's items in the order in which its closure finds them, which is breadth first.
 *
 * And its lookaheads can fall short of LALR's.  It passes them from state to state until no state
 * is marked as changed.  But it keeps the mark "has an empty rule" in the same variable, so a state
 * that has just passed new lookaheads to itself may lose its mark and never pass them on. */
#ifndef LR_GOYACC_H
#define LR_GOYACC_H

#include "lr/automaton.h"

IntVec goyacc_closure(Arena *arena, const Grammar *grammar, const BuildState *node);

/* Its lookaheads by reduction, for an automaton that precedence has not touched.  NULL if the
 * budget ends. */
Word *goyacc_lookaheads(Arena *arena, const Automaton *automaton);

#endif
