/* The one checker that each witness must pass before it is believed.
 *
 * It is the trusted part of an "ambiguous" verdict, so it shares no code with any parser, sentence
 * builder or engine: it takes the rules in the order given, and looks each step up in the tables.
 */
#ifndef VERIFY_REPLAY_H
#define VERIFY_REPLAY_H

#include "parse/witness.h"

/* Do the tables allow both parses of the sentence, and do they differ?  Trusts nothing in the
 * witness.  It knows nothing of pragmas, which job_witness applies. */
bool witness_replay(Arena *scratch, const Tables *tables, Witness *witness);

#endif
