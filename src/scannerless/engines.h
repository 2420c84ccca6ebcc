/* The engines that work on characters and honour every pragma.  Each takes all conflicts as one
 * job, and runs on token grammars too.  The third is in pda.h. */
#ifndef SCANNERLESS_ENGINES_H
#define SCANNERLESS_ENGINES_H

#include "scannerless/pda.h"

/* The character-level NU test and filter; see pairs.h. */
extern const Engine char_nu_engine;
/* The search for two runs that part and meet; see chase.h. */
extern const Engine char_paired_engine;

#endif
