#include "check/engines.h"

#include "find/chase/char_paired.h"
#include "find/earley/earley.h"
#include "find/overlap/overlap.h"
#include "find/paired.h"
#include "find/pda/pda.h"
#include "find/sample/sample.h"
#include "find/sat/sat.h"
#include "prove/acla/acla.h"
#include "prove/char_nu.h"
#include "prove/lockstep.h"
#include "prove/lrk/lrk.h"
#include "prove/nu/nu.h"

const Engine *engine_get(EngineId id)
{
    static const Engine *const engines[ENGINE_COUNT] = {
        [ENGINE_PAIRED] = &paired_engine,   [ENGINE_LOCKSTEP] = &lockstep_engine,
        [ENGINE_LRK] = &lrk_engine,         [ENGINE_NU] = &nu_engine,
        [ENGINE_ACLA] = &acla_engine,       [ENGINE_SAMPLE] = &sample_engine,
        [ENGINE_OVERLAP] = &overlap_engine, [ENGINE_EARLEY] = &earley_engine,
        [ENGINE_SAT] = &sat_engine,         [ENGINE_PDA] = &pda_engine,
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
