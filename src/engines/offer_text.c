#include "engines/engine.h"
#include "parse/general.h"
#include "parse/tree.h"
#include "verify/recognise.h"
#include "verify/restrictions.h"

enum { MOST_AMBIGUITIES = 16 }; /* Of one text. */

WitnessRank job_text(Job *job, const Restrictions *restrictions, const SymbolId *text, int length)
{
    Arena *arena = arena_child(job->arena);
    Input input = input_new(arena, restrictions, text, length, job->budget);
    GeneralOptions options = {.want_forest = true,
                              .admits = pragmas_restrict(job->grammar) ? input_admits_step : NULL,
                              .context = &input};
    const ParseForest *forest =
        parse_general(arena, job->tables, (Sentence){text, length - 1}, options, job->budget)
            .forest;
    Derivations parses =
        forest ? forest_parses(arena, forest, MOST_AMBIGUITIES, job->budget) : (Derivations){0};
    WitnessRank best = RANK_NONE;
    for (int i = 1; i < parses.len; i++) {
        Witness witness = {
            text, length - 1,
            .parses = {reductions_of(arena, parses.at[0]), reductions_of(arena, parses.at[i])}};
        WitnessRank rank = job_witness(job, &witness);
        best = MAX(best, rank);
    }
    arena_free(arena);
    return best;
}
