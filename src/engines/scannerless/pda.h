/* The pda engine: every sentence, by rising length, from the filtered pushdown automaton.
 *
 * Sections 4.4 and 5.3 of "Ambiguity Detection: Scaling towards Scannerless".  The filter keeps the
 * rules that the pair graph suspects, and those of the yields that stand for its leaves.  That is a
 * part of the grammar, so it adds no ambiguity; and it loses none, for in an ambiguous sentence
 * each leaf can give way to a yield that is no longer and fits the same bans.
 *
 * The texts of one length are shared out among threads in chunks of a fixed size, and what comes
 * back is taken in order, so the result does not depend on the number of threads. */
#ifndef ENGINES_SCANNERLESS_PDA_H
#define ENGINES_SCANNERLESS_PDA_H

#include "engines/engine.h"

extern const Engine pda_engine;

#endif
