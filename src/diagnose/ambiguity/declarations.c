#include "diagnose/ambiguity/declarations.h"

#include "diagnose/ambiguity/operator.h"
#include "diagnose/names.h"
#include "diagnose/spelling.h"
#include "lexer/names.h"
#include "yacc-frontend/edit.h"

enum { MOST_NAMED = 4 };

static int line_of_level(const FileContext *file, int level)
{
    return source_line_of(file->source, file->written->declared.levels[level - 1].range.begin);
}

static SymbolId token_of(const FileContext *file, const Instance *instance)
{
    return file->analysis->tables->conflicts[instance->conflict].token;
}

static const char *explain_two_spellings(const FileContext *file, SymbolId declared, SymbolId used)
{
    const Grammar *grammar = file->written;
    return arena_printf(file->arena,
                        "line %d gives a level to %s, but the rules use %s, which is another token",
                        line_of_level(file, grammar->symbols[declared].precedence),
                        symbol_spelling(grammar, declared), symbol_spelling(grammar, used));
}

/* A token such as PLUS that has a level, is in no rule, and has the same text as `used`. */
static SymbolId ranked_synonym(const FileContext *file, SymbolId used)
{
    const Grammar *grammar = file->written;
    const char *text = used == NO_SYMBOL || grammar->symbols[used].precedence
                           ? NULL
                           : lexer_spelling(file->lexer, used);
    for (SymbolId token = 0; text && token < grammar->ntokens; token++) {
        const Symbol *symbol = &grammar->symbols[token];
        if (!symbol->precedence || grammar_uses_of(grammar, token).len)
            continue;
        const char *other =
            lexer_guesses(file->lexer, token)
                ? stem_punctuation(file->arena, name_stem(file->arena, symbol->name))
                : lexer_spelling(file->lexer, token);
        if (other && strcmp(text, other) == 0)
            return token;
    }
    return NO_SYMBOL;
}

static const char *explain_spelling(const FileContext *file, const Instance *shown)
{
    const Grammar *grammar = file->written;
    RuleId rule = shown->diff->witness->actions[1];
    SymbolId used = misspelled_operator(grammar, rule, token_of(file, shown));
    if (used != NO_SYMBOL)
        return explain_two_spellings(file, token_lookalike(grammar, used), used);
    SymbolId tokens[] = {token_of(file, shown), grammar->rules[rule].prec};
    for (int i = 0; i < COUNT_OF(tokens) && !rule_precedence(grammar, rule); i++)
        if (ranked_synonym(file, tokens[i]) != NO_SYMBOL)
            return explain_two_spellings(file, ranked_synonym(file, tokens[i]), tokens[i]);
    return NULL;
}

static const char *explain_hidden_operator(const FileContext *file, RuleId id)
{
    const Grammar *grammar = file->written;
    return arena_printf(file->arena,
                        "%s has no precedence, since its operator is inside the nonterminal '%s'; "
                        "a rule takes its level only from a token of its own, or from %%prec",
                        rule_quoted(file->arena, grammar, id),
                        symbol_name(grammar, hidden_operator(grammar, id)));
}

/* The lookahead tokens that lack a level where the rule has one. */
static const char *explain_unranked_tokens(const FileContext *file, const Group *group, RuleId rule)
{
    const Grammar *grammar = file->written;
    IntVec tokens = {0};
    Strings names = {0};
    ids_add(file->arena, &tokens, token_of(file, group->shown));
    for (int i = 0; i < group->instances.len; i++) {
        const Instance *instance = &group->instances.at[i];
        if (instance->diff->witness->actions[1] == rule &&
            !grammar->symbols[token_of(file, instance)].precedence)
            ids_add(file->arena, &tokens, token_of(file, instance));
    }
    for (int i = 0; i < tokens.len; i++)
        VEC_PUSH(file->arena, names, symbol_name(grammar, tokens.at[i]));
    return arena_printf(
        file->arena,
        "%s has the level of %s, but precedence compares a rule with the lookahead "
        "token, and %s %s no level",
        rule_quoted(file->arena, grammar, rule), symbol_name(grammar, grammar->rules[rule].prec),
        strings_enumerate(file->arena, &names, MOST_NAMED), tokens.len == 1 ? "has" : "have");
}

/* The last token of the rule that has a level, or NO_SYMBOL. */
static SymbolId ranked_token(const Grammar *grammar, const Rule *rule)
{
    for (int i = rule->length - 1; i >= 0; i--)
        if (grammar->symbols[rule->rhs[i]].precedence)
            return rule->rhs[i];
    return NO_SYMBOL;
}

