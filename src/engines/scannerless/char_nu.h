/* The nu engine for grammars with pragmas: the character-level test and filter of
 * engines/scannerless/pairs.h.  It takes all conflicts as one job, and runs on token grammars too.
 */
#ifndef ENGINES_SCANNERLESS_CHAR_NU_H
#define ENGINES_SCANNERLESS_CHAR_NU_H

#include "engines/engine.h"

extern const Engine char_nu_engine;

#endif
