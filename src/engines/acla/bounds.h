/* The cheapest tests of a site: first tokens, last tokens and lengths. */
#ifndef ENGINES_ACLA_BOUNDS_H
#define ENGINES_ACLA_BOUNDS_H

#include "base/budget.h"
#include "engines/acla/site.h"

typedef struct Bounds Bounds;

Bounds *bounds_new(Arena *arena, const Grammar *grammar, Budget *budget);
Overlap bounds_test(Bounds *bounds, Site site);

#endif
