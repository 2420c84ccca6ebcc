/* The character-level test at one depth of unfolding: steps 1 to 4 of section 2.1 of "Ambiguity
 * Detection: Scaling towards Scannerless". */
#ifndef ENGINES_SCANNERLESS_CHAR_FILTER_H
#define ENGINES_SCANNERLESS_CHAR_FILTER_H

#include "engines/scannerless/pairs.h"

typedef struct {
    const CharMachine *machine;
    const Pairs *pairs; /* NULL if the graph was too large. */
} CharFilter;

/* The graph may take `ticks` of the budget, and is left out if that is 0.  A rule that is entered
 * on a live path but never finished on one is on no real path, so the graph is made again without
 * such rules for as long as that finds more.  False if there is not even a machine. */
bool char_filter_make(CharFilter *char_filter, Arena *arena, const Tables *tables,
                      UnfoldLevel unfolding, Precision precision, Budget *budget, int64_t ticks);

/* The unfolding for a search: the least that obeys all pragmas and all precedence, if any does. */
UnfoldLevel char_filter_unfolding(const Tables *tables);

/* May two parses first part at a conflict?  Only for a graph with nothing unfolded. */
bool char_filter_suspects(const CharFilter *char_filter, const Conflict *conflict);

/* Add to `harmless` the rules of the grammar analysed that the filter's graph shows to be so. */
void char_filter_harmless(Arena *scratch, const CharFilter *char_filter, Word *harmless);

#endif
