#include "engines/engine.h"
#include "parse/chart.h"

WitnessRank job_text(Job *job, const Restrictions *restrictions, const SymbolId *text, int length)
{
    Input input = input_new(arena_child(job->arena), restrictions, text, length, job->budget);
    Witnesses found = input_ambiguities(&input, job->tables);
    WitnessRank best = RANK_NONE;
    for (int i = 0; i < found.len; i++) {
        WitnessRank rank = job_witness(job, &found.at[i]);
        best = MAX(best, rank);
    }
    arena_free(input.arena);
    return best;
}
