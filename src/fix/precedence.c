/* Precedence that settles every conflict of a target one way.
 *
 * To shift, each token must be above the rule that it clashes with, or level with it under %right.
 * These are lower bounds on the tokens without precedence, so the least solution is found by
 * raising them.  A rule takes its precedence from its last token, which may have been raised too
 * far for some token that is declared; then it gets a marker below everything.  To reduce is the
 * same, upside down. */
#include "fix/levels.h"
#include "fix/propose.h"

#include <ctype.h>

/* Heights are even for declared levels and odd for the gaps between them. */
enum { NO_HEIGHT = 0, LOWEST = 1 };
enum {
    AS_RULE = 1,
    AS_TOKEN = 2,
    AS_BOTH = 3,
    IN_GAP = 4 /* It meets something in its own gap. */
};

typedef struct {
    const FileContext *file;
    const Grammar *grammar;
    bool reduce;
    bool narrow; /* Use markers throughout, so as to reach as few other conflicts as can be. */
    Clashes clashes;
    IntVec fresh; /* The tokens that are to be declared. */
    int *height;  /* By token. */
    bool *marked; /* By rule. */
    LevelPlan plan;
    bool dangling; /* The target is one dangling tail. */
} PrecedenceSolver;

static bool is_declared(const PrecedenceSolver *solver, SymbolId token)
{
    return token != NO_SYMBOL && solver->grammar->symbols[token].precedence > 0;
}

static void mark(PrecedenceSolver *solver, RuleId rule)
{
    if (!solver->marked[rule])
        VEC_PUSH(solver->file->arena, solver->plan.marked, rule);
    solver->marked[rule] = true;
}

/* Would an author give a rule its precedence by declaring its last token, as THEN but not ')'? */
static bool token_suits(const PrecedenceSolver *solver, const Rule *rule, bool operators)
{
    if (solver->narrow || rule->prec <= SYMBOL_UNDEFINED)
        return false;
    if (rule->syntax.prec.begin < rule->syntax.prec.end || ids_have(&solver->fresh, rule->prec))
        return true;
    const char *name = solver->grammar->symbols[rule->prec].identifier;
    return rule->length > 1 && rule->rhs[rule->length - 2] == rule->prec &&
           (operators ? !strpbrk(name, ")]}")
                      : rule->length > 3 && isalpha((unsigned char)name[name[0] == '"']));
}

/* Without %precedence, a token that goes just above the rule's declared level would have an
 * associativity that decides nothing, and Bison warns of that.  If the level is only that of the
 * rule's last token and does nothing for the rule, the token can share a level with a marker. */
static bool is_better_marked(const PrecedenceSolver *solver, const Clash *clash)
{
    const Grammar *grammar = solver->grammar;
    const Rule *rule = &grammar->rules[clash->rule];
    return !solver->reduce && !is_scannerless(grammar) &&
           !dialect_has(grammar->tree->dialect, FEATURE_PRECEDENCE) &&
           !is_declared(solver, clash->token) && range_is_empty(rule->syntax.prec) &&
           grammar->symbols[rule->prec].assoc != ASSOC_RIGHT &&
           !precedence_decides(solver->file->analysis->tables, clash->rule);
}

static void choose_fresh(PrecedenceSolver *solver, bool operators)
{
    Arena *arena = solver->file->arena;
    for (int i = 0; i < solver->clashes.len; i++)
        if (solver->clashes.at[i].target && !is_declared(solver, solver->clashes.at[i].token))
            ids_add(arena, &solver->fresh, solver->clashes.at[i].token);
    for (int i = 0; i < solver->clashes.len; i++) {
        RuleId id = solver->clashes.at[i].rule;
        const Rule *rule = &solver->grammar->rules[id];
        bool declared = is_declared(solver, rule->prec);
        if (!solver->clashes.at[i].target ||
            (declared && !is_better_marked(solver, &solver->clashes.at[i])))
            continue;
        if (!declared && token_suits(solver, rule, operators))
            ids_add(arena, &solver->fresh, rule->prec);
        else
            mark(solver, id);
    }
    ids_sort(solver->fresh.at, solver->fresh.len);
}

static int rule_height(const PrecedenceSolver *solver, RuleId rule)
{
    SymbolId token = solver->grammar->rules[rule].prec;
    return solver->marked[rule] ? LOWEST : token == NO_SYMBOL ? NO_HEIGHT : solver->height[token];
}

