#include "fix/check/check.h"

#include "fix/check/tables.h"
#include "fix/check/text.h"
#include "fix/layout.h"

static bool read_edited(FixCheck *check)
{
    FileContext *file = check->file;
    const Edits *edits = &check->candidate->edits;
    if (edits_overlap(edits))
        return reject(check, REJECT_INVALID);
    int64_t ticks = 2000 + file->source->length + 10 * (int64_t)file->written->nitems;
    if (!budget_spend(&file->budget, ticks))
        return reject(check, REJECT_BUDGET);
    ReadErrors errors = {0};
    const Source *source = source_edit(check->scratch, file->source, edits->at, edits->len);
    check->grammar = read_grammar(check->scratch, source, &file->options->read, &errors);
    return check->grammar || reject(check, REJECT_INVALID);
}

CheckOutcome check_candidate(FileContext *file, const Group *const *groups, int ngroups,
                             const FixCandidate *candidate)
{
    CheckOutcome trial = {.keeps = candidate->keeps};
    FixCheck check = {file, arena_child(file->arena), groups, ngroups, candidate, .trial = &trial};
    for (int i = 0; i < candidate->edits.len; i++)
        VEC_PUSH(file->arena, trial.edits, candidate->edits.at[i]);
    if (read_edited(&check))
        (is_scannerless(file->written) ? text_passes : tables_pass)(&check);
    arena_free(check.scratch);
    return trial;
}
