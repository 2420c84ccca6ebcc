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

const char *const *baseline_lines(Arena *arena, const FileResult *result, int *count)
{
    const Tables *tables = result->analysis ? result->analysis->tables : NULL;
    Strings lines = {0};
    for (int i = 0; i < result->findings.len; i++) {
        const Diagnostic *finding = &result->findings.at[i];
        if (finding->status == STATUS_OPEN || finding->in_baseline)
            for (int c = 0; c < finding->ambiguity->nconflicts; c++)
                conflict_keys(arena, tables, finding->ambiguity->conflicts[c], &lines);
    }
    for (ConflictId c = 0; tables && c < tables->nconflicts; c++)
        /* More effort may find an open witness there, and that would be no new one. */
        if (conflict_is_doubtful(&result->analysis->outcomes[c]))
            conflict_keys(arena, tables, c, &lines);
    if (tables && lines.len)
        add_rule_keys(arena, tables->grammar, &lines);
    strings_sort(&lines);
    *count = lines.len;
    return lines.at;
}

/* A fork is stale once it is gone or harmless.  A rule's line accepts nothing by itself. */
static void mark_used(Arena *scratch, const Analysis *analysis, const CheckOptions *options,
                      bool *used)
{
    const Tables *tables = analysis->tables;
    Strings lines = {0};
    for (ConflictId c = 0; tables && c < tables->nconflicts; c++)
        if (analysis->outcomes[c].verdict != VERDICT_HARMLESS)
            conflict_keys(scratch, tables, c, &lines);
    Interner live = {.arena = scratch};
    for (int i = 0; i < lines.len; i++)
        intern(&live, lines.at[i], strlen(lines.at[i]), NULL);
    for (int i = 0; i < options->nbaseline; i++) {
        const char *line = options->baseline[i];
        used[i] = !tables || is_rule_key(line) || intern_find(&live, line, strlen(line)) >= 0;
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
        Diagnostic remark = {.range = rule->syntax.body,
                             .kind = "stale-accept",
                             .message = "no ambiguity was found for this accept pragma to accept",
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
        mark_used(scratch, result->analysis, options, used);
        arena_free(scratch);
    }
    if (acceptance)
        remark_on_pragmas(arena, result, written, acceptance);
}
