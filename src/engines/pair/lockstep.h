/* The lockstep engine: the pair search on cut stacks, run from each conflict for a proof.
 *
 * Cutting makes the search finite, and only adds pairs; engines/pair/search.h says why running out
 * of them is a proof.  When the parsers do join, that may be the fault of a cut, or of a leaf that
 * precedence forbids, and the search is refined accordingly. */
#ifndef ENGINES_PAIR_LOCKSTEP_H
#define ENGINES_PAIR_LOCKSTEP_H

#include "engines/engine.h"

extern const Engine lockstep_engine;

#endif