/* Another conflict that the new precedence reaches has to go on shifting.  Between two new
 * tokens of one %precedence level it can stay a conflict instead. */
static bool binds(const PrecedenceSolver *solver, const Clash *clash)
{
    bool spared = solver->narrow && !solver->marked[clash->rule] &&
                  !is_declared(solver, clash->token) &&
                  !is_declared(solver, solver->grammar->rules[clash->rule].prec);
    return (clash->target || (!solver->reduce && !spared)) &&
           solver->height[clash->token] != NO_HEIGHT &&
           rule_height(solver, clash->rule) != NO_HEIGHT;
}

static void raise_tokens(PrecedenceSolver *solver)
{
    for (int i = 0; i < solver->fresh.len; i++)
        solver->height[solver->fresh.at[i]] = LOWEST;
    for (bool raised = true; raised;) {
        raised = false;
        for (int i = 0; i < solver->clashes.len; i++) {
            const Clash *clash = &solver->clashes.at[i];
            int least = rule_height(solver, clash->rule) | 1;
            if (binds(solver, clash) && !is_declared(solver, clash->token) &&
                solver->height[clash->token] < least) {
                solver->height[clash->token] = least;
                raised = true;
            }
        }
    }
}

/* True if there were any. */
static bool mark_too_high(PrecedenceSolver *solver)
{
    int before = solver->plan.marked.len;
    for (int i = 0; i < solver->clashes.len; i++) {
        const Clash *clash = &solver->clashes.at[i];
        if (binds(solver, clash) &&
            !is_declared(solver, solver->grammar->rules[clash->rule].prec) &&
            rule_height(solver, clash->rule) > solver->height[clash->token])
            mark(solver, clash->rule);
    }
    return solver->plan.marked.len > before;
}

/* In one gap come first what only rules use, and last what only tokens use.  With `shared`, all
 * that meet within the gap take one level between those, whose associativity decides.  Bison warns
 * of an associativity that decides nothing, so nothing else goes there. */
static void place(PrecedenceSolver *solver, const char *name, int height, int uses, bool shared)
{
    int nlevels = solver->grammar->declared.nlevels;
    int tier = shared && (uses & IN_GAP) ? 1 : uses & AS_TOKEN ? 2 : 0;
    Placing placing = {name, solver->reduce ? nlevels - height / 2 : height / 2,
                       solver->reduce ? 2 - tier : tier,
                       tier == 1 ? solver->plan.assoc : ASSOC_PRECEDENCE};
    /* Without %precedence, a level of its own would have an associativity that decides nothing. */
    if (shared && uses == AS_TOKEN && !solver->reduce && placing.level > 0 &&
        !dialect_has(solver->grammar->tree->dialect, FEATURE_PRECEDENCE) &&
        solver->grammar->declared.levels[placing.level - 1].assoc == ASSOC_RIGHT)
        placing = (Placing){name, placing.level, TIER_JOIN, ASSOC_NONE};
    VEC_PUSH(solver->file->arena, solver->plan.placings, placing);
}

static const char *marker_name(const PrecedenceSolver *solver)
{
    const Grammar *grammar = solver->grammar;
    RuleId rule = solver->plan.marked.at[0];
    IntVec tokens = {0};
    for (int i = 0; i < solver->clashes.len; i++)
        if (solver->clashes.at[i].target && solver->marked[solver->clashes.at[i].rule])
            ids_add(solver->file->arena, &tokens, solver->clashes.at[i].token);
    const char *name = tokens.len == 1 ? grammar->symbols[tokens.at[0]].identifier : "";
    if (isalpha((unsigned char)name[0]))
        return fresh_token(solver->file->arena, grammar, solver->reduce ? "ABOVE_" : "BELOW_",
                           name);
    for (int i = 1; i < solver->plan.marked.len; i++)
        if (grammar->rules[solver->plan.marked.at[i]].lhs != grammar->rules[rule].lhs)
            return fresh_token(solver->file->arena, grammar, "PREFER_",
                               solver->reduce ? "REDUCE" : "SHIFT");
    return fresh_token(solver->file->arena, grammar, solver->reduce ? "HIGH_" : "LOW_",
                       symbol_name(grammar, grammar->rules[rule].lhs));
}

