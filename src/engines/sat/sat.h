/* The sat engine: bounded ambiguity as incremental SAT, after Axelsson, Heljanko and Lange's CFG
 * Analyzer (see Basten and Vinju, "Faster Ambiguity Detection by Grammar Filtering").
 *
 * For phrases of 0, 1, 2... symbols it asks one solver whether two parsers can part at an open
 * conflict and come together again (circuit.h).  Each answer is completed to a sentence, and the
 * search goes on for the other conflicts.  A nonterminal may stand as a leaf, and only the rules
 * that the filter left are unfolded: that is the reconstructed grammar, but with the original's
 * states, so that precedence still applies (places.h). */
#ifndef ENGINES_SAT_SAT_H
#define ENGINES_SAT_SAT_H

#include "engines/engine.h"

extern const Engine sat_engine;

#endif
