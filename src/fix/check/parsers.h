/* The steps of a check that hold the two parsers against each other, whatever the edit is. */
#ifndef FIX_CHECK_PARSERS_H
#define FIX_CHECK_PARSERS_H

#include "fix/check/loss.h"
#include "fix/check/steps.h"

/* With `tolerant`, a sentence that the parser already rejects may go; the outcome then shows it. */
bool loses_no_input(const FixCheck *check, const LossClues *clues, bool tolerant);

/* Run the comparison of compare/compare.h.  No input may be lost, and none may be read differently
 * unless the candidate means that; then the outcome shows one. */
bool parsers_agree(const FixCheck *check);

/* The whole check of a candidate that has other rules. */
bool rewrite_passes(const FixCheck *check);

#endif
