/* The table of engines. */
#ifndef ENGINES_TABLE_H
#define ENGINES_TABLE_H

#include "engines/engine.h"

typedef enum {
    ENGINE_PAIRED,
    ENGINE_LOCKSTEP,
    ENGINE_LRK,
    ENGINE_NU,
    ENGINE_ACLA,
    ENGINE_SAMPLE,
    ENGINE_OVERLAP,
    ENGINE_EARLEY,
    ENGINE_SAT,
    ENGINE_PDA,
    ENGINE_RECURSION,
    ENGINE_GREEDY,
    ENGINE_REUSE,
    ENGINE_COUNT,
} EngineId;

const Engine *engine_get(EngineId id);
/* The engine of the same name that works on characters and honours every pragma, or NULL. */
const Engine *engine_for_pragmas(EngineId id);

#endif
