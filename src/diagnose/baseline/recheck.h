/* A second look for new ambiguities behind accepted ones.
 *
 * The finders search on past an accepted witness, but they do not know where a new one would be.
 * The baseline does: it needs a rule or a fork that is not listed.  So sentences that use those are
 * parsed, and any two parses go through the same checks as a finder's. */
#ifndef DIAGNOSE_BASELINE_RECHECK_H
#define DIAGNOSE_BASELINE_RECHECK_H

#include "diagnose/context.h"

/* Improve `outcomes`, which are those of the file context's analysis, within the file context's
 * budget. */
void recheck_accepted(FileContext *file, const Settings *settings, ConflictResult *outcomes);

#endif
