/* Precedence for operators that have none: that of their kin in the file, or else the usual one. */
#include "fix/convention.h"

#include "fix/operators.h"
#include "fix/propose.h"

/* With a declared operator of its rank, or else above those of lower rank. */
static Placing placing_for(const Grammar *grammar, const char *name, int rank)
{
    Placing placing = {name, 0, rank, usual_assoc(rank)};
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        int level = grammar->symbols[token].precedence;
        int other = level ? usual_rank(grammar, token) : NO_RANK;
        if (other == rank)
            return (Placing){name, level, TIER_JOIN, ASSOC_NONE};
        if (other != NO_RANK && other < rank)
            placing.level = MAX(placing.level, level);
    }
    return placing;
}

/* The level of a declared operator whose rule is the same but for the token, action and all; or 0.
 */
static int level_of_kin(Arena *arena, const Grammar *grammar, SymbolId token)
{
    IdList uses = grammar_uses_of(grammar, token);
    const Rule *rule = uses.len == 1 ? &grammar->rules[grammar->items[uses.at[0]].rule] : NULL;
    if (!rule || rule->length != 3 || !is_infix(grammar, rule) ||
        range_is_empty(rule->syntax.action))
        return 0;
    const char *action = syntax_text(arena, grammar->tree, rule->syntax.action);
    IdList siblings = grammar_rules_of(grammar, rule->lhs);
    int level = 0;
    for (int i = 0; i < siblings.len && !strstr(action, "$2"); i++) {
        const Rule *other = &grammar->rules[siblings.at[i]];
        int own = other->length == 3 && other->prec == other->rhs[1]
                      ? grammar->symbols[other->prec].precedence
                      : 0;
        if (!own || !is_infix(grammar, other) ||
            !syntax_is(grammar->tree, other->syntax.action, action))
            continue;
        if (level && level != own)
            return 0;
        level = own;
    }
    return level;
}

/* Such as the NEG of "%prec NEG". */
static bool marks_prefix(const Grammar *grammar, const Rule *rule)
{
    return rule->length == 2 && is_token(grammar, rule->rhs[0]) &&
           grammar_uses_of(grammar, rule->prec).len == 0;
}

bool plan_conventional(Arena *arena, const Grammar *grammar, const Clashes *clashes,
                       LevelPlan *plan)
{
    IntVec tokens = {0}, prefixes = {0};
    for (const Clash *clash = clashes->at; clash != VEC_END(*clashes); clash++) {
        const Rule *rule = &grammar->rules[clash->rule];
        if (!clash->target)
            continue;
        if (rule->prec == NO_SYMBOL)
            return false;
        ids_add(arena, &tokens, clash->token);
        if (grammar->symbols[rule->prec].precedence)
            continue;
        if (is_sign(grammar, rule))
            ids_add(arena, &plan->marked, clash->rule);
        else
            ids_add(arena, &tokens, rule->prec);
        if (marks_prefix(grammar, rule))
            ids_add(arena, &prefixes, rule->prec);
    }
    ids_sort(tokens.at, tokens.len);
    for (int i = 0; i < tokens.len; i++) {
        SymbolId token = tokens.at[i];
        if (grammar->symbols[token].precedence)
            continue;
        const char *name = symbol_spelling(grammar, token);
        int rank = ids_have(&prefixes, token) ? RANK_PREFIX : usual_rank(grammar, token);
        int kin = rank == NO_RANK ? level_of_kin(arena, grammar, token) : 0;
        if (rank == NO_RANK && !kin)
            return false;
        VEC_PUSH(arena, plan->placings,
                 kin ? (Placing){name, kin, TIER_JOIN, ASSOC_NONE}
                     : placing_for(grammar, name, rank));
    }
    if (plan->marked.len) {
        plan->marker = fresh_token(arena, grammar, "", "UNARY");
        VEC_PUSH(arena, plan->placings, placing_for(grammar, plan->marker, RANK_PREFIX));
    }
    return plan->placings.len > 0;
}

void propose_conventional(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    const FileContext *file = fixer->file;
    Clashes clashes = clashes_of(file, target);
    LevelPlan plan = {0};
    FixCandidate candidate = {
        .method = "usual order", .keeps = -1, .reorders = true, .intended = true};
    if (!plan_conventional(file->arena, file->written, &clashes, &plan) ||
        !write_levels(file->arena, file->written, &plan, &candidate))
        return;
    candidate.title =
        arena_printf(file->arena, "give the operators their usual order: %s", candidate.title);
    VEC_PUSH(file->arena, *out, candidate);
}
