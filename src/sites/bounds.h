/* The cheapest tests of a site: first tokens, last tokens and lengths. */
#ifndef SITES_BOUNDS_H
#define SITES_BOUNDS_H

#include "base/budget.h"
#include "sites/site.h"

typedef struct Bounds Bounds;

Bounds *bounds_new(Arena *arena, const Grammar *grammar, Budget *budget);
Overlap bounds_test(Bounds *bounds, Site site);

#endif
