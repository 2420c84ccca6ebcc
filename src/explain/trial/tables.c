/* The trial of an edit to a grammar that Bison will make a parser of. */
#include "explain/trial/court.h"
#include "explain/trial/expect.h"
#include "explain/trial/loss.h"

/* The sentences to try for each removed move.  Fewer do where only a caveat is at stake. */
enum { CAVEAT_SAMPLES = 3, USUAL_SAMPLES = 8, THOROUGH_SAMPLES = 48 };

/* After those, the search goes on for a small part of the budget. */
enum { SPARE_PARTS = 10, SPARE_TICKS = 200000 };

typedef struct {
    const Court *court;
    const Tables *old, *new;
    const Change *change;
    const Instance **targets; /* By old conflict: its instance in one of the groups, or NULL. */
} Hearing;

static bool compare_tables(Hearing *hearing)
{
    const Court *court = hearing->court;
    Budget *budget = &court->study->budget;
    TableOptions options = {.type = court->grammar->declared.lr_type, .budget = budget};
    hearing->new = tables_build(court->scratch, court->grammar, options);
    if (hearing->new)
        hearing->change = change_between(court->scratch, hearing->old, hearing->new,
                                         &court->proposal->dropped, budget);
    if (out_of_budget(court->study))
        return object(court, OBJECTION_BUDGET);
    return hearing->change || object(court, OBJECTION_INVALID);
}

