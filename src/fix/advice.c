/* What to do by hand, where no edit is both small and safe. */
#include "diagnose/ambiguity/keyword.h"
#include "diagnose/names.h"
#include "fix/propose.h"

static const char *keyword_advice(Arena *arena, const Grammar *grammar, const TreeDiff *diff)
{
    int side = keyword_node(grammar, diff, 0) < 0, node = keyword_node(grammar, diff, side);
    if (node < 0)
        return "reserve the keyword, so that no identifier is spelled like it";
    const Rule *rule = &grammar->rules[diff->readings[side].at[node].rule];
    if (keywords_are_unreserved(grammar, diff->readings[side].at[node].rule))
        return arena_printf(arena,
                            grammar->declared.glr
                                ? "say with %%dprec or %%merge which reading wins, or use a "
                                  "nonterminal without %s in this one place"
                                : "use a nonterminal without %s in this one place, or have the "
                                  "lexer tell the keyword from a name by what follows it",
                            symbol_name(grammar, rule->rhs[0]));
    return arena_printf(arena,
                        "reserve %s by taking it out of '%s', or use a nonterminal without it "
                        "in this place",
                        symbol_name(grammar, rule->rhs[0]), symbol_name(grammar, rule->lhs));
}

/* A reading that rests on a rule of one token, as "type: ID" against "variable: ID" does. */
static bool is_name_clash(const Grammar *grammar, const TreeDiff *diff)
{
    const Rule *one = &grammar->rules[diff_fork_rule(diff, grammar, 0)];
    const Rule *other = &grammar->rules[diff_fork_rule(diff, grammar, 1)];
    return diff->witness->actions[0] != ACTION_SHIFT && one->lhs != other->lhs &&
           one->length == 1 && other->length == 1 && one->rhs[0] == other->rhs[0] &&
           names_identifier(&grammar->symbols[one->rhs[0]]);
}

static const char *narrowing_advice(Arena *arena, const char *one, const char *other)
{
    return arena_printf(arena,
                        "narrow %s or %s until no phrase fits both, or merge them and tell the "
                        "cases apart in an action",
                        one, other);
}

const char *advice_for(const FileContext *file, const Group *group)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->analysis->grammar;
    const Instance *shown = group->shown;
    const char *root = symbol_name(grammar, shown->diff->root);
    const char *one = rule_quoted(arena, grammar, instance_rule(shown, grammar, 0));
    const char *other = rule_quoted(arena, grammar, instance_rule(shown, grammar, 1));
    if (group->pivot != NO_RULE)
        return arena_printf(arena,
                            "%s is at the root of all these conflicts: give it a token, or delete "
                            "it and mark as optional just the places that need it",
                            rule_quoted(arena, grammar, group->pivot));
    if (shown->cause == CAUSE_TWO_RULES && strcmp(one, other) == 0)
        return arena_printf(arena, "%s is written more than once: merge the actions and keep one",
                            one);
    if (shown->diff->witness->actions[0] != ACTION_SHIFT && !is_scannerless(grammar) &&
        (cause_is_operator(shown->cause) || shown->cause == CAUSE_DANGLING))
        return narrowing_advice(arena, one, other);
    switch (shown->cause) {
    case CAUSE_HIDDEN_OPERATOR:
        return "write one alternative for each operator, so that each has the precedence of its "
               "token";
    case CAUSE_SPELLING:
        return "spell the operator in the rules as it is spelled in the declaration";
    case CAUSE_JUXTAPOSITION:
        return "let the second operand be a nonterminal for simple operands only, or rank the "
               "tokens that can begin it";
    case CAUSE_MIDRULE:
        return "put the action in one nonterminal with an empty rule and use that in both places, "
               "or move the actions past the point where the rules differ";
    case CAUSE_PREFIX_OR_INFIX:
        return "use a nonterminal that cannot begin with the operator for the second operand, or "
               "put a separator before it";
    case CAUSE_SEPARATOR:
        return "use a nonterminal without that operator for the operand before the separator";
    case CAUSE_TWO_BASES:
        return "delete the rule for one element, and let the recursive rule's action handle an "
               "empty list";
    case CAUSE_PRECEDENCE:
        return "declare the operators with %left or %right, the loosest first";
    case CAUSE_ASSOCIATIVITY:
        return "declare the operator with %left or %right, or forbid chains with %nonassoc";
    case CAUSE_DANGLING:
        return "give the tail to the inner construct by precedence, or end that construct with a "
               "token of its own; to go by indentation, the scanner has to supply that token";
    case CAUSE_LISTS:
        return "keep one of the two repetitions, or give them different separators";
    case CAUSE_EMPTY:
        return arena_printf(arena,
                            "let only one of %s and %s stand for the absence, and move the "
                            "other's action there",
                            one, other);
    case CAUSE_OPTIONAL:
        return "spell out the cases, so that a single phrase can fill only one of the two parts";
    case CAUSE_BOUNDARY:
        return arena_printf(arena,
                            "put a separator between the parts of '%s', or keep the first "
                            "from ending with what can begin the second",
                            root);
    case CAUSE_SWAPPED:
        return arena_printf(arena,
                            "fix the order of %s and %s by giving the inner one a "
                            "nonterminal of its own",
                            one, other);
    case CAUSE_KEYWORD:
        return keyword_advice(arena, grammar, shown->diff);
    case CAUSE_LONGEST:
        return "add a follow pragma, so that the word cannot end before a character that would "
               "continue it";
    case CAUSE_WHITE_SPACE:
        return "allow white space at one end of each token only, and add a follow pragma so that "
               "it takes all there is";
    case CAUSE_CYCLE:
        return arena_printf(arena,
                            "keep '%s' from deriving itself: drop a rule of the cycle, or "
                            "make what stands beside it non-empty",
                            root);
    default:
        break;
    }
    if (is_name_clash(grammar, shown->diff))
        return "use one nonterminal for both and tell them apart in an action, or have the scanner "
               "look the name up in a symbol table and return different tokens";
    return narrowing_advice(arena, one, other);
}

const char *changed_rules(Arena *arena, const Grammar *old, const Grammar *edited)
{
    enum { SHORT_RULE = 4 };
    Interner known = {.arena = arena};
    const SymbolId *before = symbols_by_name(arena, edited, old);
    for (RuleId id = 0; id < old->nrules; id++) {
        const char *name = rule_name(arena, old, id);
        intern(&known, name, strlen(name), NULL);
    }
    Strings lines = {0};
    for (SymbolId symbol = edited->ntokens; symbol < edited->nsymbols; symbol++) {
        IdList rules = grammar_rules_of(edited, symbol);
        const char *lhs = symbol_name(edited, symbol);
        Strings shown = {0};
        bool changed =
            before[symbol] == NO_SYMBOL || grammar_rules_of(old, before[symbol]).len != rules.len;
        for (int r = 0; r < rules.len; r++) {
            const char *name = rule_name(arena, edited, rules.at[r]);
            bool fresh = intern_find(&known, name, strlen(name)) < 0;
            changed |= fresh;
            if (fresh || rules.len <= SHORT_RULE)
                VEC_PUSH(arena, shown, name + MIN(strlen(lhs) + 2, strlen(name)));
        }
        if (shown.len < rules.len)
            VEC_PUSH(arena, shown, "...");
        if (changed && !edited->symbols[symbol].midrule)
            VEC_PUSH(arena, lines,
                     arena_printf(arena, "%s: %s ;", lhs, strings_join(arena, &shown, " | ")));
    }
    return strings_join(arena, &lines, "\n");
}
