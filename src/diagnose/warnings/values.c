/* -Wvalue: what the actions do with $$ and $n.  Only symbols that have a type have a value here. */
#include "diagnose/names.h"
#include "diagnose/warnings/checks.h"
#include "yacc-frontend/syntax.h"

typedef struct {
    FileContext *file;
    FileResult *result;
    const bool *reads_below; /* By symbol: an action may reach the values before its phrase. */
    RuleId id;
    const Rule *rule;
    const SyntaxAlternative *alternative;
} ValueCheck;

static bool refers_to(const SyntaxCode *code, ReferenceTarget target, int number)
{
    for (int i = 0; i < code->nreferences; i++) {
        const SyntaxReference *reference = &code->references[i];
        if (!reference->location && reference->target == target &&
            (target != TARGET_PART || reference->number == number))
            return true;
    }
    return false;
}

static bool any_refers_to(const SyntaxAlternative *alternative, ReferenceTarget target, int number)
{
    for (int i = 0; i < alternative->nparts; i++)
        if (refers_to(&alternative->parts[i].code, target, number))
            return true;
    return false;
}

/* The nonterminals with $0 or $-1 in an action, and those whose phrases can begin with one. */
static const bool *find_readers_below(Arena *arena, const Grammar *grammar)
{
    bool *reads = NEW_ARRAY(arena, bool, grammar->nsymbols);
    IntVec pending = {0};
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->syntax.alternative && any_refers_to(rule->syntax.alternative, TARGET_BELOW, 0))
            VEC_PUSH(arena, pending, rule->lhs);
    }
    while (pending.len) {
        SymbolId symbol = VEC_POP(pending);
        IdList uses = reads[symbol] ? (IdList){0} : grammar_uses_of(grammar, symbol);
        reads[symbol] = true;
        for (int i = 0; i < uses.len; i++)
            if (item_dot(grammar, uses.at[i]) == 0)
                VEC_PUSH(arena, pending, item_lhs(grammar, uses.at[i]));
    }
    return reads;
}

static void report_value(const ValueCheck *check, const char *what, Diagnostic warning)
{
    Arena *arena = check->file->arena;
    warning.rule = check->id;
    add_warning(
        check->file, check->result, WARN_VALUE,
        arena_printf(arena, "%s in %s", what, rule_name(arena, check->file->written, check->id)),
        warning);
}

/* Such an action gives up the parse, so its value does not matter. */
static bool abandons_parse(const Source *source, Range code)
{
    static const char *const exits[] = {"YYERROR", "YYABORT", "YYACCEPT", "YYNOMEM", "return "};
    for (int at = code.begin; at < code.end; at++)
        for (int i = 0; i < COUNT_OF(exits); i++)
            if (source->text[at] == *exits[i] && starts_with(source->text + at, exits[i]))
                return true;
    return false;
}

/* Returns whether the rule's value is that of its first symbol. */
static bool check_result(const ValueCheck *check)
{
    Arena *arena = check->file->arena;
    const Symbol *symbols = check->file->written->symbols, *lhs = &symbols[check->rule->lhs];
    const Symbol *first = check->rule->length ? &symbols[check->rule->rhs[0]] : NULL;
    const SyntaxPart *action = check->alternative->action;
    if (!lhs->type || (action && (refers_to(&action->code, TARGET_RESULT, 0) ||
                                  abandons_parse(check->file->source, action->range))))
        return false;
    bool fits = first && first->type && strcmp(first->type, lhs->type) == 0;
    if (fits && !action)
        return true;
    Diagnostic warning = {.range = action ? action->range : check->rule->syntax.body,
                          .advice = fits ? "write '$$ = $1' if that is meant; POSIX and C++ "
                                           "variants do not do it for you"
                                         : "set $$ in an action"};
    if (first && !action)
        warning.message =
            arena_printf(arena, "the default action copies %s, of type <%s>, to '%s', of type <%s>",
                         first->name, first->type ? first->type : "", lhs->name, lhs->type);
    else
        warning.message = arena_printf(arena, "$$ is never set, though '%s' has the type <%s>",
                                       lhs->name, lhs->type);
    report_value(check, "$$", warning);
    return first != NULL;
}

static void check_midrule(const ValueCheck *check, int number, bool used)
{
    const SyntaxPart *part = &check->alternative->parts[number - 1];
    if (used == refers_to(&part->code, TARGET_RESULT, 0))
        return;
    const char *what = arena_printf(check->file->arena, "$%d", number);
    const char *message = arena_printf(check->file->arena,
                                       used ? "%s is used, but this action never sets its $$"
                                            : "this action sets its $$, but %s is never used",
                                       what);
    report_value(check, what, (Diagnostic){.range = part->range, .message = message});
}

/* Grammars often give a type to all their keywords, so an unused token is a lesser matter, unless
 * its value has a destructor and so leaks. */
static void check_parts(const ValueCheck *check, bool copies_first)
{
    const Grammar *grammar = check->file->written;
    for (int n = check->rule->length; n > copies_first; n--) {
        const Symbol *symbol = &grammar->symbols[check->rule->rhs[n - 1]];
        bool used = any_refers_to(check->alternative, TARGET_PART, n);
        if (symbol->midrule) {
            check_midrule(check, n, used);
        } else if (symbol->type && !used) {
            const char *what = arena_printf(check->file->arena, "$%d", n);
            bool leaks = symbol->written &&
                         syntax_code_for(grammar->tree, DECLARATION_DESTRUCTOR, symbol->written);
            Diagnostic warning = {
                .range = check->rule->syntax.rhs[n - 1],
                .message = arena_printf(check->file->arena, "%s, the <%s> of %s, is never used",
                                        what, symbol->type, symbol->name),
                .because = leaks ? "no %destructor is run for the symbols of a rule that is "
                                   "reduced, so the value leaks"
                                 : NULL,
                .secondary = symbol->token && !leaks};
            report_value(check, what, warning);
        }
        if (check->reads_below[check->rule->rhs[n - 1]])
            return;
    }
}

void warn_of_values(FileContext *file, FileResult *result)
{
    const Grammar *grammar = file->written;
    if (!wants_warning(file, WARN_VALUE) || !grammar->tree)
        return;
    ValueCheck check = {file, result, .reads_below = find_readers_below(file->arena, grammar)};
    for (check.id = 0; check.id < grammar->nrules; check.id++) {
        check.rule = &grammar->rules[check.id];
        check.alternative = check.rule->syntax.alternative;
        if (check.alternative && !check.rule->syntax.midrule && !check.rule->syntax.expanded)
            check_parts(&check, check_result(&check));
    }
}
