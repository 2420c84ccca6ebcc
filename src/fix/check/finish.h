/* The last touches to a fix: what else in the file has to change with it. */
#ifndef FIX_CHECK_FINISH_H
#define FIX_CHECK_FINISH_H

#include "fix/check/steps.h"

/* Keep %expect and %expect-rr true, since Bison rejects a grammar whose conflicts they miscount,
 * and leave a comment with each sentence that is lost.  This sets the outcome's edits. */
bool finish_edits(const FixCheck *check);

/* "the empty input", or the sentence as lexer_quote gives it. */
const char *sentence_phrase(const FileContext *file, Sentence sentence);

#endif
