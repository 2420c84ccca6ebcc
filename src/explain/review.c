#include "explain/review.h"

#include "explain/reading.h"

static Range rule_range(const Grammar *grammar, RuleId rule)
{
    return grammar->rules[rule].syntax.body;
}

Range conflict_range(const Tables *tables, ConflictId conflict)
{
    const Conflict *cell = &tables->conflicts[conflict];
    return rule_range(tables->grammar, cell->actions[cell->actions[0] == ACTION_SHIFT]);
}

static Finding finding_of(Arena *arena, const Grammar *grammar, const Witness *witness)
{
    const Dispute *dispute = dispute_of(arena, grammar, witness);
    Finding finding = {
        .range = rule_range(grammar, dispute_fork_rule(dispute, grammar, 0)),
        .other = rule_range(grammar, dispute_fork_rule(dispute, grammar, 1)),
        .nonterminal = dispute->root,
        .cause = "overlapping rules",
        .cause_id = "overlapping-rules",
        .example = dispute->leaves,
        .nexample = dispute->nleaves,
        .taken = -1,
        .witness = witness,
        .conflicts = &witness->conflict,
        .nconflicts = 1,
        .status = witness->handled ? FINDING_HANDLED : FINDING_OPEN,
    };
    for (int side = 0; side < 2; side++)
        finding.readings[side] = reading_of(arena, grammar, dispute, side, NULL);
    return finding;
}

Review *review_source(Arena *arena, const Source *source, const ReviewOptions *options)
{
    Review *review = NEW(arena, Review);
    review->source = source;
    review->baseline_used = NEW_ARRAY(arena, bool, options->nbaseline);
    const Grammar *grammar = read_grammar(arena, source, &options->read, &review->errors);
    if (!grammar)
        return review;
    const Analysis *analysis = check_grammar(arena, grammar, &options->settings);
    review->analysis = analysis;
    for (int i = 0; analysis->tables && i < analysis->tables->nconflicts; i++)
        if (analysis->rulings[i].witness)
            VEC_PUSH(arena, review->findings,
                     finding_of(arena, analysis->grammar, analysis->rulings[i].witness));
    return review;
}
