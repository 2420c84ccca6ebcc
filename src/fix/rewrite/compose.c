#include "fix/rewrite/compose.h"

#include "fix/rewrite/merge.h"

static const char *part_text(RuleComposer *composer, const SyntaxPart *part, int slot,
                             const char *name)
{
    Arena *arena = composer->arena;
    const SyntaxTree *tree = composer->grammar->tree;
    const char *label = slot == OF_HOST && !range_is_empty(part->label)
                            ? arena_printf(arena, "[%s]", syntax_text(arena, tree, part->label))
                            : "";
    if (name || part->kind == PART_SYMBOL)
        return arena_printf(arena, "%s%s", name ? name : syntax_text(arena, tree, part->range),
                            label);
    return arena_printf(arena, "%s%s%s",
                        syntax_text(arena, tree, (Range){part->extent.begin, part->range.begin}),
                        renumbered(&composer->refs, &part->code, part->range, slot, false), label);
}

static void add_parts(RuleComposer *composer, int slot, const char *const *names, Strings *words)
{
    PlanSlot filling = composer->refs.rule->slots[slot];
    if (filling.symbol != NO_SYMBOL) {
        bool as_written = filling.symbol == composer->host->rhs[slot];
        VEC_PUSH(composer->arena, *words,
                 part_text(composer, &composer->host->syntax.alternative->parts[slot], OF_HOST,
                           as_written ? NULL : names[filling.symbol]));
    }
    for (int i = 0; filling.inlined != NO_RULE && i < inner_rule(composer, slot)->length; i++)
        VEC_PUSH(composer->arena, *words,
                 part_text(composer, &inner_rule(composer, slot)->syntax.alternative->parts[i],
                           slot, NULL));
}

static int level_of(const Grammar *grammar, SymbolId token)
{
    return token == NO_SYMBOL ? 0 : grammar->symbols[token].precedence;
}

/* The new rule ends where its host did, or the rule inlined last, and so must have its rank. */
static SymbolId needed_prec(const RuleComposer *composer, const IntVec *rhs)
{
    const RewritePlan *plan = composer->refs.plan;
    const PlanRule *rule = composer->refs.rule;
    const Grammar *grammar = composer->grammar;
    SymbolId own = NO_SYMBOL;
    for (int i = 0; i < rhs->len && !grammar->declared.no_default_prec; i++)
        own = is_token(grammar, rhs->at[i]) ? rhs->at[i] : own;
    if (!range_is_empty(composer->host->syntax.prec))
        own = composer->host->prec;
    RuleId models[] = {rule->nslots ? rule->slots[rule->nslots - 1].inlined : NO_RULE, rule->host};
    for (int i = 0; i < COUNT_OF(models) && !plan->own_precedence && rule->appended == NO_SYMBOL;
         i++)
        if (models[i] != NO_RULE && precedence_decides(plan->stage->tables, models[i])) {
            SymbolId wanted = grammar->rules[models[i]].prec;
            return level_of(grammar, wanted) == level_of(grammar, own) ? NO_SYMBOL : wanted;
        }
    return NO_SYMBOL;
}

static const char *body_text(RuleComposer *composer, const IntVec *rhs, const char *const *names)
{
    Arena *arena = composer->arena;
    const PlanRule *rule = composer->refs.rule;
    const SyntaxAlternative *written = composer->host->syntax.alternative;
    bool moves = rule->moved != rule->moved_before;
    Strings words = {0};
    for (int i = 0; i < rule->nslots; i++) {
        if (moves && i == rule->moved_before)
            add_parts(composer, rule->moved, names, &words);
        if (!moves || i != rule->moved)
            add_parts(composer, i, names, &words);
    }
    if (rule->appended != NO_SYMBOL)
        VEC_PUSH(arena, words, symbol_spelling(composer->grammar, rule->appended));
    SymbolId prec = needed_prec(composer, rhs);
    Range annotations[] = {written->prec, written->dprec, written->merge};
    bool annotated = prec != NO_SYMBOL || !range_is_empty(written->prec);
    if (!words.len && annotated && dialect_has(composer->grammar->tree->dialect, FEATURE_EMPTY))
        VEC_PUSH(arena, words, "%empty");
    if (prec != NO_SYMBOL)
        VEC_PUSH(arena, words,
                 arena_printf(arena, "%%prec %s", symbol_spelling(composer->grammar, prec)));
    for (int i = prec != NO_SYMBOL; i < COUNT_OF(annotations); i++)
        if (!range_is_empty(annotations[i]) && (i > 0 || rule->appended == NO_SYMBOL))
            VEC_PUSH(arena, words, syntax_text(arena, composer->grammar->tree, annotations[i]));
    return strings_join(arena, &words, " ");
}

const char *compose_rule(const RewritePlan *plan, const PlanRule *rule, const char *const *names,
                         NewAlternative *text)
{
    Arena *arena = plan->arena;
    *text = (NewAlternative){.body = ""};
    if (rule->host == NO_RULE) {
        text->body = names[rule->slots[0].symbol];
        return NULL;
    }
    const Rule *host = &plan->grammar->rules[rule->host];
    if (host->syntax.midrule) {
        text->action = marker_code(arena, plan->grammar, rule->host);
        return text->action ? NULL : "the mid-rule action cannot be written in a rule of its own";
    }
    int *places = NEW_ARRAY(arena, int, rule->nslots);
    IntVec rhs = plan_right_side(plan, rule, places);
    const CodeFacts *facts = stage_facts(plan->stage);
    RuleComposer composer = {
        arena,
        plan->grammar,
        facts,
        host,
        &facts->actions[rule->host],
        .refs = {plan, rule, places, NEW_ARRAY(arena, SlotValue, rule->nslots), NULL}};
    text->action = merge_actions(&composer, rhs.len);
    text->body = body_text(&composer, &rhs, names);
    if (!text->action && rhs.len && rhs.at[rhs.len - 1] < plan->grammar->nsymbols &&
        plan->grammar->symbols[rhs.at[rhs.len - 1]].midrule)
        return "a mid-rule action would become the final one";
    return composer.refs.obstacle;
}