/* Why a rule has no level.  NULL if nothing suggests that the author expected it to have one. */
static const char *explain_unranked_rule(const FileContext *file, const Instance *shown, RuleId id)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    const Rule *rule = &grammar->rules[id];
    const char *name = rule_quoted(arena, grammar, id);
    const Symbol *token = &grammar->symbols[token_of(file, shown)];
    SymbolId ranked = ranked_token(grammar, rule);
    RuleId shifter = diff_fork_rule(shown->diff, grammar, 0);
    if (!range_is_empty(rule->syntax.prec))
        return arena_printf(arena, "the %%prec of %s names %s, which has no level", name,
                            symbol_name(grammar, rule->prec));
    if (ranked != NO_SYMBOL && grammar->declared.no_default_prec)
        return arena_printf(arena, "under %%no-default-prec, %s has no level without a %%prec",
                            name);
    if (ranked != NO_SYMBOL)
        return arena_printf(arena,
                            "%s has a level, but a rule takes that of its last token, and in %s "
                            "that is %s, which has none",
                            symbol_name(grammar, ranked), name, symbol_name(grammar, rule->prec));
    if (!range_is_empty(grammar->rules[shifter].syntax.prec) && instance_is_routine(shown))
        return arena_printf(arena,
                            "the %%prec of %s is not looked at here: precedence compares %s with "
                            "the rule that could be reduced, and %s has no level",
                            rule_quoted(arena, grammar, shifter), token->name, name);
    bool is_operator = instance_is_routine(shown) || shown->cause == CAUSE_JUXTAPOSITION ||
                       (grammar->rules[shifter].prec == token_of(file, shown) &&
                        grammar->rules[shifter].rhs[0] == grammar->rules[shifter].lhs);
    if (!token->precedence || !is_operator)
        return NULL;
    if (rule->prec == NO_SYMBOL)
        return arena_printf(arena, "%s has a level, but %s has none, since it has no token",
                            token->name, name);
    return arena_printf(arena, "%s has a level, but %s has none, since its last token %s has none",
                        token->name, name, symbol_name(grammar, rule->prec));
}

static const char *explain_precedence(const FileContext *file, const Group *group)
{
    const Grammar *grammar = file->written;
    const Instance *shown = group->shown;
    const Action *actions = shown->diff->witness->actions;
    const Symbol *token = &grammar->symbols[token_of(file, shown)];
    int level = rule_precedence(grammar, actions[1]);
    if (actions[0] != ACTION_SHIFT)
        return level || rule_precedence(grammar, actions[0])
                   ? "this is a reduce/reduce conflict, where precedence cannot act: Bison applies "
                     "it only between a shift and a reduction"
                   : NULL;
    const char *spelling = instance_is_routine(shown) ? explain_spelling(file, shown) : NULL;
    if (spelling)
        return spelling;
    if (shown->cause == CAUSE_HIDDEN_OPERATOR)
        return explain_hidden_operator(file, actions[1]);
    if (!level)
        return explain_unranked_rule(file, shown, actions[1]);
    if (!token->precedence)
        return explain_unranked_tokens(file, group, actions[1]);
    if (level != token->precedence)
        return NULL;
    return arena_printf(file->arena,
                        "%s and %s share the level at line %d, and %%precedence gives it no "
                        "associativity",
                        token->name, rule_quoted(file->arena, grammar, actions[1]),
                        line_of_level(file, level));
}

/* The rules with a %dprec or %merge that either parse uses, other than the two given. */
static Strings numbered_rules(const FileContext *file, const Witness *witness, const RuleId *but)
{
    IntVec rules = {0};
    Strings names = {0};
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < witness->parses[side].length; i++) {
            RuleId id = witness->parses[side].rules[i];
            const Rule *rule = &file->written->rules[id];
            if ((rule->dprec || rule->merge) && id != but[0] && id != but[1])
                ids_add(file->arena, &rules, id);
        }
    }
    for (int i = 0; i < rules.len; i++)
        VEC_PUSH(file->arena, names, rule_quoted(file->arena, file->written, rules.at[i]));
    return names;
}

static const char *explain_dprec(const FileContext *file, const Witness *witness)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    RuleId ids[] = {merge_rule(witness, 0), merge_rule(witness, 1)};
    if (ids[0] == NO_RULE || ids[1] == NO_RULE)
        return NULL;
    const Rule *one = &grammar->rules[ids[0]], *other = &grammar->rules[ids[1]];
    const char *names[] = {rule_quoted(arena, grammar, ids[0]),
                           rule_quoted(arena, grammar, ids[1])};
    Strings elsewhere = numbered_rules(file, witness, ids);
    if (!one->dprec && !other->dprec && !one->merge && !other->merge && !elsewhere.len)
        return NULL;
    if (!grammar->declared.glr)
        return grammar->tree && syntax_declaration(grammar->tree, DECLARATION_GLR)
                   ? "%dprec and %merge do nothing, since the skeleton is a deterministic one in "
                     "spite of %glr-parser"
                   : "%dprec and %merge do nothing without %glr-parser";
    if (ids[0] == ids[1] && (one->dprec || elsewhere.len))
        return arena_printf(arena,
                            "%%dprec compares only the rules in which the readings meet, and here "
                            "both end with %s",
                            names[0]);
    if (one->dprec && other->dprec)
        return arena_printf(arena, "the readings meet in %s and %s, which have the same %%dprec",
                            names[0], names[1]);
    if (one->dprec || other->dprec)
        return arena_printf(arena, "the readings meet in %s and %s, and only the %s has a %%dprec",
                            names[0], names[1], one->dprec ? "first" : "second");
    if (one->merge || other->merge)
        return arena_printf(arena,
                            "the readings meet in %s and %s, which do not have the same %%merge",
                            names[0], names[1]);
    return arena_printf(arena,
                        "%%dprec and %%merge act only on the two rules in which the readings meet, "
                        "%s and %s; they are on %s, where the readings never meet",
                        names[0], names[1], strings_enumerate(arena, &elsewhere, 2));
}

const char *explain_declarations(const FileContext *file, const Group *group)
{
    const Instance *shown = group->shown;
    if (is_scannerless(file->written) || shown->status == STATUS_HANDLED)
        return NULL;
    const char *dprec = explain_dprec(file, shown->diff->witness);
    if (dprec || file->options->settings.ignore_precedence)
        return dprec;
    return explain_precedence(file, group);
}
