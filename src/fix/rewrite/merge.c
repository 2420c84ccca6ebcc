#include "fix/rewrite/merge.h"

#include "diagnose/names.h"
#include "fix/actions/local.h"
#include "fix/rewrite/timing.h"

#include <ctype.h>

static const char *tag_of_lhs(const RuleComposer *composer, const Rule *rule)
{
    return composer->grammar->symbols[rule->lhs].type;
}

/* The host's $$ starts as its $1, and someone may see that. */
static bool passes_first_on(const RuleComposer *composer)
{
    return !composer->outer->sets_result && composer->facts->value_used[composer->host->lhs];
}

/* How the host's code, mid-rule actions included, uses the value of a slot. */
typedef struct {
    int count;
    bool whole;      /* Always as a whole argument or right side. */
    const char *tag; /* That it is read with. */
    bool mixed;      /* It is written or read with several tags. */
} SlotUses;

static void add_uses(const RuleComposer *composer, const ActionCode *action, int number,
                     SlotUses *uses)
{
    for (int i = 0; action->code && i < action->code->nreferences; i++) {
        const SyntaxReference *reference = &action->code->references[i];
        if (reference->location || reference->number != number ||
            reference->target != (number ? TARGET_PART : TARGET_RESULT))
            continue;
        uses->count += number > 0;
        uses->whole &= !number || code_passes_whole(action, reference);
        if (range_is_empty(reference->tag))
            continue;
        const char *tag = syntax_text(composer->arena, composer->grammar->tree, reference->tag);
        uses->mixed |= uses->tag && !same_tag(uses->tag, tag);
        uses->tag = tag;
    }
}

static SlotUses uses_of(const RuleComposer *composer, int slot)
{
    SlotUses uses = {.whole = true, .tag = tag_of_lhs(composer, inner_rule(composer, slot))};
    add_uses(composer, inner_code(composer, slot), 0, &uses);
    add_uses(composer, composer->outer, slot + 1, &uses);
    for (int i = slot + 1; i < composer->host->length; i++) {
        RuleId midrule = midrule_of(composer->grammar, composer->host->rhs[i]);
        if (midrule != NO_RULE)
            add_uses(composer, &composer->facts->actions[midrule], slot + 1, &uses);
    }
    /* With variants, only a rule that has a type and no action hands a value on. */
    uses.count +=
        slot == 0 && passes_first_on(composer) &&
        (!has_variant_values(composer->grammar->tree) || (uses.tag && !composer->outer->code));
    return uses;
}

/* A value that is a plain copy is read where it lies. */
static bool read_in_place(RuleComposer *composer, int slot, const SlotUses *uses)
{
    const ActionCode *action = inner_code(composer, slot);
    const Rule *inner = inner_rule(composer, slot);
    if (action->kind != CODE_COPY || (inner->syntax.midrule && action->copied))
        return false;
    /* With variants, any action at all turns the default off. */
    if (action->code && !action->is_expression && has_variant_values(composer->grammar->tree))
        return uses->count == 0;
    if (!action->copied)
        return true;
    const char *own = composer->grammar->symbols[inner->rhs[action->copied - 1]].type;
    bool assigned = !range_is_empty(action->expression), retagged = !same_tag(own, uses->tag);
    if (assigned && (retagged || !range_is_empty(action->code->references[1].tag)))
        return false;
    if (retagged && has_variant_values(composer->grammar->tree))
        return uses->count == 0;
    composer->refs.values[slot] = (SlotValue){.place = composer->refs.places[slot] + action->copied,
                                              .tag = retagged ? uses->tag : NULL};
    return true;
}

