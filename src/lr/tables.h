/* Bison's parse tables, with every action that precedence leaves.
 *
 * These tables define what a parse is.  They are nondeterministic where conflicts remain, as a
 * GLR parser's are.  They have no default reductions, which only delay errors and never lead to
 * acceptance; so each reduction has its lookahead set, even where Bison needs none.  A token that
 * %nonassoc makes an error has no action at all.  Tables do not change once they are built. */
#ifndef LR_TABLES_H
#define LR_TABLES_H

#include "base/budget.h"
#include "grammar/grammar.h"

typedef int32_t StateId;
typedef int32_t ConflictId;
typedef int32_t Action; /* ACTION_SHIFT, or the rule to reduce by. */

enum { NO_STATE = -1, NO_CONFLICT = -1, ACTION_SHIFT = -1 };

typedef struct {
    SymbolId symbol;
    StateId target;
} Transition;

typedef struct {
    RuleId rule;
    const Word *lookahead; /* May be empty, and may be shared with other reductions. */
} Reduction;

typedef struct {
    SymbolId symbol; /* Read on the way in; NO_SYMBOL for state 0. */
    const ItemId *kernel;
    int nkernel;
    const Transition *transitions; /* By rising symbol, so the `nshifts` on tokens come first. */
    int ntransitions, nshifts;
    int first_goto;              /* The number of its first transition on a nonterminal. */
    const Reduction *reductions; /* By rising rule.  None for a rule of $accept. */
    int nreductions;
    const Word *shifts;          /* The tokens that it shifts. */
    const StateId *predecessors; /* In rising order. */
    int npredecessors;
    bool accepting; /* A rule of $accept is complete. */
} State;

/* A cell with several actions. */
typedef struct {
    StateId state;
    SymbolId token;
    const Action *actions; /* In rising order: a deterministic parser takes the first. */
    int nactions;
} Conflict;

typedef enum { RESOLVED_SHIFT, RESOLVED_REDUCE, RESOLVED_ERROR } Resolved;

/* A shift/reduce conflict that precedence settled. */
typedef struct {
    StateId state;
    SymbolId token;
    RuleId rule;
    Resolved as;
    /* The conflicts that the generator counts in a cell that this leaves with one action or none.
     */
    int overruled;
} Resolution;

/* As the generator counts them, in its warnings and for %expect. */
typedef struct {
    int shift_reduce, reduce_reduce;
} ConflictCounts;

typedef struct {
    const Grammar *grammar;
    LrType type;
    const State *states;
    int nstates;
    /* Transitions on nonterminals are numbered state by state.  For each, the tokens that can
     * follow it in some left context, were there no precedence; see tables_follow. */
    int ngotos;
    const Word *goto_follow;
    const Conflict *conflicts; /* By state, then token. */
    int nconflicts;
    const Resolution *resolutions; /* By state.  With none, every parse tree is a parse. */
    int nresolutions;
    const ConflictCounts *counts; /* Only for a generator that does not count as Bison does. */
    int64_t ticks;                /* That it took to build them. */
} Tables;

typedef struct {
    LrType type;
    bool ignore_precedence;
    bool rough_counts; /* Nobody asks how many conflicts the generator itself would report. */
    int max_states;    /* 0: the program's limit. */
    Budget *budget;    /* May be NULL. */
} TableOptions;

/* The place of `symbol` among a state's transitions, or -1. */
static inline int state_transition(const State *state, SymbolId symbol)
{
    const Transition *low = state->transitions;
    int count = state->ntransitions;
    if (count == 0)
        return -1;
    for (int half; (half = count / 2) > 0; count -= half)
        low += low[half].symbol <= symbol ? half : 0;
    return low->symbol == symbol ? (int)(low - state->transitions) : -1;
}

/* Where `symbol`, a token or a nonterminal, leads from a state, or NO_STATE. */
static inline StateId state_goto(const State *state, SymbolId symbol)
{
    int index = state_transition(state, symbol);
    return index < 0 ? NO_STATE : state->transitions[index].target;
}

static inline StateId tables_goto(const Tables *tables, StateId from, SymbolId symbol)
{
    return state_goto(&tables->states[from], symbol);
}

/* The number of the transition on `nonterminal`, or -1. */
static inline int tables_goto_number(const Tables *tables, StateId from, SymbolId nonterminal)
{
    const State *state = &tables->states[from];
    int index = state_transition(state, nonterminal);
    return index < 0 ? -1 : state->first_goto + index - state->nshifts;
}

static inline const Word *tables_follow(const Tables *tables, int goto_number)
{
    return &tables->goto_follow[(size_t)goto_number * tables->grammar->token_words];
}

/* The tokens on which `state` reduces by `rule`, or NULL if it has no such reduction. */
static inline const Word *tables_lookahead(const Tables *tables, StateId state, RuleId rule)
{
    const State *in = &tables->states[state];
    for (int i = 0; i < in->nreductions; i++)
        if (in->reductions[i].rule == rule)
            return in->reductions[i].lookahead;
    return NULL;
}

ConflictCounts tables_count_conflicts(const Tables *tables);

bool tables_allow(const Tables *tables, StateId state, SymbolId token, Action action);
/* The conflict in that cell, or NO_CONFLICT. */
ConflictId tables_conflict(const Tables *tables, StateId state, SymbolId token);
/* The conflicts of a state: from the result up to `*end`. */
ConflictId conflicts_of_state(const Tables *tables, StateId state, ConflictId *end);
/* The resolutions of a state, likewise. */
int resolutions_of_state(const Tables *tables, StateId state, int *end);

static inline int rule_precedence(const Grammar *grammar, RuleId rule)
{
    SymbolId lender = grammar->rules[rule].prec;
    return lender == NO_SYMBOL ? 0 : grammar->symbols[lender].precedence;
}

/* What precedence makes of reducing by `rule` against shifting `token`; false if nothing,
 * and then `as` is left alone. */
bool precedence_resolves(const Grammar *grammar, RuleId rule, SymbolId token, Resolved *as);

#endif
