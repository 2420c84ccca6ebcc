#include "fix/actions/facts.h"

#include "diagnose/names.h"

typedef struct {
    const Grammar *grammar;
    ActionCode *actions;
    ActionKind *heaviest;
    int *reach;
    bool *value_used, *start_used;
    bool reads_below; /* Which symbol that reads is not worked out, so any may be used. */
} FactFinder;

/* More than any rule is long, so that a reach that grows round a cycle comes to an end. */
enum { REACH_LIMIT = 64 };

RuleId midrule_of(const Grammar *grammar, SymbolId symbol)
{
    return grammar->symbols[symbol].midrule ? grammar_rules_of(grammar, symbol).at[0] : NO_RULE;
}

static void note_references(FactFinder *finder, RuleId id)
{
    const Grammar *grammar = finder->grammar;
    const SyntaxCode *code = finder->actions[id].code;
    ItemId place = midrule_item(grammar, id);
    const Rule *host = &grammar->rules[place < 0 ? id : grammar->items[place].rule];
    for (int i = 0; code && i < code->nreferences; i++) {
        const SyntaxReference *reference = &code->references[i];
        bool *used = reference->location ? finder->start_used : finder->value_used;
        if (reference->target == TARGET_PART && reference->number <= host->length) {
            used[host->rhs[reference->number - 1]] = true;
        } else if (reference->target == TARGET_BELOW) {
            finder->reach[host->lhs] = MAX(finder->reach[host->lhs], 1 - reference->number);
            finder->reads_below = true;
        } else if (reference->location) {
            used[host->lhs] = true;
        }
    }
    for (int i = 0; host->syntax.expanded && i < host->length; i++)
        finder->value_used[host->rhs[i]] = finder->start_used[host->rhs[i]] = true;
}

static bool raise_flag(bool *flag, bool to)
{
    bool raised = to && !*flag;
    *flag |= to;
    return raised;
}

/* True if anything changed. */
static bool spread(FactFinder *finder, RuleId id)
{
    const Rule *rule = &finder->grammar->rules[id];
    ActionKind kind = MAX(finder->heaviest[rule->lhs], finder->actions[id].kind);
    int reach = finder->reach[rule->lhs];
    for (int i = 0; i < rule->length; i++) {
        kind = MAX(kind, finder->heaviest[rule->rhs[i]]);
        reach = MAX(reach, MIN(finder->reach[rule->rhs[i]], REACH_LIMIT) - i);
    }
    bool changed = kind != finder->heaviest[rule->lhs] || reach != finder->reach[rule->lhs];
    finder->heaviest[rule->lhs] = kind;
    finder->reach[rule->lhs] = reach;
    if (rule->length) {
        changed |= raise_flag(&finder->value_used[rule->rhs[0]],
                              finder->value_used[rule->lhs] && !finder->actions[id].sets_result);
        changed |= raise_flag(&finder->start_used[rule->rhs[0]], finder->start_used[rule->lhs]);
    }
    return changed;
}

static bool has_untagged_destructor(const SyntaxTree *tree)
{
    for (int d = 0; d < tree->ndeclarations; d++)
        for (int i = 0; i < tree->declarations[d].nitems; i++)
            if (tree->declarations[d].kind == DECLARATION_DESTRUCTOR &&
                syntax_is(tree, tree->declarations[d].items[i].range, "<>"))
                return true;
    return false;
}

static bool names_stacks(const char *text)
{
    static const char *const names[] = {"yyvsp", "yylsp", "yyloc", "yylen", "yyDollar", "yypt"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (code_has_word(text, names[i]))
            return true;
    return false;
}

const CodeFacts *stage_facts(EditStage *stage)
{
    if (stage->facts)
        return stage->facts;
    Arena *arena = stage->arena;
    const Grammar *grammar = stage->grammar;
    int count = grammar->nsymbols;
    Definitions *definitions = definitions_new(arena, grammar->tree);
    FactFinder finder = {grammar,
                         NEW_ARRAY(arena, ActionCode, grammar->nrules),
                         NEW_ARRAY(arena, ActionKind, count),
                         NEW_ARRAY(arena, int, count),
                         NEW_ARRAY(arena, bool, count),
                         NEW_ARRAY(arena, bool, count),
                         false};
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        finder.actions[rule] = code_of_rule(arena, grammar, definitions, rule);
        note_references(&finder, rule);
    }
    bool destructors = syntax_declaration(grammar->tree, DECLARATION_DESTRUCTOR) != NULL;
    for (SymbolId symbol = 0; symbol < count; symbol++) {
        const SyntaxSymbol *written = grammar->symbols[symbol].written;
        finder.value_used[symbol] |=
            finder.reads_below || (destructors && written &&
                                   syntax_code_for(grammar->tree, DECLARATION_DESTRUCTOR, written));
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (RuleId rule = 0; rule < grammar->nrules; rule++) {
            changed |= spread(&finder, rule);
            changed |= spread(&finder, grammar->nrules - 1 - rule);
        }
    }
    CodeFacts facts = {finder.actions,
                       finder.heaviest,
                       finder.reach,
                       finder.value_used,
                       finder.start_used,
                       defines_lexer(definitions),
                       is_defined(definitions, "YYSTYPE"),
                       names_stacks(stage->source->text),
                       destructors,
                       has_untagged_destructor(grammar->tree)};
    return stage->facts = COPY_ARRAY(arena, &facts, 1);
}

bool same_tag(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool rules_do_the_same(EditStage *stage, RuleId one, RuleId other)
{
    const Grammar *grammar = stage->grammar;
    const ActionCode *actions = stage_facts(stage)->actions;
    const Rule *a = &grammar->rules[one], *b = &grammar->rules[other];
    if (one == other || !ids_equal(rule_tail(grammar, one, 0), rule_tail(grammar, other, 0)) ||
        a->dprec || b->dprec || a->merge || b->merge || a->predicate || b->predicate ||
        actions[one].unique || a->syntax.expanded || b->syntax.expanded ||
        !actions[one].code != !actions[other].code)
        return false;
    if (!syntax_is(grammar->tree, actions[one].body,
                   syntax_text(stage->arena, grammar->tree, actions[other].body)))
        return false;
    /* The same name may be the label of another symbol. */
    for (int i = 0; actions[one].code && i < actions[one].code->nreferences; i++)
        if (actions[one].code->references[i].number != actions[other].code->references[i].number)
            return false;
    return true;
}
