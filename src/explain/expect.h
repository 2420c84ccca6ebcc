/* Keeping %expect true, since Bison rejects a grammar whose conflicts it miscounts. */
#ifndef EXPLAIN_EXPECT_H
#define EXPLAIN_EXPECT_H

#include "explain/change.h"
#include "explain/proposal.h"

/* Add the edits that make %expect and %expect-rr count the conflicts of `tables`.  False if a rule
 * with a count of its own is touched by the change. */
bool update_expect(const Study *study, const Tables *tables, const Change *change, Edits *edits);

#endif
