#include "find/paired.h"

#include "find/trace.h"

enum { MAX_DEPTH = 48, FIRST_ALLOWANCE = 20000, GROWTH = 4 };

typedef struct {
    Job *job;
    Guide *guide;
    Completer *completer; /* Made when first needed. */
    Search *clean;        /* Exhausted without a join, so worth going on with; or NULL. */
    bool *misled;         /* By conflict: a phrase was found that made no witness. */
    bool *hopeless;       /* By conflict: this engine can learn no more. */
} Finder;

static Worth offer_sketch(Finder *finder, Arena *scratch, const Sketch *sketch)
{
    Job *job = finder->job;
    Witness *witness = sketch_complete(finder->completer, scratch, sketch, job->budget);
    if (!witness || (job->settings->length && witness->length > job->settings->length))
        return WORTH_NONE;
    Worth worth = job_witness(job, witness);
    return worth != WORTH_NONE && witness->conflict == sketch->conflict ? worth : WORTH_NONE;
}

/* Make a witness of the join just found, and of the same phrase with other tokens at the fork. */
static Worth use_join(Finder *finder, const Search *search)
{
    Job *job = finder->job;
    const Tables *tables = job->tables;
    if (!finder->completer)
        finder->completer = completer_new(job->arena, tables);
    Arena *scratch = arena_child(job->arena);
    Sketch sketch;
    Worth worth = WORTH_NONE;
    if (trace_join(scratch, search, &sketch, job->budget))
        worth = offer_sketch(finder, scratch, &sketch);
    if (worth != WORTH_NONE) {
        StateId state = tables->conflicts[sketch.conflict].state;
        while (++sketch.conflict < tables->nconflicts &&
               tables->conflicts[sketch.conflict].state == state)
            if (job_wants(job, sketch.conflict) && job_worth(job, sketch.conflict) < worth)
                offer_sketch(finder, scratch, &sketch);
    }
    arena_free(scratch);
    return worth;
}

/* What an exhausted search shows, given the kinds of join that it met. */
static void conclude(Finder *finder, ConflictId conflict, bool joined, bool unsettled)
{
    Job *job = finder->job;
    Worth worth = job_worth(job, conflict);
    if (worth == WORTH_NONE && !joined)
        job_harmless(job, conflict, "the two parsers can never meet again");
    else if (worth != WORTH_NONE && !unsettled)
        job_no_better(job, conflict);
}

static void search_conflict(Finder *finder, ConflictId conflict, int64_t allowance, bool leaves)
{
    Job *job = finder->job;
    SearchOptions options = {MAX_DEPTH, .leaves = leaves,
                             .no_error = job_worth(job, conflict) == WORTH_ERROR};
    bool plain = leaves && !options.no_error;
    Search *search = plain ? finder->clean : NULL;
    if (search)
        finder->clean = NULL;
    else
        search = search_new(job->arena, finder->guide, options);
    search_seed(search, conflict);

    int64_t end = job->budget->spent + allowance;
    bool joined = false, unsettled = false;
    SearchOutcome outcome;
    while ((outcome = search_run(search, job->budget, end - job->budget->spent)) == SEARCH_JOINED) {
        bool settled = search_join_is_settled(search);
        joined = true;
        unsettled |= !settled;
        if (settled && job_worth(job, conflict) != WORTH_NONE)
            continue;
        Worth worth = use_join(finder, search);
        finder->misled[conflict] |= worth == WORTH_NONE;
        if (worth == WORTH_FULL || (worth == WORTH_ERROR && !options.no_error))
            break;
    }

    bool complete = outcome == SEARCH_EXHAUSTED && search_is_complete(search);
    if (complete)
        conclude(finder, conflict, joined, unsettled);
    if (outcome == SEARCH_FULL)
        job_note(job, "reached the memory budget");
    finder->hopeless[conflict] = outcome == SEARCH_FULL || (outcome == SEARCH_EXHAUSTED &&
                                                            !(leaves && finder->misled[conflict]));
    if (complete && plain && !joined)
        finder->clean = search;
    else
        search_free(search);
}

/* Passes over the conflicts with growing allowances, so that a hard one cannot starve the rest. */
static void run(Job *job)
{
    Finder finder = {
        .job = job,
        .guide = guide_new(job->arena, job->tables),
        .misled = NEW_ARRAY(job->arena, bool, job->tables->nconflicts),
        .hopeless = NEW_ARRAY(job->arena, bool, job->tables->nconflicts),
    };
    bool busy = true;
    job_note(job, "found no sentence that both parsers accept");
    for (int64_t allowance = FIRST_ALLOWANCE; busy; allowance *= GROWTH) {
        busy = false;
        for (int i = 0; i < job->nconflicts && budget_spend(job->budget, 1); i++) {
            ConflictId conflict = job->conflicts[i];
            if (!job_wants(job, conflict) || finder.hopeless[conflict])
                continue;
            busy = true;
            search_conflict(&finder, conflict, allowance, true);
            /* Precedence may forbid what a leaf was taken to allow; tokens alone are exact. */
            if (job_wants(job, conflict) && finder.misled[conflict])
                search_conflict(&finder, conflict, allowance, false);
        }
    }
}

const Engine paired_engine = {"paired", .proves = true, .finds = true, .by_state = true,
                              .run = run};
