/* The LR(k) test, one conflict at a time (Knuth 1965; Basten's thesis compares it with the rest).
 *
 * Two parses that first part at a conflict go on, from one stack, to read the same tokens up to
 * $end.  So the conflict is harmless if, on every stack, its actions have no k tokens in common. */
#ifndef ENGINES_LRK_LRK_H
#define ENGINES_LRK_LRK_H

#include "engines/engine.h"

extern const Engine lrk_engine;

#endif
