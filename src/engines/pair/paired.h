/* The paired engine: the pair search on whole stacks, run from each conflict for a witness.
 *
 * A phrase found for one token is tried for the other conflicts of its state before they are
 * searched.  Where a failed proof left a hint, the search keeps to its states first.  A search that
 * runs out of pairs is a proof, so this engine settles harmless conflicts too, when the parsers'
 * stacks never drift far apart. */
#ifndef ENGINES_PAIR_PAIRED_H
#define ENGINES_PAIR_PAIRED_H

#include "engines/engine.h"

extern const Engine paired_engine;

#endif
