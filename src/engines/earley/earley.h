/* The earley engine: Amber's search for ambiguity by generating examples (Schröer, "The AMBER
 * Ambiguity Checker"), on the rules that a filter has left (Basten and Vinju, section 2.6).
 *
 * It says "no ambiguity up to length N" only if no sentence of the original grammar with at most N
 * tokens has two parses. */
#ifndef ENGINES_EARLEY_EARLEY_H
#define ENGINES_EARLEY_EARLEY_H

#include "engines/engine.h"

extern const Engine earley_engine;

#endif
