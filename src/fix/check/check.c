#include "fix/check/check.h"

#include "fix/check/finish.h"
#include "fix/check/idle.h"
#include "fix/check/parsers.h"
#include "fix/check/tables.h"
#include "fix/check/text.h"

static bool passes(FixCheck *check)
{
    FileContext *file = check->file;
    bool text = is_scannerless(file->written);
    check->stage = (text ? stage_read : stage_after)(check->scratch, check->fixer->stage,
                                                     check->candidate->edits, &file->budget);
    if (!check->stage)
        return reject(check, out_of_budget(file) ? REJECT_BUDGET : REJECT_INVALID);
    if (text)
        return text_passes(check);
    if (check->candidate->stepwise || check->candidate->unranks)
        check->stage = without_idle_precedence(check->scratch, file->analysis->tables, check->stage,
                                               &file->budget);
    return check->candidate->kind == CANDIDATE_REWRITE ? rewrite_passes(check) : tables_pass(check);
}

CheckOutcome check_candidate(Fixer *fixer, const FixTarget *target, const FixCandidate *candidate)
{
    CheckOutcome outcome = {.keeps = candidate->keeps, .recovery = candidate->recovery};
    FixCheck check = {fixer,  fixer->file, arena_child(fixer->file->arena),
                      target, candidate,   .outcome = &outcome};
    if (passes(&check))
        finish_edits(&check);
    arena_free(check.scratch);
    return outcome;
}
