/* What can be done about a diagnostic: edits that have been checked, or advice. */
#ifndef DIAGNOSE_FIX_H
#define DIAGNOSE_FIX_H

#include "base/source.h"

typedef struct {
    const char *title;
    const Edit *edits; /* A fix with edits has been checked; one without is advice. */
    int nedits;
    int keeps;          /* The reading that it keeps, or -1. */
    const char *caveat; /* What the author should know before applying it, or NULL. */
} Fix;

#endif
