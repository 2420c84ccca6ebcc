#include "compare/compare.h"

#include "compare/examples.h"
#include "parse/witness.h"

#include <stdlib.h>

typedef struct {
    ChangeSearch search;
    ParserProduct *product;
    bool goes_on[VERSIONS]; /* There is a divergence from which this parser may go on to accept. */
    bool readings_part;     /* There is one at which both may. */
} CompareRun;

static bool breaks_input(const ChangeSearch *search)
{
    return search->found[CHANGE_LOST] || search->found[CHANGE_REPARSED];
}

static SetId on_divergence(void *context, const Divergence *divergence)
{
    CompareRun *run = context;
    SetId open = examples_at(&run->search, divergence);
    bool dropped = divergence->kind == DIVERGENCE_POSSIBLE && open != divergence->tokens;
    if (dropped || divergence->kind == DIVERGENCE_READING)
        run->readings_part = run->goes_on[BEFORE] = run->goes_on[AFTER] = true;
    else if (divergence->kind == DIVERGENCE_ALONE || divergence->kind == DIVERGENCE_ACCEPTS)
        run->goes_on[divergence->actions[BEFORE] == ACTION_NONE ? AFTER : BEFORE] = true;
    if (run->search.options->first_only && breaks_input(&run->search))
        product_stop(run->product);
    return open;
}

/* What a GLR parser does with two readings of a phrase: 0 if it stops, else a code for which of
 * them it takes, or for merging them. */
static int ranking(const Grammar *grammar, RuleId one, RuleId other)
{
    int first = grammar->rules[one].dprec, second = grammar->rules[other].dprec;
    return !rules_settle(grammar, one, other) ? 0 : first < second ? 1 : first > second ? 2 : 3;
}

/* Set `reranked[version]` if that version chooses between two rules, and the other version does
 * not choose in the same way. */
static void compare_rankings(const Matching *matching, Budget *budget, bool *reranked)
{
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const Grammar *own = matching->grammars[version];
        const Grammar *other = matching->grammars[other_version(version)];
        const RuleId *partners = matching->rules[version];
        for (RuleId rule = 0; rule < own->nrules; rule++) {
            if (partners[rule] == NO_RULE || !(own->rules[rule].dprec || own->rules[rule].merge))
                continue;
            IdList rivals = grammar_rules_of(own, own->rules[rule].lhs);
            budget_spend(budget, rivals.len);
            for (int i = 0; i < rivals.len; i++) {
                int rank = ranking(own, rule, rivals.at[i]);
                reranked[version] |= rank && partners[rivals.at[i]] != NO_RULE &&
                                     rank != ranking(other, partners[rule], partners[rivals.at[i]]);
            }
        }
    }
}

static void try_hints(ChangeSearch *search)
{
    const Matching *matching = search->cells->matching;
    for (Version version = BEFORE; version < VERSIONS; version++)
        for (int i = 0; i < search->options->nhints[version]; i++) {
            Sentence hint = search->options->hints[version][i];
            JointToken *tokens = NEW_ARRAY(search->arena, JointToken, hint.length);
            for (int j = 0; j < hint.length; j++)
                tokens[j] = matching->joint[version][hint.tokens[j]];
            examples_try(search, (IdList){tokens, hint.length});
        }
}

/* Divergences for which no example was found may all be dead ends for a parser. */
static void follow_divergences(CompareRun *run, Version version)
{
    const bool *found = run->search.found;
    if (!run->goes_on[version] || found[CHANGE_REPARSED] ||
        found[version == BEFORE ? CHANGE_LOST : CHANGE_GAINED])
        return;
    run->goes_on[version] = !product_follow(run->product, version);
}

/* A deterministic parser that accepts where the other has stopped shows a loss or a gain, and no
 * more.  A further run of a GLR parser can also make a sentence ambiguous, or win by %dprec. */
static void rule_out(const CompareRun *run, const bool *reranked, Comparison *comparison)
{
    const Tables *const *tables = run->search.cells->tables;
    bool old_splits = parser_splits(tables[BEFORE]), new_splits = parser_splits(tables[AFTER]);
    bool old_alone = run->goes_on[BEFORE], new_alone = run->goes_on[AFTER];
    bool *ruled_out = comparison->ruled_out;
    ruled_out[CHANGE_LOST] = !old_alone && !(new_splits && new_alone) && !reranked[BEFORE];
    ruled_out[CHANGE_GAINED] = !run->search.options->ignore_gained && !new_alone &&
                               !(old_splits && old_alone) && !reranked[AFTER];
    ruled_out[CHANGE_REPARSED] = !(run->readings_part && old_alone && new_alone) &&
                                 !(old_splits && old_alone) && !(new_splits && new_alone) &&
                                 !reranked[BEFORE];
}

