#include "fix/rewrite/timing.h"

#include "diagnose/names.h"
#include "fix/actions/local.h"

typedef struct {
    const RewritePlan *plan;
    const CodeFacts *facts;
    const Rule *host;
    Cautions *cautions;
} TimingCheck;

const char *action_phrase(Arena *arena, const Grammar *grammar, RuleId rule)
{
    const RuleSyntax *syntax = &grammar->rules[rule].syntax;
    if (syntax->midrule)
        return arena_printf(arena, "the mid-rule action in '%s'",
                            symbol_name(grammar, item_lhs(grammar, midrule_item(grammar, rule))));
    return arena_printf(arena, "the action of %s", rule_quoted(arena, grammar, rule));
}

/* "$$ = strdup($1);" suggests that the token points into the lexer's buffer, which the next
 * overwrites. */
static bool reads_token_text(const TimingCheck *check, RuleId id)
{
    static const char *const readers[] = {"dup",    "cpy",    "ato", "strto",
                                          "string", "intern", "*$",  "$["};
    const Grammar *grammar = check->plan->grammar;
    const ActionCode *action = &check->facts->actions[id];
    bool reads = false;
    for (int i = 0; i < COUNT_OF(readers); i++)
        reads |= strstr(action->outline, readers[i]) != NULL;
    for (int i = 0; reads && i < grammar->rules[id].length; i++) {
        SymbolId symbol = grammar->rules[id].rhs[i];
        const char *type =
            value_type(check->plan->arena, grammar->tree, grammar->symbols[symbol].type);
        if (check->facts->heaviest[symbol] <= CODE_CONSTANT &&
            code_refers_to(action, i + 1, false) &&
            (type ? strchr(type, '*') ||
                        (check->facts->retypes_values && strcmp(type, "YYSTYPE") == 0)
                  : true))
            return true;
    }
    return false;
}

/* May the action of `rule` wait until `passed` has been parsed? */
static const char *delay_obstacle(const TimingCheck *check, RuleId rule, IdList passed)
{
    Arena *arena = check->plan->arena;
    const Grammar *grammar = check->plan->grammar;
    ActionKind own = check->facts->actions[rule].kind, others = CODE_COPY;
    bool recovers = grammar_uses_of(grammar, SYMBOL_ERROR).len > 0;
    for (int i = 0; i < passed.len; i++)
        others = MAX(others, check->facts->heaviest[passed.at[i]]);
    bool unseen = !check->facts->sees_lexer || check->facts->actions[rule].opaque;
    if (own > CODE_CONSTANT && reads_token_text(check, rule)) {
        own = MAX(own, CODE_EFFECT);
        unseen = true;
    }
    check->cautions->unseen_call |= own == CODE_VALUE && passed.len > 0;
    if (own <= CODE_CONSTANT || passed.len == 0 ||
        (MAX(own, others) <= CODE_VALUE && MIN(own, others) <= CODE_PURE) ||
        (own == CODE_EFFECT && others <= CODE_PURE && !unseen && !recovers))
        return NULL;
    const char *action = action_phrase(arena, grammar, rule);
    const char *symbols = symbols_text(arena, grammar, passed, 6);
    if (own > CODE_EFFECT)
        return arena_printf(
            arena, "%s would have to wait until %s has been read, but it %s", action, symbols,
            own == CODE_LEXICAL ? "seems to talk to the lexer" : "steers the parser");
    /* No input that the parser accepts can tell when the action of such a rule runs. */
    bool dead = !grammar->declared.glr && is_never_reduced(check->plan->stage->tables, rule);
    if (others > CODE_VALUE || (!dead && own == CODE_EFFECT && others == CODE_VALUE))
        return arena_printf(arena, "%s would run after those of %s", action, symbols);
    check->cautions->risky |= !dead;
    VEC_PUSH(arena, check->cautions->texts,
             arena_printf(
                 arena, "%s now runs after %s has been read%s, which matters if %s depends on it",
                 action, symbols, recovers ? ", and not at all if a syntax error comes first" : "",
                 others > CODE_PURE || recovers ? "another action or the lexer" : "the lexer"));
    return NULL;
}

static bool has_error_token(const Rule *rule)
{
    for (int i = 0; i < rule->length; i++)
        if (rule->rhs[i] == SYMBOL_ERROR)
            return true;
    return false;
}

static bool has_destructor(const Grammar *grammar, SymbolId symbol)
{
    const SyntaxSymbol *written = grammar->symbols[symbol].written;
    return written && syntax_code_for(grammar->tree, DECLARATION_DESTRUCTOR, written);
}

/* While the action waits, its operands lie on the stack, and a syntax error discards them. */
static bool could_leak(const TimingCheck *check, RuleId inlined)
{
    const Grammar *grammar = check->plan->grammar;
    const Rule *rule = &grammar->rules[inlined];
    const ActionCode *action = &check->facts->actions[inlined];
    if (!check->facts->has_destructors)
        return false;
    bool owns = has_destructor(grammar, rule->lhs) || action->kind >= CODE_VALUE ||
                code_has_word(action->outline, "free") || code_has_word(action->outline, "delete");
    for (int i = 0; owns && i < rule->length; i++) {
        const char *tag = grammar->symbols[rule->rhs[i]].type;
        const char *type = value_type(check->plan->arena, grammar->tree, tag);
        bool scalar = type && strcmp(type, "int") == 0 && action->kind != CODE_COPY;
        bool used = code_refers_to(action, i + 1, false) || (!action->sets_result && i == 0);
        if (used && !scalar && !has_destructor(grammar, rule->rhs[i]))
            return true;
    }
    return false;
}

