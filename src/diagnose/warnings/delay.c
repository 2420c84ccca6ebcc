#include "diagnose/warnings/delay.h"

#include "diagnose/names.h"
#include "diagnose/warnings/choice.h"
#include "diagnose/warnings/glr.h"
#include "lr/build.h"

#include <ctype.h>

enum { FEW_STATES = 300 };

/* LALR's merging of states can only add conflicts between reductions.  IELR tables take long to
 * build for a large grammar, so there they only confirm what the proof has said. */
static bool ielr_helps(DelayAdviser *adviser, const LostSentence *loss, Action taken)
{
    FileContext *file = adviser->file;
    if (file->analysis->tables->type != LR_LALR || taken == ACTION_SHIFT)
        return false;
    ConflictId conflict =
        tables_conflict(file->analysis->tables, loss->move.state, loss->move.token);
    const char *proof = file->analysis->outcomes[conflict].proof;
    if (file->analysis->tables->nstates > FEW_STATES && !file->thorough &&
        !(proof && strstr(proof, "ielr")))
        return false;
    if (!adviser->tried_ielr)
        adviser->ielr = tables_build(file->arena, file->written,
                                     (TableOptions){.type = LR_IELR, .budget = &file->budget});
    adviser->tried_ielr = true;
    Moves moves = {0};
    if (!adviser->ielr ||
        run_deterministic(file->arena, adviser->ielr, loss->sentence, &moves) != RUN_ACCEPTED)
        return false;
    for (int i = 0; i < moves.len; i++)
        if (moves.at[i].action == loss->move.action && moves.at[i].token == loss->move.token)
            return true;
    return false;
}

/* The code of a mid-rule action without its white space. */
static const char *bare_code(const FileContext *file, RuleId rule)
{
    const Grammar *grammar = file->written;
    ItemId host = midrule_item(grammar, rule);
    Range range = grammar->rules[grammar->items[host].rule].syntax.rhs[item_dot(grammar, host)];
    Text code = {.arena = file->arena};
    for (int at = range.begin; at < range.end; at++)
        if (!isspace((unsigned char)file->source->text[at]))
            text_append(&code, file->source->text + at, 1);
    return text_string(&code);
}

static DelayAdvice advise_on_twin_actions(const FileContext *file, RuleId one, RuleId other)
{
    if (strcmp(bare_code(file, one), bare_code(file, other)) == 0)
        return (DelayAdvice){
            "the two mid-rule actions have the same code, but each is an empty rule of its own, "
            "and the parser has to choose one before it can tell the rules apart",
            "put the action in one marker nonterminal with an empty rule, and use that in both "
            "places"};
    return (DelayAdvice){"each mid-rule action is an empty rule of its own, and the parser has to "
                         "choose one before it can tell the rules apart",
                         "move both actions past the point where the rules differ, or do the work "
                         "of both in one marker nonterminal"};
}

/* The first item of the host, after its action, at which no other rule that the state is in the
 * midst of has the same symbol; -1 if there is no such other rule. */
static ItemId parting_item(const Tables *tables, StateId id, ItemId host)
{
    const Item *items = tables->grammar->items;
    const State *state = &tables->states[id];
    ItemId parting = -1;
    for (int i = 0; i < state->nkernel; i++) {
        ItemId own = host + 1, other = state->kernel[i];
        for (; items[own].next != NO_SYMBOL && items[own].next == items[other].next; own++)
            other++;
        if (own > host + 1)
            parting = MAX(parting, own);
    }
    return parting;
}

static DelayAdvice advise_on_action(const FileContext *file, StateId state, RuleId rule)
{
    const Grammar *grammar = file->written;
    ItemId parting = parting_item(file->analysis->tables, state, midrule_item(grammar, rule));
    DelayAdvice advice = {"the mid-rule action has to run before the parser has read what tells "
                          "the rules apart",
                          "move the action past the first token that tells the rules apart"};
    if (parting >= 0)
        advice.advice = arena_printf(file->arena,
                                     "move the action past the %s after which the rules part, or "
                                     "give both rules one nonterminal "
                                     "for their common head",
                                     symbol_name(grammar, grammar->items[parting - 1].next));
    return advice;
}

DelayAdvice advise_on_actions(const FileContext *file, StateId state, Action taken, RuleId needed)
{
    bool needs_action = midrule_item(file->written, needed) >= 0;
    bool takes_action = taken != ACTION_SHIFT && midrule_item(file->written, taken) >= 0;
    if (needs_action && takes_action)
        return advise_on_twin_actions(file, taken, needed);
    if (needs_action || takes_action)
        return advise_on_action(file, state, needs_action ? needed : taken);
    return (DelayAdvice){0};
}