static bool has_fewer_conflicts(const Hearing *hearing)
{
    const Court *court = hearing->court;
    for (ConflictId c = 0; c < hearing->new->nconflicts; c++)
        if (hearing->change->origins[c] == NO_CONFLICT)
            return object(court, OBJECTION_NEW_CONFLICT);
    int saved = hearing->old->nconflicts - hearing->new->nconflicts;
    return saved > 0 || (saved == 0 && court->proposal->kind == PROPOSAL_DPREC) ||
           object(court, OBJECTION_NO_FEWER);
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
static bool turns_as_meant(const Hearing *hearing)
{
    const Court *court = hearing->court;
    const Moves *turned = &hearing->change->turned;
    const IntVec *dropped = &court->proposal->dropped;
    court->trial->same_parser =
        !hearing->old->grammar->declared.glr &&
        (dropped->len ? !parser_needs(hearing->old, dropped) : !turned->len);
    for (int i = 0; i < turned->len && !dropped->len; i++) {
        ConflictId c = tables_conflict(hearing->old, turned->at[i].state, turned->at[i].token);
        if (c == NO_CONFLICT || !hearing->targets[c] || !court->proposal->reorders)
            return object(court, OBJECTION_TURNS_PARSER);
    }
    return true;
}

static bool witnesses_parse(const Hearing *hearing)
{
    const Court *court = hearing->court;
    for (int g = 0; g < court->ngroups; g++) {
        Sentence sentence = change_sentence(court->scratch, hearing->change,
                                            instance_sentence(court->groups[g]->shown));
        RunResult result =
            run_generalized(court->scratch, hearing->new, sentence, &court->study->budget);
        if (result != RUN_ACCEPTED)
            return object(court,
                          result == RUN_UNKNOWN ? OBJECTION_BUDGET : OBJECTION_LOSES_WITNESS);
    }
    return true;
}

/* Precedence that leaves the parser as it is loses nothing that was ever accepted, so a loss is
 * only something to mention.  Any other edit must lose nothing at all. */
static bool loses_nothing(const Hearing *hearing)
{
    const Court *court = hearing->court;
    Study *study = court->study;
    bool tolerant = court->trial->same_parser && !court->proposal->dropped.len;
    LossSearch search = {study, hearing->new, hearing->change, .kind = LOSS_NONE};
    for (ConflictId c = 0; c < hearing->old->nconflicts && search.kind == LOSS_NONE; c++) {
        const Instance *target = hearing->targets[c];
        if (target && !target->dispute->witness->uses_error &&
            budget_spend(&study->budget, 30 * (int64_t)instance_sentence(target).length))
            loss_try(&search, court->scratch, instance_sentence(target));
    }
    int count = study->thorough ? THOROUGH_SAMPLES : tolerant ? CAVEAT_SAMPLES : USUAL_SAMPLES;
    loss_search(&search, court->scratch, &court->proposal->dropped, count);
    if (!study->thorough && !out_of_budget(study)) {
        Budget whole =
            study_lend(study, MAX(SPARE_PARTS, (int)(budget_left(&study->budget) / SPARE_TICKS)));
        loss_search(&search, court->scratch, &court->proposal->dropped, THOROUGH_SAMPLES);
        study_resume(study, whole);
    }
    if (!out_of_budget(study))
        loss_try_shortest(&search, court->scratch);
    court->trial->lost = search.sentence;
    if (search.kind != LOSS_NONE)
        return (tolerant && search.kind == LOSS_LATENT) || object(court, OBJECTION_LOSES_SENTENCE);
    return !out_of_budget(study) || object(court, OBJECTION_BUDGET);
}

static Match match_conflict(const void *context, Arena *scratch, const Grammar *grammar,
                            const Instance *now)
{
    (void)scratch, (void)grammar;
    const Hearing *hearing = context;
    const Instance *before = hearing->targets[hearing->change->origins[now->conflict]];
    if (!before)
        return MATCH_ELSEWHERE;
    for (int side = 0; side < 2; side++) {
        Action action = before->dispute->witness->actions[side];
        if (action != ACTION_SHIFT && hearing->change->rules[action] == NO_RULE)
            return MATCH_OTHER;
        if (action != ACTION_SHIFT)
            action = hearing->change->rules[action];
        if (action != now->dispute->witness->actions[side])
            return MATCH_OTHER;
    }
    return MATCH_SAME;
}

/* A conflict of a group may stay if its two actions no longer make an open ambiguity. */
static bool findings_go(const Hearing *hearing)
{
    const Court *court = hearing->court;
    const ConflictId *origins = hearing->change->origins;
    bool stays = false;
    for (ConflictId c = 0; c < hearing->new->nconflicts; c++)
        stays |= hearing->targets[origins[c]] != NULL;
    if (!stays)
        return true;
    const Analysis *again = search_again(court, hearing->new, match_conflict, hearing);
    for (ConflictId c = 0; again && c < hearing->new->nconflicts; c++)
        if (hearing->targets[origins[c]] && again->rulings[c].verdict == VERDICT_UNDECIDED)
            return object(court, OBJECTION_BUDGET);
    return again != NULL;
}

static bool reading_stays(const Hearing *hearing, const Instance *shown, int side)
{
    const Conflict *cell = &hearing->old->conflicts[shown->conflict];
    const Moves *removed = &hearing->change->removed;
    for (int i = 0; i < removed->len; i++)
        if (removed->at[i].state == cell->state && removed->at[i].token == cell->token &&
            removed->at[i].action == shown->dispute->witness->actions[side])
            return false;
    const Tree *tree = &shown->dispute->readings[side];
    for (int n = 0; n < tree->len; n++)
        if (tree->at[n].rule != NO_RULE && hearing->change->rules[tree->at[n].rule] == NO_RULE)
            return false;
    return true;
}

static void sum_up(const Hearing *hearing)
{
    const Court *court = hearing->court;
    const Grammar *grammar = hearing->old->grammar;
    const Instance *shown = court->groups[0]->shown;
    Trial *trial = court->trial;
    bool stay[] = {reading_stays(hearing, shown, 0), reading_stays(hearing, shown, 1)};
    trial->keeps = stay[0] != stay[1] ? stay[1] : stay[0] ? court->proposal->keeps : -1;
    trial->remains =
        COPY_ARRAY(court->study->arena, hearing->change->remains, hearing->old->nconflicts);
    for (SymbolId symbol = grammar->nsymbols - 1; symbol >= grammar->ntokens; symbol--)
        if (hearing->change->symbols[symbol] == NO_SYMBOL)
            trial->orphan = symbol_name(grammar, symbol);
}

bool tables_pass(const Court *court)
{
    Hearing hearing = {court, .old = court->study->analysis->tables};
    hearing.targets = NEW_ARRAY(court->scratch, const Instance *, hearing.old->nconflicts);
    for (int g = 0; g < court->ngroups; g++)
        for (int i = 0; i < court->groups[g]->instances.len; i++) {
            const Instance *instance = &court->groups[g]->instances.at[i];
            hearing.targets[instance->conflict] = instance;
        }
    if (!compare_tables(&hearing) || !has_fewer_conflicts(&hearing) || !turns_as_meant(&hearing) ||
        !witnesses_parse(&hearing) || !loses_nothing(&hearing) || !findings_go(&hearing))
        return false;
    sum_up(&hearing);
    return update_expect(court->study, hearing.new, hearing.change, &court->trial->edits) ||
           object(court, OBJECTION_INVALID);
}
