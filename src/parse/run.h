/* The deterministic parser: running the tables on a sentence, as the parser that Bison generates
 * does.  parse/general.h has the parser that takes every action. */
#ifndef PARSE_RUN_H
#define PARSE_RUN_H

#include "parse/witness.h"

/* One action in one cell. */
typedef struct {
    StateId state;
    SymbolId token;
    Action action;
} Move;

typedef VEC(Move) Moves;

static inline Step move_step(Move move)
{
    return move.action == ACTION_SHIFT ? shift_step(move.token) : move.action;
}

typedef enum {
    RUN_ACCEPTED,
    RUN_REJECTED,
    RUN_FORBIDDEN, /* Rejected, and some parse ran into an error that %nonassoc made. */
    RUN_UNKNOWN,   /* The budget ran out, or a deterministic parser would not stop. */
} RunResult;

/* The deterministic parser, which takes the first action of each conflict.  `moves`, unless NULL,
 * receives what it did. */
RunResult run_deterministic(Arena *scratch, const Tables *tables, Sentence sentence, Moves *moves);

/* Where a rejected sentence goes wrong. */
typedef struct {
    int position;         /* Of the first token that cannot be read. */
    const Word *expected; /* The tokens that could be, as with "%define parse.lac full". */
} SyntaxError;

/* Given the moves of a deterministic run that was rejected. */
SyntaxError error_after(Arena *arena, const Tables *tables, const Moves *moves);
/* Given those of one that was accepted: the derivation of the start symbol. */
Derivation derivation_of_moves(Arena *arena, const Grammar *grammar, const Moves *moves);
/* The moves that build such a derivation and accept it.  If the tables forbid one, it is the last.
 */
Moves moves_of_derivation(Arena *arena, const Tables *tables, Sentence sentence,
                          Derivation derivation);

/* Has %nonassoc made this cell an error? */
bool cell_is_forbidden(const Tables *tables, StateId state, SymbolId token);

/* How many steps of a parse the deterministic parser takes before it does something else. */
int steps_followed(Arena *scratch, const Tables *tables, Sentence sentence, Reductions parse);

#endif