/* The rule ends a list that another rule of its nonterminal continues with `token`. */
static bool ends_right_recursion(const Grammar *grammar, const Rule *base, SymbolId token)
{
    IdList rules = grammar_rules_of(grammar, base->lhs);
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        if (rule->length > base->length + 1 && rule->rhs[0] != base->lhs && base->length > 0 &&
            rule->rhs[rule->length - 1] == base->lhs && rule->rhs[base->length] == token &&
            ids_equal((IdList){rule->rhs, base->length}, (IdList){base->rhs, base->length}))
            return true;
    }
    return false;
}

/* The parser has to choose because a rule ends here.  Without that rule it can choose later. */
static DelayAdvice advise_on_rule(Arena *arena, const Grammar *grammar, RuleId id, SymbolId token)
{
    const Rule *rule = &grammar->rules[id];
    const char *name = symbol_name(grammar, rule->lhs), *next = symbol_name(grammar, token);
    if (ends_right_recursion(grammar, rule, token))
        return (DelayAdvice){
            arena_printf(arena,
                         "'%s' is right-recursive, so the parser has to decide whether it has "
                         "ended before it sees what follows %s",
                         name, next),
            arena_printf(arena, "make '%s' left-recursive, or let %s end each element", name,
                         next)};
    if (rule->length == 0)
        return (DelayAdvice){
            arena_printf(
                arena, "the parser has to decide on the empty '%s' before it sees what follows %s",
                name, next),
            arena_printf(arena,
                         "keep '%s' from being empty, and write each rule that uses it once with "
                         "it and once without",
                         name)};
    return (DelayAdvice){
        arena_printf(arena, "the parser has to decide on %s before it sees what follows %s",
                     rule_quoted(arena, grammar, id), next),
        arena_printf(arena,
                     "spell that phrase out in the rules that use '%s', up to the token that "
                     "decides, or accept both forms by one rule and tell them apart in an action",
                     name)};
}

/* Rewriting can only put the choice off by so many tokens as the rules spell out. */
static bool needs_few_tokens(const ConflictResult *outcome)
{
    return outcome->verdict == VERDICT_HARMLESS && outcome->proof &&
           starts_with(outcome->proof, "needs ");
}

/* A file that has nothing beyond POSIX may be meant for any generator. */
static const char *for_bison(const FileContext *file, const char *advice)
{
    const SyntaxTree *tree = file->written->tree;
    return tree && tree->dialect == dialect_portable()
               ? arena_printf(file->arena, "%s, if the generator is Bison", advice)
               : advice;
}

static DelayAdvice advise_on_conflict(DelayAdviser *adviser, const LostSentence *loss)
{
    const FileContext *file = adviser->file;
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    Move move = loss->move;
    ConflictId conflict = tables_conflict(tables, move.state, move.token);
    Action taken = tables->conflicts[conflict].actions[0];
    if (ielr_helps(adviser, loss, taken))
        return (DelayAdvice){"LALR merges two states that only their lookaheads tell apart",
                             generator_is_bison(grammar) ||
                                     dialect_has(grammar->tree->dialect, FEATURE_IELR)
                                 ? for_bison(file, "add '%define lr.type ielr'")
                                 : "give one of the two contexts its own copy of the rules"};
    DelayAdvice advice = advise_on_actions(file, move.state, taken, move.action);
    if (advice.advice)
        return advice;
    advice = advise_on_rule(file->arena, grammar, move.action, move.token);
    if (!needs_few_tokens(&file->analysis->outcomes[conflict]))
        advice.advice =
            arena_printf(file->arena, "if a later token tells the cases apart, %s", advice.advice);
    if (!adviser->tried_glr)
        adviser->glr_helps = glr_is_safe(adviser->file);
    adviser->tried_glr = true;
    if (adviser->glr_helps)
        advice.advice = arena_printf(file->arena, "%s; or %s", advice.advice,
                                     for_bison(file, "add '%glr-parser'"));
    return advice;
}

DelayAdvice advise_on_loss(DelayAdviser *adviser, const LostSentence *loss)
{
    const FileContext *file = adviser->file;
    const Tables *tables = file->analysis->tables;
    if (!loss->by_precedence)
        return advise_on_conflict(adviser, loss);
    const Resolution *cell = resolution_against(tables, loss->move);
    DelayAdvice advice = {phrase_lost_move(file->arena, file->source, tables, loss->move),
                          "if the input is meant to be valid, let the rule end on another level, "
                          "or give its operands a nonterminal of their own"};
    if (cell->as != RESOLVED_ERROR)
        advice.advice = arena_printf(
            file->arena, "precedence cannot look past %s, so do without it here; %s",
            symbol_name(tables->grammar, cell->token),
            advise_on_rule(file->arena, tables->grammar, cell->rule, cell->token).advice);
    return advice;
}
