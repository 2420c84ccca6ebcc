/* The check of an edit that adds no rule, so that the two tables can be compared cell by cell. */
#include "fix/check/tables.h"

#include "compare/change.h"
#include "fix/check/parsers.h"
#include "fix/intent.h"
#include "parse/general.h"

typedef struct {
    const FixCheck *check;
    const Tables *old, *new;
    const Change *change;
    const Instance **targets; /* By old conflict: its instance in one of the groups, or NULL. */
} TableCheck;

static bool compare_tables(TableCheck *state)
{
    const FixCheck *check = state->check;
    state->change = change_between(check->scratch, state->old, state->new,
                                   &check->candidate->dropped, &check->file->budget);
    if (out_of_budget(check->file))
        return reject(check, REJECT_BUDGET);
    if (!state->change)
        return reject(check, REJECT_INVALID);
    for (SymbolId symbol = state->old->grammar->ntokens; symbol < state->old->grammar->nsymbols;
         symbol++)
        if (state->change->symbols[symbol] == NO_SYMBOL)
            return reject(check, REJECT_LEAVES_USELESS);
    return true;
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
    for (int i = 0; i < rules->len; i++)
        if (!is_never_reduced(tables, rules->at[i]))
            return true;
    return false;
}

/* Wherever the parser reduced by a redundant rule, it now reduces by the twin of that and then by
 * unit rules, provided that none of those loses to another action on that token. */
static bool substitutes_win(const TableCheck *state)
{
    const FixCandidate *candidate = state->check->candidate;
    const Change *change = state->change;
    IntVec rules = {0}, tokens = {0};
    for (int i = 0; i < candidate->substitutes.len; i++)
        VEC_PUSH(state->check->scratch, rules, change->rules[candidate->substitutes.at[i]]);
    for (int i = 0; i < change->turned.len; i++) {
        if (!ids_have(&candidate->dropped, change->turned.at[i].action))
            return false;
        ids_add(state->check->scratch, &tokens, change->symbols[change->turned.at[i].token]);
    }
    for (ConflictId c = 0; c < state->new->nconflicts; c++) {
        const Conflict *cell = &state->new->conflicts[c];
        for (int i = 1; i < cell->nactions; i++)
            if (ids_have(&rules, cell->actions[i]) && ids_have(&tokens, cell->token))
                return false;
    }
    for (int i = 0; i < state->new->nresolutions; i++)
        if (ids_have(&rules, state->new->resolutions[i].rule) &&
            state->new->resolutions[i].as != RESOLVED_REDUCE)
            return false;
    /* A rule that had a precedence may have won cells that are no conflicts. */
    for (int i = 0; i < state->old->nresolutions; i++)
        if (ids_have(&candidate->dropped, state->old->resolutions[i].rule))
            return false;
    return rules.len > 0;
}

/* Precedence may turn the parser at the conflicts that it is meant to turn it at, and no others.
 * What is meant is not limited to one finding, where the declarations say the same of the rest. */
static bool turns_as_meant(const TableCheck *state)
{
    const FixCheck *check = state->check;
    const FixCandidate *candidate = check->candidate;
    const Moves *turned = &state->change->turned;
    check->outcome->keeps_values = check->outcome->proved =
        !state->old->grammar->declared.glr &&
        (candidate->dropped.len
             ? !parser_needs(state->old, &candidate->dropped) || substitutes_win(state)
             : !turned->len);
    for (int i = 0; i < turned->len && !candidate->dropped.len; i++) {
        ConflictId c = tables_conflict(state->old, turned->at[i].state, turned->at[i].token);
        if (c == NO_CONFLICT || !candidate->reorders ||
            (ids_search(ids_of(&check->target->conflicts), c) < 0 &&
             !(candidate->intended && is_misread(state->old, &state->old->conflicts[c]))))
            return reject(check, REJECT_TURNS_PARSER);
    }
    return true;
}

static bool witnesses_parse(const TableCheck *state)
{
    const FixCheck *check = state->check;
    for (int g = 0; g < check->target->groups.len; g++) {
        Sentence sentence = change_sentence(check->scratch, state->change,
                                            instance_sentence(check->target->groups.at[g]->shown));
        RunResult result =
            run_generalized(check->scratch, state->new, sentence, &check->file->budget);
        if (result != RUN_ACCEPTED)
            return reject(check, result == RUN_UNKNOWN ? REJECT_BUDGET : REJECT_LOSES_WITNESS);
    }
    return true;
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
    for (ConflictId c = 0; c < state->new->nconflicts; c++) {
        stays |= state->targets[origins[c]] != NULL;
        if (!state->targets[origins[c]] &&
            ids_search(ids_of(&check->target->conflicts), origins[c]) >= 0)
            return reject(check, REJECT_FINDING_STAYS);
    }
    if (!stays)
        return true;
    for (int harder = 0; harder < 2; harder++) {
        const Analysis *again = search_again(check, state->new, match_conflict, state, harder);
        bool decided = true;
        for (ConflictId c = 0; again && c < state->new->nconflicts; c++)
            decided &=
                !state->targets[origins[c]] || again->outcomes[c].verdict != VERDICT_UNDECIDED;
        if (decided)
            return again != NULL;
    }
    return reject(check, REJECT_BUDGET);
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
    CheckOutcome *outcome = check->outcome;
    outcome->remains =
        COPY_ARRAY(check->file->arena, state->change->remains, state->old->nconflicts);
    if (!check->target->groups.len)
        return;
    const Instance *shown = check->target->groups.at[0]->shown;
    bool stay[] = {reading_stays(state, shown, 0), reading_stays(state, shown, 1)};
    outcome->keeps = stay[0] != stay[1] ? stay[1] : stay[0] ? check->candidate->keeps : -1;
}

/* Precedence that keeps a deterministic parser leaves each of its cells as it was, default
 * reductions included, and %dprec changes no cell. */
static void note_recovery(const TableCheck *state)
{
    const FixCheck *check = state->check;
    const Grammar *grammar = state->old->grammar;
    if (!check->outcome->keeps_values || check->candidate->kind == CANDIDATE_DPREC ||
        (!check->candidate->dropped.len && !grammar->declared.glr))
        return;
    RuleId *sources = NEW_ARRAY(check->scratch, RuleId, state->new->grammar->nrules);
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (state->change->rules[id] != NO_RULE)
            sources[state->change->rules[id]] = id;
    check->outcome->recovery = compare_recovery_by_sources(
        check->file->arena, check->fixer->stage, state->new, sources, &check->file->budget);
}

bool tables_pass(const FixCheck *check)
{
    TableCheck state = {check, check->file->analysis->tables, check->stage->tables, .change = NULL};
    state.targets = NEW_ARRAY(check->scratch, const Instance *, state.old->nconflicts);
    for (int g = 0; g < check->target->groups.len; g++)
        for (int i = 0; i < check->target->groups.at[g]->instances.len; i++) {
            const Instance *instance = &check->target->groups.at[g]->instances.at[i];
            state.targets[instance->conflict] = instance;
        }
    if (!compare_tables(&state) || !has_fewer_conflicts(&state) || !turns_as_meant(&state))
        return false;
    LossClues clues = {state.change->removed, check->candidate->dropped, state.change->symbols};
    bool tolerant = check->outcome->keeps_values && !check->candidate->dropped.len;
    if ((!tolerant && !witnesses_parse(&state)) || !loses_no_input(check, &clues, tolerant) ||
        !findings_go(&state) || (!check->outcome->proved && !parsers_agree(check)))
        return false;
    sum_up(&state);
    note_recovery(&state);
    return true;
}
