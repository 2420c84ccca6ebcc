/* Keeping %expect true, since Bison rejects a grammar whose conflicts it miscounts. */
#ifndef EXPLAIN_TRIAL_EXPECT_H
#define EXPLAIN_TRIAL_EXPECT_H

#include "explain/fix/proposal.h"
#include "explain/trial/change.h"

/* Add the edits that make %expect and %expect-rr count the conflicts of `tables`.  False if a rule
 * with a count of its own is touched by the change. */
bool update_expect(const Study *study, const Tables *tables, const Change *change, Edits *edits);

#endif