/* An expression may stand for the value if no conversion is lost and no call changes its turn. */
static bool may_substitute(const RuleComposer *composer, int slot, const SlotUses *uses)
{
    const SyntaxTree *tree = composer->grammar->tree;
    const ActionCode *action = inner_code(composer, slot);
    const char *type = value_type(composer->arena, tree, uses->tag),
               *outer = composer->outer->outline;
    const char *text = syntax_text(composer->arena, tree, action->expression);
    bool untyped = type && strcmp(type, "YYSTYPE") == 0 && !composer->facts->retypes_values;
    bool pointer = type && type[strlen(type) - 1] == '*',
         whole = untyped || (type && strcmp(type, "int") == 0);
    if (action->kind == CODE_CONSTANT && uses->count == 0)
        return true;
    if (!uses->whole || !action->simple || composer->outer->calls_macro ||
        action_language(tree) != LANGUAGE_C)
        return false;
    for (int i = 0; i < composer->host->length; i++)
        if (composer->grammar->symbols[composer->host->rhs[i]].midrule)
            return false;
    if (action->kind == CODE_CONSTANT && strcmp(text, "NULL") == 0)
        return pointer || untyped;
    /* A name that the file does not define is taken for a token or an enumerator. */
    if (action->kind == CODE_CONSTANT)
        return whole && (isalpha((unsigned char)*text)
                             ? uses->count == 1
                             : strspn(text, "-0123456789") == strlen(text) && strlen(text) < 10);
    for (int i = 0; i < composer->host->length; i++)
        if (i != slot && composer->refs.rule->slots[i].inlined != NO_RULE)
            return false;
    return action->kind <= CODE_VALUE && action->is_expression && range_is_empty(action->locals) &&
           uses->count == 1 && pointer && composer->outer->is_expression &&
           composer->outer->kind <= CODE_VALUE && strchr(outer, '(') == strrchr(outer, '(') &&
           !strpbrk(outer, "?&|") && isalpha((unsigned char)*text) && !action->calls_macro &&
           !strpbrk(text, "?");
}

static bool is_name_used(const RuleComposer *composer, int slot, const char *name)
{
    bool used = code_has_word(composer->outer->outline, name);
    for (int i = 0; i < composer->host->length; i++)
        if (i != slot && composer->refs.rule->slots[i].inlined != NO_RULE)
            used |= code_has_word(inner_code(composer, i)->outline, name);
    for (int i = 0; i < composer->statements.len; i++)
        used |= code_has_word(composer->statements.at[i], name);
    return used;
}

static const char *local_name(const RuleComposer *composer, int slot)
{
    const Rule *inner = inner_rule(composer, slot);
    char *stem =
        arena_strdup(composer->arena,
                     inner->syntax.midrule ? "early" : symbol_name(composer->grammar, inner->lhs));
    for (char *c = stem; *c; c++)
        *c = isalnum((unsigned char)*c) ? (char)tolower((unsigned char)*c) : '_';
    const char *name = arena_printf(composer->arena, "%s" LOCAL_SUFFIX, stem);
    for (int n = 2; is_name_used(composer, OF_HOST, name); n++)
        name = arena_printf(composer->arena, "%s%d" LOCAL_SUFFIX, stem, n);
    return name;
}

/* The variables of an earlier rewrite come along, unless their names are taken here. */
static bool locals_clash(const RuleComposer *composer, int slot)
{
    const char *outline = inner_code(composer, slot)->outline;
    for (const char *end = outline; (end = strstr(end, LOCAL_SUFFIX)); end++) {
        const char *begin = end;
        while (begin > outline && (isalnum((unsigned char)begin[-1]) || begin[-1] == '_'))
            begin--;
        size_t length = (size_t)(end - begin) + strlen(LOCAL_SUFFIX);
        if (is_name_used(composer, slot, arena_strndup(composer->arena, begin, length)))
            return true;
    }
    return false;
}

static void add_statement(RuleComposer *composer, const char *statement)
{
    VEC_PUSH(composer->arena, composer->statements, statement);
}

static const char *inner_text(RuleComposer *composer, int slot, Range range)
{
    return renumbered(&composer->refs, inner_code(composer, slot)->code, range, slot, true);
}

