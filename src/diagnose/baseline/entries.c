#include "diagnose/baseline/entries.h"

/* Each use of a rule adds its right side to a sentential form and takes its left side away.  Two
 * readings have the same root and leaves, so for each symbol the effects of their surplus rules
 * cancel.  A rule that alone affects some symbol is therefore never in surplus; set it aside, and
 * repeat.  Only the rules that remain need to be in a baseline. */
typedef struct {
    const Grammar *grammar;
    int *effect;   /* By symbol: that of the rule in hand. */
    int *affected; /* By symbol: how many rules that remain affect it. */
    RuleId *sum;   /* By symbol: those rules, added bit by bit, which gives the last of them. */
    IntVec lonely; /* Symbols that one rule affects, or did. */
} Balance;

static void count_rule(Arena *arena, Balance *balance, RuleId id, int change)
{
    const Rule *rule = &balance->grammar->rules[id];
    balance->effect[rule->lhs]--;
    for (int i = 0; i < rule->length; i++)
        balance->effect[rule->rhs[i]]++;
    for (int i = 0; i <= rule->length; i++) {
        SymbolId symbol = i < rule->length ? rule->rhs[i] : rule->lhs;
        if (balance->effect[symbol] == 0)
            continue;
        balance->effect[symbol] = 0;
        balance->sum[symbol] ^= id;
        balance->affected[symbol] += change;
        if (balance->affected[symbol] == 1)
            VEC_PUSH(arena, balance->lonely, symbol);
    }
}

IntVec possible_surplus(Arena *arena, const Grammar *grammar)
{
    Balance balance = {.grammar = grammar,
                       .effect = NEW_ARRAY(arena, int, grammar->nsymbols),
                       .affected = NEW_ARRAY(arena, int, grammar->nsymbols),
                       .sum = NEW_ARRAY(arena, RuleId, grammar->nsymbols)};
    bool *aside = NEW_ARRAY(arena, bool, grammar->nrules);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        count_rule(arena, &balance, rule, 1);
    while (balance.lonely.len) {
        SymbolId symbol = VEC_POP(balance.lonely);
        if (balance.affected[symbol] == 1) {
            aside[balance.sum[symbol]] = true;
            count_rule(arena, &balance, balance.sum[symbol], -1);
        }
    }
    IntVec rules = {0};
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        if (!aside[rule])
            VEC_PUSH(arena, rules, rule);
    return rules;
}

static void add_rule_keys(Arena *arena, const Grammar *grammar, Strings *lines)
{
    IntVec rules = possible_surplus(arena, grammar);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        if (grammar->rules[rule].dprec || grammar->rules[rule].merge)
            VEC_PUSH(arena, rules, rule);
    for (int i = 0; i < rules.len; i++)
        VEC_PUSH(arena, *lines, rule_key(arena, grammar, rules.at[i]));
}

/* Only a resolution beside a recorded conflict of the same rule could later pass for a neighbour.
 */
static void add_settled_keys(Arena *arena, const Tables *tables, const bool *recorded,
                             Strings *lines)
{
    for (int i = 0; i < tables->nresolutions; i++) {
        const Resolution *cell = &tables->resolutions[i];
        bool beside = false;
        ConflictId end;
        for (ConflictId c = conflicts_of_state(tables, cell->state, &end); c < end; c++)
            beside |= recorded[c] &&
                      tables_allow(tables, cell->state, tables->conflicts[c].token, cell->rule);
        if (beside)
            VEC_PUSH(arena, *lines, settled_key(arena, tables->grammar, cell->rule, cell->token));
    }
}

/* Which rare input is found to be lost at a conflict is a matter of chance, and any edit changes
 * that.  So all the choices are listed, whether or not this run found that they lose input. */
static void add_choice_keys(Arena *arena, const Tables *tables, Strings *lines)
{
    Map seen = {.arena = arena};
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Action *actions = tables->conflicts[c].actions;
        for (int i = 1; i < tables->conflicts[c].nactions; i++)
            if (++*map_at(&seen, map_key(actions[0], actions[i])) == 0)
                VEC_PUSH(arena, *lines, choice_key(arena, tables->grammar, actions[0], actions[i]));
    }
}

/* Those of the warnings that no pragma accepts. */
static void add_warning_keys(Arena *arena, const FileResult *result, Strings *lines)
{
    for (int i = 0; i < result->remarks.len; i++) {
        const Diagnostic *remark = &result->remarks.at[i];
        for (int k = 0; k < remark->nkeys && (remark->status == STATUS_OPEN || remark->in_baseline);
             k++)
            VEC_PUSH(arena, *lines, remark->keys[k]);
    }
}

