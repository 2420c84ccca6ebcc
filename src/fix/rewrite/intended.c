/* Fixes that make idle declarations do what they were written for.  They change readings, so they
 * are not part of the search, whose steps all keep the parser. */
#include "diagnose/names.h"
#include "fix/convention.h"
#include "fix/intent.h"
#include "fix/operators.h"
#include "fix/propose.h"
#include "fix/rewrite/step.h"
#include "fix/rewrite/subtract.h"

static FixCandidate intended(CandidateKind kind, const char *method)
{
    return (FixCandidate){kind, method, .keeps = -1, .reorders = true, .intended = true};
}

/* "term: term term %prec CALL" is weighed against the tokens that begin a term, so they need the
 * level of CALL. */
void propose_operand_ranks(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    const Grammar *grammar = fixer->file->written;
    Clashes clashes = clashes_of(fixer->file, target);
    LevelPlan plan = {0};
    IntVec tokens = {0};
    for (const Clash *clash = clashes.at; clash != VEC_END(clashes); clash++) {
        IdList rules = grammar_rules_of(grammar, grammar->rules[clash->rule].lhs);
        for (int i = 0; i < rules.len && clash->target; i++) {
            const Rule *rule = &grammar->rules[rules.at[i]];
            int level = rule->prec == NO_SYMBOL ? 0 : grammar->symbols[rule->prec].precedence;
            if (rule->length != 2 || !is_infix(grammar, rule) || !level)
                continue;
            BITS_EACH (token, grammar_first(grammar, rule->rhs[1]), grammar->token_words)
                if (!grammar->symbols[token].precedence &&
                    ids_add(arena, &tokens, token) == plan.placings.len)
                    VEC_PUSH(
                        arena, plan.placings,
                        (Placing){symbol_spelling(grammar, token), level, TIER_JOIN, ASSOC_NONE});
        }
    }
    FixCandidate candidate = intended(CANDIDATE_TABLES, "rank operands");
    if (!write_levels(arena, grammar, &plan, &candidate))
        return;
    candidate.title =
        arena_printf(arena, "rank the tokens that begin an operand: %s", candidate.title);
    VEC_PUSH(arena, *out, candidate);
}

/* If all the operators have one level, a %prec says it. */
static bool write_shared_level(Arena *arena, const Grammar *grammar, RuleId rule,
                               const IntVec *operators, FixCandidate *candidate)
{
    LevelPlan plan = {.marker = symbol_spelling(grammar, operators->at[0])};
    for (int i = 0; i < operators->len; i++)
        if (!grammar->symbols[operators->at[i]].precedence ||
            grammar->symbols[operators->at[i]].precedence !=
                grammar->symbols[operators->at[0]].precedence)
            return false;
    VEC_PUSH(arena, plan.marked, rule);
    if (!write_levels(arena, grammar, &plan, candidate))
        return false;
    candidate->title = arena_printf(arena, "give %s the level of its operators: %s",
                                    rule_quoted(arena, grammar, rule), candidate->title);
    return true;
}

/* Operators that are written out may still need levels. */
static void add_usual_levels(Arena *arena, const EditStage *stage, const IntVec *operators,
                             const Grammar *old, FixCandidate *candidate)
{
    const SymbolId *before = symbols_by_name(arena, stage->grammar, old);
    IntVec cells = {0};
    for (ConflictId c = 0; c < stage->tables->nconflicts; c++) {
        const Conflict *cell = &stage->tables->conflicts[c];
        SymbolId lender = stage->grammar->rules[cell->actions[1]].prec;
        if (cell->actions[0] == ACTION_SHIFT &&
            (ids_have(operators, before[cell->token]) ||
             (lender != NO_SYMBOL && ids_have(operators, before[lender]))))
            VEC_PUSH(arena, cells, c);
    }
    Clashes clashes = table_clashes(arena, stage->tables, ids_of(&cells));
    LevelPlan plan = {0};
    FixCandidate levels = {0};
    if (plan_conventional(arena, stage->grammar, &clashes, &plan) &&
        write_levels(arena, stage->grammar, &plan, &levels)) {
        candidate->edits = stage_edits_with(arena, stage, levels.edits);
        candidate->title = arena_printf(arena, "%s, in their usual order", candidate->title);
    }
}

