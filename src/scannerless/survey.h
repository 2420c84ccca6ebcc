/* The character-level test at one depth of unfolding: steps 1 to 4 of section 2.1 of "Ambiguity
 * Detection: Scaling towards Scannerless". */
#ifndef SCANNERLESS_SURVEY_H
#define SCANNERLESS_SURVEY_H

#include "scannerless/pairs.h"

typedef struct {
    const Machine *machine;
    const Pairs *pairs; /* NULL if the graph was too large. */
} Survey;

/* The graph may take `ticks` of the budget, and is left out if that is 0.  A rule that is entered
 * on a live path but never finished on one is on no real path, so the graph is made again without
 * such rules for as long as that finds more.  False if there is not even a machine. */
bool survey_make(Survey *survey, Arena *arena, const Tables *tables, Unfolding unfolding,
                 Budget *budget, int64_t ticks);

/* The unfolding for a search: the least that obeys all pragmas and all precedence, if any does. */
Unfolding survey_unfolding(const Tables *tables);

/* May two parses first part at a conflict?  Only for a graph with nothing unfolded. */
bool survey_suspects(const Survey *survey, const Conflict *conflict);

/* Add to `harmless` the rules of the grammar analysed that the survey's graph shows to be so. */
void survey_harmless(Arena *scratch, const Survey *survey, Word *harmless);

#endif
