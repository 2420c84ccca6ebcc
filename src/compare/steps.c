#include "compare/steps.h"

/* Inlining puts a whole rule against one symbol, and a few rules can be inlined into each other. */
enum { SPARE_ENTRIES = 12 };

JointSteps *joint_steps_new(Arena *arena, const Matching *matching, bool regroup, Budget *budget)
{
    JointSteps *steps = NEW(arena, JointSteps);
    *steps =
        (JointSteps){.arena = arena, .matching = matching, .budget = budget, .regroup = regroup};
    steps->segments.arena = steps->keys.arena = steps->extensions.arena = arena;
    for (Version version = BEFORE; version < VERSIONS; version++)
        for (RuleId rule = 0; rule < matching->grammars[version]->nrules; rule++) {
            int length = matching->grammars[version]->rules[rule].length;
            steps->most_entries = MAX(steps->most_entries, 2 * length + SPARE_ENTRIES);
        }
    steps->empty =
        joint_steps_intern(steps, segment_of_token(arena, matching, NO_SYMBOL, NO_SYMBOL));
    return steps;
}

SegmentId joint_steps_intern(JointSteps *steps, const Segment *segment)
{
    budget_spend(steps->budget, 8 + (int64_t)segment_size(segment) / 2);
    return intern(&steps->segments, segment, segment_size(segment), NULL);
}

static JointStepId find_step(JointSteps *steps, JointAction pair, SegmentId popped)
{
    struct {
        JointAction pair;
        SegmentId popped;
    } key = {pair, popped};
    bool added;
    JointStepId id = intern(&steps->keys, &key, sizeof key, &added);
    if (!added)
        return id;
    const Segment *top = joint_steps_segment(steps, popped);
    SegmentReduction reduction = {.kind = REDUCTION_DIVERGES};
    bool alone = pair.actions[BEFORE] == ACTION_NONE || pair.actions[AFTER] == ACTION_NONE;
    if (alone || MAX(top->counts[BEFORE], top->counts[AFTER]) <= steps->most_entries)
        reduction = segment_reduce(steps->arena, steps->matching, top, pair, steps->regroup);
    SegmentId result = reduction.result ? joint_steps_intern(steps, reduction.result) : -1;
    JointStep step = {
        pair, popped, reduction.kind, result, reduction.version, reduction.unexplained};
    VEC_PUSH(steps->arena, steps->steps, step);
    budget_spend(steps->budget, 30);
    return id;
}

JointStepId joint_step_begin(JointSteps *steps, JointAction pair)
{
    return find_step(steps, pair, steps->empty);
}

JointStepId joint_step_extend(JointSteps *steps, JointStepId id, SegmentId below)
{
    int32_t *known = map_at(&steps->extensions, map_key(id, below));
    if (*known >= 0)
        return *known;
    JointAction pair = steps->steps.at[id].pair;
    const Segment *lower = joint_steps_segment(steps, below);
    for (Version version = BEFORE; version < VERSIONS; version++)
        if (pair.actions[other_version(version)] == ACTION_NONE)
            lower = segment_half(steps->arena, lower, version);
    const Segment *upper = joint_steps_segment(steps, steps->steps.at[id].popped);
    SegmentId popped = joint_steps_intern(steps, segment_join(steps->arena, lower, upper));
    return *known = find_step(steps, pair, popped);
}