static bool take_plan(Fixer *fixer, RewritePlan *plan, FixCandidate *candidate, EditStage **stage)
{
    RewriteStep step = step_take(plan, false, &fixer->file->budget);
    if (!step.stage)
        return false;
    candidate->kind = CANDIDATE_REWRITE;
    candidate->title = plan->title;
    candidate->edits = step.stage->edits;
    candidate->cautions = step.cautions.texts;
    candidate->risky = step.cautions.risky;
    *stage = step.stage;
    return true;
}

/* In "e: e op e" the rule has no token, and so no precedence. */
void propose_operators(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    const Grammar *grammar = fixer->file->written;
    Clashes clashes = clashes_of(fixer->file, target);
    const Clash *clash = clashes.at;
    IntVec operators = {0}, rules = {0}, uses = {0};
    for (; clash != VEC_END(clashes); clash++)
        if (clash->target &&
            (operators = hidden_operators(arena, grammar, &grammar->rules[clash->rule])).len)
            break;
    if (!operators.len)
        return;
    FixCandidate candidate = intended(CANDIDATE_TABLES, "operator level");
    if (write_shared_level(arena, grammar, clash->rule, &operators, &candidate))
        VEC_PUSH(arena, *out, candidate);

    RewritePlan *plan = plan_new(arena, fixer->stage);
    EditStage *stage;
    const Rule *rule = &grammar->rules[clash->rule];
    ids_append(arena, &rules, grammar_rules_of(grammar, rule->rhs[rule->length - 2]));
    VEC_PUSH(arena, uses, rule->item + rule->length - 2);
    plan->own_precedence = true;
    plan->title = arena_printf(arena, "write out each operator of %s",
                               rule_quoted(arena, grammar, clash->rule));
    candidate = intended(CANDIDATE_REWRITE, "write out operators");
    candidate.fallback = true;
    if (!plan_inline(plan, &rules, &uses) || !take_plan(fixer, plan, &candidate, &stage))
        return;
    add_usual_levels(arena, stage, &operators, grammar, &candidate);
    VEC_PUSH(arena, *out, candidate);
}

void propose_respelling(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    const Grammar *grammar = fixer->file->written;
    const SyntaxTree *tree = grammar->tree;
    SyntaxEditor *editor = editor_new(arena, tree);
    FixCandidate candidate = intended(CANDIDATE_REWRITE, "respell");
    Strings changes = {0};
    bool helps = false;
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        SymbolId ranked = ranked_spelling(grammar, token);
        if (ranked == NO_SYMBOL)
            continue;
        for (int i = 0; i < tree->nmentions; i++)
            if (tree->mentions[i].symbol->id == token &&
                (tree->mentions[i].role == MENTION_USED || tree->mentions[i].role == MENTION_PREC))
                edit_text(editor, tree->mentions[i].range, symbol_spelling(grammar, ranked));
        for (int i = 0; i < target->conflicts.len; i++) {
            const Conflict *cell = &fixer->stage->tables->conflicts[target->conflicts.at[i]];
            helps |= cell->token == token || grammar->rules[cell->actions[1]].prec == token;
        }
        VEC_PUSH(arena, candidate.respelled, token);
        VEC_PUSH(arena, candidate.respelled, ranked);
        VEC_PUSH(arena, changes,
                 arena_printf(arena, "%s for %s", symbol_spelling(grammar, ranked),
                              symbol_spelling(grammar, token)));
    }
    candidate.title = arena_printf(arena, "spell the operators as they are declared: %s",
                                   strings_enumerate(arena, &changes, 5));
    VEC_PUSH(arena, candidate.cautions,
             "the lexer has to return the tokens that are declared, since the others are gone");
    if (helps && edits_take(arena, editor, &candidate.edits))
        VEC_PUSH(arena, *out, candidate);
}

void propose_separator(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    const Tables *tables = fixer->stage->tables;
    const Conflict *first = &tables->conflicts[target->conflicts.at[0]];
    Moves moves = {0};
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        if (cell->actions[0] == first->actions[0] && takes_separator(tables, cell))
            VEC_PUSH(arena, moves, (Move){cell->state, cell->token, cell->actions[0]});
    }
    RewritePlan *plan =
        moves.len && !tables->grammar->declared.glr
            ? plan_subtraction(arena, fixer->stage, moves, SUBTRACT_WINNER, &fixer->file->budget)
            : NULL;
    FixCandidate candidate = intended(CANDIDATE_REWRITE, "separator");
    EditStage *stage;
    if (plan && take_plan(fixer, plan, &candidate, &stage))
        VEC_PUSH(arena, *out, candidate);
}