const char *const *baseline_lines(Arena *arena, const FileResult *result, int *count)
{
    const Tables *tables = result->analysis ? result->analysis->tables : NULL;
    Strings lines = {0};
    bool *recorded = NEW_ARRAY(arena, bool, tables ? tables->nconflicts : 0);
    for (int i = 0; i < result->findings.len; i++) {
        const Diagnostic *finding = &result->findings.at[i];
        if (finding->status == STATUS_OPEN || finding->in_baseline)
            for (int c = 0; c < finding->ambiguity->nconflicts; c++)
                recorded[finding->ambiguity->conflicts[c]] = true;
    }
    for (ConflictId c = 0; tables && c < tables->nconflicts; c++) {
        /* More effort may find an open witness there, and that would be no new one. */
        recorded[c] |= conflict_is_doubtful(&result->analysis->outcomes[c]);
        if (recorded[c])
            conflict_keys(arena, tables, c, &lines);
    }
    if (tables && lines.len) {
        add_rule_keys(arena, tables->grammar, &lines);
        add_settled_keys(arena, tables, recorded, &lines);
    }
    if (tables && result->sought_losses)
        add_choice_keys(arena, tables, &lines);
    add_warning_keys(arena, result, &lines);
    strings_sort(&lines);
    *count = lines.len;
    return lines.at;
}

/* This run cannot tell whether the line is of use. */
static bool is_unchecked(Arena *scratch, const CheckOptions *options, const char *line)
{
    if (!is_warning_line(line))
        return is_context_line(line);
    Category category = category_of_line(scratch, line);
    return category == WARN_COUNT || !category_is_on(&options->warnings, category);
}

/* A fork is stale once it is gone or harmless, and a warning once it is no longer given. */
static void mark_used(Arena *scratch, const FileResult *result, const CheckOptions *options,
                      bool *used)
{
    const Analysis *analysis = result->analysis;
    const Tables *tables = analysis->tables;
    Strings lines = {0};
    for (ConflictId c = 0; tables && c < tables->nconflicts; c++)
        if (analysis->outcomes[c].verdict != VERDICT_HARMLESS)
            conflict_keys(scratch, tables, c, &lines);
    add_warning_keys(scratch, result, &lines);
    Interner live = {.arena = scratch};
    for (int i = 0; i < lines.len; i++)
        intern(&live, lines.at[i], strlen(lines.at[i]), NULL);
    for (int i = 0; i < options->nbaseline; i++) {
        const char *line = options->baseline[i];
        used[i] = !tables || has_line(&live, line) || is_unchecked(scratch, options, line);
    }
}

static bool all_decided(const Analysis *analysis)
{
    for (ConflictId c = 0; analysis->tables && c < analysis->tables->nconflicts; c++)
        if (analysis->outcomes[c].verdict == VERDICT_UNDECIDED)
            return false;
    return analysis->tables != NULL;
}

/* An open witness ends the search at its conflict, and may hide the one that a pragma is for. */
static void remark_on_pragmas(Arena *arena, FileResult *result, const Grammar *written,
                              const Acceptance *acceptance)
{
    if (count_findings(result, STATUS_OPEN) || !all_decided(result->analysis))
        return;
    for (RuleId id = 0; id < written->nrules; id++) {
        const Rule *rule = &written->rules[id];
        if (!rule->accept || written->symbols[rule->lhs].midrule)
            continue;
        int reason = intern_find(&acceptance->reasons, rule->accept, strlen(rule->accept));
        if (atomic_exchange(&acceptance->met[reason], true))
            continue;
        Diagnostic remark = {
            .range = rule->syntax.body,
            .kind = "stale-accept",
            .message = "no ambiguity or warning was found for this accept pragma to accept",
            .advice = "remove the pragma, or it will hide the next one"};
        VEC_PUSH(arena, result->remarks, remark);
    }
}

void note_stale(Arena *arena, FileResult *result, const Grammar *written,
                const CheckOptions *options, const Acceptance *acceptance)
{
    bool *used = NEW_ARRAY(arena, bool, options->nbaseline);
    result->baseline_used = used;
    if (options->nbaseline) {
        Arena *scratch = arena_child(arena);
        mark_used(scratch, result, options, used);
        arena_free(scratch);
    }
    if (acceptance)
        remark_on_pragmas(arena, result, written, acceptance);
}
