/* The sample engine: a seeded, randomised search for witnesses too long for a complete one.
 *
 * It proves nothing.  What it finds depends on the seed and the budget alone. */
#ifndef FIND_SAMPLE_SAMPLE_H
#define FIND_SAMPLE_SAMPLE_H

#include "engine/engine.h"

extern const Engine sample_engine;

#endif
