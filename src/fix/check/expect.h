/* Keeping %expect true, since Bison rejects a grammar whose conflicts it miscounts. */
#ifndef FIX_CHECK_EXPECT_H
#define FIX_CHECK_EXPECT_H

#include "compare/change.h"
#include "fix/candidate.h"

/* Add the edits that make %expect and %expect-rr count the conflicts of `tables`.  False if a rule
 * with a count of its own is touched by the change. */
bool update_expect(const FileContext *file, const Tables *tables, const Change *change,
                   Edits *edits);

#endif
