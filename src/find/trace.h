/* Reading the phrase back from a pair search that has just joined. */
#ifndef FIND_TRACE_H
#define FIND_TRACE_H

#include "find/sketch.h"
#include "pair/search.h"

/* False if the way to the join led through a cut stack, or is too long for a witness. */
bool trace_join(Arena *arena, const Search *search, Sketch *sketch, Budget *budget);

#endif