static const char *inlining_obstacle(const TimingCheck *check, const PlanRule *rule, int slot)
{
    Arena *arena = check->plan->arena;
    const Grammar *grammar = check->plan->grammar;
    RuleId inlined = rule->slots[slot].inlined;
    const Rule *inner = &grammar->rules[inlined];
    IdList later = rule_tail(grammar, rule->host, slot + 1);
    const char *name = symbol_name(grammar, inner->lhs);
    if (check->host->length > 1 && (has_error_token(inner) || has_error_token(check->host)))
        return "a rule with 'error' would change, and error recovery with it";
    if (inner->dprec || inner->merge || inner->predicate || inner->syntax.expanded)
        return arena_printf(arena, "%s has more to it than symbols and an action",
                            rule_quoted(arena, grammar, inlined));
    if (check->facts->actions[inlined].kind == CODE_CONTROL && check->host->length > 1)
        return arena_printf(arena, "%s steers the parser", action_phrase(arena, grammar, inlined));
    if (slot == 0 && inner->length == 0 && later.len && check->facts->start_used[check->host->lhs])
        return arena_printf(arena, "the location of '%s' begins at that of an empty '%s'",
                            symbol_name(grammar, check->host->lhs), name);
    if (later.len && could_leak(check, inlined))
        return arena_printf(arena, "the parts of %s need a %%destructor of their own",
                            rule_quoted(arena, grammar, inlined));
    for (int i = 0; i < slot; i++)
        if (rule->slots[i].symbol == NO_SYMBOL && check->facts->reach[inner->lhs])
            return arena_printf(arena, "an action within '%s' reads $0 or below", name);
    return delay_obstacle(check, inlined, later);
}

/* No symbol after `slot` may read as far down the stack as that. */
static const char *reach_obstacle(const TimingCheck *check, int slot)
{
    for (int i = slot + 1; i < check->host->length; i++)
        if (check->facts->reach[check->host->rhs[i]] >= i - slot)
            return arena_printf(check->plan->arena, "an action within '%s' reads $0 or below",
                                symbol_name(check->plan->grammar, check->host->rhs[i]));
    return NULL;
}

static const char *folding_obstacle(const TimingCheck *check, const PlanRule *rule, SymbolId token)
{
    const Grammar *grammar = check->plan->grammar;
    if (has_error_token(check->host) || token == SYMBOL_ERROR)
        return "a rule with 'error' would change, and error recovery with it";
    if (check->facts->start_used[check->host->lhs])
        return arena_printf(check->plan->arena, "the location of '%s' would take in %s",
                            symbol_name(grammar, check->host->lhs), symbol_name(grammar, token));
    if (could_leak(check, rule->host) && check->facts->actions[rule->host].kind > CODE_COPY)
        return arena_printf(check->plan->arena, "the parts of %s need a %%destructor of their own",
                            rule_quoted(check->plan->arena, grammar, rule->host));
    /* Some generators start the value of an empty rule at zero, and grammars rely on that. */
    if (!check->host->length && !check->facts->actions[rule->host].sets_result &&
        check->facts->value_used[check->host->lhs])
        return arena_printf(check->plan->arena, "%s has to set its value",
                            rule_quoted(check->plan->arena, grammar, rule->host));
    return delay_obstacle(check, rule->host, (IdList){&token, 1});
}

const char *timing_obstacle(const RewritePlan *plan, const PlanRule *rule, Cautions *cautions)
{
    if (rule->host == NO_RULE)
        return NULL;
    const Rule *host = &plan->grammar->rules[rule->host];
    TimingCheck check = {plan, stage_facts(plan->stage), host, cautions};
    const Variant *variant = plan_variant(plan, rule->lhs);
    const char *obstacle = NULL;
    if (check.facts->names_stacks && !plan_keeps_shape(rule))
        return "the file's code reads the parser's stacks by name";
    if (variant && variant->folded != NO_SYMBOL)
        obstacle = folding_obstacle(&check, rule, variant->folded);
    for (int i = 0; !obstacle && i < rule->nslots; i++) {
        if (rule->slots[i].symbol == NO_SYMBOL)
            obstacle = reach_obstacle(&check, i);
        if (!obstacle && rule->slots[i].inlined != NO_RULE)
            obstacle = inlining_obstacle(&check, rule, i);
    }
    if (obstacle || rule->moved == rule->moved_before)
        return obstacle;
    if (rule->moved == 0 && check.facts->start_used[host->lhs])
        return "the rule's location begins at that of its mid-rule action";
    for (int i = rule->moved; !obstacle && i < rule->moved_before; i++)
        obstacle =
            has_error_token(host) ? "a rule with 'error' would change" : reach_obstacle(&check, i);
    IdList passed = {host->rhs + rule->moved + 1, rule->moved_before - rule->moved - 1};
    return obstacle
               ? obstacle
               : delay_obstacle(&check, midrule_of(plan->grammar, host->rhs[rule->moved]), passed);
}
