#include "engines/pair/paired.h"

#include "engines/budget_split.h"
#include "engines/pair/joins.h"
#include "engines/pair/search.h"

typedef struct {
    Job *job;
    TableInfo *info;
    Completer *completer; /* Made when first needed. */
    PairSearch *shared;   /* For the searches with the usual options; or NULL. */
    bool *uncompleted;    /* By conflict: a phrase was found that made no witness. */
    Word *favoured;       /* Room for a set of states. */
} Finder;

/* True if a larger allowance might do better. */
static bool search_conflict(Finder *finder, ConflictId conflict, int64_t allowance,
                            SearchOptions options)
{
    Job *job = finder->job;
    int64_t end = job->budget->spent + allowance;
    options.depth = WHOLE_STACK_DEPTH;
    options.no_error = job_rank(job, conflict) == RANK_ERROR;
    bool usual = options.leaves && !options.no_error && !options.favoured;
    PairSearch *own = NULL;
    PairSearch *search =
        search_start(usual ? &finder->shared : &own, job->arena, finder->info, options, conflict);

    SearchOutcome outcome;
    while ((outcome = search_run(search, job->budget, end - job->budget->spent)) == SEARCH_JOINED) {
        if (search_join_is_settled(search) && job_rank(job, conflict) != RANK_NONE)
            continue;
        WitnessRank rank = offer_join(job, &finder->completer, search, (IdList){&conflict, 1});
        if (rank == RANK_NONE) {
            finder->uncompleted[conflict] = true;
            job_note(job, "found a phrase that reads two ways, but no sentence with it that the "
                          "parser accepts within the bounds on length");
        }
        if (rank == RANK_FULL || (rank == RANK_ERROR && !options.no_error))
            break;
    }

    bool has_witness = job_rank(job, conflict) != RANK_NONE;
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
    IdList hint = job->outcomes[conflict].hint;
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
    if (job_wants(job, conflict) && finder->uncompleted[conflict])
        more |= search_conflict(finder, conflict, allowance, (SearchOptions){.leaves = false});
    return more;
}

static void run(Job *job)
{
    Finder finder = {
        .job = job,
        .info = table_info_new(job->arena, job->tables, job->settings),
        .uncompleted = NEW_ARRAY(job->arena, bool, job->tables->nconflicts),
        .favoured = bits_new(job->arena, bits_words(job->tables->nstates)),
    };
    job_note(job, "found no sentence that parses both ways");
    budget_split(job, attempt, &finder);
    if (finder.info->met_early_accept)
        job_note(job,
                 "at the end of the input one parse can accept while another reads %s again, so "
                 "the input may parse both ways",
                 symbol_name(job->grammar, SYMBOL_END));
}

const Engine paired_engine = {"paired", .by_state = true, .counts_ends = true, .run = run};