static const char *obstacle_of(const CompareRun *run, const bool *reranked)
{
    const Tables *const *tables = run->search.cells->tables;
    Budget *budget = run->search.cells->budget;
    if (!budget_spend(budget, 0))
        return stop_reason(budget->stop) ? "the run was cut short"
                                         : "the effort allowed was used up";
    if (run->search.met_long_input)
        return "the parsers part on an input that is too long to try";
    if (reranked[BEFORE] || reranked[AFTER])
        return "%dprec or %merge ranks some rules differently";
    if (parser_splits(tables[BEFORE]) || parser_splits(tables[AFTER]))
        return "one GLR parser can follow a reading that the other does not";
    return "the two parsers do not stay in step";
}

static int change_order(const void *one, const void *other)
{
    const ParserChange *a = one, *b = other;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    return change_length(a) != change_length(b) ? change_length(a) - change_length(b)
                                                : a->number - b->number;
}

static const Matching *match_versions(Arena *arena, const Tables *old, const Tables *new,
                                      const CompareOptions *options, Budget *budget)
{
    Matching *matching = match_grammars(arena, old->grammar, new->grammar, options->sources);
    for (Version version = BEFORE; version < VERSIONS; version++)
        matching->name_rules[version] = options->name_rules[version];
    matching->allow_new_names = options->allow_new_names;
    matching->identifier = MAX(options->identifier, 0);
    if (options->keyword)
        matching_unreserve(matching, options->keyword, options->identifier);
    budget_spend(budget, 10 * ((int64_t)old->grammar->nitems + new->grammar->nitems));
    return matching;
}

/* False if the graph was not finished. */
static bool find_changes(CompareRun *run, const bool *reranked)
{
    ChangeSearch *search = &run->search;
    ProductOptions options = {.regroup = search->options->allow_regrouping,
                              .report_splits = reranked[BEFORE] || reranked[AFTER],
                              .handler = on_divergence,
                              .context = run};
    options.ignore_new =
        search->options->ignore_gained && !parser_splits(search->cells->tables[AFTER]);
    run->product = product_new(search->arena, search->cells, options);
    try_hints(search);
    if (!product_run(run->product))
        return false;
    follow_divergences(run, BEFORE);
    if (!options.ignore_new)
        follow_divergences(run, AFTER);
    return true;
}

static void conclude(const CompareRun *run, const bool *reranked, Comparison *comparison)
{
    const bool *ruled_out = comparison->ruled_out;
    bool preserved = ruled_out[CHANGE_LOST] && ruled_out[CHANGE_REPARSED];
    if (comparison->changes.len) {
        comparison->verdict = COMPARISON_DIFFERENT;
        qsort(comparison->changes.at, comparison->changes.len, sizeof(ParserChange), change_order);
    } else {
        bool same = preserved && (ruled_out[CHANGE_GAINED] || run->search.options->ignore_gained);
        comparison->verdict = same ? COMPARISON_SAME : COMPARISON_UNDECIDED;
    }
    if (comparison->verdict == COMPARISON_UNDECIDED || (!preserved && !breaks_input(&run->search)))
        comparison->obstacle = obstacle_of(run, reranked);
}

Comparison *compare_parsers(Arena *arena, const Tables *old, const Tables *new,
                            const CompareOptions *options, Budget *budget)
{
    Comparison *comparison = NEW(arena, Comparison);
    comparison->matching = match_versions(arena, old, new, options, budget);
    bool reranked[VERSIONS] = {false, false};
    if (parser_splits(old) && parser_splits(new))
        compare_rankings(comparison->matching, budget, reranked);

    Arena *scratch = arena_child(arena);
    Cells *cells = cells_new(scratch, comparison->matching, old, new, budget);
    CompareRun run = {.search = {scratch, arena, comparison, options, cells,
                                 .site_keys.arena = scratch, .sentences.arena = scratch,
                                 .allowance = budget_left(budget) / 8}};
    if (find_changes(&run, reranked))
        rule_out(&run, reranked, comparison);
    examples_shorten(&run.search);
    conclude(&run, reranked, comparison);
    arena_free(scratch);
    return comparison;
}

const ParserChange *comparison_first(const Comparison *comparison, ChangeKind kind)
{
    for (int i = 0; i < comparison->changes.len; i++)
        if (comparison->changes.at[i].kind == kind)
            return &comparison->changes.at[i];
    return NULL;
}
