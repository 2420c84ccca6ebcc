#include "engines/table.h"

#include "engines/acla/acla.h"
#include "engines/acla/overlap.h"
#include "engines/earley/earley.h"
#include "engines/lrk/lrk.h"
#include "engines/nu/nu.h"
#include "engines/pair/greedy.h"
#include "engines/pair/lockstep.h"
#include "engines/pair/paired.h"
#include "engines/recursion/recursion.h"
#include "engines/reuse/reuse.h"
#include "engines/sample/sample.h"
#include "engines/sat/sat.h"
#include "engines/scannerless/char_nu.h"
#include "engines/scannerless/char_paired.h"
#include "engines/scannerless/pda.h"

const Engine *engine_get(EngineId id)
{
    static const Engine *const engines[ENGINE_COUNT] = {
        [ENGINE_PAIRED] = &paired_engine,   [ENGINE_LOCKSTEP] = &lockstep_engine,
        [ENGINE_LRK] = &lrk_engine,         [ENGINE_NU] = &nu_engine,
        [ENGINE_ACLA] = &acla_engine,       [ENGINE_SAMPLE] = &sample_engine,
        [ENGINE_OVERLAP] = &overlap_engine, [ENGINE_EARLEY] = &earley_engine,
        [ENGINE_SAT] = &sat_engine,         [ENGINE_PDA] = &pda_engine,
        [ENGINE_REUSE] = &reuse_engine,     [ENGINE_RECURSION] = &recursion_engine,
        [ENGINE_GREEDY] = &greedy_engine,
    };
    return engines[id];
}

const Engine *engine_for_pragmas(EngineId id)
{
    static const Engine *const engines[ENGINE_COUNT] = {
        [ENGINE_PAIRED] = &char_paired_engine,
        [ENGINE_NU] = &char_nu_engine,
        [ENGINE_PDA] = &pda_engine,
    };
    return engines[id];
}
