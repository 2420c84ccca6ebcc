/* A second look for new ambiguities behind accepted ones.
 *
 * To search on past every accepted witness would use up the engines' whole budget on each run.  But
 * a new ambiguity needs a rule or a fork that the baseline does not list.  So the engines first
 * stop at any witness, as in a plain run, and if nothing is unlisted that is all.  Otherwise
 * sentences that use what is new are parsed, and the engines make a second, shorter search. */
#ifndef DIAGNOSE_BASELINE_RECHECK_H
#define DIAGNOSE_BASELINE_RECHECK_H

#include "diagnose/context.h"

/* Settings.accepted for the first search, or NULL. */
typedef bool AcceptedHook(const void *context, Arena *scratch, const Tables *, const Witness *);
AcceptedHook *first_search_hook(const FileContext *file, const Settings *settings);

/* Improve `outcomes`, which are those of the file context's analysis, within the file context's
 * budget. */
void recheck_accepted(FileContext *file, const Settings *settings, ConflictResult *outcomes);

#endif
