/* The noncanonical unambiguity test, and the filter of harmless rules that is built on it.
 *
 * positions  the automaton that two cursors walk, at one of four precisions
 * region     where a reduction can return to
 * steps      the edges of the pair graph, and why they cover every pair of parses
 * graph      one search of that graph
 * sieve      searching again until nothing changes
 * probe      the forks of one state, when all together are too many
 *
 * prove/reconstruct.h then makes a grammar of the rules that are left. */
#ifndef PROVE_NU_NU_H
#define PROVE_NU_NU_H

#include "engine/engine.h"

extern const Engine nu_engine;

#endif
