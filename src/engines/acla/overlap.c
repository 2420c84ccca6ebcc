#include "engines/acla/overlap.h"

#include "engines/acla/bounds.h"
#include "engines/acla/unfold.h"
#include "engines/glr/offer.h"

enum { LEVELS = 6 };
/* In how many states, and before how many tokens, to parse an example. */
enum { MOST_STARTS = 3, MOST_LOOKAHEADS = 4 };

typedef struct {
    Job *job;
    Offers offers;
    VEC(Site) sites;
    const View *views[2];
    const Subautomaton **machines; /* By root. */
    Interner parsed;
} OverlapFinder;

static bool may_be_root(const Job *job, RuleId rule)
{
    return job->grammar->rules[rule].lhs != grammar_accept(job->grammar) &&
           !(job->filter && bits_has(job->filter->harmless, rule));
}

/* Every child is listed: seen from the right, the last can be the first to differ. */
static void list_sites(OverlapFinder *search)
{
    Job *job = search->job;
    const Grammar *grammar = job->grammar;
    Bounds *bounds = bounds_new(job->arena, grammar, job->budget);
    for (RuleId rule = 0; rule < grammar->nrules && budget_spend(job->budget, 1); rule++) {
        if (!may_be_root(job, rule))
            continue;
        for (int child = 0; child < grammar->rules[rule].length; child++)
            if (!is_token(grammar, grammar->rules[rule].rhs[child]))
                VEC_PUSH(job->arena, search->sites, (Site){{rule, rule}, child});
        IdList others = grammar_rules_of(grammar, grammar->rules[rule].lhs);
        for (int i = 0; others.at[i] < rule; i++) {
            Site site = {{others.at[i], rule}, 0};
            if (may_be_root(job, others.at[i]) && bounds_test(bounds, site).meet)
                VEC_PUSH(job->arena, search->sites, site);
        }
    }
}

static const Subautomaton *machine_for(OverlapFinder *search, SymbolId root)
{
    Job *job = search->job;
    if (!search->machines[root]) {
        Word *roots = bits_new(job->arena, bits_words(job->grammar->nsymbols));
        bits_add(roots, root);
        search->machines[root] =
            machine_build(job->arena, job->tables, (Scope){.roots = roots}, job->budget);
    }
    return search->machines[root];
}

/* Make the reductions before a token, and offer what they find.  `alike` is as for gss_reduce. */
static bool reduce(OverlapFinder *search, Gss *gss, SymbolId token, Word *alike)
{
    gss_reduce(gss, token, alike);
    offer_doubles(&search->offers, gss, alike);
    return gss_charge(gss, search->job->budget) && !job_finished(search->job);
}

static void parse_from(OverlapFinder *search, Gss *gss, StateId start, const Example *example)
{
    const Grammar *grammar = gss->grammar;
    int words = grammar->token_words;
    Word *alike = bits_new(gss->arena, words);
    gss_undo(gss, (GssMark){0});
    gss_begin(gss, start);
    for (int i = 0; i < example->tokens.len; i++) {
        SymbolId token = example->tokens.at[i];
        bits_clear(alike, words);
        bits_add(alike, token);
        if (!reduce(search, gss, token, alike))
            return;
        gss_shift(gss, (GssMove){token, token});
    }
    Word *untried = COPY_ARRAY(gss->arena, grammar_follow(grammar, example->root), words);
    GssMark mark = gss_mark(gss);
    for (int tries = 0; tries < MOST_LOOKAHEADS && bits_any(untried, words); tries++) {
        bits_copy(alike, untried, words);
        if (!reduce(search, gss, bits_next(untried, words, 0), alike))
            return;
        gss_undo(gss, mark);
        bits_minus(untried, untried, alike, words);
    }
}

static void parse(OverlapFinder *search, Arena *scratch, Example *example)
{
    Job *job = search->job;
    if (job->settings->length && example->tokens.len > job->settings->length)
        return;
    bool added;
    VEC_PUSH(scratch, example->tokens, example->root);
    intern(&search->parsed, example->tokens.at, (size_t)example->tokens.len-- * sizeof(SymbolId),
           &added);
    const Subautomaton *machine = added ? machine_for(search, example->root) : NULL;
    if (!machine)
        return;
    Gss *gss = gss_new(scratch, machine);
    for (int i = 0; i < MIN(machine->nstarts, MOST_STARTS) && !job_finished(job); i++)
        parse_from(search, gss, machine->starts[i], example);
}

/* One direction can be far harder than the other, so each may spend only so much at a level. */
static void unfold(OverlapFinder *search, bool mirrored, int level)
{
    Job *job = search->job;
    if (!search->views[mirrored])
        search->views[mirrored] = view_new(job->arena, job->grammar, mirrored, job->budget);
    Arena *arena = arena_child(job->arena);
    Budget share = budget_share(job->budget, (int64_t)1000000 << 2 * level);
    Allowance allowance = {.goals = 300 << level,
                           .remainders = 2 + level,
                           .length = 3 + level,
                           .rests = 1500 << 2 * level,
                           .depth = 40 << 2 * level,
                           .narrow = true};
    Unfolding *unfolding = unfolding_new(arena, search->views[mirrored], allowance, &share);
    for (int i = 0; i < search->sites.len; i++)
        unfolding_seek(unfolding, search->sites.at[i]);
    for (bool going = true; going && !job_finished(job);) {
        Arena *scratch = arena_child(arena);
        Example example;
        int64_t before = share.spent;
        going = unfolding_find(unfolding, scratch, &example);
        going &= budget_spend(job->budget, share.spent - before);
        if (going)
            parse(search, scratch, &example);
        share.limit = MIN(share.limit, share.spent + budget_left(job->budget));
        arena_free(scratch);
    }
    arena_free(arena);
}

static void run(Job *job)
{
    OverlapFinder search = {job, offers_new(job->arena, job),
                            .machines =
                                NEW_ARRAY(job->arena, const Subautomaton *, job->grammar->nsymbols),
                            .parsed = {.arena = job->arena}};
    if (!job_finished(job))
        list_sites(&search);
    for (int turn = 0; turn < 2 * LEVELS && !job_finished(job) && budget_spend(job->budget, 1);
         turn++)
        unfold(&search, turn % 2, turn / 2);
    if (!job_finished(job))
        job_note(job, "found no string that two rules share and whose parses part there");
}

const Engine overlap_engine = {.name = "overlap", .run = run};
