/* The states of IELR(1) and canonical LR(1) tables. */
#ifndef LR_SPLIT_H
#define LR_SPLIT_H

#include "lr/automaton.h"

/* Split the states of the LR(0) automaton as lr.type asks.  IELR needs its lookaheads first. */
bool split_states(Automaton *automaton);

#endif
