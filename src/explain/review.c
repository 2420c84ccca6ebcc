#include "explain/review.h"

#include "explain/baseline.h"
#include "explain/group.h"
#include "explain/reading.h"

#include <stdlib.h>

/* The rule of $accept is written nowhere, so the start symbol stands in for it. */
static Range rule_range(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return rule->lhs == grammar_accept(grammar) ? grammar->symbols[grammar->start].range
                                                : rule->syntax.body;
}

Range conflict_range(const Tables *tables, ConflictId conflict)
{
    const Conflict *cell = &tables->conflicts[conflict];
    return rule_range(tables->grammar, cell->actions[cell->actions[0] == ACTION_SHIFT]);
}

/* The finding stands at the rule that shifts or goes round a cycle, or else at the later one. */
static void locate(Finding *finding, const Grammar *grammar, const Instance *shown)
{
    Range ranges[2];
    for (int side = 0; side < 2; side++)
        ranges[side] = rule_range(grammar, instance_rule(shown, grammar, side));
    int side = shifting_side(shown->dispute);
    if (shown->cause == CAUSE_CYCLE)
        side = shown->dispute->readings[1].len > shown->dispute->readings[0].len;
    else if (side < 0 || shown->cause == CAUSE_TWO_RULES)
        side = ranges[1].begin > ranges[0].begin;
    finding->range = ranges[side];
    finding->other = ranges[!side];
}

static Finding finding_of(Arena *arena, const Tables *tables, const Group *group)
{
    const Instance *shown = group->shown;
    const Dispute *dispute = shown->dispute;
    ConflictId *conflicts = NEW_ARRAY(arena, ConflictId, group->instances.len);
    Lines keys = {0};
    for (int i = 0; i < group->instances.len; i++) {
        conflicts[i] = group->instances.at[i].conflict;
        VEC_PUSH(arena, keys, fork_key(arena, tables, group->instances.at[i].dispute));
    }
    lines_sort(&keys);
    Finding finding = {
        .nonterminal = dispute->root,
        .cause = cause_get(shown->cause)->name,
        .cause_id = cause_get(shown->cause)->id,
        .example = dispute->leaves,
        .nexample = dispute->nleaves,
        .taken = shown->taken,
        .witness = dispute->witness,
        .conflicts = conflicts,
        .nconflicts = group->instances.len,
        .status = shown->status,
        .reason = shown->reason,
        .keys = keys.at,
        .nkeys = keys.len,
    };
    locate(&finding, tables->grammar, shown);
    for (int side = 0; side < 2; side++)
        finding.readings[side] = reading_of(arena, tables->grammar, dispute, side, NULL);
    return finding;
}

static int compare_findings(const void *a, const void *b)
{
    const Finding *one = a, *other = b;
    if (one->range.begin != other->range.begin)
        return one->range.begin - other->range.begin;
    if (one->other.begin != other->other.begin)
        return one->other.begin - other->other.begin;
    return one->conflicts[0] - other->conflicts[0];
}

Review *review_source(Arena *arena, const Source *source, const ReviewOptions *options)
{
    Review *review = NEW(arena, Review);
    review->source = source;
    review->baseline_used = NEW_ARRAY(arena, bool, options->nbaseline);
    const Grammar *grammar = read_grammar(arena, source, &options->read, &review->errors);
    if (!grammar)
        return review;

    const Acceptance *acceptance =
        acceptance_new(arena, grammar, options->baseline, options->nbaseline);
    Settings settings = options->settings;
    settings.accepted = acceptance ? accepted_hook : NULL;
    settings.accepted_context = acceptance;
    const Analysis *analysis = check_grammar(arena, grammar, &settings);
    review->analysis = analysis;

    Groups groups = group_witnesses(arena, analysis, acceptance);
    for (int i = 0; i < groups.len; i++)
        VEC_PUSH(arena, review->findings, finding_of(arena, analysis->tables, &groups.at[i]));
    if (groups.len)
        qsort(review->findings.at, (size_t)groups.len, sizeof(Finding), compare_findings);
    note_stale(arena, review, grammar, options, acceptance);
    return review;
}
