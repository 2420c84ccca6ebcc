/* Deleting an alternative that adds nothing to the language. */
#ifndef FIX_DROP_H
#define FIX_DROP_H

#include "fix/candidate.h"

/* Give the candidate the edits that delete its `dropped` rules, and a title.  False if one may not
 * be touched. */
bool write_deletion(Arena *arena, const Grammar *grammar, FixCandidate *candidate);

#endif
