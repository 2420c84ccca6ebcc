#include "fix/refactor.h"

#include "fix/check/check.h"
#include "fix/rewrite/step.h"

static bool refuse(const char **why_not, const char *why)
{
    *why_not = why;
    return false;
}

/* The user waits for a refactoring, so it gets the budget of --fix. */
static Budget widen_budget(FileContext *file)
{
    Budget before = file->budget;
    bool thorough = file->thorough;
    file->thorough = true;
    file->budget = (Budget){.limit = file_allowance(file), .stop = before.stop};
    file->thorough = thorough;
    return before;
}

static bool can_refactor(const FileContext *file, const char **why_not)
{
    if (!file->analysis->tables || file->written->pragmas || file->written->declared.backtracking ||
        file->options->settings.ignore_precedence)
        return refuse(why_not, "the parser of this grammar cannot be compared with another");
    return true;
}

static bool check_refactoring(Fixer *fixer, const FixCandidate *candidate, Fix *out,
                              const char **why_not)
{
    FileContext *file = fixer->file;
    CheckOutcome outcome = check_candidate(fixer, &(FixTarget){0}, candidate);
    if (outcome.rejected == REJECT_BUDGET)
        return refuse(why_not, "the check did not finish");
    if (outcome.rejected || !outcome.keeps_values || outcome.lost.tokens)
        return refuse(why_not, "the parser might lose some input, or read it differently");
    if (outcome.conflicts > file->analysis->tables->nconflicts)
        return refuse(why_not, "the grammar would have more conflicts");
    *out = (Fix){candidate->title, outcome.edits.at, outcome.edits.len, .keeps = -1,
                 .proved = outcome.proved};
    Strings cautions = candidate->cautions;
    if (outcome.recovery.caution)
        VEC_PUSH(file->arena, cautions, outcome.recovery.caution);
    if (cautions.len)
        out->caveat = strings_join(file->arena, &cautions, "; ");
    return true;
}

static bool inline_uses(Fixer *fixer, SymbolId symbol, const IntVec *uses, Fix *out,
                        const char **why_not)
{
    FileContext *file = fixer->file;
    RewritePlan *plan = plan_new(file->arena, fixer->stage);
    IntVec rules = {0};
    ids_append(file->arena, &rules, grammar_rules_of(file->written, symbol));
    if (!plan_inline(plan, &rules, uses))
        return refuse(why_not, "that would make too many rules");

    RewriteStep step = step_take(plan, false, &file->budget);
    if (step.stage && !step_keeps_parser(plan, &step, &file->budget))
        return refuse(why_not, "the parser might lose some input, or read it differently");
    if (!step.stage || step.obstacle)
        return refuse(why_not,
                      step.obstacle ? step.obstacle : "some of those rules may not be edited");
    FixCandidate candidate = {
        CANDIDATE_REWRITE, .edits = step.stage->edits, .cautions = step.cautions.texts,
        .recovery = step_recovery(plan, &step, &file->budget), .stepwise = true};
    candidate.title =
        arena_printf(file->arena, "inline '%s'%s", symbol_name(file->written, symbol),
                     uses->len < grammar_uses_of(file->written, symbol).len ? " here" : "");
    return check_refactoring(fixer, &candidate, out, why_not);
}

