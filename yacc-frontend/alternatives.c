#include "yacc-frontend/alternatives.h"

#include "yacc-frontend/names.h"

#include <stdio.h>

enum { EXPANSION_DEPTH_LIMIT = 100 };

/* A rule on its way to being made. */
typedef struct PendingRule {
    NameId lhs;
    RuleBody body;
    Range use;
    bool expanded;
    int depth;                           /* How many calls led to it. */
    VEC(struct PendingRule *) instances; /* The rules that its calls brought about. */
    int made;                            /* Its place among the alternatives, or -1. */
} PendingRule;

typedef VEC(PendingRule *) PendingRules;

typedef struct {
    Reading *reading;
    const Templates *templates;
    int nmidrules, nranks;
    int64_t nterms; /* Of all pending rules so far. */
    bool exhausted; /* A limit was reached. */
} Expander;

static bool is_lrama(const Expander *expander)
{
    return expander->reading->tree->dialect->meaning == DIALECT_LRAMA;
}

static PendingRule *pend(Expander *expander, PendingRule rule)
{
    Reading *reading = expander->reading;
    expander->nterms += rule.body.nterms + 1;
    if (rule.depth > EXPANSION_DEPTH_LIMIT || expander->nterms > LIMIT_ITEMS + LIMIT_RULES ||
        rule.body.nterms > LIMIT_RULE_LENGTH + 1) {
        give_up(reading, rule.use, "this use of a template expands without end, or past a limit");
        expander->exhausted = true;
    }
    rule.made = -1;
    return COPY_ARRAY(reading->scratch, &rule, 1);
}

static void add_alternative(Expander *expander, Alternative alternative, Range range)
{
    Reading *reading = expander->reading;
    if (reading->alternatives.len == LIMIT_RULES) {
        give_up(reading, range, "the grammar has more than the limit of %d rules", LIMIT_RULES);
        expander->exhausted = true;
    }
    VEC_PUSH(reading->scratch, reading->alternatives, alternative);
}

/* The place of the first call of an %inline template, or -1. */
static int inline_call(const Expander *expander, const RuleBody *body)
{
    for (int i = 0; i < body->nterms; i++)
        if (body->terms[i].kind == TERM_CALL &&
            template_find_inline(expander->templates, body->terms[i].callee))
            return i;
    return -1;
}

static void complain_of_call(Expander *expander, const Term *call)
{
    complain(expander->reading, call->part.range, "no %%rule defines '%s' with %d parameter%s",
             call->callee, call->narguments, call->narguments == 1 ? "" : "s");
}

/* Put a template's body in `terms`, and return its length.  Lrama takes only the last action of a
 * template, and so none of them is a mid-rule action. */
static int substitute(Expander *expander, const RuleBody *body, const Term *call, Term *terms)
{
    int count = 0;
    for (int i = 0; i < body->nterms; i++)
        if (body->terms[i].kind != TERM_CODE)
            terms[count++] = term_substitute(expander->reading->scratch, body->terms[i], call);
    return count;
}

/* Add to `out` the rules that one stands for once its inline calls are replaced.  They have the
 * %prec of that rule; Lrama ignores the template's own. */
/* NOLINTNEXTLINE(misc-no-recursion): EXPANSION_DEPTH_LIMIT bounds the depth. */
static void expand_inline(Expander *expander, PendingRule *rule, PendingRules *out)
{
    Arena *scratch = expander->reading->scratch;
    int place = inline_call(expander, &rule->body);
    if (place < 0) {
        VEC_PUSH(scratch, *out, rule);
        return;
    }
    const Term *old = rule->body.terms, *call = &old[place];
    const Template *template = template_find_inline(expander->templates, call->callee);
    if (template->nparameters != call->narguments) {
        complain_of_call(expander, call);
        return;
    }
    for (int i = 0; i < template->nbodies && !expander->exhausted; i++) {
        Term *terms = NEW_ARRAY(scratch, Term, rule->body.nterms + template->bodies[i].nterms);
        memcpy(terms, old, place * sizeof *terms);
        int end = place + substitute(expander, &template->bodies[i], call, terms + place);
        for (int k = place; k < end; k++)
            terms[k].part.range = call->part.range;
        int rest = rule->body.nterms - place - 1;
        memcpy(terms + end, call + 1, rest * sizeof *terms);
        PendingRule copy = *rule;
        copy.body.terms = terms;
        copy.body.nterms = end + rest;
        copy.expanded = true;
        copy.depth++;
        copy.use = range_is_empty(copy.use) ? call->part.range : copy.use;
        expand_inline(expander, pend(expander, copy), out);
    }
}

