/* What the reports say of a comparison of two versions. */
#ifndef REPORT_COMPARISON_CHANGES_H
#define REPORT_COMPARISON_CHANGES_H

#include "driver/compare.h"
#include "report/comparison/entry.h"

const char *change_kind_name(ChangeKind kind);
const char *comparison_verdict_name(ComparisonVerdict verdict);

/* `result`, or for the old version a result with its grammar and a lexer for its sentences. */
const FileResult *result_of_version(Arena *arena, const FileResult *result, Version version);
/* The version whose tokens a change's sentence is given in. */
Version version_to_show(const ParserChange *change);
/* Its sides are the old parser's outcome, the new one's, and a second parse if one is ambiguous. */
ShownExample example_of_change(Arena *arena, const FileResult *result, const ParserChange *change,
                               Version shown, bool verbose);

/* "'stmt' reads two ways (dangling tail)", or the message of a warning. */
const char *diagnostic_title(Arena *arena, const FileResult *result, const Diagnostic *diagnostic);
const char *new_keyword_message(Arena *arena, const FileResult *result, const NewKeyword *keyword);

/* The edits, and then the new keywords. */
AnswerEntries comparison_entries(Arena *arena, const FileResult *result, bool verbose);
/* What follows the verdict in the last line. */
const char *comparison_summary(Arena *arena, const FileResult *result);
/* What the verdict does not cover in these grammars, or NULL. */
const char *comparison_caveat(const FileResult *result);

#endif
