#include "engines/recursion/recursion.h"

#include "engines/recursion/after.h"
#include "engines/recursion/before.h"
#include "grammar/facts.h"

static void run(Job *job)
{
    RecursionFinder finder = {.job = job,
                              .grammar = job->grammar,
                              .rests =
                                  facts_rests(job->arena, job->grammar, job->grammar->shortest)};
    for (int i = 0; i < DIRECTIONS; i++)
        finder.corners[i] = arena_alloc(job->arena, job->grammar->nsymbols, sizeof(ItemId *));
    find_hidden_items(&finder);
    StateId done = NO_STATE;
    for (int i = 0; i < job->nconflicts && budget_spend(job->budget, 1); i++) {
        if (job->tables->conflicts[job->conflicts[i]].state == done)
            continue;
        done = job->tables->conflicts[job->conflicts[i]].state;
        Arena *scratch = arena_child(job->arena);
        try_before_pivot(&finder, scratch, done);
        try_after_pivot(&finder, scratch, done);
        arena_free(scratch);
    }
    job_note(job, "found no nonterminal whose left and right recursions meet here");
}

const Engine recursion_engine = {"recursion", .by_state = true, .run = run};
