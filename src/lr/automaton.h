/* The automaton while it is being built, and the phases that build it.  Private to this folder.
 *
 * The phases come in Bison's order and make states in Bison's order, so the numbers agree.  Each
 * returns false if the budget ends or the automaton outgrows its limits. */
#ifndef LR_AUTOMATON_H
#define LR_AUTOMATON_H

#include "base/digraph.h"
#include "lr/tables.h"

/* These keep every count within an int, and the tables within a few gigabytes. */
enum { STATE_LIMIT = 1 << 22, TRANSITION_LIMIT = 1 << 26 };

/* A State whose transitions and reductions may still change. */
typedef struct {
    SymbolId symbol;
    const ItemId *kernel;
    int nkernel;
    Transition *transitions;
    int ntransitions, nshifts;
    int first_goto;
    int first_reduction, nreductions;
    bool accepting;
} BuildState;

typedef struct {
    Arena *arena; /* For what the tables keep. */
    const Grammar *grammar;
    TableOptions options; /* With a budget and a limit on states, whether given or not. */
    VEC(BuildState) nodes;
    IntVec reductions; /* Their rules, state by state. */
    int ngotos;
    int64_t size;     /* Transitions, and the room that kernels take. */
    Word *follows;    /* By goto. */
    Word *lookaheads; /* By reduction. */
    VEC(Resolution) resolutions;
    ConflictCounts *counts;
} Automaton;

/* The states of the LR(0) automaton. */
bool build_lr0(Automaton *automaton);
/* The follow sets of gotos and the lookaheads of reductions, for any automaton. */
bool compute_lookaheads(Automaton *automaton);
/* Settle the shift/reduce conflicts that precedence can. */
bool apply_precedence(Automaton *automaton);
/* Drop the states that precedence has cut off, and close the gaps in the numbers. */
void remove_unreachable(Automaton *automaton);

/* For each goto, the tokens that can be shifted after it and any number of empty reductions. */
bool compute_reads(const Automaton *automaton, Arena *scratch, Word *sets);
/* By rule, the first place where a nonterminal has only nullable ones after it, or the length. */
int *find_tails(Arena *arena, const Grammar *grammar);
/* Add to each node's set those of the nodes that it reaches, and charge for that. */
bool close_sets(const Automaton *automaton, const Edges *edges, int nnodes, Word *sets, int words);

/* The tokens on which a node has several actions, if any.  `contested` has room for two sets. */
bool find_contested(const Automaton *automaton, const BuildState *node, Word *contested);

static inline bool automaton_fits(const Automaton *automaton)
{
    return automaton->nodes.len <= automaton->options.max_states &&
           automaton->size <= TRANSITION_LIMIT;
}

/* The place of `symbol` among a node's transitions, or -1. */
static inline int node_transition(const BuildState *node, SymbolId symbol)
{
    const State view = {.transitions = node->transitions, .ntransitions = node->ntransitions};
    return state_transition(&view, symbol);
}

/* The number of the goto that has that place among a node's transitions. */
static inline int node_goto(const BuildState *node, int place)
{
    return node->first_goto + place - node->nshifts;
}

static inline void node_add_shifts(const BuildState *node, Word *tokens)
{
    for (int i = 0; i < node->nshifts; i++)
        bits_add(tokens, node->transitions[i].symbol);
}

/* A row in an array of token sets. */
static inline Word *token_row(const Automaton *automaton, Word *rows, int row)
{
    return &rows[(size_t)row * automaton->grammar->token_words];
}

static inline Word *token_rows(Arena *arena, const Automaton *automaton, int count)
{
    return NEW_ARRAY(arena, Word, (size_t)count * automaton->grammar->token_words);
}

#endif
