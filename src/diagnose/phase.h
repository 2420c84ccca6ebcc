/* Running the phases that come after the verdicts, so that the verdicts are reported whatever
 * becomes of them. */
#ifndef DIAGNOSE_PHASE_H
#define DIAGNOSE_PHASE_H

#include "diagnose/context.h"

typedef void LaterPhase(FileContext *file, FileResult *result);

/* Run each phase in turn.  If memory runs out, the rest are skipped.  That, a timeout or an
 * interrupt is noted in the file context's analysis.  `result` is only passed on. */
void run_phases(FileContext *file, FileResult *result, LaterPhase *const *phases, int count);

#endif