/* Run the inlined action first, with a variable for its $$.  False if none can be declared. */
static bool run_first(RuleComposer *composer, int slot, const SlotUses *uses)
{
    Arena *arena = composer->arena;
    const SyntaxTree *tree = composer->grammar->tree;
    const ActionCode *action = inner_code(composer, slot);
    const Rule *inner = inner_rule(composer, slot);
    /* In C++ to initialise is not to assign. */
    bool as_expression = action->is_expression && action->simple &&
                         action_language(tree) != LANGUAGE_CXX && !locals_clash(composer, slot);
    bool go = action_language(tree) == LANGUAGE_GO;
    const char *initial = NULL;
    if (!action->code || uses->mixed)
        return false;
    if (as_expression) {
        if (!range_is_empty(action->locals))
            add_statement(
                composer,
                inner_text(composer, slot, (Range){action->locals.begin, action->locals.end - 1}));
        initial = inner_text(composer, slot, action->expression);
    } else if (!action->sets_result && inner->length && !has_variant_values(tree)) {
        /* A member that is not understood may be an array, which cannot be assigned. */
        if (!value_type(arena, tree, uses->tag) &&
            (uses->count || code_refers_to(action, 0, false)))
            return false;
        bool retagged = !same_tag(composer->grammar->symbols[inner->rhs[0]].type, uses->tag);
        initial =
            value_reference(arena, retagged ? uses->tag : NULL, composer->refs.places[slot] + 1);
    }
    if (as_expression && uses->count == 0) {
        add_statement(composer, arena_printf(arena, go ? "_ = %s;" : "(void) (%s);", initial));
        return true;
    }
    LocalValue local = {0};
    if (uses->count || code_refers_to(action, 0, false)) {
        if (!declare_local(arena, tree, uses->tag, local_name(composer, slot), initial, &local))
            return false;
        add_statement(composer, local.declaration);
        composer->refs.values[slot].result = local.place;
    }
    if (!as_expression) {
        bool bare = action->simple && range_is_empty(action->locals) && !go;
        add_statement(composer, arena_printf(arena, "%s%s",
                                             inner_text(composer, slot,
                                                        bare ? action->body : action->code->range),
                                             go ? ";" : ""));
        if (local.place && uses->count == 0)
            add_statement(composer,
                          arena_printf(arena, go ? "_ = %s;" : "(void) %s;", local.place));
    }
    composer->refs.values[slot].text = local.use;
    return true;
}

/* A host that only hands on the value of a slot can have the action that is inlined there. */
static bool takes_over(const RuleComposer *composer, int slot)
{
    const PlanRule *rule = composer->refs.rule;
    const ActionCode *outer = composer->outer;
    if (outer->kind != CODE_COPY || !outer->simple ||
        (outer->code && range_is_empty(outer->expression)) ||
        strchr(outer->code ? syntax_text(composer->arena, composer->grammar->tree, outer->body)
                           : "",
               '<') ||
        rule->slots[slot].inlined == NO_RULE || inner_code(composer, slot)->kind == CODE_COPY ||
        inner_rule(composer, slot)->syntax.midrule)
        return false;
    for (int i = 0; i < rule->nslots; i++)
        if (i != slot &&
            (composer->grammar->symbols[composer->host->rhs[i]].midrule ||
             (rule->slots[i].inlined != NO_RULE && inner_code(composer, i)->kind > CODE_CONSTANT)))
            return false;
    return same_tag(tag_of_lhs(composer, composer->host),
                    tag_of_lhs(composer, inner_rule(composer, slot))) &&
           (inner_code(composer, slot)->sets_result ||
            !composer->facts->value_used[composer->host->lhs] ||
            (slot == 0 && inner_rule(composer, slot)->length));
}

/* The default "$$ = $1" has to be written out if the new $1 is not what the old one was. */
static void keep_default(RuleComposer *composer)
{
    const PlanRule *rule = composer->refs.rule;
    const Grammar *grammar = composer->grammar;
    const char *tag = tag_of_lhs(composer, composer->host);
    bool variant = has_variant_values(grammar->tree);
    if (!rule->nslots || composer->outer->sets_result ||
        (variant && (composer->outer->code || !tag)))
        return;
    if (rule->slots[0].inlined == NO_RULE) {
        const Variant *first = plan_variant(composer->refs.plan, rule->slots[0].symbol);
        if (first && first->has_token_value && tag && !composer->outer->code)
            composer->refs.obstacle = "the default action would have a value of another type";
        if (composer->refs.places[0] != 0 && (tag || passes_first_on(composer)))
            composer->refs.obstacle = "the rule's value is that of its mid-rule action";
        return;
    }
    const SlotValue *value = &composer->refs.values[0];
    bool lost = variant && composer->statements.len; /* Any action turns the default off there. */
    if (!passes_first_on(composer) || (value->place == 1 && !value->tag && !lost))
        return;
    bool alike = same_tag(tag, uses_of(composer, 0).tag);
    if (!alike && code_refers_to(composer->outer, 0, false))
        return;
    if (!alike || (!value->place && !value->text)) {
        composer->refs.obstacle = arena_printf(composer->arena, "%s relies on the default action",
                                               rule_quoted(composer->arena, grammar, rule->host));
        return;
    }
    const char *text =
        value->place ? value_reference(composer->arena, value->tag, value->place) : value->text;
    add_statement(composer, arena_printf(composer->arena, "$$ = %s;", text));
}

