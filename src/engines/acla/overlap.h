/* The overlap engine: a finder for ambiguities whose shortest sentences are long.
 *
 * It asks the question that acla does, whether the languages at a site overlap, with an unfolding
 * that never widens (engines/acla/unfold.h), from the left and from the right.  That builds a
 * common string out of parts that are each worked out once, so its effort hardly depends on the
 * string's length.  The string is then parsed on the tables, which applies precedence and shows
 * where the parses part.  It cannot aim at a conflict, so it is best used while no ambiguity is
 * known. */
#ifndef ENGINES_ACLA_OVERLAP_H
#define ENGINES_ACLA_OVERLAP_H

#include "engines/engine.h"

extern const Engine overlap_engine;

#endif
