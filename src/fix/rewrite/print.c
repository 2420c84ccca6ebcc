#include "fix/rewrite/print.h"

#include "diagnose/names.h"
#include "fix/rewrite/compose.h"
#include "fix/rewrite/timing.h"

typedef VEC(NewAlternative) NewAlternatives;

typedef struct {
    RewritePlan *plan;
    Arena *arena;
    const Grammar *grammar;
    SyntaxEditor *editor;
    PrintedPlan *out;
    int *counts;         /* By symbol: its rules. */
    SymbolId *occupants; /* By old nonterminal: what is written in its place, or NO_SYMBOL. */
    IntVec *hosted;      /* By old rule: the new ones that it is the host of. */
    bool refused;
} PlanPrinter;

static bool is_productive(const IntVec *rhs, const bool *productive)
{
    for (int i = 0; i < rhs->len; i++)
        if (!productive[rhs->at[i]])
            return false;
    return true;
}

static void drop_useless(RewritePlan *plan)
{
    const Grammar *grammar = plan->grammar;
    int count = plan_count_symbols(plan), nrules = plan->rules.len;
    bool *productive = NEW_ARRAY(plan->arena, bool, count),
         *reached = NEW_ARRAY(plan->arena, bool, count);
    bool *used = NEW_ARRAY(plan->arena, bool, nrules);
    IntVec *sides = NEW_ARRAY(plan->arena, IntVec, nrules);
    for (int r = 0; r < nrules; r++)
        sides[r] = plan_right_side(plan, &plan->rules.at[r], NULL);
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++)
        productive[symbol] = is_token(grammar, symbol) || grammar->symbols[symbol].midrule;
    for (bool changed = true; changed;) {
        changed = false;
        for (int r = nrules - 1; r >= 0; r--)
            if (!productive[plan->rules.at[r].lhs] && is_productive(&sides[r], productive))
                changed = productive[plan->rules.at[r].lhs] = true;
    }
    reached[grammar_accept(grammar)] = true;
    for (bool changed = true; changed;) {
        changed = false;
        for (int r = 0; r < nrules; r++) {
            if (used[r] || !reached[plan->rules.at[r].lhs] || !is_productive(&sides[r], productive))
                continue;
            changed = used[r] = true;
            for (int i = 0; i < sides[r].len; i++)
                reached[sides[r].at[i]] = true;
        }
    }
    plan->rules.len = 0;
    for (int r = 0; r < nrules; r++)
        if (used[r])
            plan->rules.at[plan->rules.len++] = plan->rules.at[r];
}

static const char *unused_name(PlanPrinter *printer, const char *wanted)
{
    const char *name = fresh_name(printer->arena, printer->grammar->tree, wanted);
    for (int n = 2, symbol = printer->grammar->nsymbols; symbol < plan_count_symbols(printer->plan);
         symbol++) {
        if (!printer->out->names[symbol] || strcmp(printer->out->names[symbol], name) != 0)
            continue;
        name = fresh_name(printer->arena, printer->grammar->tree,
                          arena_printf(printer->arena, "%s%d", wanted, n++));
        symbol = printer->grammar->nsymbols - 1;
    }
    return name;
}

/* A variant that lacks the empty phrase must not be called optional, nor one with a token more by
 * the name of what it follows. */
static bool may_inherit_name(const PlanPrinter *printer, const Variant *variant)
{
    return !printer->counts[variant->base] && variant->folded == NO_SYMBOL &&
           (variant->keeps_name ||
            !without_optional_mark(printer->arena, symbol_name(printer->grammar, variant->base)));
}