/* The statements go where the host's first one stood, on lines of their own if that had one. */
static const char *joined_action(RuleComposer *composer)
{
    Arena *arena = composer->arena;
    const ActionCode *outer = composer->outer;
    if (!composer->statements.len)
        return outer->code
                   ? renumbered(&composer->refs, outer->code, outer->code->range, OF_HOST, true)
                   : NULL;
    if (!outer->code || range_is_empty(outer->body))
        return arena_printf(arena, "{ %s }", strings_join(arena, &composer->statements, " "));
    const SyntaxTree *tree = composer->grammar->tree;
    const char *opening =
        syntax_text(arena, tree, (Range){outer->code->range.begin, outer->body.begin});
    const char *closing =
        syntax_text(arena, tree, (Range){outer->body.end, outer->code->range.end});
    const char *gap = strchr(opening, '\n') ? strrchr(opening, '\n') : " ";
    return arena_printf(
        arena, "%s%s%s%s%s", opening, strings_join(arena, &composer->statements, gap), gap,
        renumbered(&composer->refs, outer->code, outer->body, OF_HOST, true), closing);
}

static const char *merge_slots(RuleComposer *composer)
{
    const PlanRule *rule = composer->refs.rule;
    int copied = composer->outer->copied - 1;
    if (copied >= 0 && takes_over(composer, copied))
        return inner_text(composer, copied, inner_code(composer, copied)->code->range);
    for (int slot = 0; slot < rule->nslots; slot++) {
        if (rule->slots[slot].inlined == NO_RULE)
            continue;
        SlotUses uses = uses_of(composer, slot);
        if (read_in_place(composer, slot, &uses))
            continue;
        if (!uses.mixed && may_substitute(composer, slot, &uses))
            composer->refs.values[slot].text =
                inner_text(composer, slot, inner_code(composer, slot)->expression);
        else if (!run_first(composer, slot, &uses))
            composer->refs.obstacle = arena_printf(
                composer->arena, "the type of the value of %s is not known",
                action_phrase(composer->arena, composer->grammar, rule->slots[slot].inlined));
    }
    keep_default(composer);
    return joined_action(composer);
}

/* The rule's value becomes that of its last symbol, the token that was folded in. */
static const char *handing_on_token(RuleComposer *composer, const char *action, int length)
{
    if (code_refers_to(composer->outer, 0, false))
        composer->refs.obstacle = "the nonterminal would need two values, its own and the token's";
    if (!action)
        return arena_printf(composer->arena, "{ $$ = $%d; }", length);
    int end = (int)strlen(action) - 1;
    while (isspace((unsigned char)action[end - 1]))
        end--;
    const char *line = strrchr(arena_strndup(composer->arena, action, (size_t)end), '\n');
    const char *gap = line ? arena_strndup(composer->arena, line, 1 + strspn(line + 1, " \t"))
                      : strchr(action + end, '\n') ? "\n"
                                                   : " ";
    bool go = action_language(composer->grammar->tree) == LANGUAGE_GO;
    return arena_printf(composer->arena, "%.*s%s%s$$ = $%d;%s", end, action,
                        go && *gap == ' ' && action[end - 1] != ';' ? ";" : "", gap, length,
                        action + end);
}

const char *merge_actions(RuleComposer *composer, int length)
{
    const PlanRule *rule = composer->refs.rule;
    const char *action = merge_slots(composer);
    if (plan_variant(composer->refs.plan, rule->lhs) &&
        plan_variant(composer->refs.plan, rule->lhs)->has_token_value)
        action = handing_on_token(composer, action, length);
    /* A mid-rule action runs before the variables of the final one exist. */
    for (int slot = 0; slot < rule->nslots; slot++)
        if (rule->slots[slot].inlined != NO_RULE && inner_code(composer, slot)->kind > CODE_COPY &&
            (inner_code(composer, slot)->kind > CODE_CONSTANT ||
             composer->refs.values[slot].result))
            composer->refs.values[slot].text = NULL;
    return action;
}
