/* The trial of an edit to a grammar that Bison will make a parser of. */
#include "fix/check/tables.h"

#include "fix/check/expect.h"
#include "fix/check/loss.h"
#include "lr/build.h"

/* The sentences to try for each removed move.  Fewer do where only a caveat is at stake. */
enum { CAVEAT_SAMPLES = 3, USUAL_SAMPLES = 8, THOROUGH_SAMPLES = 48 };

/* After those, the search goes on for a small part of the budget. */
enum { SPARE_PARTS = 10, SPARE_TICKS = 200000 };

typedef struct {
    const FixCheck *check;
    const Tables *old, *new;
    const Change *change;
    const Instance **targets; /* By old conflict: its instance in one of the groups, or NULL. */
} TableCheck;

static bool compare_tables(TableCheck *state)
{
    const FixCheck *check = state->check;
    Budget *budget = &check->file->budget;
    TableOptions options = {.type = check->grammar->declared.lr_type, .budget = budget};
    state->new = tables_build(check->scratch, check->grammar, options);
    if (state->new)
        state->change = change_between(check->scratch, state->old, state->new,
                                       &check->candidate->dropped, budget);
    if (out_of_budget(check->file))
        return reject(check, REJECT_BUDGET);
    return state->change || reject(check, REJECT_INVALID);
}

static bool has_fewer_conflicts(const TableCheck *state)
{
    const FixCheck *check = state->check;
    for (ConflictId c = 0; c < state->new->nconflicts; c++)
        if (state->change->origins[c] == NO_CONFLICT)
            return reject(check, REJECT_NEW_CONFLICT);
    int saved = state->old->nconflicts - state->new->nconflicts;
    return saved > 0 || (saved == 0 && check->candidate->kind == CANDIDATE_DPREC) ||
           reject(check, REJECT_NO_FEWER);
}

/* Does the deterministic parser ever reduce by one of the rules? */
static bool parser_needs(const Tables *tables, const IntVec *rules)
{
    for (StateId id = 0; id < tables->nstates; id++) {
        const State *state = &tables->states[id];
        for (int r = 0; r < state->nreductions; r++) {
            const Reduction *reduction = &state->reductions[r];
            if (!ids_have(rules, reduction->rule))
                continue;
            BITS_EACH (token, reduction->lookahead, tables->grammar->token_words) {
                ConflictId c = tables_conflict(tables, id, token);
                if (c == NO_CONFLICT || tables->conflicts[c].actions[0] == reduction->rule)
                    return true;
            }
        }
    }
    return false;
}

/* Precedence may turn the parser at the conflicts that it is meant to turn it at, and no others. */
static bool turns_as_meant(const TableCheck *state)
{
    const FixCheck *check = state->check;
    const Moves *turned = &state->change->turned;
    const IntVec *dropped = &check->candidate->dropped;
    check->trial->same_parser = !state->old->grammar->declared.glr &&
                                (dropped->len ? !parser_needs(state->old, dropped) : !turned->len);
    for (int i = 0; i < turned->len && !dropped->len; i++) {
        ConflictId c = tables_conflict(state->old, turned->at[i].state, turned->at[i].token);
        if (c == NO_CONFLICT || !state->targets[c] || !check->candidate->reorders)
            return reject(check, REJECT_TURNS_PARSER);
    }
    return true;
}

static bool witnesses_parse(const TableCheck *state)
{
    const FixCheck *check = state->check;
    for (int g = 0; g < check->ngroups; g++) {
        Sentence sentence = change_sentence(check->scratch, state->change,
                                            instance_sentence(check->groups[g]->shown));
        RunResult result =
            run_generalized(check->scratch, state->new, sentence, &check->file->budget);
        if (result != RUN_ACCEPTED)
            return reject(check, result == RUN_UNKNOWN ? REJECT_BUDGET : REJECT_LOSES_WITNESS);
    }
    return true;
}

/* Precedence that leaves the parser as it is loses nothing that was ever accepted, so a loss is
 * only something to mention.  Any other edit must lose nothing at all. */