static void choose_places(PlanPrinter *printer)
{
    const Grammar *grammar = printer->grammar;
    const char **names = printer->out->names;
    for (SymbolId symbol = 0; symbol < plan_count_symbols(printer->plan); symbol++) {
        SymbolId base = plan_base(printer->plan, symbol), *occupant = &printer->occupants[base];
        if (symbol == base) {
            *occupant = printer->counts[symbol] ? symbol : NO_SYMBOL;
            names[symbol] = symbol_spelling(grammar, symbol);
        } else if (printer->counts[symbol] && !grammar->symbols[base].midrule &&
                   base != grammar->start &&
                   (*occupant == NO_SYMBOL ||
                    printer->counts[symbol] > printer->counts[*occupant])) {
            *occupant = symbol;
        }
    }
    for (SymbolId symbol = grammar->nsymbols; symbol < plan_count_symbols(printer->plan);
         symbol++) {
        const Variant *variant = plan_variant(printer->plan, symbol);
        bool inherits =
            printer->occupants[variant->base] == symbol && may_inherit_name(printer, variant);
        if (printer->counts[symbol])
            names[symbol] = inherits ? names[variant->base] : unused_name(printer, variant->name);
    }
}

static bool is_renamed(const PlanPrinter *printer, SymbolId symbol)
{
    return strcmp(printer->out->names[symbol],
                  printer->out->names[plan_base(printer->plan, symbol)]) != 0;
}

static bool is_respelled(const PlanPrinter *printer, const PlanRule *rule, int slot)
{
    SymbolId old = printer->grammar->rules[rule->host].rhs[slot];
    return strcmp(printer->out->names[rule->slots[slot].symbol], printer->out->names[old]) != 0;
}

static bool has_named_reference(const SyntaxAlternative *alternative)
{
    for (int p = 0; p < alternative->nparts; p++)
        for (int i = 0; i < alternative->parts[p].code.nreferences; i++)
            if (alternative->parts[p].code.references[i].named)
                return true;
    return false;
}

static void note_obstacle(PlanPrinter *printer, const char *obstacle)
{
    if (!printer->out->obstacle)
        printer->out->obstacle = obstacle;
}

/* Text that is no plain alternative, or has a count of conflicts of its own, stays as it is. */
static bool may_touch(PlanPrinter *printer, RuleId id)
{
    const Rule *rule = &printer->grammar->rules[id];
    const SyntaxTree *tree = printer->grammar->tree;
    const SyntaxSymbol *lhs = printer->grammar->symbols[rule->lhs].written;
    printer->refused |=
        !rule->syntax.alternative || rule->syntax.expanded || rule->predicate || rule->accept ||
        alternative_locked(tree, rule->syntax.alternative) || (lhs && symbol_locked(tree, lhs)) ||
        strstr(syntax_text(printer->arena, tree, rule->syntax.alternative->whole), "%expect");
    return !printer->refused;
}

static void add_text(PlanPrinter *printer, const PlanRule *rule, NewAlternatives *texts)
{
    NewAlternative text;
    for (int i = 0; i < rule->nslots; i++)
        if (rule->slots[i].inlined != NO_RULE)
            may_touch(printer, rule->slots[i].inlined);
    if (printer->refused || (rule->host != NO_RULE && !may_touch(printer, rule->host)))
        return;
    const char *obstacle = compose_rule(printer->plan, rule, printer->out->names, &text);
    if (obstacle)
        text.action = text.action ? "{}" : NULL;
    note_obstacle(printer, timing_obstacle(printer->plan, rule, &printer->out->cautions));
    note_obstacle(printer, obstacle);
    VEC_PUSH(printer->arena, *texts, text);
}

/* If only names change, they are changed where they stand.  False if more does. */
static bool rename_in_place(PlanPrinter *printer, const PlanRule *rule)
{
    const Rule *host = &printer->grammar->rules[rule->host];
    bool renamed = is_renamed(printer, rule->lhs);
    const Variant *own = plan_variant(printer->plan, rule->lhs);
    if (!plan_keeps_shape(rule) || (own && own->has_token_value))
        return false;
    for (int i = 0; i < rule->nslots; i++) {
        if (rule->slots[i].symbol != host->rhs[i] &&
            printer->grammar->symbols[host->rhs[i]].midrule)
            return false;
        renamed |= is_respelled(printer, rule, i);
    }
    if (!renamed || !may_touch(printer, rule->host))
        return true;
    if (has_named_reference(host->syntax.alternative))
        return false;
    note_obstacle(printer, timing_obstacle(printer->plan, rule, &printer->out->cautions));
    for (int i = 0; i < rule->nslots; i++) {
        const Variant *variant = plan_variant(printer->plan, rule->slots[i].symbol);
        if (!is_respelled(printer, rule, i))
            continue;
        if (variant->folded != NO_SYMBOL &&
            code_refers_to(&stage_facts(printer->plan->stage)->actions[rule->host], i + 1, true))
            note_obstacle(printer, "a location would take in one token more");
        edit_text(printer->editor, host->syntax.alternative->parts[i].range,
                  printer->out->names[rule->slots[i].symbol]);
    }
    return true;
}

