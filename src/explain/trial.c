#include "explain/trial.h"

#include "explain/expect.h"
#include "explain/ids.h"
#include "explain/layout.h"

/* The sentences to try for each removed move.  Fewer do where only a caveat is at stake. */
enum { CAVEAT_SAMPLES = 3, USUAL_SAMPLES = 8, THOROUGH_SAMPLES = 48 };

typedef struct {
    Study *study;
    Arena *scratch;
    const Group *const *groups;
    int ngroups;
    const Proposal *proposal;
    const Instance **targets; /* By old conflict: its instance in one of the groups, or NULL. */
    const Source *source;     /* Edited; so are the next two. */
    const Grammar *grammar;
    const Tables *tables;
    const Change *change;
    Trial *trial;
} Court;

/* A step that fails for want of budget has not shown the proposal wrong. */
static bool postpone(Court *court)
{
    court->trial->outcome = TRIAL_POSTPONED;
    return false;
}

static bool read_edited(Court *court)
{
    Study *study = court->study;
    const Edits *edits = &court->proposal->edits;
    if (edits_overlap(edits))
        return false;
    int64_t ticks = 2000 + study->source->length + 10 * (int64_t)study->written->nitems;
    if (!budget_spend(&study->budget, ticks))
        return postpone(court);
    Diagnostics errors = {0};
    court->source = source_edit(court->scratch, study->source, edits->at, edits->len);
    court->grammar = read_grammar(court->scratch, court->source, &study->options->read, &errors);
    return court->grammar != NULL;
}

static bool compare_tables(Court *court)
{
    Study *study = court->study;
    TableOptions options = {.type = court->grammar->declared.lr_type, .budget = &study->budget};
    court->tables = tables_build(court->scratch, court->grammar, options);
    if (court->tables)
        court->change = change_between(court->scratch, study->analysis->tables, court->tables,
                                       &court->proposal->dropped, &study->budget);
    return out_of_budget(study) ? postpone(court) : court->change != NULL;
}

static bool has_fewer_conflicts(const Court *court)
{
    for (ConflictId c = 0; c < court->tables->nconflicts; c++)
        if (court->change->origins[c] == NO_CONFLICT)
            return false;
    int saved = court->study->analysis->tables->nconflicts - court->tables->nconflicts;
    return saved > 0 || (saved == 0 && court->proposal->kind == PROPOSAL_DPREC);
}

/* Does the deterministic parser ever reduce by one of the rules that go? */
static bool needs_dropped_rule(const Court *court)
{
    const Tables *old = court->study->analysis->tables;
    for (StateId id = 0; id < old->nstates; id++) {
        const State *state = &old->states[id];
        for (int r = 0; r < state->nreductions; r++) {
            const Reduction *reduction = &state->reductions[r];
            if (!ids_have(&court->proposal->dropped, reduction->rule))
                continue;
            BITS_EACH (token, reduction->lookahead, old->grammar->token_words) {
                ConflictId c = tables_conflict(old, id, token);
                if (c == NO_CONFLICT || old->conflicts[c].actions[0] == reduction->rule)
                    return true;
            }
        }
    }
    return false;
}

/* Precedence may turn the parser at the conflicts that it is meant to turn it at, and no others. */
static bool turns_as_meant(Court *court)
{
    const Tables *old = court->study->analysis->tables;
    const Moves *turned = &court->change->turned;
    if (court->proposal->dropped.len) {
        court->trial->same_parser = !old->grammar->declared.glr && !needs_dropped_rule(court);
        return true;
    }
    court->trial->same_parser = !old->grammar->declared.glr && turned->len == 0;
    for (int i = 0; i < turned->len; i++) {
        ConflictId c = tables_conflict(old, turned->at[i].state, turned->at[i].token);
        if (c == NO_CONFLICT || !court->targets[c] || !court->proposal->reorders)
            return false;
    }
    return true;
}

static Sentence sentence_of(const Instance *instance)
{
    return (Sentence){instance->dispute->witness->sentence, instance->dispute->witness->length};
}

static bool witnesses_parse(Court *court)
{
    for (int g = 0; g < court->ngroups; g++) {
        Sentence sentence =
            change_sentence(court->scratch, court->change, sentence_of(court->groups[g]->shown));
        RunResult result =
            run_generalized(court->scratch, court->tables, sentence, &court->study->budget);
        if (result != RUN_ACCEPTED)
            return result == RUN_UNKNOWN ? postpone(court) : false;
    }
    return true;
}

/* Precedence that leaves the parser as it is loses nothing that was ever accepted, so a loss is
 * only something to mention.  Any other edit must lose nothing at all. */
