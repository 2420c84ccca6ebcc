/* The uses of each nonterminal, sorted by whether a reduction that loses a conflict can matter
 * there.
 *
 * A context is a nonterminal, the state in which it begins, and whether it is shielded: whether
 * nothing that can follow it is a token on which the losing rule still wins.  If the rule ends in
 * the conflict's state in a shielded context, then the deterministic parser never reduces by it
 * there, and so no tree that it builds is lost if that context lacks the rule.
 *
 * Contexts are put into as few classes as will do, as in the minimising of an automaton: those of
 * one class keep the same rules, and give the symbols of those rules the same classes.  A class is
 * then a variant of its nonterminal. */
#ifndef FIX_REWRITE_CONTEXTS_H
#define FIX_REWRITE_CONTEXTS_H

#include "parse/run.h"

typedef enum {
    FATE_IDLE, /* The parser never reduces by the rule here, but it does no harm. */
    FATE_KEPT,
    FATE_REMOVED,
} ContextFate;

enum { ANY_CLASS = -1 };

typedef struct {
    SymbolId symbol;
    int size;
    ContextFate *fates; /* For each of the symbol's rules. */
    /* For each nonterminal in those rules, in order: its class, or ANY_CLASS if it is not reached.
     */
    int *children;
    int nchildren;
} ContextClass;

typedef VEC(ContextClass) ContextClasses;

typedef enum {
    SUBTRACT_LOSER,
    /* Where the losing rule begins, the idle rules go too.  They would bring two variants into one
     * state, each with a copy of the same rules.  So would a context that is put in a variant
     * only because the rules in which they differ are idle there, and none is. */
    SUBTRACT_WITH_IDLE,
    /* The rule is removed where it wins the cells too, which changes the parser. */
    SUBTRACT_WINNER,
} SubtractionKind;

/* `moves` are reductions by rules of one nonterminal.  There are no classes if none can be removed,
 * or the budget ends.  The first class is that of $accept. */
ContextClasses context_classes(Arena *arena, const Tables *tables, Moves moves,
                               SubtractionKind kind, Budget *budget);

#endif