/* By token, and after those for the marker. */
static int *find_uses(PrecedenceSolver *solver)
{
    const Grammar *grammar = solver->grammar;
    int *uses = NEW_ARRAY(solver->file->arena, int, grammar->ntokens + 1);
    for (int i = 0; i < solver->clashes.len; i++) {
        const Clash *clash = &solver->clashes.at[i];
        if (!binds(solver, clash))
            continue;
        bool marked = solver->marked[clash->rule];
        SymbolId lender = marked ? grammar->ntokens : grammar->rules[clash->rule].prec;
        int gap = rule_height(solver, clash->rule) == solver->height[clash->token] ? IN_GAP : 0;
        uses[clash->token] |= AS_TOKEN | gap;
        uses[lender] |= AS_RULE | gap;
        const Symbol *token = &grammar->symbols[clash->token];
        if (clash->target && !marked && gap && token->assoc == ASSOC_PRECEDENCE)
            ids_add(solver->file->arena, &solver->plan.bare_levels, token->precedence);
    }
    return uses;
}

/* One level serves a gap where a token needs an associativity, or %precedence is not to be had. */
static bool is_shared(const PrecedenceSolver *solver, const int *uses, int height)
{
    bool shared = !dialect_has(solver->grammar->tree->dialect, FEATURE_PRECEDENCE);
    for (int i = 0; i < solver->fresh.len; i++)
        shared |= solver->height[solver->fresh.at[i]] == height &&
                  uses[solver->fresh.at[i]] == (AS_BOTH | IN_GAP);
    return shared;
}

static void finish_plan(PrecedenceSolver *solver)
{
    const Grammar *grammar = solver->grammar;
    const int *uses = find_uses(solver);
    ids_sort(solver->plan.marked.at, solver->plan.marked.len);
    /* A lone token on a level with an associativity can be its own marker: "%right ELSE". */
    bool lone = solver->dangling && solver->fresh.len == 1 && (uses[grammar->ntokens] & IN_GAP) &&
                is_shared(solver, uses, LOWEST);
    if (solver->plan.marked.len)
        solver->plan.marker =
            lone ? symbol_spelling(grammar, solver->fresh.at[0]) : marker_name(solver);
    if (solver->plan.marked.len && !lone)
        place(solver, solver->plan.marker, LOWEST, uses[grammar->ntokens],
              is_shared(solver, uses, LOWEST));
    for (int i = 0; i < solver->fresh.len; i++) {
        SymbolId token = solver->fresh.at[i];
        if (uses[token])
            place(solver, symbol_spelling(grammar, token), solver->height[token], uses[token],
                  is_shared(solver, uses, solver->height[token]));
    }
}

static void propose(const FileContext *file, const FixTarget *target, bool reduce, bool narrow,
                    FixCandidates *out)
{
    const Grammar *grammar = file->written;
    PrecedenceSolver solver = {file,
                               grammar,
                               reduce,
                               narrow,
                               clashes_of(file, target),
                               .plan.assoc = reduce ? ASSOC_LEFT : ASSOC_RIGHT};
    if (!solver.clashes.len)
        return;
    solver.height = NEW_ARRAY(file->arena, int, grammar->ntokens);
    solver.marked = NEW_ARRAY(file->arena, bool, grammar->nrules);
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        int level = grammar->symbols[token].precedence;
        if (level)
            solver.height[token] = 2 * (reduce ? grammar->declared.nlevels + 1 - level : level);
    }
    solver.dangling = target_cause(target) == CAUSE_DANGLING && target->groups.len == 1;
    choose_fresh(&solver, cause_is_operator(target_cause(target)));
    do
        raise_tokens(&solver);
    while (mark_too_high(&solver));
    finish_plan(&solver);

    FixCandidate candidate = {.method = reduce ? "reduce" : METHOD_SHIFT,
                              .keeps = reduce,
                              .reorders = reduce,
                              .fallback = narrow};
    if (is_scannerless(grammar))
        candidate.keeps ^= inner_side(target->groups.at[0]->shown->diff);
    if (!write_levels(file->arena, grammar, &solver.plan, &candidate))
        return;
    if (!is_scannerless(grammar))
        candidate.title = arena_printf(
            file->arena, "%s: %s", reduce ? "prefer reducing" : "prefer shifting", candidate.title);
    VEC_PUSH(file->arena, *out, candidate);
}

void propose_shifting(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    propose(fixer->file, target, false, false, out);
    propose(fixer->file, target, false, true, out);
}

void propose_reducing(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    propose(fixer->file, target, true, false, out);
}
