#include "diagnose/warnings/dead.h"

#include "diagnose/names.h"
#include "diagnose/warn.h"
#include "diagnose/warnings/choice.h"
#include "diagnose/warnings/live.h"

static const int64_t liveness_ticks = 60000000;

/* The plain uses show most rules to be live, and then the full analysis is not needed. */
const bool *find_live_rules(FileContext *file, const Losses *losses)
{
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    bool *live = reduced_rules(file->arena, tables), doubtful = false, accepts = false;
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        bool is_start = grammar->rules[rule].lhs == grammar_accept(grammar);
        doubtful |= live[rule] && !losses->fates[rule].used;
        accepts |= losses->fates[rule].used;
        live[rule] |= is_start;
    }
    Budget budget = {.limit = liveness_ticks, .stop = file->budget.stop};
    const bool *flow = doubtful || !accepts ? live_rules(file->arena, tables, &budget) : NULL;
    for (RuleId rule = 0; flow && rule < grammar->nrules; rule++)
        live[rule] &= flow[rule];
    return live;
}

IdList conflicts_like(const FileContext *file, Move move)
{
    Arena *arena = file->arena;
    const Analysis *analysis = file->analysis;
    const Tables *tables = analysis->tables;
    IntVec found = {0};
    ConflictId own = tables_conflict(tables, move.state, move.token);
    if (own == NO_CONFLICT || resolution_against(tables, move))
        return (IdList){0};
    VEC_PUSH(arena, found, own);
    if (stop_reason(file->budget.stop))
        return ids_of(&found);
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        if (c != own && cell->actions[0] == tables->conflicts[own].actions[0] &&
            analysis->outcomes[c].verdict == analysis->outcomes[own].verdict &&
            ids_search((IdList){cell->actions, cell->nactions}, move.action) >= 0)
            VEC_PUSH(arena, found, c);
    }
    ids_sort(found.at, found.len);
    return ids_of(&found);
}

/* The rule that best shows what a lost move costs: the one that it reduces by or stands in. */
static bool is_closest(const Grammar *grammar, RuleId rule, Move move)
{
    if (move.action == ACTION_SHIFT)
        return rule_has_symbol(&grammar->rules[rule], move.token);
    ItemId host = midrule_item(grammar, move.action);
    return rule == (host < 0 ? move.action : grammar->items[host].rule);
}

static uint64_t cause_key(Move move)
{
    return map_key(move.action, move.action == ACTION_SHIFT ? move.token : 0);
}

static Diagnostic dead_rule_warning(const FileContext *file, RuleId rule, const RuleFate *fate)
{
    const Tables *tables = file->analysis->tables;
    Diagnostic warning = {.range = rule_range(tables->grammar, rule),
                          .rule = rule,
                          .sentence = fate->rejected,
                          .message = arena_printf(file->arena, "the parser can never use %s",
                                                  rule_quoted(file->arena, tables->grammar, rule))};
    if (!fate->blocked)
        return warning;
    IdList conflicts = conflicts_like(file, fate->move);
    const Resolution *resolution = resolution_against(tables, fate->move);
    if (!tables->grammar->rules[rule].accept && (resolution || conflicts.len))
        warning.rule = resolution ? resolution->rule : fate->move.action;
    warning.conflicts = conflicts.at;
    warning.nconflicts = conflicts.len;
    warning.because = tables->states[fate->move.state].accepting
                          ? "the parser accepts as soon as it has read the end of the input"
                          : phrase_lost_move(file->arena, file->source, tables, fate->move);
    return warning;
}

/* One lost move can kill many rules.  One of them is explained, unless the move has a warning of
 * its own, and the others follow from that. */
static Map choose_explained(const FileContext *file, const Losses *losses, const bool *dead)
{
    const Grammar *grammar = file->analysis->grammar;
    Map explained = {.arena = file->arena};
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        const RuleFate *fate = &losses->fates[rule];
        if (!dead[rule] || !fate->blocked)
            continue;
        int32_t *chosen = map_at(&explained, cause_key(fate->move));
        if (*chosen < 0 ||
            (is_closest(grammar, rule, fate->move) && !is_closest(grammar, *chosen, fate->move)))
            *chosen = rule;
    }
    for (int i = 0; i < losses->list.len; i++)
        *map_at(&explained, cause_key(losses->list.at[i].move)) = 0;
    return explained;
}

/* If nothing is accepted, every rule is dead, and only those that are never reduced are named. */
void warn_of_dead_rules(FileContext *file, FileResult *result, const Losses *losses,
                        const bool *live)
{
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    if (result->accepts_nothing)
        live = reduced_rules(file->arena, tables);
    bool *dead = NEW_ARRAY(file->arena, bool, grammar->nrules);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        dead[rule] = !live[rule] && grammar->rules[rule].lhs != grammar_accept(grammar);
    Map explained = choose_explained(file, losses, dead);
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        if (!dead[rule])
            continue;
        const RuleFate *fate = &losses->fates[rule];
        Diagnostic warning = dead_rule_warning(file, rule, fate);
        warning.secondary = fate->blocked && map_get(&explained, cause_key(fate->move)) != rule;
        add_warning(file, result, WARN_DEAD_RULE, rule_name(file->arena, grammar, rule), warning);
    }
}
