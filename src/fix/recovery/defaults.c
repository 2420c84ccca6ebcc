#include "fix/recovery/defaults.h"

#include "parse/run.h"
#include "yacc-frontend/syntax.h"

/* Which states get a default reduction.  The first three are the values of lr.default-reduction. */
typedef enum {
    DEFAULTS_MOST,       /* All that do not shift `error`: the rule with the most tokens. */
    DEFAULTS_CONSISTENT, /* Those with one rule to reduce by, and nothing to shift. */
    DEFAULTS_ACCEPTING,  /* None. */
    DEFAULTS_SOLE,       /* Berkeley Yacc's: those with one action once conflicts are settled. */
} DefaultStyle;

static bool is_defined_as(const Grammar *grammar, const char *variable, const char *word)
{
    const SyntaxDeclaration *define = syntax_define(grammar->tree, variable);
    const char *value = define ? grammar->tree->source->text + define->value.begin : "";
    return starts_with(value + strspn(value, "\"{"), word);
}

static DefaultStyle style_of(const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    const char *variable = syntax_define(grammar->tree, "lr.default-reductions")
                               ? "lr.default-reductions"
                               : "lr.default-reduction";
    if (grammar->declared.settlement == SETTLE_BYACC)
        return DEFAULTS_SOLE;
    if (is_defined_as(grammar, variable, "consistent"))
        return DEFAULTS_CONSISTENT;
    if (is_defined_as(grammar, variable, "accepting") ||
        (tables->type == LR_CANONICAL && !syntax_define(grammar->tree, variable)))
        return DEFAULTS_ACCEPTING;
    return DEFAULTS_MOST;
}

/* `taken` and `own` are room for sets of tokens. */
static RuleId default_of(const Tables *tables, StateId id, DefaultStyle style, Word *taken,
                         Word *own)
{
    const State *state = &tables->states[id];
    int words = tables->grammar->token_words, end, most = 0, first = 0, winners = 0;
    bool consistent =
        state->nreductions == 1 && !state->nshifts && resolutions_of_state(tables, id, &end) == end;
    if (consistent && style != DEFAULTS_ACCEPTING)
        return state->reductions->rule;
    if (style == DEFAULTS_ACCEPTING || style == DEFAULTS_CONSISTENT ||
        bits_has(state->shifts, SYMBOL_ERROR))
        return NO_RULE;
    /* Of two rules with as many tokens Bison takes the first, and goyacc that of the first token.
     */
    bool by_token = tables->grammar->declared.settlement == SETTLE_GOYACC;
    RuleId best = NO_RULE;
    bits_copy(taken, state->shifts, words);
    for (int i = 0; i < state->nreductions; i++) {
        bits_minus(own, state->reductions[i].lookahead, taken, words);
        bits_merge(taken, own, words);
        int count = bits_count(own, words);
        winners += count > 0;
        if (style == DEFAULTS_SOLE)
            count -= bits_has(own, SYMBOL_ERROR);
        if (count > most ||
            (by_token && count == most && count && bits_next(own, words, 0) < first)) {
            best = state->reductions[i].rule;
            most = count;
            first = bits_next(own, words, 0);
        }
    }
    return style == DEFAULTS_SOLE && (state->nshifts || winners > 1) ? NO_RULE : best;
}

bool full_tables_of(Arena *arena, const Tables *tables, FullTables *full)
{
    const Grammar *grammar = tables->grammar;
    if (grammar->declared.glr || is_defined_as(grammar, "parse.lac", "full"))
        return false;
    RuleId *defaults = NEW_ARRAY(arena, RuleId, tables->nstates);
    Word *taken = bits_new(arena, grammar->token_words),
         *own = bits_new(arena, grammar->token_words);
    DefaultStyle style = style_of(tables);
    for (StateId state = 0; state < tables->nstates; state++)
        defaults[state] = default_of(tables, state, style, taken, own);
    *full = (FullTables){tables, defaults};
    return true;
}

Action full_action(const FullTables *full, StateId state, SymbolId token)
{
    const State *in = &full->tables->states[state];
    if (token != NO_SYMBOL && bits_has(in->shifts, token))
        return ACTION_SHIFT;
    for (int i = 0; token != NO_SYMBOL && i < in->nreductions; i++)
        if (bits_has(in->reductions[i].lookahead, token))
            return in->reductions[i].rule;
    return full->defaults[state] == NO_RULE || cell_is_forbidden(full->tables, state, token)
               ? ACTION_ERROR
               : full->defaults[state];
}
