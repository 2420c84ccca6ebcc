#include "engines/lrk/lrk.h"

#include "engines/lrk/descent.h"
#include "lr/build.h"

/* The greatest k that is tried when the engine is asked for by name, and otherwise. */
enum { K_REQUESTED = 64, K_USUAL = 8 };

/* The IELR tables of the same grammar, built when first needed. */
typedef struct {
    Arena *arena;
    const Tables *lalr, *ielr;
    Budget *budget;
    bool tried;
} IelrComparison;

/* They take a few times the work that the LALR tables took.  That much is allowed even beyond the
 * budget, since the advice is worth more to the author than the proof. */
static void build_ielr(IelrComparison *comparison)
{
    const Tables *lalr = comparison->lalr;
    Budget budget = {.limit = 1000000, .stop = comparison->budget->stop};
    for (StateId state = 0; state < lalr->nstates; state++)
        budget.limit += 100 * (int64_t)lalr->states[state].ntransitions;
    comparison->ielr =
        tables_build(comparison->arena, lalr->grammar, (TableOptions){LR_IELR, .budget = &budget});
    comparison->tried = true;
    budget_spend(comparison->budget, budget.spent);
}

static bool same_core(const State *one, const State *other)
{
    return ids_equal((IdList){one->kernel, one->nkernel}, (IdList){other->kernel, other->nkernel});
}

/* For a conflict that one token decides.  Without precedence, each left context then has one action
 * at most, and IELR keeps apart contexts that act differently.  With it, the token may instead be
 * lost to precedence some steps later, so only the tables can tell. */
static bool ielr_removes(IelrComparison *comparison, ConflictId id)
{
    const Tables *lalr = comparison->lalr;
    const Conflict *conflict = &lalr->conflicts[id];
    if (lalr->type != LR_LALR || conflict->actions[0] == ACTION_SHIFT)
        return false;
    if (lalr->nresolutions == 0)
        return true;
    if (!comparison->tried)
        build_ielr(comparison);
    const Tables *ielr = comparison->ielr;
    for (int i = 0; ielr && i < ielr->nconflicts; i++)
        if (ielr->conflicts[i].token == conflict->token &&
            same_core(&ielr->states[ielr->conflicts[i].state], &lalr->states[conflict->state]))
            return false;
    return ielr != NULL;
}

/* Test the conflicts whose k is unknown, each within `ticks`, and count those that remain so. */
static int test_each(Job *job, int max_k, int64_t ticks, int *ks)
{
    int unknown = 0;
    for (int i = 0; i < job->nconflicts; i++) {
        if (ks[i] == K_UNKNOWN && budget_spend(job->budget, 1)) {
            Budget share = budget_share(job->budget, ticks);
            ks[i] = least_k(job->arena, job->tables, job->conflicts[i], max_k, &share);
            budget_spend(job->budget, share.spent);
            if (ks[i] > 1)
                job_harmless(job, job->conflicts[i],
                             arena_printf(job->arena, "needs %d tokens of lookahead", ks[i]));
        }
        unknown += ks[i] == K_UNKNOWN;
    }
    return unknown;
}

static void run(Job *job)
{
    int max_k = job->requested ? K_REQUESTED : K_USUAL, unknown = job->nconflicts;
    int *ks = NEW_ARRAY(job->arena, int, job->nconflicts);
    for (int i = 0; i < job->nconflicts; i++)
        ks[i] = K_UNKNOWN;
    /* No conflict may starve the rest, so all get equal shares, and then shares of what is left. */
    for (int64_t ticks = 0; unknown > 0 && budget_left(job->budget) / unknown > 2 * ticks;) {
        ticks = budget_left(job->budget) / unknown;
        unknown = test_each(job, max_k, ticks, ks);
    }

    IelrComparison comparison = {.arena = job->arena, .lalr = job->tables, .budget = job->budget};
    for (int i = 0; i < job->nconflicts; i++)
        if (ks[i] == 1)
            job_harmless(
                job, job->conflicts[i],
                ielr_removes(&comparison, job->conflicts[i])
                    ? "is an artefact of LALR; %define lr.type ielr removes it"
                    : arena_printf(job->arena, "only one of the actions can ever be followed by %s",
                                   symbol_name(job->grammar,
                                               job->tables->conflicts[job->conflicts[i]].token)));
    if (unknown > 0)
        job_note(job, "did not finish the LR(k) test");
    else if (!job_finished(job))
        job_note(job, "no proof with up to %d tokens of lookahead", max_k);
}

const Engine lrk_engine = {.name = "lrk", .run = run};
