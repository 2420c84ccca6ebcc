#include "driver/analyze.h"

#include "diagnose/ambiguity/reading.h"
#include "diagnose/baseline/entries.h"
#include "diagnose/warnings/rejects.h"
#include "fix/fixes.h"

#include "grammar/scannerless/spell.h"

#include <stdlib.h>

/* The rule of $accept is written nowhere, so the start symbol stands in for it. */
static Range rule_range(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return rule->lhs == grammar_accept(grammar) ? grammar->symbols[grammar->start].range
                                                : rule->syntax.body;
}

Range conflict_range(const Tables *tables, ConflictId conflict)
{
    const Conflict *cell = &tables->conflicts[conflict];
    return rule_range(tables->grammar, cell->actions[cell->actions[0] == ACTION_SHIFT]);
}

/* The finding stands at the rule that shifts, goes round a cycle or ends a word too soon; or else
 * at the later of the two. */
static void locate(Finding *finding, const Grammar *grammar, const Instance *shown)
{
    const TreeDiff *diff = shown->diff;
    Range ranges[2];
    for (int side = 0; side < 2; side++)
        ranges[side] = rule_range(grammar, instance_rule(shown, grammar, side));
    int side = ranges[1].begin > ranges[0].begin;
    if (shown->lexical.cause != CAUSE_OTHER)
        side = shown->lexical.side;
    else if (shown->cause == CAUSE_CYCLE)
        side = diff->readings[1].len > diff->readings[0].len;
    else if (diff->witness->actions[0] == ACTION_SHIFT && shown->cause != CAUSE_TWO_RULES)
        side = 0;
    finding->range = ranges[side];
    finding->other = ranges[!side];
}

static ReadingStyle style_of(Arena *arena, const Grammar *grammar, const Instance *shown)
{
    const TreeDiff *diff = shown->diff;
    ReadingStyle style = {.plain =
                              cause_is_operator(shown->cause) || shown->cause == CAUSE_DANGLING};
    if (!is_scannerless(grammar))
        return style;
    const char **words = NEW_ARRAY(arena, const char *, diff->nleaves);
    for (int i = 0; i < diff->nleaves; i++)
        words[i] = spell_visibly(arena, grammar, diff->witness->sentence + diff->spans[i].begin,
                                 diff->spans[i].end - diff->spans[i].begin);
    style.words = words;
    if (shown->lexical.cause != CAUSE_OTHER) {
        ids_add(arena, &style.spotlight, shown->lexical.culprit);
        ids_add(arena, &style.spotlight, shown->lexical.rival);
    }
    return style;
}

/* One handled witness says nothing of the other sentences that part at its conflict. */
static const char *reason_of(Arena *arena, const Analysis *analysis, const Group *group)
{
    const Instance *shown = group->shown;
    for (int i = 0; shown->status == FINDING_HANDLED && i < group->instances.len; i++)
        if (!analysis->outcomes[group->instances.at[i].conflict].final)
            return arena_printf(arena, "%s of this example; not proved for every input",
                                shown->reason);
    return shown->reason;
}

static Finding finding_of(Arena *arena, const Analysis *analysis, const Group *group)
{
    const Tables *tables = analysis->tables;
    const Instance *shown = group->shown;
    const TreeDiff *diff = shown->diff;
    ConflictId *conflicts = NEW_ARRAY(arena, ConflictId, group->instances.len);
    Strings keys = {0};
    for (int i = 0; i < group->instances.len; i++) {
        conflicts[i] = group->instances.at[i].conflict;
        VEC_PUSH(arena, keys, fork_key(arena, tables, group->instances.at[i].diff));
    }
    strings_sort(&keys);
    Finding finding = {
        .nonterminal = diff->root,
        .cause = cause_get(shown->cause)->name,
        .cause_id = cause_get(shown->cause)->id,
        .example = diff->leaves,
        .nexample = diff->nleaves,
        .taken = shown->taken,
        .witness = diff->witness,
        .conflicts = conflicts,
        .nconflicts = group->instances.len,
        .status = shown->status,
        .reason = reason_of(arena, analysis, group),
        .in_baseline = shown->reason == baseline_reason,
        .keys = keys.at,
        .nkeys = keys.len,
    };
    locate(&finding, tables->grammar, shown);
    if (group->pivot != NO_RULE &&
        rule_range(tables->grammar, group->pivot).begin != finding.range.begin) {
        finding.other = finding.range;
        finding.range = rule_range(tables->grammar, group->pivot);
    }
    ReadingStyle style = style_of(arena, tables->grammar, shown);
    for (int side = 0; side < 2; side++)
        finding.readings[side] = reading_of(arena, tables->grammar, diff, side, &style);
    if (style.words)
        finding.text =
            spell_text(arena, tables->grammar, finding.witness->sentence, finding.witness->length);
    return finding;
}

static int compare_findings(const void *a, const void *b)
{
    const Finding *one = a, *other = b;
    if (one->range.begin != other->range.begin)
        return one->range.begin - other->range.begin;
    if (one->other.begin != other->other.begin)
        return one->other.begin - other->other.begin;
    return one->conflicts[0] - other->conflicts[0];
}

static int compare_remarks(const void *a, const void *b)
{
    const Remark *one = a, *other = b;
    if (one->range.begin != other->range.begin)
        return one->range.begin - other->range.begin;
    return strcmp(one->message, other->message);
}

FileResult *analyze_context(FileContext *file)
{
    Arena *arena = file->arena;
    FileResult *result = NEW(arena, FileResult);
    result->source = file->source;
    result->analysis = file->analysis;
    for (int i = 0; i < file->groups.len; i++)
        VEC_PUSH(arena, result->findings, finding_of(arena, file->analysis, &file->groups.at[i]));
    note_stale(arena, result, file->written, file->options, file->acceptance);
    remark_on_overruled(file, result);
    Budget whole = file_lend_budget(file, file->groups.len ? 3 : 1);
    remark_on_defaults(file, result);
    file_restore_budget(file, whole);
    add_fixes(file, result->findings.at);
    if (file->options->audit_precedence)
        audit_precedence(file, result);
    if (result->findings.len)
        qsort(result->findings.at, (size_t)result->findings.len, sizeof(Finding), compare_findings);
    if (result->remarks.len)
        qsort(result->remarks.at, (size_t)result->remarks.len, sizeof(Remark), compare_remarks);
    return result;
}

FileResult *analyze_file(Arena *arena, const Source *source, const CheckOptions *options)
{
    ReadErrors errors = {0};
    FileContext *file = file_context_open(arena, source, options, &errors);
    if (file)
        return analyze_context(file);
    FileResult *result = NEW(arena, FileResult);
    result->source = source;
    result->errors = errors;
    result->baseline_used = NEW_ARRAY(arena, bool, options->nbaseline);
    return result;
}