bool refactor_inline(FileContext *file, int offset, Fix *out, const char **why_not)
{
    const Grammar *grammar = file->written;
    const SyntaxMention *mention = syntax_mention_at(grammar->tree, offset);
    SymbolId symbol = mention ? mention->symbol->id : NO_SYMBOL;
    if (symbol < grammar->ntokens || symbol >= grammar->nsymbols)
        return refuse(why_not, "there is no nonterminal in use here");
    IdList all = grammar_uses_of(grammar, symbol);
    IntVec uses = {0};
    for (int i = 0; i < all.len; i++) {
        const Rule *host = &grammar->rules[grammar->items[all.at[i]].rule];
        if (mention->role == MENTION_USED &&
            (!host->syntax.alternative ||
             host->syntax.rhs[item_dot(grammar, all.at[i])].begin != mention->range.begin))
            continue;
        if (host->lhs == grammar_accept(grammar) || host->lhs == symbol)
            return refuse(why_not,
                          host->lhs == symbol ? "it is recursive" : "it is the start symbol");
        VEC_PUSH(file->arena, uses, all.at[i]);
    }
    if (!uses.len)
        return refuse(why_not, "this rule is not in use");
    if (!can_refactor(file, why_not))
        return false;
    Budget before = widen_budget(file);
    Fixer fixer = fixer_new(file);
    bool done = inline_uses(&fixer, symbol, &uses, out, why_not);
    file->budget = before;
    return done;
}

/* Parts `first` up to `end` of a rule. */
typedef struct {
    Fixer fixer;
    RuleId rule;
    int first, end;
    int valued; /* The one part among them whose value is used, or -1. */
} Extraction;

static const char *note_use(Extraction *extraction, int part)
{
    if (part < extraction->first || part >= extraction->end)
        return NULL;
    if (extraction->valued >= 0 && extraction->valued != part)
        return "the action uses the values of several of those symbols, and a nonterminal has one";
    extraction->valued = part;
    return NULL;
}

static const char *extraction_obstacle(Extraction *extraction)
{
    const Grammar *grammar = extraction->fixer.file->written;
    const Rule *rule = &grammar->rules[extraction->rule];
    const SyntaxAlternative *alternative = rule->syntax.alternative;
    const CodeFacts *facts = stage_facts(extraction->fixer.stage);
    const char *obstacle = NULL;
    if (!facts->actions[extraction->rule].sets_result &&
        (facts->value_used[rule->lhs] || grammar->symbols[rule->lhs].type))
        note_use(extraction, 0);
    for (int p = 0; p < alternative->nparts && !obstacle; p++) {
        const SyntaxCode *code = &alternative->parts[p].code;
        if (p >= extraction->first && p < extraction->end &&
            (alternative->parts[p].kind != PART_SYMBOL || rule->rhs[p] == SYMBOL_ERROR))
            return "only symbols can be extracted, and not actions or 'error'";
        if (p >= extraction->end && p < rule->length &&
            facts->reach[rule->rhs[p]] > p - extraction->end)
            return "an action further on reads those symbols by $0 or below";
        for (const SyntaxReference *use = code->references;
             use && use < code->references + code->nreferences && !obstacle; use++) {
            bool within = use->target == TARGET_PART && use->number > extraction->first &&
                          use->number <= extraction->end;
            if (within && (use->index || (use->location ? extraction->end - extraction->first > 1
                                                        : !range_is_empty(use->tag))))
                return "the action uses the location of one of those symbols, or gives it a type";
            obstacle = within && !use->location ? note_use(extraction, use->number - 1) : NULL;
        }
    }
    if (!obstacle && extraction->valued < 0 && facts->has_untagged_destructor)
        return "the %destructor for <> would apply to the new nonterminal";
    return obstacle;
}

