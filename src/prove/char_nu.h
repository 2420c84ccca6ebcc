/* The nu engine for grammars with pragmas: the character-level test and filter of
 * scannerless/pairs.h.  It takes all conflicts as one job, and runs on token grammars too. */
#ifndef PROVE_CHAR_NU_H
#define PROVE_CHAR_NU_H

#include "engine/engine.h"

extern const Engine char_nu_engine;

#endif
