#include "prove/lockstep.h"

#include "pair/search.h"

enum { FIRST_DEPTH = 2, MAX_DEPTH = 12, FIRST_ALLOWANCE = 50000, GROWTH = 4 };

typedef struct {
    Job *job;
    Guide *guide;
    SearchOptions *options; /* By conflict: how to try next.  Depth 0 when nothing is left. */
    Search *clean;          /* Exhausted without a join, so worth going on with; or NULL. */
    SearchOptions clean_options;
} Prover;

static bool same_options(SearchOptions one, SearchOptions other)
{
    return one.depth == other.depth && one.leaves == other.leaves && one.no_error == other.no_error;
}

static void refine(const Prover *prover, SearchOptions *options, bool has_cut)
{
    if (has_cut && options->depth < MAX_DEPTH)
        options->depth += 1 + options->depth / 4;
    else if (options->leaves && prover->job->tables->nresolutions > 0)
        *options = (SearchOptions){FIRST_DEPTH, .cut = true, .no_error = options->no_error};
    else
        options->depth = 0;
}

/* False if the allowance ran out. */
static bool try_proof(Prover *prover, ConflictId conflict, int64_t end)
{
    Job *job = prover->job;
    SearchOptions *options = &prover->options[conflict];
    bool reused = prover->clean && same_options(prover->clean_options, *options);
    Search *search = reused ? prover->clean : search_new(job->arena, prover->guide, *options);
    if (reused)
        prover->clean = NULL;
    search_seed(search, conflict);

    bool has_witness = job_worth(job, conflict) != WORTH_NONE, joined = false;
    SearchOutcome outcome;
    while ((outcome = search_run(search, job->budget, end - job->budget->spent)) == SEARCH_JOINED &&
           has_witness && search_join_is_settled(search))
        joined = true;

    if (outcome == SEARCH_EXHAUSTED && has_witness)
        job_no_better(job, conflict);
    else if (outcome == SEARCH_EXHAUSTED)
        job_harmless(job, conflict, "the two parsers can never meet again");
    /* The links of earlier conflicts may be to blame, so a reused search proves no need. */
    else if (outcome == SEARCH_JOINED && !reused)
        refine(prover, options, search_has_cut(search));
    if (outcome == SEARCH_FULL && !reused) {
        job_note(job, "reached the memory budget");
        options->depth = 0;
    }

    if (outcome == SEARCH_EXHAUSTED && !joined) {
        search_free(prover->clean);
        prover->clean = search;
        prover->clean_options = *options;
    } else {
        search_free(search);
    }
    return outcome != SEARCH_PAUSED;
}

static void run(Job *job)
{
    Prover prover = {job, guide_new(job->arena, job->tables),
                     .options = NEW_ARRAY(job->arena, SearchOptions, job->tables->nconflicts)};
    for (int i = 0; i < job->nconflicts; i++)
        prover.options[job->conflicts[i]] =
            (SearchOptions){FIRST_DEPTH, .cut = true, .leaves = true,
                            .no_error = job_worth(job, job->conflicts[i]) == WORTH_ERROR};
    bool busy = true;
    job_note(job, "could not rule out that the two parsers meet again");
    for (int64_t allowance = FIRST_ALLOWANCE; busy; allowance *= GROWTH) {
        busy = false;
        for (int i = 0; i < job->nconflicts && budget_spend(job->budget, 1); i++) {
            ConflictId conflict = job->conflicts[i];
            int64_t end = job->budget->spent + allowance;
            while (job_wants(job, conflict) && prover.options[conflict].depth) {
                if (!try_proof(&prover, conflict, end)) {
                    busy = true;
                    break;
                }
            }
        }
    }
}

const Engine lockstep_engine = {"lockstep", .proves = true, .by_state = true, .run = run};
