#include "engines/acla/acla.h"

#include "base/intern.h"
#include "engines/acla/ascent.h"
#include "engines/acla/bounds.h"
#include "engines/acla/counting.h"
#include "engines/acla/regular.h"
#include "engines/acla/unfold.h"
#include "grammar/corners.h"

enum { LEVELS = 7 };
enum { FROM_LEFT, FROM_RIGHT, DIRECTIONS };

/* What counting, or automata, may spend on one site at level 0. */
enum { SIDE_TICKS = 10000 };

/* What is known of a site. */
typedef struct {
    Site site;
    Overlap overlap;
    int unfolded[DIRECTIONS], approximated; /* The levels that have been tried. */
    bool counted;
    bool real; /* The bare rules are ambiguous here. */
} SiteFacts;

typedef struct {
    Job *job;
    Bounds *bounds;
    const View *views[DIRECTIONS];
    Interner sites;
    VEC(SiteFacts *) all_facts;
    const SiteFacts *obstacle; /* The last site that could not be cleared. */

    int level;
    Arena *level_arena;
    Unfolding *unfoldings[DIRECTIONS];
    bool improvable; /* A test failed that a higher level might pass. */
} Acla;

/* Both rules of a root occur in the pair of partial trees that engines/filter.h speaks of. */
static bool filtered_out(const Job *job, Site site)
{
    return job->filter && (bits_has(job->filter->harmless, site.rules[0]) ||
                           bits_has(job->filter->harmless, site.rules[1]));
}

static SiteFacts *facts_of(Acla *acla, Site site)
{
    bool added;
    int32_t id = intern(&acla->sites, &site, sizeof site, &added);
    budget_spend(acla->job->budget, 4);
    if (added) {
        SiteFacts *facts = NEW(acla->job->arena, SiteFacts);
        *facts = (SiteFacts){.site = site, .overlap = bounds_test(acla->bounds, site)};
        facts->overlap.meet &= !filtered_out(acla->job, site);
        VEC_PUSH(acla->job->arena, acla->all_facts, facts);
    }
    return acla->all_facts.at[id];
}

/* Each level takes a few times the work of the one before. */
static Allowance allowance_at(int level)
{
    return (Allowance){.goals = 300 << 2 * level,
                       .remainders = 2 << level,
                       .length = 3 + 2 * level,
                       .rests = 512 << 2 * level,
                       .depth = 8 << level};
}

static void try_unfolding(Acla *acla, SiteFacts *facts, int direction)
{
    Job *job = acla->job;
    if (facts->unfolded[direction] > acla->level)
        return;
    facts->unfolded[direction] = acla->level + 1;
    if (!acla->views[direction])
        acla->views[direction] =
            view_new(job->arena, job->grammar, direction == FROM_RIGHT, job->budget);
    if (!acla->unfoldings[direction])
        acla->unfoldings[direction] = unfolding_new(acla->level_arena, acla->views[direction],
                                                    allowance_at(acla->level), job->budget);
    Overlap found = unfolding_test(acla->unfoldings[direction], facts->site);
    facts->overlap.meet &= found.meet;
    facts->overlap.overhang &= found.overhang;
    if (unfolding_exact(acla->unfoldings[direction])) {
        facts->real = facts->overlap.meet;
        facts->unfolded[direction] = LEVELS;
    }
}

static void try_approximations(Acla *acla, SiteFacts *facts)
{
    Job *job = acla->job;
    if (facts->approximated > acla->level)
        return;
    facts->approximated = acla->level + 1;
    Arena *scratch = arena_child(job->arena);
    int64_t ticks = MIN((int64_t)SIDE_TICKS << 2 * acla->level, budget_left(job->budget) / 4);
    Budget counting = budget_share(job->budget, ticks), automata = counting;
    if (!facts->counted) {
        facts->overlap.meet = counts_may_meet(scratch, job->grammar, facts->site, &counting);
        facts->counted = counting.spent < ticks;
    }
    if (facts->overlap.meet)
        facts->overlap.meet =
            automata_may_meet(scratch, job->grammar, facts->site, 16 << acla->level, &automata);
    budget_spend(job->budget, counting.spent + automata.spent);
    arena_free(scratch);
}

static bool in_doubt(const SiteFacts *facts)
{
    return facts->overlap.meet && !facts->real;
}

static Overlap glance(void *context, Site site)
{
    Acla *acla = context;
    SiteFacts *facts = facts_of(acla, site);
    for (int direction = 0; direction < DIRECTIONS && in_doubt(facts); direction++)
        try_unfolding(acla, facts, direction);
    if (in_doubt(facts))
        try_approximations(acla, facts);
    if (facts->overlap.meet)
        acla->obstacle = facts;
    acla->improvable |= in_doubt(facts);
    return facts->overlap;
}

static bool overhangs(void *context, Site site)
{
    Acla *acla = context;
    SiteFacts *facts = facts_of(acla, site);
    if (facts->overlap.overhang)
        try_unfolding(acla, facts, FROM_LEFT);
    acla->improvable |= facts->overlap.overhang && facts->unfolded[FROM_LEFT] < LEVELS;
    return facts->overlap.overhang;
}

static void run_level(Acla *acla, Ascent *ascent)
{
    Job *job = acla->job;
    acla->level_arena = arena_child(job->arena);
    acla->unfoldings[FROM_LEFT] = acla->unfoldings[FROM_RIGHT] = NULL;
    acla->improvable = false;
    for (int i = 0; i < job->nconflicts && budget_spend(job->budget, 1); i++) {
        ConflictId conflict = job->conflicts[i];
        if (job->outcomes[conflict].verdict == VERDICT_UNDECIDED && job_wants(job, conflict) &&
            ascent_clears(ascent, conflict))
            job_harmless(job, conflict,
                         "no rules that can enclose it derive the same text in two ways");
    }
    arena_free(acla->level_arena);
}

static void note_obstacle(Job *job, const SiteFacts *obstacle)
{
    Site site = obstacle->site;
    const char *verb = obstacle->real ? "can" : "may";
    const char *proviso = obstacle->real && job->tables->nresolutions ? ", precedence aside" : "";
    if (site_vertical(site))
        job_note(job, "rules %d and %d %s derive the same string%s", site.rules[0], site.rules[1],
                 verb, proviso);
    else
        job_note(job, "rule %d %s divide a string in two ways after its symbol %d%s", site.rules[0],
                 verb, site.child + 1, proviso);
}

static void run(Job *job)
{
    if (!budget_spend(job->budget, 4 * (int64_t)job->grammar->nitems))
        return;
    if (corners_find(job->arena, job->grammar, CORNER_WHOLE).nrecursive) {
        job_note(job, "does not apply where a nonterminal derives itself");
        return;
    }
    Acla acla = {job, bounds_new(job->arena, job->grammar, job->budget),
                 .sites = {.arena = job->arena}, .improvable = true};
    Ascent *ascent =
        ascent_new(job->arena, job->tables, (SiteTests){&acla, glance, overhangs}, job->budget);
    for (; acla.level < LEVELS && acla.improvable && budget_spend(job->budget, 1); acla.level++)
        run_level(&acla, ascent);
    if (acla.obstacle && acla.obstacle->overlap.meet && !job_finished(job))
        note_obstacle(job, acla.obstacle);
}

const Engine acla_engine = {.name = "acla", .run = run};
