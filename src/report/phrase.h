/* The wording that several formats share.  Results are in `arena`, and not yet escaped. */
#ifndef REPORT_PHRASE_H
#define REPORT_PHRASE_H

#include "report/counts.h"

#include <limits.h>

/* Where lists are cut short. */
enum {
    MOST_STATES = 3,  /* Of one finding or group, and tokens of one state. */
    MOST_TOKENS = 60, /* Of an input. */
    UNLIMITED = INT_MAX,
};

static inline const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

/* "ambiguous", "unambiguous", "undecided" or "error". */
const char *file_verdict_name(const FileResult *result);
const char *conflict_verdict_name(Verdict verdict);
const char *status_name(DiagnosticStatus status);
const char *level_name(DiagnosticLevel level);

/* "'stmt' reads two ways (dangling tail)" */
const char *phrase_finding(Arena *arena, const Grammar *grammar, const Diagnostic *finding);
/* The line of one reading.  Of a long one, only the part in which it differs is kept.
 */
const char *phrase_reading(Arena *arena, const Diagnostic *finding, int side);
/* "Bison's parser takes this one", in the terms of the file's generator. */
const char *phrase_taken(Arena *arena, const Grammar *grammar);
/* What to add after a witness that no one can type, or "". */
const char *phrase_untypable(const Witness *witness);
/* ", but the parser rejects valid input" or the like, to follow the file's verdict; or "". */
const char *phrase_consequence(const FileResult *result);
/* A deterministic parser may go wrong even where nothing is ambiguous, so the conflicts of its
 * grammar are not called harmless. */
bool may_say_harmless(const Analysis *analysis);
/* "not ambiguous, but needs 2 tokens of lookahead".  `proof` may be NULL. */
const char *phrase_not_ambiguous(Arena *arena, const char *proof);
/* The fix's title, and which reading it keeps. */
const char *phrase_fix(Arena *arena, const Fix *fix);
/* The first line of a remark: "MESSAGE [-Wdead-rule]", or "accepted: MESSAGE: REASON". */
const char *phrase_headline(Arena *arena, const Diagnostic *remark);
/* "earley: no ambiguity up to length 9" */
const char *phrase_attempt(Arena *arena, const Attempt *attempt);
/* Names with spaces between, the middle left out if there are more than `limit`. */
const char *phrase_symbols(Arena *arena, const Grammar *grammar, const SymbolId *symbols, int count,
                           int limit);
/* "state 5 on A, B; state 9 on C".  Past `limit` states, or tokens of one, the rest are counted. */
const char *phrase_conflicts(Arena *arena, const Tables *tables, const ConflictId *conflicts,
                             int count, int limit);
/* "1 finding; of 4 conflicts, 1 is ambiguous and 3 are harmless" */
const char *phrase_summary(Arena *arena, const FileResult *result);
/* What to bear in mind when reading the result's state numbers, or NULL. */
const char *phrase_numbering(const FileResult *result);

/* "state 5 on A, B: not ambiguous, but needs 2 tokens of lookahead [lrk]" */
const char *phrase_group(Arena *arena, const Tables *tables, const ConflictGroup *group, int limit);

#endif
