/* What can be done about a diagnostic: edits that have been checked, or advice. */
#ifndef DIAGNOSE_FIX_H
#define DIAGNOSE_FIX_H

#include "base/source.h"

typedef enum { POLICY_SAFE, POLICY_KEEP, POLICY_INTENT, POLICY_ASK } FixPolicy;

typedef struct {
    const char *title;
    const Edit *edits; /* A fix with edits has been checked; one without is advice. */
    int nedits;
    int keeps;          /* The reading that it keeps, or -1. */
    const char *caveat; /* What the author should know before applying it, or NULL. */
    const char *id;     /* Six hexadecimal digits, for --pick; NULL for advice. */
    unsigned policies;  /* With the bit 1 << POLICY_x if that policy would apply it. */
    bool proved;        /* The comparison of the two parsers was a proof, and not a search. */
    /* One input with brackets, as it is read now and after the fix; NULL if no reading changes. */
    const char *before, *after;
    const char *rules; /* Of advice: rewritten rules that were tried, on several lines; or NULL. */
} Fix;

#endif
