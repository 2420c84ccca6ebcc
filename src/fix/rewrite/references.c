#include "fix/rewrite/references.h"

#include "diagnose/names.h"

const char *value_reference(Arena *arena, const char *tag, int number)
{
    return tag ? arena_printf(arena, "$<%s>%d", tag, number) : arena_printf(arena, "$%d", number);
}

static const char *tag_of(Arena *arena, const SyntaxTree *tree, const SyntaxReference *reference)
{
    return range_is_empty(reference->tag) ? NULL : syntax_text(arena, tree, reference->tag);
}

static const char *numbered(const RewritePlan *plan, const SyntaxReference *reference, int number)
{
    if (reference->location)
        return arena_printf(plan->arena, "@%d", number);
    return value_reference(plan->arena, tag_of(plan->arena, plan->grammar->tree, reference),
                           number);
}

static const char *refuse(RuleReferences *renumbering, const SyntaxReference *reference,
                          const char *why)
{
    const RewritePlan *plan = renumbering->plan;
    const char *text = syntax_text(plan->arena, plan->grammar->tree, reference->range);
    renumbering->obstacle =
        arena_printf(plan->arena, "an action of %s uses %s, %s",
                     rule_quoted(plan->arena, plan->grammar, renumbering->rule->host), text, why);
    return text;
}

static const char *of_result(const RewritePlan *plan, const SyntaxReference *reference)
{
    const char *tag = tag_of(plan->arena, plan->grammar->tree, reference);
    return reference->location ? "@$" : tag ? arena_printf(plan->arena, "$<%s>$", tag) : "$$";
}

static const char *of_host_part(RuleReferences *renumbering, const SyntaxReference *reference)
{
    const RewritePlan *plan = renumbering->plan;
    const Rule *host = &plan->grammar->rules[renumbering->rule->host];
    int index = reference->number - 1;
    PlanSlot slot = renumbering->rule->slots[index];
    const Variant *variant = slot.symbol == NO_SYMBOL ? NULL : plan_variant(plan, slot.symbol);
    if (slot.symbol != NO_SYMBOL) {
        bool moved = renumbering->rule->moved != renumbering->rule->moved_before &&
                     renumbering->rule->moved == index;
        if (reference->location && (moved || (variant && variant->folded != NO_SYMBOL)))
            return refuse(renumbering, reference, "which would be another place");
        if (reference->named && !range_is_empty(host->syntax.alternative->parts[index].label))
            return syntax_text(plan->arena, plan->grammar->tree, reference->range);
        return numbered(plan, reference, renumbering->places[index] + 1);
    }
    if (slot.inlined == NO_RULE && !reference->location &&
        plan_variant(plan, renumbering->rule->slots[index - 1].symbol)->has_token_value)
        return numbered(plan, reference, renumbering->places[index]);
    if (slot.inlined == NO_RULE)
        return refuse(renumbering, reference, "which would be part of the symbol before it");
    if (reference->location && plan->grammar->rules[slot.inlined].length != 1)
        return refuse(renumbering, reference, "which would no longer be one symbol's location");
    if (reference->location)
        return numbered(plan, reference, renumbering->places[index] + 1);
    const SlotValue *value = &renumbering->values[index];
    const char *tag = tag_of(plan->arena, plan->grammar->tree, reference);
    if (value->place)
        return value_reference(plan->arena, tag ? tag : value->tag, value->place);
    return value->text ? value->text
                       : refuse(renumbering, reference, "which would have no value there");
}

static const char *of_inlined(RuleReferences *renumbering, const SyntaxReference *reference,
                              int slot)
{
    const RewritePlan *plan = renumbering->plan;
    const Rule *inner = &plan->grammar->rules[renumbering->rule->slots[slot].inlined];
    int offset = renumbering->places[slot];
    if (reference->target != TARGET_RESULT && inner->syntax.midrule)
        return reference->target == TARGET_PART ? of_host_part(renumbering, reference)
                                                : numbered(plan, reference, reference->number);
    if (reference->target != TARGET_RESULT)
        return numbered(plan, reference, reference->number + offset);
    if (!reference->location)
        return renumbering->values[slot].result ? renumbering->values[slot].result
                                                : of_result(plan, reference);
    if (renumbering->rule->nslots == 1 &&
        !stage_facts(plan->stage)->actions[renumbering->rule->host].code)
        return "@$";
    if (inner->length == 1 &&
        stage_facts(plan->stage)->actions[renumbering->rule->slots[slot].inlined].kind <=
            CODE_VALUE)
        return numbered(plan, reference, offset + 1);
    return refuse(renumbering, reference, "which would be the location of the whole rule");
}

static const char *rewritten(RuleReferences *renumbering, const SyntaxReference *reference,
                             int slot, bool final)
{
    if (reference->index || reference->target == TARGET_INVALID)
        return refuse(renumbering, reference, "which cannot be renumbered");
    if (reference->target == TARGET_RESULT && (slot == OF_HOST || !final))
        return of_result(renumbering->plan, reference);
    if (slot != OF_HOST)
        return of_inlined(renumbering, reference, slot);
    return reference->target == TARGET_PART
               ? of_host_part(renumbering, reference)
               : numbered(renumbering->plan, reference, reference->number);
}

const char *renumbered(RuleReferences *renumbering, const SyntaxCode *code, Range range, int slot,
                       bool final)
{
    const char *source = renumbering->plan->stage->source->text;
    Text text = {.arena = renumbering->plan->arena};
    int done = range.begin;
    for (int i = 0; i < code->nreferences; i++) {
        const SyntaxReference *reference = &code->references[i];
        if (reference->range.begin < range.begin || reference->range.end > range.end)
            continue;
        text_append(&text, source + done, (size_t)(reference->range.begin - done));
        text_puts(&text, rewritten(renumbering, reference, slot, final));
        done = reference->range.end;
    }
    text_append(&text, source + done, (size_t)(range.end - done));
    return text_string(&text);
}

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    ItemId place;
    bool impossible;
} MarkerRewriter;

/* In a rule of its own, the action finds the symbols before it at $0 and below. */
static const char *below_marker(void *context, const SyntaxReference *reference)
{
    MarkerRewriter *rewriter = context;
    const Grammar *grammar = rewriter->grammar;
    const Rule *host = &grammar->rules[grammar->items[rewriter->place].rule];
    const char *tag = tag_of(rewriter->arena, grammar->tree, reference);
    int number = reference->number - item_dot(grammar, rewriter->place);
    if (reference->target == TARGET_RESULT) {
        rewriter->impossible |= reference->named;
        return NULL;
    }
    rewriter->impossible |= reference->index || reference->target == TARGET_INVALID ||
                            (number < 0 && grammar->tree->dialect->kind == DIALECT_GOYACC);
    if (reference->location)
        return arena_printf(rewriter->arena, "@%d", number);
    if (!tag && reference->target == TARGET_PART)
        tag = grammar->symbols[host->rhs[reference->number - 1]].type;
    return value_reference(rewriter->arena, tag, number);
}

const char *marker_code(Arena *arena, const Grammar *grammar, RuleId midrule)
{
    const SyntaxPart *part = grammar->rules[midrule].syntax.midrule;
    MarkerRewriter rewriter = {arena, grammar, midrule_item(grammar, midrule), false};
    if (!part || part->kind != PART_ACTION || grammar->rules[midrule].syntax.expanded)
        return NULL;
    const char *code = code_rewrite(arena, grammar->tree, &part->code, below_marker, &rewriter);
    return rewriter.impossible ? NULL : code;
}