static void make_rule(Expander *expander, PendingRule *rule);

/* The nonterminal for a call.  Its rules are made now, unless they have inline calls. */
/* NOLINTNEXTLINE(misc-no-recursion): EXPANSION_DEPTH_LIMIT bounds the depth. */
static NameId instantiate(Expander *expander, PendingRule *caller, const Term *call)
{
    Reading *reading = expander->reading;
    const char *text = instance_name(reading, call);
    NameId name = name_get(reading, text, strlen(text), call->part.range);
    const Template *template = template_find(expander->templates, call->callee, call->narguments);
    if (!template)
        complain_of_call(expander, call);
    if (!template || reading->names.at[name].instance)
        return name;
    name_define(reading, name, call->part.range);
    reading->names.at[name].instance = instance_spelling(reading, call);
    Range tag = call->part.written ? call->part.written->tag : (Range){0};
    tag = range_is_empty(tag) && template->written ? template->written->tag : tag;
    if (!range_is_empty(tag) && !meaning_of(reading, name)->type)
        name_set_type(reading, name, text_copy(reading, tag), tag);
    for (int i = 0; i < template->nbodies && !expander->exhausted; i++) {
        RuleBody body = template->bodies[i];
        Term *terms = NEW_ARRAY(reading->scratch, Term, body.nterms);
        body.nterms = substitute(expander, &body, call, terms);
        body.terms = terms;
        PendingRule *rule = pend(expander, (PendingRule){name, body, call->part.range, true,
                                                         .depth = caller->depth + 1});
        VEC_PUSH(reading->scratch, caller->instances, rule);
        if (inline_call(expander, &body) < 0)
            make_rule(expander, rule);
    }
    return name;
}

static NameId make_midrule(Expander *expander, const PendingRule *rule, Part part)
{
    Reading *reading = expander->reading;
    char text[16];
    int length = snprintf(text, sizeof text, "%s@%d", part.used ? "" : "$", ++expander->nmidrules);
    NameId name = name_get(reading, text, length, part.range);
    name_define(reading, name, part.range);
    if (!range_is_empty(part.written->tag))
        name_set_type(reading, name, text_copy(reading, part.written->tag), part.written->tag);
    add_alternative(expander,
                    (Alternative){name, NO_NAME, reading->parts.len, 1, rule->body.written,
                                  rule->use, rule->expanded, true},
                    part.range);
    VEC_PUSH(reading->scratch, reading->parts, part);
    return name;
}

/* NOLINTNEXTLINE(misc-no-recursion): EXPANSION_DEPTH_LIMIT bounds the depth. */
static void make_rule(Expander *expander, PendingRule *rule)
{
    Reading *reading = expander->reading;
    const RuleBody *body = &rule->body;
    Part *parts = NEW_ARRAY(reading->scratch, Part, body->nterms);
    for (int i = 0; i < body->nterms; i++) {
        const Term *term = &body->terms[i];
        parts[i] = term->part;
        /* For Lrama, an action with %prec after it is not the last thing in its rule. */
        bool last = i == body->nterms - 1 && !(is_lrama(expander) && body->written &&
                                               body->written->prec.begin > parts[i].range.begin);
        if (term->kind == TERM_CODE)
            parts[i].name = last ? NO_NAME : make_midrule(expander, rule, parts[i]);
        else
            parts[i].name = term->kind == TERM_NAME ? term->id : instantiate(expander, rule, term);
        if (term->kind == TERM_NAME)
            meaning_of(reading, term->id)->needed = true;
    }
    PendingRules instances = {0};
    for (int i = 0; i < rule->instances.len; i++)
        expand_inline(expander, rule->instances.at[i], &instances);
    rule->instances.len = 0;
    for (int i = 0; i < instances.len && !expander->exhausted; i++) {
        VEC_PUSH(reading->scratch, rule->instances, instances.at[i]);
        if (instances.at[i]->made < 0)
            make_rule(expander, instances.at[i]);
    }
    rule->made = reading->alternatives.len;
    add_alternative(expander,
                    (Alternative){rule->lhs, body->prec, reading->parts.len, body->nterms,
                                  body->written, rule->use, rule->expanded, false},
                    body->written ? body->written->separator : rule->use);
    for (int i = 0; i < body->nterms; i++)
        VEC_PUSH(reading->scratch, reading->parts, parts[i]);
}

