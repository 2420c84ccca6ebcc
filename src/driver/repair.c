/* --fix: in each round, the first checked fix of every finding, as far as they go together. */
#include "driver/repair.h"

#include "fix/fixes.h"

enum { ROUND_LIMIT = 100 };

/* Fixes that have passed their trial as one. */
typedef struct {
    FixCandidate candidate;
    VEC(const Group *) groups;
    CheckOutcome trial;
} Batch;

static FixCandidate merged(Arena *arena, const FixCandidate *one, const FixCandidate *other)
{
    FixCandidate both = {.kind = one->kind, .reorders = one->reorders || other->reorders};
    const FixCandidate *parts[] = {one, other};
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
static bool join(FileContext *file, Batch *batch, const Group *group, const CheckedFix *checked)
{
    FixCandidate candidate = *checked->candidate;
    CheckOutcome trial = checked->trial;
    VEC_PUSH(file->arena, batch->groups, group);
    if (batch->groups.len > 1) {
        trial.rejected = REJECT_INVALID;
        if (candidate.kind == batch->candidate.kind &&
            !candidate.dropped.len == !batch->candidate.dropped.len) {
            candidate = merged(file->arena, &batch->candidate, checked->candidate);
            trial = check_candidate(file, batch->groups.at, batch->groups.len, &candidate);
        }
        if (trial.rejected ||
            trial.same_parser != (batch->trial.same_parser && checked->trial.same_parser)) {
            batch->groups.len--;
            return false;
        }
    }
    batch->candidate = candidate;
    batch->trial = trial;
    return true;
}

/* The one that a report lists first, or NULL. */
static const CheckedFix *first_checked(FileContext *file, const Group *group)
{
    FixSearch search = fix_search_begin(file, group);
    while (fix_search_advance(file, &search)) {
        const CheckedFix *last = &VEC_LAST(search.checked_fixes);
        if (last->trial.same_parser)
            return last;
        if (file->written->declared.glr || is_scannerless(file->written) ||
            search.checked_fixes.len == FIX_LIMIT)
            break;
    }
    return search.checked_fixes.at;
}

/* False if nothing was applied.  What goes into `repair` outlives the file context, in `arena`. */
static bool repair_round(Arena *arena, FileContext *file, Repair *repair)
{
    Batch batch = {0};
    for (int g = 0; g < file->groups.len; g++) {
        const Group *group = &file->groups.at[g];
        const CheckedFix *checked = is_touched(&batch, group) ? NULL : first_checked(file, group);
        if (!checked || !join(file, &batch, group, checked))
            continue;
        Fix fix = fix_of(file, group, checked);
        VEC_PUSH(arena, repair->applied,
                 (AppliedFix){arena_strdup(arena, fix.title), arena_strdup(arena, fix.caveat)});
    }
    if (batch.groups.len)
        repair->source =
            source_edit(arena, file->source, batch.trial.edits.at, batch.trial.edits.len);
    return batch.groups.len > 0;
}

Repair *repair_source(Arena *arena, const Source *source, const CheckOptions *options)
{
    CheckOptions *thorough = COPY_ARRAY(arena, options, 1);
    thorough->all_fixes = true;
    Repair *repair = NEW(arena, Repair);
    repair->source = source;
    for (int round = 0;; round++) {
        ReadErrors errors = {0};
        Arena *own = arena_child(arena);
        FileContext *file = decide_file(own, repair->source, thorough, &errors);
        if (!file || round == ROUND_LIMIT || !repair_round(arena, file, repair)) {
            repair->result =
                file ? diagnose_file(file) : analyze_file(arena, repair->source, options);
            return repair;
        }
        arena_free(own);
    }
}
