#include "compare/edits.h"

#include "base/intern.h"
#include "compare/cells.h"
#include "parse/run.h"
#include "parse/tree.h"

#include <stdlib.h>

/* One change, and the runs that show it. */
typedef struct {
    Arena *arena;
    const Tables *const *tables;
    const Matching *matching;
    const ParserChange *change;
    Moves moves[VERSIONS]; /* Up to the error, if there is one; none for a GLR parser that fails. */
} ChangeTrace;

static Moves moves_of(Arena *arena, const Tables *tables, const ParserOutcome *outcome)
{
    Moves moves = {0};
    if (outcome->derivation.length)
        return moves_of_derivation(arena, tables, outcome->sentence, outcome->derivation);
    if (!parser_splits(tables))
        run_deterministic(arena, tables, outcome->sentence, &moves);
    return moves;
}

/* Could `state` have both shifted the token and reduced by the rule, were there no precedence? */
static bool was_disputed(const Tables *tables, Move move, RuleId rule)
{
    if (tables_allow(tables, move.state, move.token, ACTION_SHIFT) &&
        tables_allow(tables, move.state, move.token, rule))
        return true;
    for (int end, i = resolutions_of_state(tables, move.state, &end); i < end; i++)
        if (tables->resolutions[i].token == move.token && tables->resolutions[i].rule == rule)
            return true;
    return false;
}

/* Does the other version settle the choice in this move differently? */
static bool explain_choice(const ChangeTrace *trace, Version version, Move move, GrammarEdit *edit)
{
    const Matching *matching = trace->matching;
    const Tables *tables = trace->tables[version];
    const State *state = &tables->states[move.state];
    Version other = other_version(version);
    SymbolId tokens[VERSIONS];
    tokens[version] = move.token;
    tokens[other] = matching->symbols[version][move.token];
    for (int i = 0; i < state->nreductions && tokens[other] != NO_SYMBOL; i++) {
        RuleId rules[VERSIONS], rule = rules[version] = state->reductions[i].rule;
        rules[other] = matching->rules[version][rule];
        if (rules[other] == NO_RULE)
            continue;
        if (was_disputed(tables, move, rule) &&
            describe_precedence(trace->arena, matching, rules, tokens, edit))
            return true;
        RuleId winner = move.action < 0 ? NO_RULE : matching->rules[version][move.action];
        if (winner > rules[other] && rule > move.action && !tables->grammar->declared.glr &&
            tables_allow(tables, move.state, move.token, rule)) {
            describe_order(trace->arena, matching, version == AFTER ? move.action : rules[other],
                           version == AFTER ? rule : winner, edit);
            return true;
        }
    }
    return false;
}

/* The earliest such choice in either run is the one at which they part. */
static bool find_choice(const ChangeTrace *trace, GrammarEdit *edit)
{
    int limit = trace->change->position + 1;
    bool found = false;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const Moves *moves = &trace->moves[version];
        for (int i = 0, position = 0; i < moves->len && position < limit; i++) {
            if (explain_choice(trace, version, moves->at[i], edit)) {
                found = true;
                limit = position;
            }
            position += moves->at[i].action == ACTION_SHIFT;
        }
    }
    return found;
}

/* A rule of a nonterminal that the other version does not have, or no longer uses, is there for the
 * sake of another rule, so it comes last. */
static int64_t remoteness(const ChangeTrace *trace, Version version, const TreeNode *node)
{
    int position = trace->change->position;
    int distance = position < node->begin ? 2 * (node->begin - position)
                   : position < node->end ? 0
                                          : 2 * (position - node->end) + 1;
    bool follower = trace->matching->symbols[version][node->symbol] == NO_SYMBOL;
    return (int64_t)follower << 60 | (int64_t)distance << 30 | (node->end - node->begin);
}

static RuleId lone_rule_in(const ChangeTrace *trace, Version version, Derivation derivation)
{
    if (!derivation.length)
        return NO_RULE;
    Tree tree = tree_from_derivation(trace->arena, trace->tables[version]->grammar, derivation);
    const TreeNode *best = NULL;
    for (const TreeNode *node = tree.at; node != VEC_END(tree); node++)
        if (node->rule != NO_RULE && !rule_is_common(trace->matching, version, node->rule) &&
            (!best || remoteness(trace, version, node) < remoteness(trace, version, best)))
            best = node;
    return best ? best->rule : NO_RULE;
}