static bool write_extraction(const Extraction *extraction, FixCandidate *candidate)
{
    Arena *arena = extraction->fixer.file->arena;
    const Grammar *grammar = extraction->fixer.file->written;
    const SyntaxTree *tree = grammar->tree;
    const Rule *rule = &grammar->rules[extraction->rule];
    const SyntaxPart *parts = rule->syntax.alternative->parts;
    const char *lhs = symbol_name(grammar, rule->lhs);
    const char *name = fresh_name(arena, tree, join_words(arena, lhs, lhs, "part"));
    SyntaxEditor *editor = editor_new(arena, tree);
    Strings words = {0};
    int *numbers = NEW_ARRAY(arena, int, rule->syntax.alternative->nparts);
    for (int p = 0; p < rule->syntax.alternative->nparts; p++)
        numbers[p] = 1 + (p < extraction->end ? MIN(p, extraction->first)
                                              : p + 1 - (extraction->end - extraction->first));
    for (int p = extraction->first; p < extraction->end; p++)
        VEC_PUSH(arena, words, syntax_text(arena, tree, parts[p].range));
    edit_text(editor,
              (Range){parts[extraction->first].extent.begin, parts[extraction->end - 1].extent.end},
              name);
    for (int p = extraction->end; p < rule->syntax.alternative->nparts; p++)
        if (parts[p].code.nreferences)
            edit_text(editor, parts[p].code.range,
                      code_renumber(arena, tree, &parts[p].code, numbers, false));
    NewAlternative text = {strings_join(arena, &words, " "), NULL, NULL};
    if (extraction->valued >= 0) {
        edit_declare_like(editor, name, parts[extraction->valued].symbol);
        text.action =
            arena_printf(arena, "{ $$ = $%d; }", extraction->valued - extraction->first + 1);
    }
    edit_insert_rule(editor, rule->syntax.alternative->rule, NULL, name, &text, 1);
    candidate->title = arena_printf(arena, "extract %s as '%s'", text.body, name);
    return !syntax_has_comment(tree, (Range){parts[extraction->first].extent.begin,
                                             parts[extraction->end - 1].extent.end}) &&
           edits_take(arena, editor, &candidate->edits);
}

/* The edited rules are the old ones in their order, and that of the new nonterminal. */
static RecoveryResult recovery_after_extraction(Fixer *fixer, Edits edits)
{
    FileContext *file = fixer->file;
    const EditStage *stage = has_error_rules(file->written)
                                 ? stage_after(file->arena, fixer->stage, edits, &file->budget)
                                 : NULL;
    if (!stage)
        return (RecoveryResult){RECOVERY_SAME, NULL};
    const Grammar *edited = stage->grammar;
    const SymbolId *old = symbols_by_name(file->arena, edited, file->written);
    RuleId *sources = NEW_ARRAY(file->arena, RuleId, edited->nrules);
    for (RuleId id = 0, next = 0; id < edited->nrules; id++) {
        const Rule *rule = &edited->rules[id];
        sources[id] = old[rule->lhs] != NO_SYMBOL || rule->syntax.midrule ? next++ : NO_RULE;
    }
    return compare_recovery_by_sources(file->arena, fixer->stage, stage->tables, sources,
                                       &file->budget);
}

bool refactor_extract(FileContext *file, Range selection, Fix *out, const char **why_not)
{
    const Grammar *grammar = file->written;
    const SyntaxAlternative *alternative = syntax_alternative_at(grammar->tree, selection.begin);
    if (!alternative || alternative->id == NO_RULE || alternative->id >= grammar->nrules ||
        grammar->rules[alternative->id].syntax.expanded)
        return refuse(why_not, "the selection is not within a plain rule that is in use");
    if (!can_refactor(file, why_not))
        return false;
    Extraction extraction = {fixer_new(file), alternative->id, .valued = -1};
    for (int p = 0; p < alternative->nparts; p++) {
        extraction.first += alternative->parts[p].extent.end <= selection.begin;
        extraction.end += alternative->parts[p].extent.begin < selection.end;
    }
    if (extraction.first >= extraction.end ||
        syntax_alternative_at(grammar->tree, selection.end - 1) != alternative)
        return refuse(why_not, "the selection is not a run of symbols of one alternative");
    const char *obstacle = extraction_obstacle(&extraction);
    FixCandidate candidate = {.kind = CANDIDATE_REWRITE};
    if (obstacle || !write_extraction(&extraction, &candidate))
        return refuse(why_not,
                      obstacle ? obstacle : "that text has a comment, or may not be edited");
    Budget before = widen_budget(file);
    candidate.recovery = recovery_after_extraction(&extraction.fixer, candidate.edits);
    bool done = check_refactoring(&extraction.fixer, &candidate, out, why_not);
    file->budget = before;
    return done;
}
