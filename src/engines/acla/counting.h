/* Counting tokens: can two rules derive strings with the same number of each?
 *
 * Write symbols as vectors that count them.  Applying a rule adds its right side and takes away its
 * left side.  So if two right sides derive one string, their difference is a sum of whole multiples
 * of the rules that they reach, and stays so modulo any prime.  Modulo 2 that tests every parity,
 * and modulo a large prime every linear law such as "as many a as b". */
#ifndef ENGINES_ACLA_COUNTING_H
#define ENGINES_ACLA_COUNTING_H

#include "base/budget.h"
#include "engines/acla/site.h"

/* False if the two trees cannot end at the same place.  True also if the budget ends. */
bool counts_may_meet(Arena *scratch, const Grammar *grammar, Site site, Budget *budget);

#endif
