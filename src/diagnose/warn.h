/* How a check reports a warning.  The options, the baseline and the accept pragmas are applied
 * here, so that they work alike for every category. */
#ifndef DIAGNOSE_WARN_H
#define DIAGNOSE_WARN_H

#include "diagnose/context.h"

/* A check asks this first, so as to do no work for a category that is off. */
bool wants_warning(const FileContext *file, Category category);

/* Add `warning` to the result's remarks, unless its category is off.  Its kind, level, status and
 * key are filled in here.  `subject` names it in a baseline, so it is one line that holds no line,
 * rule or state number: a token's name, say, or what diagnose/names.h gives. */
void add_warning(FileContext *file, FileResult *result, Category category, const char *subject,
                 Diagnostic warning);
/* The same for a warning about several things.  A baseline accepts it if it names them all. */
void add_warning_on(FileContext *file, FileResult *result, Category category, Strings subjects,
                    Diagnostic warning);
/* The same, given whole lines of a baseline. */
void add_keyed_warning(FileContext *file, FileResult *result, Category category, Strings keys,
                       Diagnostic warning);

#endif