static void print_old_rule(PlanPrinter *printer, RuleId id)
{
    const Rule *old = &printer->grammar->rules[id];
    const PlanRule *rules = printer->plan->rules.at;
    SymbolId occupant = printer->occupants[old->lhs];
    IdList siblings = grammar_rules_of(printer->grammar, old->lhs);
    IntVec here = {0};
    for (int i = 0; i < printer->hosted[id].len; i++)
        if (rules[printer->hosted[id].at[i]].lhs == occupant)
            VEC_PUSH(printer->arena, here, printer->hosted[id].at[i]);
    bool stays = here.len == 1 && rename_in_place(printer, &rules[here.at[0]]);
    const IntVec *units = &printer->hosted[printer->grammar->nrules];
    NewAlternatives texts = {0};
    for (int i = 0; i < here.len && !stays; i++)
        add_text(printer, &rules[here.at[i]], &texts);
    for (int i = 0; i < units->len && id == siblings.at[siblings.len - 1]; i++)
        if (rules[units->at[i]].lhs == occupant)
            add_text(printer, &rules[units->at[i]], &texts);
    if ((stays && !texts.len) || !may_touch(printer, id))
        return;
    for (int i = 0; stays && i < texts.len; i++)
        edit_insert_alternative(printer->editor, old->syntax.alternative, texts.at[i]);
    if (!stays && texts.len)
        edit_replace_alternative(printer->editor, old->syntax.alternative, texts.at, texts.len);
    else if (!stays)
        edit_delete_alternative(printer->editor, old->syntax.alternative);
}

/* The rule of a marker stands once, though it has a host for each action that it replaces. */
static void print_new_nonterminal(PlanPrinter *printer, SymbolId symbol)
{
    const Grammar *grammar = printer->grammar;
    SymbolId base = plan_base(printer->plan, symbol);
    IdList old = grammar_rules_of(grammar, base);
    const Variant *variant = plan_variant(printer->plan, symbol);
    NewAlternatives texts = {0};
    for (int r = 0; r < printer->plan->rules.len; r++)
        if (printer->plan->rules.at[r].lhs == symbol &&
            !(grammar->symbols[base].midrule && texts.len))
            add_text(printer, &printer->plan->rules.at[r], &texts);
    if (may_touch(printer, old.at[old.len - 1]))
        edit_insert_rule(
            printer->editor, grammar->rules[old.at[old.len - 1]].syntax.alternative->rule,
            variant ? variant->comment : NULL, printer->out->names[symbol], texts.at, texts.len);
}

