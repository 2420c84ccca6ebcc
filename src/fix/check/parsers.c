#include "fix/check/parsers.h"

#include "compare/compare.h"
#include "fix/check/brackets.h"
#include "fix/rewrite/tally.h"

bool loses_no_input(const FixCheck *check, const LossClues *clues, bool tolerant)
{
    CheckOutcome *outcome = check->outcome;
    FoundLoss loss =
        loss_find(check->scratch, check->file, check->target, check->stage->tables, clues);
    if (loss.kind == LOSS_REAL || (loss.kind == LOSS_LATENT && !tolerant))
        return reject(check, REJECT_LOSES_SENTENCE);
    Sentence plain = tolerant
                         ? loss_of_plain_use(check->scratch, check->fixer, check->stage->tables)
                         : (Sentence){0};
    outcome->loses_plain_use = plain.tokens != NULL;
    outcome->lost = plain.tokens ? plain : loss.sentence;
    return !out_of_budget(check->file) || reject(check, REJECT_BUDGET);
}

/* The old tables, with the names that their tokens have in the edited rules. */
static const Tables *old_tables(const FixCheck *check)
{
    const Tables *tables = check->file->analysis->tables;
    const IntVec *pairs = &check->candidate->respelled;
    if (!pairs->len)
        return tables;
    Tables *renamed = COPY_ARRAY(check->scratch, tables, 1);
    Grammar *grammar = COPY_ARRAY(check->scratch, tables->grammar, 1);
    const Symbol *symbols = grammar->symbols;
    grammar->symbols = COPY_ARRAY(check->scratch, symbols, grammar->nsymbols_written);
    for (int i = 0; i < pairs->len; i++) {
        grammar->symbols[pairs->at[i]].name = symbols[pairs->at[i ^ 1]].name;
        grammar->symbols[pairs->at[i]].identifier = symbols[pairs->at[i ^ 1]].identifier;
    }
    renamed->grammar = grammar;
    return renamed;
}

/* The same work is allowed at every effort, so that a fix is checked in full or not at all. */
static const Comparison *compare_within_budget(const FixCheck *check)
{
    FileContext *file = check->file;
    const Tables *old = old_tables(check);
    CompareOptions options = {.sources = {file->source, check->stage->source},
                              .ignore_gained = true,
                              .allow_regrouping = check->candidate->regroups,
                              .first_only = !check->candidate->reorders};
    int64_t ticks = 2000000 + 6000 * (int64_t)old->nstates;
    Budget share = budget_share(&file->budget, ticks);
    const Comparison *comparison =
        compare_parsers(check->scratch, old, check->stage->tables, &options, &share);
    budget_spend(&file->budget, share.spent);
    return out_of_budget(file) || (share.limit < ticks && !budget_left(&share)) ? NULL : comparison;
}

static bool has_dynamic_choice(const Grammar *grammar)
{
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (grammar->rules[id].dprec || grammar->rules[id].merge)
            return true;
    return false;
}

bool parsers_agree(const FixCheck *check)
{
    const FixCandidate *candidate = check->candidate;
    const Grammar *grammar = check->file->written;
    CheckOutcome *outcome = check->outcome;
    const Comparison *comparison = compare_within_budget(check);
    if (!comparison)
        return reject(check, REJECT_BUDGET);
    if (comparison_first(comparison, CHANGE_LOST))
        return reject(check, REJECT_LOSES_SENTENCE);
    const ParserChange *reparsed = comparison_first(comparison, CHANGE_REPARSED);
    bool same = comparison->ruled_out[CHANGE_LOST] && comparison->ruled_out[CHANGE_REPARSED];
    if (reparsed && !candidate->reorders && (candidate->stepwise || !grammar->declared.glr))
        return reject(check, REJECT_TURNS_PARSER);
    if (reparsed)
        bracket_readings(check->file, check->stage->grammar, reparsed, &outcome->before,
                         &outcome->after);
    /* The comparison does not see actions, and a rule that is deleted may have been in use.  Where
     * no %dprec or %merge chooses, a GLR parser accepts only what has one parse, and an edit that
     * adds no parse can lose that but not change it. */
    if (!outcome->keeps_values && !reparsed && grammar->declared.glr)
        outcome->keeps_values = (same && !candidate->dropped.len) || !has_dynamic_choice(grammar);
    else if (!outcome->keeps_values)
        outcome->keeps_values =
            same && candidate->kind == CANDIDATE_REWRITE && !candidate->reorders;
    outcome->proved |= outcome->keeps_values ? same : comparison->ruled_out[CHANGE_LOST];
    return true;
}

static int count_hard(const Tables *tables)
{
    int count = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        count += conflict_is_hard(tables, &tables->conflicts[c]);
    return count;
}

/* A rewrite may copy other conflicts.  One that only trades its own for copies could go on for
 * ever. */
static bool makes_progress(const Tables *old, const Tables *edited)
{
    int fewer_hard = count_hard(old) - count_hard(edited);
    return fewer_hard ? fewer_hard > 0 : edited->nconflicts < old->nconflicts;
}

/* The search has proved each step of a rewrite that is to keep the parser.  The comparison, which
 * knows nothing of the steps, is a second opinion on the text as a whole. */
bool rewrite_passes(const FixCheck *check)
{
    const FixCandidate *candidate = check->candidate;
    const Tables *old = check->file->analysis->tables;
    CheckOutcome *outcome = check->outcome;
    LossClues clues = {.tokens = symbols_by_name(check->scratch, old_tables(check)->grammar,
                                                 check->stage->grammar)};
    if (candidate->reorders && check->stage->tables->nconflicts >= old->nconflicts)
        return reject(check, REJECT_NO_FEWER);
    if (candidate->stepwise && check->target->conflicts.len &&
        !makes_progress(old, check->stage->tables))
        return reject(check, REJECT_NO_FEWER);
    outcome->keeps_values = outcome->proved = candidate->stepwise;
    if (check->target->groups.len && outcome->keeps_values && !candidate->partial)
        outcome->keeps = check->target->groups.at[0]->shown->taken;
    return loses_no_input(check, &clues, outcome->keeps_values || candidate->intended) &&
           parsers_agree(check);
}
