/* The noncanonical unambiguity test, and the filter of harmless rules that is built on it.
 *
 * positions  the automaton that two cursors walk, at one of four precisions
 * region     where a reduction can return to
 * steps      the edges of the pair graph, and why they cover every pair of parses
 * graph      one search of that graph
 * filter state      searching again until nothing changes
 * probe      the forks of one state, when all together are too many
 *
 * engines/reconstruct.h then makes a grammar of the rules that are left. */
#ifndef ENGINES_NU_NU_H
#define ENGINES_NU_NU_H

#include "engines/engine.h"

extern const Engine nu_engine;

#endif
