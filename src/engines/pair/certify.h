/* Certificates: the proofs of harmless conflicts, written out for yacc-ambcheck-verify.
 *
 * Whichever engine proved a conflict, the pair search proves it again, on Bison's tables alone and
 * without the shortcuts that the checker does not know.  docs/certificates.md has the format. */
#ifndef ENGINES_PAIR_CERTIFY_H
#define ENGINES_PAIR_CERTIFY_H

#include "engines/analysis.h"

/* A copy of `analysis`, which has tables, with its `certificate` and each result's `certified` set.
 */
Analysis *certify_analysis(Arena *arena, const Analysis *analysis, const Settings *settings);

#endif
