/* Follow and reject pragmas as a filter on parses, in scannerless and token grammars alike.
 *
 * A parse survives if no node of it is followed by a sequence that its symbol forbids, or covers a
 * string that its symbol rejects.  Whether the right side of a reject derives a string depends on
 * that string alone: it is parsed as a whole input, under all pragmas. */
#ifndef VERIFY_RESTRICTIONS_H
#define VERIFY_RESTRICTIONS_H

#include "parse/witness.h"

/* Does the grammar have a follow or reject pragma? */
bool pragmas_restrict(const Grammar *grammar);

/* Do both parses of a witness that witness_replay has accepted survive?  Also false if the budget
 * ends first.  It may be NULL, for a fixed amount. */
bool pragmas_allow(Arena *scratch, const Grammar *grammar, const Witness *witness, Budget *budget);

#endif
