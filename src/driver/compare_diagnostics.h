/* Which findings and warnings came or went between two versions of a grammar.
 *
 * The new version is checked with a baseline made of the old, so the engines look past what was
 * there before, and what is left open is new.  A baseline knows things by the text of their rules.
 * So that a refactoring does not make old things seem new, their examples are compared as well. */
#ifndef DRIVER_COMPARE_DIAGNOSTICS_H
#define DRIVER_COMPARE_DIAGNOSTICS_H

#include "compare/match.h"
#include "diagnose/result.h"

typedef VEC(const Diagnostic *) DiagnosticRefs;

/* Add to the baseline in `options`, after the lines that it has. */
void accept_old_diagnostics(Arena *arena, const FileResult *old, const Source *new_source,
                            const Grammar *new_grammar, CheckOptions *options);

/* Also marks as accepted what `new` has in common with `old`.  `matching` may be NULL.
 * `has_baseline` says that the user gave one too. */
void compare_diagnostics(Arena *arena, const FileResult *old, FileResult *new,
                         const Matching *matching, bool has_baseline, DiagnosticRefs *came,
                         DiagnosticRefs *went);

#endif
