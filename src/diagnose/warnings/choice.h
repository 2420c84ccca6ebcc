/* What the generated parser does in a cell of the tables, and why it does not do something else. */
#ifndef DIAGNOSE_WARNINGS_CHOICE_H
#define DIAGNOSE_WARNINGS_CHOICE_H

#include "parse/run.h"

/* The parser tries every action of a conflict, as a GLR or a backtracking parser does. */
bool parser_is_general(const Grammar *grammar);

/* The grammar is one that Bison may be given, so advice may name what only Bison has. */
bool generator_is_bison(const Grammar *grammar);

/* The parser makes this move: the tables have it, and it comes first or the parser is general. */
bool parser_takes(const Tables *tables, Move move);

/* The resolution that took this move out of the tables, or NULL. */
const Resolution *resolution_against(const Tables *tables, Move move);

typedef enum { PARSER_ACCEPTS, PARSER_REJECTS, PARSER_LOOPS, PARSER_UNKNOWN } ParserFate;

/* Run the deterministic parser.  It loops if it is certain to reduce for ever, which a cycle or a
 * hidden left recursion can bring about. */
ParserFate parser_fate(Arena *scratch, const Tables *tables, Sentence sentence);

/* For a sentence that the deterministic parser does not accept: of the parses that the tables
 * allow, take the one that the parser follows longest, and set `lost` to the move at which it
 * leaves it.  An earlier conflict, at which either action could have led to a parse, is thus not
 * blamed. */
RunResult find_lost_move(Arena *scratch, const Tables *tables, Sentence sentence, Budget *budget,
                         Move *lost);

/* "shifts", or "reduces by 'a: b'". */
const char *phrase_action(Arena *arena, const Grammar *grammar, Action action);
/* A sentence that says why the parser does not make a move, or NULL if neither a conflict nor
 * precedence is the reason. */
const char *phrase_lost_move(Arena *arena, const Source *source, const Tables *tables, Move move);

#endif
