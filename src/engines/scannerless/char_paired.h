/* The paired engine for grammars with pragmas: a search from each state in which two runs may part.
 * It takes all conflicts as one job, and runs on token grammars too. */
#ifndef ENGINES_SCANNERLESS_CHAR_PAIRED_H
#define ENGINES_SCANNERLESS_CHAR_PAIRED_H

#include "engines/engine.h"

extern const Engine char_paired_engine;

#endif
