/* The paired engine for grammars with pragmas: a chase from each state in which two runs may part.
 * It takes all conflicts as one job, and runs on token grammars too. */
#ifndef FIND_CHASE_CHAR_PAIRED_H
#define FIND_CHASE_CHAR_PAIRED_H

#include "engine/engine.h"

extern const Engine char_paired_engine;

#endif
