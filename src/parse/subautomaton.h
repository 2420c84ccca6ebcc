/* The part of the parse tables that a search walks: some rules, below some roots.
 *
 * A state of the machine is a state of the tables with only those items that the chosen rules
 * reach from a root.  It keeps the tables' lookaheads and precedence, so a run of the machine is a
 * run of the tables, and every run of the tables over a root's phrase that uses only those rules
 * is a run of the machine.  Given a filter's rules, this is the automaton of the reconstructed
 * grammar (Basten and Vinju, section 2.6), but with the original grammar's precedence and
 * conflicts, which tables built anew would not have. */
#ifndef PARSE_SUBAUTOMATON_H
#define PARSE_SUBAUTOMATON_H

#include "lr/tables.h"

/* What to search.  Zeroed, it is the sentences of the whole grammar. */
typedef struct {
    /* Symbols, each in any state that expects it.  NULL asks for whole sentences by all rules, and
     * then the machine's states are the tables' own. */
    const Word *roots;
    const Word *rules; /* NULL for all. */
    bool leaves;       /* A nonterminal may be read as it is, in place of a nonempty phrase. */
    bool unit_lengths; /* A nonterminal counts as one token, not as its shortest string. */
} Scope;

/* A way to take a state off the stack: read at least `length` tokens, then pop `depth` states. */
typedef struct {
    int depth, length;
} PopBound;

typedef struct {
    const PopBound *at;
    int len;
} PopBounds;

/* What a machine knows of a state beyond its actions. */
typedef struct {
    StateId origin;    /* In the tables. */
    PopBounds on_top;  /* While it is the top of the stack. */
    PopBounds exposed; /* Once a nonterminal has been pushed on it. */
} SubautomatonState;

typedef struct {
    const Tables *tables;
    Scope scope;
    /* These have a symbol, a kernel, transitions, reductions, and `shifts`, in which the tokens
     * that may begin a leaf count too. */
    const State *states;
    const SubautomatonState *places;
    int nstates;
    const StateId *starts;
    int nstarts;
    const Word *tokens; /* The lookaheads worth trying. */
    const int *lengths; /* By symbol: the least that it adds to the length of an example. */
} Subautomaton;

/* NULL if the budget ends. */
Subautomaton *machine_build(Arena *arena, const Tables *tables, Scope scope, Budget *budget);

/* The machine with states that act alike made one, and with one token of each set that are
 * interchangeable.  A state with a conflict is only merged with others of the same origin, and
 * only there are the rules of reductions the real ones.  `starts` keeps its order, so it may
 * repeat a state.  With `keep_rules`, states that reduce by different rules stay apart. */
const Subautomaton *machine_minimise(Arena *arena, const Subautomaton *machine, bool keep_rules,
                                     Budget *budget);

static inline StateId machine_goto(const Subautomaton *machine, StateId from, SymbolId symbol)
{
    return state_goto(&machine->states[from], symbol);
}

#endif