/* A parser that fails may have been led astray by a rule that it began, and did not finish. */
static RuleId lone_rule_begun(const ChangeTrace *trace, Version version)
{
    const Tables *tables = trace->tables[version];
    for (int i = trace->moves[version].len - 1; i >= 0; i--) {
        Move move = trace->moves[version].at[i];
        if (move.action != ACTION_SHIFT) {
            if (!rule_is_common(trace->matching, version, move.action))
                return move.action;
            continue;
        }
        const State *target = &tables->states[tables_goto(tables, move.state, move.token)];
        for (int k = 0; k < target->nkernel; k++) {
            RuleId rule = tables->grammar->items[target->kernel[k]].rule;
            if (!rule_is_common(trace->matching, version, rule))
                return rule;
        }
    }
    return NO_RULE;
}

static bool find_rule(const ChangeTrace *trace, GrammarEdit *edit)
{
    Version first = trace->change->kind == CHANGE_LOST ? BEFORE : AFTER;
    for (int turn = 0; turn < VERSIONS; turn++) {
        Version version = turn ? other_version(first) : first;
        const ParserOutcome *outcome = &trace->change->outcomes[version];
        RuleId rule = lone_rule_in(trace, version, outcome->derivation);
        if (rule == NO_RULE)
            rule = outcome->derivation.length ? lone_rule_in(trace, version, outcome->rival)
                                              : lone_rule_begun(trace, version);
        if (rule != NO_RULE) {
            describe_rule(trace->arena, trace->matching, version, rule, edit);
            return true;
        }
    }
    return false;
}

/* If one parser stops at a token that it has no use for, no choice on the way matters. */
static bool stops_at_unknown_token(const ChangeTrace *trace)
{
    const ParserChange *change = trace->change;
    Version stops = change->kind == CHANGE_LOST ? AFTER : BEFORE;
    SymbolId token = sentence_token(change->outcomes[stops].sentence, change->position);
    return change->kind != CHANGE_REPARSED &&
           !grammar_uses_of(trace->tables[stops]->grammar, token).len;
}

static bool find_ranking(const ChangeTrace *trace, GrammarEdit *edit)
{
    for (int turn = 0; turn < 2 * VERSIONS; turn++) {
        Version version = turn % 2 ? BEFORE : AFTER;
        const ParserOutcome *outcome = &trace->change->outcomes[version];
        Derivation parse = turn < VERSIONS ? outcome->derivation : outcome->rival;
        for (int i = 0; i < parse.length; i++)
            if (!step_is_shift(parse.steps[i]) &&
                describe_ranking(trace->arena, trace->matching, version, parse.steps[i], edit))
                return true;
    }
    return false;
}

static GrammarEdit edit_behind(const ChangeTrace *trace)
{
    GrammarEdit edit = {0};
    if (!describe_start(trace->arena, trace->matching, &edit) &&
        (stops_at_unknown_token(trace) || !find_choice(trace, &edit)) && !find_rule(trace, &edit) &&
        !find_ranking(trace, &edit))
        describe_parser_type(trace->arena, trace->matching, &edit);
    return edit;
}

static int edit_order(const void *one, const void *other)
{
    const GrammarEdit *a = one, *b = other;
    if (edit_breaks_input(a) != edit_breaks_input(b))
        return edit_breaks_input(a) ? -1 : 1;
    if (a->place.begin != b->place.begin)
        return a->place.begin - b->place.begin;
    return (a->changes.at[0] > b->changes.at[0]) - (a->changes.at[0] < b->changes.at[0]);
}

GrammarEdits group_by_edit(Arena *arena, const Tables *const tables[VERSIONS],
                           const Comparison *comparison)
{
    GrammarEdits edits = {0};
    Interner keys = {.arena = arena};
    for (int i = 0; i < comparison->changes.len; i++) {
        const ParserChange *change = &comparison->changes.at[i];
        ChangeTrace trace = {arena_child(arena), tables, comparison->matching, change, {{0}}};
        for (Version version = BEFORE; version < VERSIONS; version++)
            trace.moves[version] =
                moves_of(trace.arena, tables[version], &change->outcomes[version]);
        GrammarEdit edit = edit_behind(&trace);
        int32_t key[] = {edit.kind, edit.place.begin, edit.is_gone ? edit.old_place.begin : -1};
        int id = intern(&keys, key, sizeof key, NULL);
        if (id == edits.len) {
            edit.message = arena_strdup(arena, edit.message);
            VEC_PUSH(arena, edits, edit);
        }
        VEC_PUSH(arena, edits.at[id].changes, change);
        arena_free(trace.arena);
    }
    if (edits.len)
        qsort(edits.at, edits.len, sizeof *edits.at, edit_order);
    return edits;
}
