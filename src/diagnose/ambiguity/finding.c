#include "diagnose/ambiguity/finding.h"

#include "diagnose/ambiguity/reading.h"
#include "grammar/scannerless/lower.h"
#include "grammar/scannerless/spell.h"

/* The finding stands at the rule that shifts, goes round a cycle or ends a word too soon; or else
 * at the later of the two. */
static void locate(Diagnostic *finding, const Grammar *grammar, const Instance *shown)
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
    for (int i = 0; shown->status == STATUS_HANDLED && i < group->instances.len; i++)
        if (!analysis->outcomes[group->instances.at[i].conflict].final)
            return arena_printf(arena, "%s of this example; not proved for every input",
                                shown->reason);
    return shown->reason;
}

Diagnostic finding_of(FileContext *file, const Group *group)
{
    Arena *arena = file->arena;
    const Analysis *analysis = file->analysis;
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
    Ambiguity *ambiguity = NEW(arena, Ambiguity);
    *ambiguity = (Ambiguity){
        .nonterminal = diff->root,
        .cause = cause_get(shown->cause)->name,
        .cause_id = cause_get(shown->cause)->id,
        .example = diff->leaves,
        .nexample = diff->nleaves,
        .taken = shown->taken,
        .witness = diff->witness,
        .conflicts = conflicts,
        .nconflicts = group->instances.len,
    };
    Diagnostic finding = {
        .kind = "ambiguity",
        .level = LEVEL_WARNING,
        .ambiguity = ambiguity,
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
        ambiguity->readings[side] = reading_of(arena, tables->grammar, diff, side, &style);
    if (style.words)
        ambiguity->text = spell_text(arena, tables->grammar, ambiguity->witness->sentence,
                                     ambiguity->witness->length);
    return finding;
}