static void print_declarations(PlanPrinter *printer, SymbolId symbol)
{
    const SyntaxTree *tree = printer->grammar->tree;
    SymbolId base = plan_base(printer->plan, symbol), occupant = printer->occupants[base];
    const Symbol *model = &printer->grammar->symbols[base];
    const char *name = printer->out->names[symbol];
    if (symbol == base) {
        /* Code may name a nonterminal's kind, as YYSYMBOL_item or in C++ as S_item. */
        const char *text = tree->source->text;
        if (model->written && occupant != base &&
            (code_has_word(text, arena_printf(printer->arena, "YYSYMBOL_%s", name)) ||
             code_has_word(text, arena_printf(printer->arena, "S_%s", name))))
            note_obstacle(printer, arena_printf(printer->arena,
                                                "the file's code names the kind of '%s'", name));
        if (model->written && !printer->counts[base] &&
            (occupant == NO_SYMBOL || is_renamed(printer, occupant)))
            edit_undeclare(printer->editor, model->written);
    } else if (printer->counts[symbol] && is_renamed(printer, symbol)) {
        const Variant *variant = plan_variant(printer->plan, symbol);
        if (variant->has_token_value)
            edit_declare_like(printer->editor, name,
                              printer->grammar->symbols[variant->folded].written);
        else if (model->written)
            edit_declare_like(printer->editor, name, model->written);
        else if (model->type)
            edit_declare_last(printer->editor,
                              arena_printf(printer->arena, "%%type <%s> %s", model->type, name));
        for (int i = 0; i < tree->nrules && symbol == occupant; i++)
            if (tree->rules[i].symbol == model->written)
                edit_text(printer->editor, tree->rules[i].name, name);
    }
}

/* A static variable must not be written twice, and an action with a label must stay as it is. */
static void check_copies(PlanPrinter *printer)
{
    const Grammar *grammar = printer->grammar;
    const ActionCode *actions = stage_facts(printer->plan->stage)->actions;
    int *copies = NEW_ARRAY(printer->arena, int, grammar->nrules);
    for (int r = 0; r < printer->plan->rules.len; r++) {
        const PlanRule *rule = &printer->plan->rules.at[r];
        IntVec rhs = plan_right_side(printer->plan, rule, NULL);
        if (rule->host != NO_RULE)
            copies[rule->host]++;
        for (int i = 0; i < rule->nslots; i++)
            if (rule->slots[i].inlined != NO_RULE)
                copies[rule->slots[i].inlined] += 1 + actions[rule->slots[i].inlined].labelled;
        for (int i = 0; i < rhs.len; i++)
            if (rhs.at[i] < grammar->nsymbols && grammar->symbols[rhs.at[i]].midrule)
                copies[midrule_of(grammar, rhs.at[i])]++;
    }
    for (RuleId id = 0; id < grammar->nrules; id++)
        if ((copies[id] > 1 && actions[id].unique) || (copies[id] == 0 && actions[id].labelled))
            note_obstacle(printer,
                          arena_printf(printer->arena,
                                       "%s has a label or a static variable, and cannot be copied",
                                       action_phrase(printer->arena, grammar, id)));
}

bool plan_print(RewritePlan *plan, PrintedPlan *printed)
{
    Arena *arena = plan->arena;
    const Grammar *grammar = plan->grammar;
    int count = plan_count_symbols(plan);
    *printed = (PrintedPlan){.names = NEW_ARRAY(arena, const char *, count)};
    PlanPrinter printer = {plan,
                           arena,
                           grammar,
                           editor_new(arena, grammar->tree),
                           printed,
                           .counts = NEW_ARRAY(arena, int, count),
                           .occupants = NEW_ARRAY(arena, SymbolId, grammar->nsymbols),
                           .hosted = NEW_ARRAY(arena, IntVec, grammar->nrules + 1)};
    drop_useless(plan);
    for (int r = 0; r < plan->rules.len; r++) {
        RuleId host = plan->rules.at[r].host;
        printer.counts[plan->rules.at[r].lhs]++;
        VEC_PUSH(arena, printer.hosted[host == NO_RULE ? grammar->nrules : host], r);
    }
    if (!printer.counts[grammar->start])
        return false;
    choose_places(&printer);
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (!grammar->symbols[grammar->rules[id].lhs].midrule)
            print_old_rule(&printer, id);
    for (SymbolId symbol = grammar->ntokens; symbol < count; symbol++) {
        if (printer.counts[symbol] && printer.occupants[plan_base(plan, symbol)] != symbol)
            print_new_nonterminal(&printer, symbol);
        print_declarations(&printer, symbol);
    }
    if (plan->declaration)
        edit_declare_last(printer.editor, plan->declaration);
    check_copies(&printer);
    return !printer.refused && edits_take(arena, printer.editor, &printed->edits) &&
           printed->edits.len;
}
