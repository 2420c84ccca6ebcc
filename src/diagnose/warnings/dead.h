/* -Wdead-rule: rules that no accepted input uses, because of how conflicts were settled. */
#ifndef DIAGNOSE_WARNINGS_DEAD_H
#define DIAGNOSE_WARNINGS_DEAD_H

#include "diagnose/warnings/losses.h"

/* By rule: some accepted input may use it.  A rule that is not live is certainly dead. */
const bool *find_live_rules(FileContext *file, const Losses *losses);

/* The losses in the list have been warned of already. */
void warn_of_dead_rules(FileContext *file, FileResult *result, const Losses *losses,
                        const bool *live);

/* The conflicts in which the action that a move needs loses to the same action as there, and that
 * have the same verdict.  That takes a pass over all conflicts, so after a timeout it is only the
 * move's own. */
IdList conflicts_like(const FileContext *file, Move move);

#endif
