/* Advice for a conflict that no rules can settle: a token of its own for one use of a token.
 *
 *     e: name | e '<' e | name '<' name '>' '(' e ')' ;
 *
 * The parser has to choose at the '<', and what tells a call from a comparison may lie any distance
 * ahead.  A lexer can look ahead, or look the name up, and return another token for the '<' of the
 * call.  The uses that are tried are those of the token that is shifted in the conflict, and those
 * that begin the rule around one of its reductions. */
#include "diagnose/names.h"
#include "fix/levels.h"
#include "fix/propose.h"
#include "fix/rewrite/lookback.h"
#include "fix/rewrite/plan.h"
#include "fix/rewrite/tally.h"

enum { TOKEN_LIMIT = 3, TRIAL_LIMIT = 6 };

/* Each is a list of items, whose next symbols are one token. */
typedef VEC(IntVec) TokenUses;

static void add_use(Arena *arena, const Grammar *grammar, ItemId item, IntVec *uses)
{
    const RuleSyntax *syntax = &grammar->rules[grammar->items[item].rule].syntax;
    SymbolId token = grammar->items[item].next;
    if (token > SYMBOL_UNDEFINED && is_token(grammar, token) && syntax->alternative &&
        !syntax->expanded && (!uses->len || grammar->items[uses->at[0]].next == token))
        ids_add(arena, uses, item);
}

static TokenUses uses_to_try(Arena *arena, const Tables *tables, const Conflict *cell)
{
    const Grammar *grammar = tables->grammar;
    TokenUses all = {0};
    /* The action that loses is the likelier to be the special case, unless the other is a shift. */
    for (int n = 0; n < cell->nactions; n++) {
        Action action =
            cell->actions[cell->actions[0] == ACTION_SHIFT ? n : cell->nactions - 1 - n];
        IntVec uses = {0};
        Lookback behind = {0};
        if (action == ACTION_SHIFT) {
            const State *next = &tables->states[tables_goto(tables, cell->state, cell->token)];
            for (int i = 0; i < next->nkernel; i++)
                add_use(arena, grammar, next->kernel[i] - 1, &uses);
        } else {
            lookback_add(arena, tables, (Move){cell->state, cell->token, action}, &behind);
        }
        for (int i = 0; i < behind.sites.len; i++)
            if (item_dot(grammar, behind.sites.at[i]) == 1)
                add_use(arena, grammar, behind.sites.at[i] - 1, &uses);
        if (uses.len)
            VEC_PUSH(arena, all, uses);
    }
    return all;
}

/* The stage in which those uses have a new token.  `*change` says so in words. */
static EditStage *with_new_token(Arena *arena, const EditStage *stage, const IntVec *uses,
                                 const char **change, Budget *budget)
{
    const Grammar *grammar = stage->grammar;
    ItemId first = uses->at[0];
    RuleId rule = grammar->items[first].rule;
    SymbolId token = grammar->items[first].next;
    const char *name = fresh_token(
        arena, grammar, arena_printf(arena, "%s_", symbol_name(grammar, grammar->rules[rule].lhs)),
        word_for(arena, grammar, token));
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    const char *type = grammar->symbols[token].type;
    edit_declare_last(editor, type ? arena_printf(arena, "%%token <%s> %s", type, name)
                                   : arena_printf(arena, "%%token %s", name));
    for (const ItemId *use = uses->at; use != VEC_END(*uses); use++)
        edit_text(editor,
                  grammar->rules[grammar->items[*use].rule].syntax.rhs[item_dot(grammar, *use)],
                  name);
    *change = arena_printf(arena, "%s for the %s of %s", name, symbol_spelling(grammar, token),
                           rule_quoted(arena, grammar, rule));
    Edits edits = {0};
    return edits_take(arena, editor, &edits) ? stage_after(arena, stage, edits, budget) : NULL;
}

bool advise_new_tokens(Fixer *fixer, const FixTarget *target, Fix *advice)
{
    FileContext *file = fixer->file;
    const EditStage *stage = fixer->stage;
    if (!stage->tables || !target->conflicts.len)
        return false;
    Arena *arena = arena_child(file->arena);
    ConflictAllowance allowance = allowance_new(arena, stage->tables, ids_of(&target->conflicts));
    RuleId *same = NEW_ARRAY(arena, RuleId, stage->grammar->nrules);
    for (RuleId id = 0; id < stage->grammar->nrules; id++)
        same[id] = id;
    IntVec open = target->conflicts;
    Strings changes = {0};
    for (int trials = 0, done = -1; open.len && done < changes.len && changes.len < TOKEN_LIMIT;) {
        TokenUses all = uses_to_try(arena, stage->tables, &stage->tables->conflicts[open.at[0]]);
        done = changes.len;
        for (int i = 0; i < all.len && done == changes.len && trials++ < TRIAL_LIMIT; i++) {
            const char *change;
            const EditStage *next =
                with_new_token(arena, stage, &all.at[i], &change, &file->budget);
            IntVec left = next ? tally_conflicts(arena, &allowance, next->tables, same).open : open;
            if (left.len >= open.len)
                continue;
            VEC_PUSH(arena, changes, change);
            stage = next;
            open = left;
        }
    }
    if (!open.len)
        *advice =
            (Fix){.title = arena_printf(
                      file->arena,
                      "have the lexer return %s; it has to read ahead or look a name up to tell",
                      strings_join(arena, &changes, ", and ")),
                  .keeps = -1,
                  .rules = arena_strdup(file->arena,
                                        changed_rules(arena, file->written, stage->grammar))};
    arena_free(arena);
    return !open.len;
}
