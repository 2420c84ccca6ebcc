/* Giving a new marker the token before it, so that its rule is not empty.
 *
 *     s: IF ID enter s | IF ID enter s ELSE s ;       s: IF enter s | IF enter s ELSE s ;
 *     enter: { open($0); } ;                          enter: ID { open($1); } ;
 *
 * Plain Yacc has no %empty, and `bison -Wall` warns of an empty rule without that. */
#include "fix/recovery/recovery.h"
#include "fix/rewrite/references.h"
#include "fix/rewrite/tidy.h"

static bool has_empty_rule(const Grammar *grammar)
{
    for (RuleId id = 0; id < grammar->nrules_written; id++)
        if (!grammar->rules[id].length && !grammar->rules[id].syntax.midrule)
            return true;
    return false;
}

/* Nothing but the marker may need the token, and nothing the marker's location. */
static bool may_absorb_at(EditStage *stage, ItemId use, SymbolId token)
{
    const Grammar *grammar = stage->grammar;
    const CodeFacts *facts = stage_facts(stage);
    RuleId id = grammar->items[use].rule;
    const Rule *host = &grammar->rules[id];
    int place = item_dot(grammar, use);
    if (place < 2 || host->rhs[place - 1] != token || host->syntax.expanded ||
        syntax_has_comment(grammar->tree, host->syntax.body))
        return false;
    for (int i = 0; i <= host->length; i++) {
        RuleId action = i < host->length ? midrule_of(grammar, host->rhs[i]) : id;
        if (i < host->length && i != place &&
            (host->rhs[i] == host->rhs[place] || facts->reach[host->rhs[i]]))
            return false;
        if (action != NO_RULE && (code_refers_to(&facts->actions[action], place, false) ||
                                  code_refers_to(&facts->actions[action], place, true) ||
                                  code_refers_to(&facts->actions[action], place + 1, true)))
            return false;
    }
    return true;
}

static void remove_token(Arena *arena, SyntaxEditor *editor, const Grammar *grammar, ItemId use)
{
    const SyntaxAlternative *written = grammar->rules[grammar->items[use].rule].syntax.alternative;
    int place = item_dot(grammar, use), *numbers = NEW_ARRAY(arena, int, written->nparts);
    for (int p = 0; p < written->nparts; p++)
        numbers[p] = p + (p < place);
    edit_text(editor,
              (Range){written->parts[place - 1].extent.begin, written->parts[place].extent.begin},
              "");
    for (int p = place + 1; p < written->nparts; p++)
        if (written->parts[p].code.nreferences)
            edit_text(editor, written->parts[p].code.range,
                      code_renumber(arena, grammar->tree, &written->parts[p].code, numbers, true));
}

static const char *one_place_up(void *context, const SyntaxReference *reference)
{
    const EditStage *stage = context;
    if (reference->target == TARGET_RESULT)
        return NULL;
    if (reference->location)
        return arena_printf(stage->arena, "@%d", reference->number + 1);
    return value_reference(stage->arena,
                           range_is_empty(reference->tag)
                               ? NULL
                               : syntax_text(stage->arena, stage->grammar->tree, reference->tag),
                           reference->number + 1);
}

/* NULL if the marker has to stay empty. */
static EditStage *absorb_token(EditStage *stage, RuleId id, Budget *budget)
{
    Arena *arena = stage->arena;
    const Grammar *grammar = stage->grammar;
    const CodeFacts *facts = stage_facts(stage);
    const ActionCode *action = &facts->actions[id];
    IdList uses = grammar_uses_of(grammar, grammar->rules[id].lhs);
    SymbolId token = grammar->items[uses.at[0] - 1].next;
    if (!action->code || action->kind == CODE_CONTROL || code_refers_to(action, 0, true) ||
        facts->has_destructors || facts->names_stacks || token <= SYMBOL_UNDEFINED ||
        !is_token(grammar, token))
        return NULL;
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    for (int i = 0; i < uses.len; i++) {
        if (!may_absorb_at(stage, uses.at[i], token))
            return NULL;
        remove_token(arena, editor, grammar, uses.at[i]);
    }
    const RuleSyntax *syntax = &grammar->rules[id].syntax;
    edit_text(editor, (Range){syntax->separator.end, action->code->range.end},
              arena_printf(arena, " %s %s", symbol_spelling(grammar, token),
                           code_rewrite(arena, grammar->tree, action->code, one_place_up, stage)));
    Edits edits = {0};
    EditStage *next =
        edits_take(arena, editor, &edits) ? stage_after(arena, stage, edits, budget) : NULL;
    return next && next->tables->nconflicts == stage->tables->nconflicts &&
                   next->grammar->nrules == grammar->nrules &&
                   runs_alike(stage, next->tables, budget)
               ? next
               : NULL;
}

Edits fill_empty_markers(Arena *home, const EditStage *start, Edits edits, Budget *whole)
{
    if (dialect_has(start->grammar->tree->dialect, FEATURE_EMPTY) || has_empty_rule(start->grammar))
        return edits;
    Arena *arena = arena_child(home);
    Budget budget = {.limit = INT64_MAX / 2, .stop = whole->stop};
    EditStage *stage = stage_after(arena, start, edits, &budget);
    for (RuleId id = 0; stage && id < stage->grammar->nrules; id++) {
        const Rule *rule = &stage->grammar->rules[id];
        bool is_marker = !rule->length && !rule->syntax.midrule &&
                         range_is_empty(rule->syntax.prec) &&
                         grammar_rules_of(stage->grammar, rule->lhs).len == 1 &&
                         rule->lhs != stage->grammar->start;
        EditStage *next = is_marker ? absorb_token(stage, id, &budget) : NULL;
        stage = next ? next : stage;
    }
    edits = stage ? edits_copy(home, stage->edits) : edits;
    budget_spend(whole, budget.spent);
    arena_free(arena);
    return edits;
}
