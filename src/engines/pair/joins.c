#include "engines/pair/joins.h"

#include "engines/pair/path.h"

static WitnessRank offer_example(Job *job, Completer *completer, Arena *scratch,
                                 const UnifyingExample *unifying)
{
    Witness *witness = example_complete(completer, scratch, unifying, job->budget);
    if (!witness || (job->settings->length && witness->length > job->settings->length))
        return RANK_NONE;
    WitnessRank rank = job_witness(job, witness);
    return rank != RANK_NONE && witness->conflict == unifying->conflict ? rank : RANK_NONE;
}

static WitnessRank offer_path(Job *job, Completer *completer, Arena *scratch, const Path *path,
                              IdList seeds)
{
    const Tables *tables = job->tables;
    UnifyingExample unifying = {
        .root = path->symbol,
        .leaves = path->leaves.at,
        .nleaves = path->leaves.len,
        .readings = {{path->steps[0].at, path->steps[0].len},
                     {path->steps[1].at, path->steps[1].len}},
    };
    WitnessRank rank = RANK_NONE;
    for (int i = 0; i < seeds.len && rank == RANK_NONE; i++) {
        unifying.conflict = seeds.at[i];
        if (!example_may_fork_on(&unifying, job->grammar, tables->conflicts[seeds.at[i]].token))
            continue;
        /* The phrase may fit nearer to the start than where the search happened on it. */
        unifying.state = NO_STATE;
        rank = offer_example(job, completer, scratch, &unifying);
        unifying.state = path->base;
        if (rank == RANK_NONE)
            rank = offer_example(job, completer, scratch, &unifying);
    }
    StateId state = tables->conflicts[path->conflict].state;
    while (rank != RANK_NONE && ++unifying.conflict < tables->nconflicts &&
           tables->conflicts[unifying.conflict].state == state)
        if (job_wants(job, unifying.conflict) && job_rank(job, unifying.conflict) < rank &&
            example_may_fork_on(&unifying, job->grammar,
                                tables->conflicts[unifying.conflict].token))
            offer_example(job, completer, scratch, &unifying);
    return rank;
}

WitnessRank offer_join(Job *job, Completer **completer, const PairSearch *search, IdList seeds)
{
    if (!*completer)
        *completer = completer_new(job->arena, job->tables);
    Arena *scratch = arena_child(job->arena);
    Path path;
    WitnessRank rank = search_path(scratch, search, &path, job->budget)
                           ? offer_path(job, *completer, scratch, &path, seeds)
                           : RANK_NONE;
    arena_free(scratch);
    return rank;
}
