/* How the tables of a grammar differ from those of the same grammar with other declarations, or
 * with fewer rules.
 *
 * The two automata are walked side by side, which pairs the states that one prefix leads to.  Two
 * paired cells are compared if either has a conflict or had one resolved.  Any other cell has at
 * most the one action that the rules give it.
 *
 * This says which conflicts remain and which moves are gone.  Whether that changes what the parser
 * does with any input is for compare/compare.h to say. */
#ifndef COMPARE_CHANGE_H
#define COMPARE_CHANGE_H

#include "parse/run.h"

typedef struct {
    SymbolId *symbols;   /* By old symbol: the new one, or NO_SYMBOL if it became useless. */
    RuleId *rules;       /* Likewise. */
    Moves removed;       /* In the old tables' terms. */
    Moves turned;        /* The old first action of each cell whose first action is now another. */
    Moves emptied;       /* The old first action of each cell that %nonassoc now makes an error. */
    ConflictId *origins; /* By new conflict: an old one with all its actions, or NO_CONFLICT. */
    bool *remains;       /* By old conflict: it still is one. */
} Change;

/* `dropped` lists the old rules that were deleted.  NULL if the new grammar has a rule that the old
 * one lacks. */
Change *change_between(Arena *arena, const Tables *old, const Tables *new, const IntVec *dropped,
                       Budget *budget);

/* An old sentence in the new tables' terms. */
Sentence change_sentence(Arena *arena, const Change *change, Sentence sentence);

#endif
