/* Running both parsers on one sentence.  No change is reported on any other evidence. */
#ifndef COMPARE_REPLAY_H
#define COMPARE_REPLAY_H

#include "compare/cells.h"
#include "compare/comparison.h"

/* What the parser that Bison generates does.  False if that is unknown, because the budget ends or
 * the parser never stops. */
bool parser_outcome(Arena *arena, const Tables *tables, Sentence sentence, Budget *budget,
                    ParserOutcome *outcome);

/* Fill in `change` for a sentence of joint tokens, without $end.  False if the parsers agree on it,
 * or nothing can be said; the outcomes are then still set as far as they are known. */
bool replay_sentence(Arena *arena, Cells *cells, IdList tokens, bool regroup, ParserChange *change);

/* With its sentences and derivations in `arena`. */
ParserChange change_copy(Arena *arena, ParserChange change);

#endif
