/* --try-keywords: which keywords could be added to a nonterminal. */
#ifndef DRIVER_KEYWORDS_H
#define DRIVER_KEYWORDS_H

#include "compare/keywords/patch.h"
#include "driver/analyze.h"

/* The result of analyze_file, without fixes, as the answer about that nonterminal.  `complete` is
 * as in advise_on_keywords. */
FileResult *try_keywords(Arena *arena, const Source *source, const CheckOptions *options,
                         const char *nonterminal, bool complete);

/* The patch for such a result.  Its text has been read again, and has no more conflicts. */
KeywordPatch checked_keyword_patch(Arena *arena, const FileResult *result,
                                   const CheckOptions *options);

#endif