static bool loses_nothing(const TableCheck *state)
{
    const FixCheck *check = state->check;
    FileContext *file = check->file;
    bool tolerant = check->trial->same_parser && !check->candidate->dropped.len;
    LossSearch search = {file, state->new, state->change, .kind = LOSS_NONE};
    for (ConflictId c = 0; c < state->old->nconflicts && search.kind == LOSS_NONE; c++) {
        const Instance *target = state->targets[c];
        if (target && !target->diff->witness->uses_error &&
            budget_spend(&file->budget, 30 * (int64_t)instance_sentence(target).length))
            loss_try(&search, check->scratch, instance_sentence(target));
    }
    int count = file->thorough ? THOROUGH_SAMPLES : tolerant ? CAVEAT_SAMPLES : USUAL_SAMPLES;
    loss_search(&search, check->scratch, &check->candidate->dropped, count);
    if (!file->thorough && !out_of_budget(file)) {
        Budget whole = file_lend_budget(
            file, MAX(SPARE_PARTS, (int)(budget_left(&file->budget) / SPARE_TICKS)));
        loss_search(&search, check->scratch, &check->candidate->dropped, THOROUGH_SAMPLES);
        file_restore_budget(file, whole);
    }
    if (!out_of_budget(file))
        loss_try_shortest(&search, check->scratch);
    check->trial->lost = search.sentence;
    if (search.kind != LOSS_NONE)
        return (tolerant && search.kind == LOSS_LATENT) || reject(check, REJECT_LOSES_SENTENCE);
    return !out_of_budget(file) || reject(check, REJECT_BUDGET);
}

static Match match_conflict(const void *context, Arena *scratch, const Grammar *grammar,
                            const Instance *now)
{
    (void)scratch, (void)grammar;
    const TableCheck *state = context;
    const Instance *before = state->targets[state->change->origins[now->conflict]];
    if (!before)
        return MATCH_ELSEWHERE;
    for (int side = 0; side < 2; side++) {
        Action action = before->diff->witness->actions[side];
        if (action != ACTION_SHIFT && state->change->rules[action] == NO_RULE)
            return MATCH_OTHER;
        if (action != ACTION_SHIFT)
            action = state->change->rules[action];
        if (action != now->diff->witness->actions[side])
            return MATCH_OTHER;
    }
    return MATCH_SAME;
}

/* A conflict of a group may stay if its two actions no longer make an open ambiguity. */
static bool findings_go(const TableCheck *state)
{
    const FixCheck *check = state->check;
    const ConflictId *origins = state->change->origins;
    bool stays = false;
    for (ConflictId c = 0; c < state->new->nconflicts; c++)
        stays |= state->targets[origins[c]] != NULL;
    if (!stays)
        return true;
    const Analysis *again = search_again(check, state->new, match_conflict, state);
    for (ConflictId c = 0; again && c < state->new->nconflicts; c++)
        if (state->targets[origins[c]] && again->outcomes[c].verdict == VERDICT_UNDECIDED)
            return reject(check, REJECT_BUDGET);
    return again != NULL;
}

static bool reading_stays(const TableCheck *state, const Instance *shown, int side)
{
    const Conflict *cell = &state->old->conflicts[shown->conflict];
    const Moves *removed = &state->change->removed;
    for (int i = 0; i < removed->len; i++)
        if (removed->at[i].state == cell->state && removed->at[i].token == cell->token &&
            removed->at[i].action == shown->diff->witness->actions[side])
            return false;
    const Tree *tree = &shown->diff->readings[side];
    for (int n = 0; n < tree->len; n++)
        if (tree->at[n].rule != NO_RULE && state->change->rules[tree->at[n].rule] == NO_RULE)
            return false;
    return true;
}

static void sum_up(const TableCheck *state)
{
    const FixCheck *check = state->check;
    const Grammar *grammar = state->old->grammar;
    const Instance *shown = check->groups[0]->shown;
    CheckOutcome *trial = check->trial;
    bool stay[] = {reading_stays(state, shown, 0), reading_stays(state, shown, 1)};
    trial->keeps = stay[0] != stay[1] ? stay[1] : stay[0] ? check->candidate->keeps : -1;
    trial->remains = COPY_ARRAY(check->file->arena, state->change->remains, state->old->nconflicts);
    for (SymbolId symbol = grammar->nsymbols - 1; symbol >= grammar->ntokens; symbol--)
        if (state->change->symbols[symbol] == NO_SYMBOL)
            trial->orphan = symbol_name(grammar, symbol);
}

bool tables_pass(const FixCheck *check)
{
    TableCheck state = {check, .old = check->file->analysis->tables};
    state.targets = NEW_ARRAY(check->scratch, const Instance *, state.old->nconflicts);
    for (int g = 0; g < check->ngroups; g++)
        for (int i = 0; i < check->groups[g]->instances.len; i++) {
            const Instance *instance = &check->groups[g]->instances.at[i];
            state.targets[instance->conflict] = instance;
        }
    if (!compare_tables(&state) || !has_fewer_conflicts(&state) || !turns_as_meant(&state) ||
        !witnesses_parse(&state) || !loses_nothing(&state) || !findings_go(&state))
        return false;
    sum_up(&state);
    return update_expect(check->file, state.new, state.change, &check->trial->edits) ||
           reject(check, REJECT_INVALID);
}
