#include "diagnose/ambiguity/finding.h"

#include "diagnose/ambiguity/declarations.h"
#include "diagnose/ambiguity/reading.h"
#include "diagnose/warnings/choice.h"
#include "diagnose/warnings/delay.h"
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

static ReadingStyle style_of(Arena *arena, const Grammar *grammar, const Instance *shown,
                             const TreeDiff *diff)
{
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

/* Say what a deterministic parser does with an example of which it takes neither reading. */
static void describe_third_way(const FileContext *file, const Instance *shown, Ambiguity *ambiguity,
                               Diagnostic *finding)
{
    Arena *arena = file->arena;
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    const Witness *witness = shown->diff->witness;
    if (shown->taken >= 0 || parser_is_general(grammar) || is_scannerless(grammar) ||
        witness->uses_error)
        return;
    Moves moves = {0};
    RunResult run = run_deterministic(arena, tables, instance_sentence(shown), &moves);
    int followed = steps_followed(arena, tables, instance_sentence(shown), witness->parses[0]) +
                   (witness->length > 0 && selects_start(grammar, witness->sentence[0]));
    if (followed >= moves.len)
        return;
    Move move = moves.at[followed];
    ambiguity->instead = arena_printf(
        arena, "takes neither: on %s in state %d it %s%s", symbol_name(grammar, move.token),
        move.state, phrase_action(arena, grammar, move.action),
        run == RUN_REJECTED || run == RUN_FORBIDDEN ? ", and then rejects this input" : "");
    if (move.action != ACTION_SHIFT && move.action != witness->actions[0]) {
        RelatedPlace winner = {.range = rule_range(grammar, move.action),
                               .message = "the rule that wins"};
        finding->related = COPY_ARRAY(arena, &winner, 1);
        finding->nrelated = 1;
    }
}

static const char *because_of(const FileContext *file, const Group *group)
{
    const Action *actions = group->shown->diff->witness->actions;
    if (group->shown->cause == CAUSE_MIDRULE && !parser_is_general(file->written))
        return advise_on_actions(file,
                                 file->analysis->tables->conflicts[group->shown->conflict].state,
                                 actions[0], actions[1])
            .because;
    return explain_declarations(file, group);
}

Diagnostic finding_of(FileContext *file, const Group *group)
{
    Arena *arena = file->arena;
    const Analysis *analysis = file->analysis;
    const Tables *tables = analysis->tables;
    const Instance *shown = group->shown;
    const TreeDiff *diff = is_scannerless(tables->grammar) || shown->cause == CAUSE_CYCLE
                               ? shown->diff
                               : diff_showing_token(arena, tables->grammar, shown->diff->witness);
    ConflictId *conflicts = NEW_ARRAY(arena, ConflictId, group->instances.len);
    Strings keys = {0};
    for (int i = 0; i < group->instances.len; i++) {
        conflicts[i] = group->instances.at[i].conflict;
        VEC_PUSH(arena, keys, group->instances.at[i].key);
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
        .because = because_of(file, group),
        .status = shown->status,
        .reason = reason_of(arena, analysis, group),
        .in_baseline = shown->reason == baseline_reason,
        .keys = keys.at,
        .nkeys = keys.len,
    };
    describe_third_way(file, shown, ambiguity, &finding);
    locate(&finding, tables->grammar, shown);
    if (group->pivot != NO_RULE &&
        rule_range(tables->grammar, group->pivot).begin != finding.range.begin) {
        finding.other = finding.range;
        finding.range = rule_range(tables->grammar, group->pivot);
    }
    ReadingStyle style = style_of(arena, tables->grammar, shown, diff);
    for (int side = 0; side < 2; side++)
        ambiguity->readings[side] = reading_of(arena, tables->grammar, diff, side, &style);
    spell_readings(arena, file->lexer, tables->grammar, diff, &style, ambiguity->readings);
    if (style.words)
        ambiguity->text = spell_text(arena, tables->grammar, ambiguity->witness->sentence,
                                     ambiguity->witness->length);
    return finding;
}