static bool loses_nothing(Court *court)
{
    Study *study = court->study;
    bool tolerant = court->trial->same_parser && !court->proposal->dropped.len;
    LossSearch search = {study, court->tables, court->change, .enough = LOSS_LATENT};
    const Tables *old = study->analysis->tables;
    for (ConflictId c = 0; c < old->nconflicts && search.kind == LOSS_NONE; c++) {
        if (!court->targets[c] || court->targets[c]->dispute->witness->uses_error)
            continue;
        budget_spend(&study->budget, 30 * (int64_t)sentence_of(court->targets[c]).length);
        loss_try(&search, court->scratch, sentence_of(court->targets[c]));
    }
    int count = study->thorough ? THOROUGH_SAMPLES : tolerant ? CAVEAT_SAMPLES : USUAL_SAMPLES;
    loss_search(&search, court->scratch, &court->proposal->dropped, count);
    court->trial->lost = search.sentence;
    if (search.kind != LOSS_NONE)
        return tolerant && search.kind == LOSS_LATENT;
    return out_of_budget(study) ? postpone(court) : true;
}

static bool same_family(CauseId one, CauseId other)
{
    return one == other || (cause_is_operator(one) && cause_is_operator(other));
}

/* A conflict of a group may stay if it is now harmless or handled, or has another cause. */
static bool findings_go(Court *court)
{
    Study *study = court->study;
    const ConflictId *origins = court->change->origins;
    bool stays = false;
    for (ConflictId c = 0; c < court->tables->nconflicts; c++)
        stays |= court->targets[origins[c]] != NULL;
    if (!stays)
        return true;
    if (budget_left(&study->budget) < study->analysis->ticks)
        return postpone(court);
    const Study *again =
        study_again(court->scratch, study, court->source, court->grammar, court->tables);
    if (!again->analysis->tables ||
        again->analysis->tables->nconflicts != court->tables->nconflicts)
        return false;
    for (int g = 0; g < again->groups.len; g++)
        for (int i = 0; i < again->groups.at[g].instances.len; i++) {
            const Instance *now = &again->groups.at[g].instances.at[i];
            const Instance *before = court->targets[origins[now->conflict]];
            if (before && now->status == FINDING_OPEN &&
                (same_family(before->cause, now->cause) || court->proposal->kind == PROPOSAL_DPREC))
                return false;
        }
    for (ConflictId c = 0; c < court->tables->nconflicts; c++)
        if (court->targets[origins[c]] && again->analysis->rulings[c].verdict == VERDICT_UNDECIDED)
            return study->thorough ? false : postpone(court);
    return true;
}

static bool reading_stays(const Court *court, const Instance *shown, int side)
{
    const Conflict *cell = &court->study->analysis->tables->conflicts[shown->conflict];
    const Moves *removed = &court->change->removed;
    for (int i = 0; i < removed->len; i++)
        if (removed->at[i].state == cell->state && removed->at[i].token == cell->token &&
            removed->at[i].action == shown->dispute->witness->actions[side])
            return false;
    const Tree *tree = &shown->dispute->readings[side];
    for (int n = 0; n < tree->len; n++)
        if (tree->at[n].rule != NO_RULE && court->change->rules[tree->at[n].rule] == NO_RULE)
            return false;
    return true;
}

static void sum_up(const Court *court)
{
    const Study *study = court->study;
    const Instance *shown = court->groups[0]->shown;
    Trial *trial = court->trial;
    bool stay[] = {reading_stays(court, shown, 0), reading_stays(court, shown, 1)};
    trial->keeps = stay[0] != stay[1] ? stay[1] : stay[0] ? court->proposal->keeps : -1;
    trial->remains =
        COPY_ARRAY(study->arena, court->change->remains, study->analysis->tables->nconflicts);
    for (SymbolId symbol = study->written->nsymbols - 1; symbol >= study->written->ntokens;
         symbol--)
        if (court->change->symbols[symbol] == NO_SYMBOL)
            trial->orphan = symbol_name(study->written, symbol);
}

static bool tables_pass(Court *court)
{
    const Tables *old = court->study->analysis->tables;
    court->targets = NEW_ARRAY(court->scratch, const Instance *, old->nconflicts);
    for (int g = 0; g < court->ngroups; g++)
        for (int i = 0; i < court->groups[g]->instances.len; i++) {
            const Instance *instance = &court->groups[g]->instances.at[i];
            court->targets[instance->conflict] = instance;
        }
    if (!compare_tables(court) || !has_fewer_conflicts(court) || !turns_as_meant(court) ||
        !witnesses_parse(court) ||
        !update_expect(court->study, court->tables, court->change, &court->trial->edits) ||
        !loses_nothing(court) || !findings_go(court))
        return false;
    sum_up(court);
    return true;
}

Trial try_proposal(Study *study, const Group *const *groups, int ngroups, const Proposal *proposal)
{
    Trial trial = {.outcome = TRIAL_FAILED, .keeps = proposal->keeps};
    Court court = {study, arena_child(study->arena), groups, ngroups, proposal, .trial = &trial};
    for (int i = 0; i < proposal->edits.len; i++)
        VEC_PUSH(study->arena, trial.edits, proposal->edits.at[i]);
    if (read_edited(&court) && tables_pass(&court))
        trial.outcome = TRIAL_PASSED;
    arena_free(court.scratch);
    return trial;
}
