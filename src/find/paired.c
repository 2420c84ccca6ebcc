#include "find/paired.h"

#include "engine/ration.h"
#include "find/sketch/sketch.h"
#include "pair/path.h"

enum { MAX_DEPTH = 48 };

typedef struct {
    Job *job;
    Guide *guide;
    Completer *completer; /* Made when first needed. */
    Search *shared;       /* For the searches with the usual options; or NULL. */
    bool *misled;         /* By conflict: a phrase was found that made no witness. */
    Word *favoured;       /* Room for a set of states. */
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

/* Make a witness of a path, and of the same phrase with other tokens at the fork. */
static Worth offer_path(Finder *finder, Arena *scratch, const Path *path)
{
    _Static_assert((int)PATH_LEAF == (int)SKETCH_LEAF, "a path's steps serve as a reading");
    Job *job = finder->job;
    const Tables *tables = job->tables;
    Sketch sketch = {
        .root = path->symbol,
        .leaves = path->leaves.at,
        .nleaves = path->leaves.len,
        .readings = {{path->steps[0].at, path->steps[0].len},
                     {path->steps[1].at, path->steps[1].len}},
        .state = NO_STATE,
        .conflict = path->conflict,
    };
    if (!finder->completer)
        finder->completer = completer_new(job->arena, tables);
    /* The phrase may fit nearer to the start than where the search happened on it. */
    Worth worth = offer_sketch(finder, scratch, &sketch);
    sketch.state = path->base;
    if (worth == WORTH_NONE)
        worth = offer_sketch(finder, scratch, &sketch);
    StateId state = tables->conflicts[path->conflict].state;
    while (worth != WORTH_NONE && ++sketch.conflict < tables->nconflicts &&
           tables->conflicts[sketch.conflict].state == state)
        if (job_wants(job, sketch.conflict) && job_worth(job, sketch.conflict) < worth &&
            sketch_may_fork_on(&sketch, job->grammar, tables->conflicts[sketch.conflict].token))
            offer_sketch(finder, scratch, &sketch);
    return worth;
}

static Worth use_join(Finder *finder, const Search *search)
{
    Arena *scratch = arena_child(finder->job->arena);
    Path path;
    Worth worth = search_path(scratch, search, &path, finder->job->budget)
                      ? offer_path(finder, scratch, &path)
                      : WORTH_NONE;
    arena_free(scratch);
    return worth;
}

/* True if a larger allowance might do better. */
static bool search_conflict(Finder *finder, ConflictId conflict, int64_t allowance,
                            SearchOptions options)
{
    Job *job = finder->job;
    int64_t end = job->budget->spent + allowance;
    options.depth = MAX_DEPTH;
    options.no_error = job_worth(job, conflict) == WORTH_ERROR;
    bool usual = options.leaves && !options.no_error && !options.favoured;
    Search *own = NULL;
    Search *search =
        search_aim(usual ? &finder->shared : &own, job->arena, finder->guide, options, conflict);

    SearchOutcome outcome;
    while ((outcome = search_run(search, job->budget, end - job->budget->spent)) == SEARCH_JOINED) {
        if (search_join_is_settled(search) && job_worth(job, conflict) != WORTH_NONE)
            continue;
        Worth worth = use_join(finder, search);
        if (worth == WORTH_NONE) {
            finder->misled[conflict] = true;
            job_note(job, "found a phrase that reads two ways, but no sentence with it that the "
                          "parser accepts within the bounds on length");
        }
        if (worth == WORTH_FULL || (worth == WORTH_ERROR && !options.no_error))
            break;
    }

    bool has_witness = job_worth(job, conflict) != WORTH_NONE;
    if (outcome == SEARCH_EXHAUSTED && has_witness && !search_has_unsettled(search))
        job_no_better(job, conflict);
    else if (outcome == SEARCH_EXHAUSTED && !search_has_joined(search))
        job_harmless(job, conflict, PAIR_PROOF);
    else if (outcome == SEARCH_FULL)
        job_note(job, "reached the memory budget");
    search_free(outcome == SEARCH_FULL && usual ? &finder->shared : &own);
    return outcome == SEARCH_JOINED || outcome == SEARCH_PAUSED;
}

static bool attempt(void *context, ConflictId conflict, int64_t allowance)
{
    Finder *finder = context;
    Job *job = finder->job;
    IdList hint = job->rulings[conflict].hint;
    if (hint.len) {
        bits_clear(finder->favoured, bits_words(job->tables->nstates));
        for (int i = 0; i < hint.len; i++)
            bits_add(finder->favoured, hint.at[i]);
        search_conflict(finder, conflict, allowance,
                        (SearchOptions){.leaves = true, .favoured = finder->favoured});
    }
    bool more = job_wants(job, conflict) &&
                search_conflict(finder, conflict, allowance, (SearchOptions){.leaves = true});
    /* Precedence may forbid what a leaf was taken to allow; tokens alone are exact. */
    if (job_wants(job, conflict) && finder->misled[conflict])
        more |= search_conflict(finder, conflict, allowance, (SearchOptions){.leaves = false});
    return more;
}

static void run(Job *job)
{
    Finder finder = {
        .job = job,
        .guide = guide_new(job->arena, job->tables),
        .misled = NEW_ARRAY(job->arena, bool, job->tables->nconflicts),
        .favoured = bits_new(job->arena, bits_words(job->tables->nstates)),
    };
    job_note(job, "found no sentence that parses both ways");
    ration_budget(job, attempt, &finder);
}

const Engine paired_engine = {"paired", .by_state = true, .run = run};
