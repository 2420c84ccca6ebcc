/* The sample engine: a seeded, randomised search for witnesses too long for a complete one.
 *
 * It proves nothing.  What it finds depends on the seed and the budget alone. */
#ifndef ENGINES_SAMPLE_SAMPLE_H
#define ENGINES_SAMPLE_SAMPLE_H

#include "engines/engine.h"

extern const Engine sample_engine;

#endif
