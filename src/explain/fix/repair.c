/* --fix: in each round, the first checked fix of every finding, as far as they go together. */
#include "explain/fix/fixes.h"

enum { ROUND_LIMIT = 100 };

/* Fixes that have passed their trial as one. */
typedef struct {
    Proposal proposal;
    VEC(const Group *) groups;
    Trial trial;
} Batch;

static Proposal merged(Arena *arena, const Proposal *one, const Proposal *other)
{
    Proposal both = {.kind = one->kind, .reorders = one->reorders || other->reorders};
    const Proposal *parts[] = {one, other};
    for (int p = 0; p < COUNT_OF(parts); p++) {
        for (int i = 0; i < parts[p]->edits.len; i++)
            VEC_PUSH(arena, both.edits, parts[p]->edits.at[i]);
        for (int i = 0; i < parts[p]->dropped.len; i++)
            VEC_PUSH(arena, both.dropped, parts[p]->dropped.at[i]);
    }
    return both;
}

/* Its conflicts may have gone with those of another group. */
static bool is_touched(const Batch *batch, const Group *group)
{
    for (int i = 0; batch->trial.remains && i < group->instances.len; i++)
        if (!batch->trial.remains[group->instances.at[i].conflict])
            return true;
    return false;
}

/* Deletions go with deletions and declarations with declarations, since their trials differ.  What
 * does not join waits for the next round. */
static bool join(Study *study, Batch *batch, const Group *group, const Remedy *remedy)
{
    Proposal proposal = *remedy->proposal;
    Trial trial = remedy->trial;
    VEC_PUSH(study->arena, batch->groups, group);
    if (batch->groups.len > 1) {
        trial.objection = OBJECTION_INVALID;
        if (proposal.kind == batch->proposal.kind &&
            !proposal.dropped.len == !batch->proposal.dropped.len) {
            proposal = merged(study->arena, &batch->proposal, remedy->proposal);
            trial = try_proposal(study, batch->groups.at, batch->groups.len, &proposal);
        }
        if (trial.objection ||
            trial.same_parser != (batch->trial.same_parser && remedy->trial.same_parser)) {
            batch->groups.len--;
            return false;
        }
    }
    batch->proposal = proposal;
    batch->trial = trial;
    return true;
}

/* The one that a report lists first, or NULL. */
static const Remedy *first_remedy(Study *study, const Group *group)
{
    Treatment treatment = treatment_begin(study, group);
    while (treatment_advance(study, &treatment)) {
        const Remedy *last = &VEC_LAST(treatment.remedies);
        if (last->trial.same_parser)
            return last;
        if (study->written->declared.glr || is_scannerless(study->written) ||
            treatment.remedies.len == FIX_LIMIT)
            break;
    }
    return treatment.remedies.at;
}

/* False if nothing was applied.  What goes into `repair` outlives the study, in `arena`. */
static bool repair_round(Arena *arena, Study *study, Repair *repair)
{
    Batch batch = {0};
    for (int g = 0; g < study->groups.len; g++) {
        const Group *group = &study->groups.at[g];
        const Remedy *remedy = is_touched(&batch, group) ? NULL : first_remedy(study, group);
        if (!remedy || !join(study, &batch, group, remedy))
            continue;
        Fix fix = fix_of(study, group, remedy);
        VEC_PUSH(arena, repair->applied,
                 (AppliedFix){arena_strdup(arena, fix.title), arena_strdup(arena, fix.caveat)});
    }
    if (batch.groups.len)
        repair->source =
            source_edit(arena, study->source, batch.trial.edits.at, batch.trial.edits.len);
    return batch.groups.len > 0;
}

Repair *repair_source(Arena *arena, const Source *source, const ReviewOptions *options)
{
    ReviewOptions *thorough = COPY_ARRAY(arena, options, 1);
    thorough->all_fixes = true;
    Repair *repair = NEW(arena, Repair);
    repair->source = source;
    for (int round = 0;; round++) {
        Diagnostics errors = {0};
        Arena *own = arena_child(arena);
        Study *study = study_open(own, repair->source, thorough, &errors);
        if (!study || round == ROUND_LIMIT || !repair_round(arena, study, repair)) {
            repair->review =
                study ? review_study(study) : review_source(arena, repair->source, options);
            return repair;
        }
        arena_free(own);
    }
}
