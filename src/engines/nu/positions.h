/* The position automaton that the NU test's two cursors walk (Basten and Vinju, "Faster ambiguity
 * detection by grammar filtering", 2.3).
 *
 * A position is an LR state, so the paper's derivation steps are already taken.  The precision
 * decides on which tokens a position reduces: all, the left side's follow set, or the tables' own
 * lookaheads.  At lr1 each state is also split by its canonical LR(1) context.  At every precision
 * the actions that precedence removed stay removed, and every parse is a walk. */
#ifndef ENGINES_NU_POSITIONS_H
#define ENGINES_NU_POSITIONS_H

#include "engines/nu/rows.h"
#include "engines/settings.h"

enum { POSITION_BITS = 20, POSITION_LIMIT = 1 << POSITION_BITS };

/* A reduction at a position. */
typedef struct {
    RuleId rule;
    SymbolId lhs;
    int length;
    int rank;   /* Not below that of any nonterminal which can cover the same tokens beneath it. */
    int origin; /* Its number among the reductions of the tables, counted state by state. */
    const Word *lookahead;
    const Word *forking; /* The tokens on which a parser may take it while its partner does not. */
} PositionExit;

typedef struct {
    StateId origin; /* In the tables. */
    State state;    /* Its transitions and predecessors are positions; its reductions are unused. */
    int first_exit, nexits;
    int first_link; /* The ways into positions are numbered, in the order of the predecessors. */
    Word *acts;     /* The tokens on which it has an action. */
    Word *choices;  /* Those on which it has several. */
    Word *forks;    /* Those on which two parsers can part here. */
} PositionState;

typedef struct {
    const Tables *tables;
    Precision precision;
    Rows rows; /* Of tokens. */
    VEC(PositionState) all;
    VEC(PositionExit) exits;
    int nlinks;
    const bool *cyclic; /* By symbol: it derives itself. */
} Positions;

typedef struct {
    Precision precision;
    /* Let parsers part wherever the precision sees a choice, as in the published test, and not
     * only where the tables have a conflict. */
    bool unaided;
    Rows rows;
} PositionOptions;

/* NULL if the budget ends, or there would be too many positions. */
Positions *positions_build(Arena *arena, const Tables *tables, PositionOptions options,
                           Budget *budget);

/* Where `symbol` leads from a position, or NO_STATE. */
static inline StateId positions_goto(const Positions *positions, StateId from, SymbolId symbol)
{
    return state_goto(&positions->all.at[from].state, symbol);
}

/* For each state of the tables, and one more, the number of its first reduction. */
int *number_reductions(Arena *arena, const Tables *tables);

#endif
