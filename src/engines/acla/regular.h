/* Overlap of regular approximations: the paper's own test.
 *
 * Each side of a site becomes a finite automaton whose states are places in rules.  The first uses
 * of nonterminals, breadth first, are unfolded: each has its own copy of the rules, and returns
 * only to itself.  The others share one copy, which may return to any of them.  That is Mohri and
 * Nederhof's approximation, and it keeps every string of the language.  Unlike an unfolding it sees
 * the middle of a phrase, however far that is from both ends. */
#ifndef ENGINES_ACLA_REGULAR_H
#define ENGINES_ACLA_REGULAR_H

#include "base/budget.h"
#include "engines/acla/site.h"

/* False if the two trees cannot end at the same place.  True also if the budget ends.  `unfolded`
 * is the number of states up to which an automaton goes on unfolding. */
bool automata_may_meet(Arena *scratch, const Grammar *grammar, Site site, int unfolded,
                       Budget *budget);

#endif