static void rank(Expander *expander, NameId name)
{
    if (name != NO_NAME && meaning_of(expander->reading, name)->rank == 0)
        meaning_of(expander->reading, name)->rank = ++expander->nranks;
}

/* Lrama numbers the instances that a rule calls for, then its mid-rule actions, then its left side.
 */
/* NOLINTNEXTLINE(misc-no-recursion): EXPANSION_DEPTH_LIMIT bounds the depth. */
static void rank_nonterminals(Expander *expander, const PendingRule *rule)
{
    const Reading *reading = expander->reading;
    for (int i = 0; i < rule->instances.len; i++)
        rank_nonterminals(expander, rule->instances.at[i]);
    if (rule->made < 0)
        return;
    const Alternative *made = &reading->alternatives.at[rule->made];
    for (int i = made->first_part; i < made->first_part + made->nparts; i++)
        if (is_code(&reading->parts.at[i]))
            rank(expander, reading->parts.at[i].name);
    rank(expander, rule->lhs);
}

/* It numbers the tokens that are declared, and then the others in the order of the rules. */
static void rank_tokens(Expander *expander)
{
    const Reading *reading = expander->reading;
    for (int i = 0; i < reading->occurrences.len; i++) {
        Occurrence occurrence = reading->occurrences.at[i];
        if (occurrence.role == MENTION_DECLARED || occurrence.role == MENTION_RANKED)
            rank(expander, occurrence.name);
    }
    for (int i = 0; i < reading->parts.len; i++)
        rank(expander, reading->parts.at[i].name);
}

/* Mark the mid-rule actions whose values are used.  For Lrama, to set $$ is not to use it. */
static void mark_used_values(const Expander *expander, Term *terms, int count)
{
    for (int own = 0; own < count; own++) {
        const SyntaxCode *code = &terms[own].part.written->code;
        for (int i = 0; i < code->nreferences; i++) {
            const SyntaxReference *reference = &code->references[i];
            if (reference->location)
                continue;
            if (reference->target == TARGET_PART)
                terms[reference->number - 1].part.used = true;
            else if (reference->target == TARGET_RESULT && !is_lrama(expander))
                terms[own].part.used = true;
        }
    }
}

static bool sets_value(const SyntaxCode *code)
{
    for (int i = 0; i < code->nreferences; i++)
        if (code->references[i].target == TARGET_RESULT && !code->references[i].location)
            return true;
    return false;
}

/* btyacc runs adjacent actions as one, up to the first that sets $$.  Returns the new length. */
static int join_actions(Term *terms, int length)
{
    int count = 0;
    bool open = false;
    for (int i = 0; i < length; i++) {
        Term term = terms[i];
        if (open && term.kind == TERM_CODE) {
            terms[count - 1].part.range.end = term.part.range.end;
            terms[count - 1].part.used |= term.part.used;
        } else {
            terms[count++] = term;
        }
        open = term.kind == TERM_CODE && !sets_value(&term.part.written->code);
    }
    return count;
}

void alternatives_expand(Reading *reading, const Templates *templates)
{
    Expander expander = {.reading = reading, .templates = templates};
    PendingRules rules = {0};
    for (int i = 0; i < reading->tree->nalternatives && !expander.exhausted; i++) {
        RuleBody body = templates->bodies[i];
        if (body.written->rule->is_template)
            continue;
        Term *terms = COPY_ARRAY(reading->scratch, body.terms, body.nterms);
        mark_used_values(&expander, terms, body.nterms);
        if (reading->tree->dialect->meaning == DIALECT_BTYACC)
            body.nterms = join_actions(terms, body.nterms);
        body.terms = terms;
        PendingRule rule = {name_written(reading, body.written->rule->name), body,
                            .expanded = body.nterms != body.written->nparts};
        rules.len = 0;
        expand_inline(&expander, pend(&expander, rule), &rules);
        for (int k = 0; k < rules.len && !expander.exhausted; k++) {
            make_rule(&expander, rules.at[k]);
            if (is_lrama(&expander))
                rank_nonterminals(&expander, rules.at[k]);
        }
    }
    if (is_lrama(&expander))
        rank_tokens(&expander);
}
