/* --compare and --since: all that an edit changed, in the parser and in the findings. */
#ifndef DRIVER_COMPARE_H
#define DRIVER_COMPARE_H

#include "compare/edits.h"
#include "compare/keywords/reserved.h"
#include "driver/analyze.h"
#include "driver/compare_diagnostics.h"

typedef struct VersionDiff {
    const FileResult *old;
    const Lexer *old_lexer; /* The new version's lexer, for sentences of the old. */
    const Comparison *parsers;
    GrammarEdits edits;
    NewKeywords keywords;
    DiagnosticRefs came; /* Findings and warnings of the new version that the old did not have. */
    DiagnosticRefs went; /* The reverse. */
} VersionDiff;

/* The result of analyze_file for `new`, as the answer to what has changed since `old`.  What was
 * found in both counts as accepted. */
FileResult *compare_versions(Arena *arena, const Source *old, const Source *new,
                             const CheckOptions *options);

/* It is known to be a keyword, and breaks more input than any keyword must. */
static inline bool keyword_breaks_input(const NewKeyword *keyword)
{
    return keyword->certain && keyword->places.len > 0 && !keyword->unreserved;
}

#endif
