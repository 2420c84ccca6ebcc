#include "engines/pair/lockstep.h"

#include "engines/budget_split.h"
#include "engines/pair/path.h"

/* The most that the coarsest level gets at a time. */
enum { COARSEST_TICKS = 100000 };

/* How finely a conflict is searched.  It starts coarse, and moves on when that leads to a join. */
typedef struct {
    int level;     /* Of cutting; CUT_LEVELS if none is left to try. */
    int exactness; /* How many kinds of Skipping have proved too coarse. */
} Fineness;

typedef struct {
    Job *job;
    TableInfo *info;
    Fineness *fineness; /* By conflict. */
    PairSearch
        *shared[CUT_LEVELS][SKIP_ALWAYS + 1]; /* For the next conflict to go on with; or NULL. */
    bool *grouped; /* By conflict: it has been tried with its siblings. */
    IntVec siblings;
} Prover;

/* Counting brackets is only worth its cost if the coarsest search has miscounted them. */
static int next_level(int level, bool miscounted)
{
    return level + 1 == BALANCED_LEVEL && !miscounted ? FIRST_LEVEL_BY_PAIR : level + 1;
}

/* Move on to a search that could be rid of the join just found, which is passed on as a hint.  In a
 * shared search the cut stacks of other conflicts may be to blame, so the same is tried afresh. */
static void refine(Prover *prover, const PairSearch *search, ConflictId conflict,
                   Fineness *fineness)
{
    Arena *scratch = arena_child(prover->job->arena);
    Path path;
    bool traced = search_path(scratch, search, &path, prover->job->budget);
    if (traced)
        job_hint(prover->job, conflict, ids_of(&path.states));
    arena_free(scratch);
    if (traced && path.skips)
        fineness->exactness++;
    else if (!traced || path.pops_cut)
        fineness->level = search_is_shared(search) ? fineness->level
                                                   : next_level(fineness->level, path.imbalance);
    else
        fineness->level =
            cut_level(fineness->level).leaves ? FIRST_LEVEL_WITHOUT_LEAVES : CUT_LEVELS;
    /* Only precedence can forbid what a leaf stands for. */
    if (fineness->level >= FIRST_LEVEL_WITHOUT_LEAVES && prover->job->tables->nresolutions == 0)
        fineness->level = CUT_LEVELS;
}

/* The state's other conflicts between the same actions are likely harmless too, and together they
 * cost little more than one.  The search pairs the actions of the first only, so a conflict with
 * other actions must not be among them. */
static void prove_siblings(Prover *prover, PairSearch *search, ConflictId proved, int64_t ticks)
{
    Job *job = prover->job;
    const Conflict *conflicts = job->tables->conflicts;
    prover->siblings.len = 0;
    for (ConflictId c = proved + 1;
         c < job->tables->nconflicts && conflicts[c].state == conflicts[proved].state; c++)
        if (job_wants(job, c) && job_rank(job, c) == RANK_NONE && !prover->grouped[c] &&
            conflicts_are_alike(&conflicts[c], &conflicts[proved]))
            VEC_PUSH(job->arena, prover->siblings, c);
    if (prover->siblings.len < 2)
        return;
    search_seed(search, prover->siblings.at, prover->siblings.len);
    bool harmless = search_run(search, job->budget, ticks) == SEARCH_EXHAUSTED;
    for (int i = 0; i < prover->siblings.len; i++) {
        prover->grouped[prover->siblings.at[i]] = true;
        if (harmless)
            job_harmless(job, prover->siblings.at[i], PAIR_PROOF);
    }
}

/* Search as `fineness` says, and move that on if it is too coarse.  False if the allowance ran out.
 */
static bool try_level(Prover *prover, ConflictId conflict, Fineness *fineness, int64_t allowance)
{
    Job *job = prover->job;
    int64_t end = job->budget->spent + allowance;
    WitnessRank rank = job_rank(job, conflict);
    SearchOptions options = cut_level(fineness->level);
    options.skip = SKIP_ALWAYS - fineness->exactness;
    options.no_error = rank == RANK_ERROR;
    PairSearch *own = NULL;
    PairSearch **slot = options.no_error ? &own : &prover->shared[fineness->level][options.skip];
    PairSearch *search = search_start(slot, job->arena, prover->info, options, conflict);
    bool shared = search_is_shared(search);

    SearchOutcome outcome;
    do
        outcome = search_run(search, job->budget, end - job->budget->spent);
    while (outcome == SEARCH_JOINED && rank != RANK_NONE && search_join_is_settled(search));

    if (outcome == SEARCH_EXHAUSTED && rank != RANK_NONE) {
        job_no_better(job, conflict);
    } else if (outcome == SEARCH_EXHAUSTED) {
        job_harmless(job, conflict, PAIR_PROOF);
        prove_siblings(prover, search, conflict, 4 * allowance);
    } else if (outcome == SEARCH_JOINED) {
        refine(prover, search, conflict, fineness);
    } else if (outcome == SEARCH_GAVE_UP) {
        fineness->level = CUT_LEVELS;
    } else if (outcome == SEARCH_FULL) {
        job_note(job, "reached the memory budget");
        fineness->level = shared ? fineness->level : next_level(fineness->level, false);
    }

    if (own || outcome == SEARCH_JOINED || outcome == SEARCH_FULL)
        search_free(slot);
    return outcome != SEARCH_PAUSED;
}

/* The coarsest level either ends soon or wanders far, so it gets less, and the next is tried too.
 */
static bool attempt(void *context, ConflictId conflict, int64_t allowance)
{
    Prover *prover = context;
    Fineness *fineness = &prover->fineness[conflict];
    while (fineness->level < CUT_LEVELS && job_wants(prover->job, conflict) &&
           try_level(prover, conflict, fineness,
                     fineness->level ? allowance : MIN(allowance / 2, COARSEST_TICKS)))
        continue;
    if (fineness->level == 0 && job_wants(prover->job, conflict)) {
        Fineness finer = {FIRST_LEVEL_BY_PAIR, fineness->exactness};
        try_level(prover, conflict, &finer, allowance);
        if (finer.level > FIRST_LEVEL_BY_PAIR)
            *fineness = finer;
    }
    return fineness->level < CUT_LEVELS;
}

static void run(Job *job)
{
    Prover prover = {job, table_info_new(job->arena, job->tables, job->settings),
                     .grouped = NEW_ARRAY(job->arena, bool, job->tables->nconflicts),
                     .fineness = NEW_ARRAY(job->arena, Fineness, job->tables->nconflicts)};
    job_note(job, "could not rule out a sentence that parses both ways");
    budget_split(job, attempt, &prover);
}

const Engine lockstep_engine = {"lockstep", .by_state = true, .counts_ends = true, .run = run};
