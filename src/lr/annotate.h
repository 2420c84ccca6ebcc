/* IELR(1)'s annotations: what a state's lookaheads decide about the conflicts further on.
 *
 * An inadequacy is a conflict of the LALR automaton, before precedence.  An annotation on a core
 * says, for each reduction of an inadequacy, which kernel items would bring it the token, or that
 * it gets the token regardless.  Two states with that core may be one unless some annotation makes
 * a deterministic parser act differently after them.  See the paper named in lr/inherit.h. */
#ifndef LR_ANNOTATE_H
#define LR_ANNOTATE_H

#include "base/intern.h"
#include "lr/inherit.h"

/* How sure a reduction is to have the token in its lookahead. */
typedef enum { PRESENT_NEVER, PRESENT_MAYBE, PRESENT_ALWAYS } Presence;

typedef struct {
    SymbolId token;
    bool shifts;
    IntVec rules;
} Inadequacy;

typedef struct {
    const Automaton *automaton;
    const Inheritance *inheritance;
    VEC(Inadequacy) inadequacies;
    Interner all;
    Digraph by_core;    /* From a core to the numbers of its annotations. */
    Word *relevant;     /* By kernel item: the tokens that some annotation asks about. */
    Presence *presence; /* Working memory. */
} Annotations;

bool annotations_build(Arena *arena, const Automaton *automaton, const Inheritance *inheritance,
                       Annotations *annotations);

/* May two states be one?  Each is given as the lookaheads of its core's kernel, row by row. */
bool annotations_agree(const Annotations *annotations, StateId core, const Word *one,
                       const Word *other);

#endif
