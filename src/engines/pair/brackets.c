#include "engines/pair/brackets.h"

#include "grammar/corners.h"

enum { MAX_INSIDE = 12, MAX_INSIDES = 24, MAX_EXCESS = 3 };
enum { UNKNOWN = INT8_MAX, UNBALANCED = INT8_MIN };

/* A symbol's excess is the number of opening brackets less the number of closing ones, if that is
 * the same in all its strings, and no prefix of one has less than both that and 0. */
typedef struct {
    bool known;
    SymbolId closer; /* NO_SYMBOL if the token opens nothing. */
    int8_t *excess;  /* By symbol, or UNBALANCED. */
} Opener;

struct Brackets {
    Arena *arena;
    const Tables *tables;
    const Grammar *grammar;
    Opener *openers;   /* By token. */
    Insides **insides; /* By state. */
    int *votes;        /* By token; 0 between uses. */
    const Word *last;  /* By symbol: the tokens that its strings can end with. */
    Word *ends[2];
    int8_t *balances;
};

Brackets *brackets_new(Arena *arena, const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    Brackets *brackets = NEW(arena, Brackets);
    *brackets = (Brackets){
        .arena = arena,
        .tables = tables,
        .grammar = grammar,
        .openers = NEW_ARRAY(arena, Opener, grammar->ntokens),
        .insides = arena_alloc(arena, tables->nstates, sizeof(Insides *)),
        .votes = NEW_ARRAY(arena, int, grammar->ntokens),
        .ends = {bits_new(arena, grammar->token_words), bits_new(arena, grammar->token_words)},
    };
    return brackets;
}

/* The token that a symbol is, or that is the whole of its only rule, as in "r_paren: ')'". */
static SymbolId as_token(const Grammar *grammar, SymbolId symbol)
{
    if (is_token(grammar, symbol))
        return symbol;
    IdList rules = grammar_rules_of(grammar, symbol);
    const Rule *rule = &grammar->rules[rules.at[0]];
    return rules.len == 1 && rule->length == 1 && is_token(grammar, rule->rhs[0]) ? rule->rhs[0]
                                                                                  : NO_SYMBOL;
}

/* The token that most often comes later in a rule with `opener`, if it does so more often than not.
 * This is only a guess at what is worth testing. */
static SymbolId likely_closer(Brackets *brackets, SymbolId opener, int64_t *ticks)
{
    const Grammar *grammar = brackets->grammar;
    IdList uses = grammar_uses_of(grammar, opener);
    SymbolId best = NO_SYMBOL;
    for (int i = 0; i < uses.len; i++)
        for (ItemId item = uses.at[i] + 1;
             grammar->items[item].next != NO_SYMBOL && item <= uses.at[i] + MAX_INSIDE; item++) {
            SymbolId token = as_token(grammar, grammar->items[item].next);
            if (token <= SYMBOL_END || token == opener ||
                grammar_uses_of(grammar, token).len > 2 * uses.len)
                continue;
            brackets->votes[token]++;
            if (best == NO_SYMBOL || brackets->votes[token] >= brackets->votes[best])
                best = token;
        }
    bool likely = best != NO_SYMBOL && 2 * brackets->votes[best] > uses.len;
    memset(brackets->votes, 0, grammar->ntokens * sizeof *brackets->votes);
    *ticks += 4 * uses.len + grammar->ntokens / 32;
    return likely ? best : NO_SYMBOL;
}

/* The excess of a rule's right side, or UNKNOWN if that of one of its symbols is. */
static int rule_excess(const Rule *rule, const int8_t *excess)
{
    int sum = 0, lowest = 0;
    for (int i = 0; i < rule->length; i++) {
        if (excess[rule->rhs[i]] == UNKNOWN || excess[rule->rhs[i]] == UNBALANCED)
            return excess[rule->rhs[i]];
        sum += excess[rule->rhs[i]];
        lowest = MIN(lowest, sum);
    }
    return lowest < MIN(sum, 0) || sum < -MAX_EXCESS || sum > MAX_EXCESS ? UNBALANCED : sum;
}

/* A nonterminal takes the excess of the first rule for which that is known, and is unbalanced once
 * any rule disagrees.  At the end all rules agree, so by induction all derivations do. */
static int8_t *find_excess(const Brackets *brackets, SymbolId opener, SymbolId closer,
                           int64_t *ticks)
{
    const Grammar *grammar = brackets->grammar;
    int8_t *excess = NEW_ARRAY(brackets->arena, int8_t, grammar->nsymbols);
    memset(excess + grammar->ntokens, UNKNOWN, grammar->nsymbols - grammar->ntokens);
    excess[opener] = 1;
    excess[closer] = -1;
    Arena *scratch = arena_child(brackets->arena);
    IntVec todo = {0};
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        VEC_PUSH(scratch, todo, rule);
    while (todo.len) {
        const Rule *rule = &grammar->rules[VEC_POP(todo)];
        int found = rule_excess(rule, excess);
        int8_t *known = &excess[rule->lhs];
        *ticks += 1 + rule->length / 8;
        if (found == UNKNOWN || found == *known || *known == UNBALANCED)
            continue;
        *known = (int8_t)(*known == UNKNOWN ? found : UNBALANCED);
        IdList uses = grammar_uses_of(grammar, rule->lhs);
        for (int i = 0; i < uses.len; i++)
            VEC_PUSH(scratch, todo, grammar->items[uses.at[i]].rule);
    }
    arena_free(scratch);
    return excess;
}

/* What follows the dot of `item` up to the first closing bracket too many; or nothing, if that is
 * not a symbol of this rule. */
static IdList find_inside(const Grammar *grammar, const Opener *opener, ItemId item)
{
    IdList rest = rule_tail(grammar, grammar->items[item].rule, item_dot(grammar, item));
    for (int i = 0, depth = 0; i < MIN(rest.len, MAX_INSIDE) && depth >= 0; i++) {
        if (depth == 0 && as_token(grammar, rest.at[i]) == opener->closer)
            return (IdList){rest.at, i + 1};
        depth += opener->excess[rest.at[i]] == UNBALANCED ? INT16_MIN : opener->excess[rest.at[i]];
    }
    return (IdList){0};
}

const Insides *brackets_insides(Brackets *brackets, StateId id, int64_t *ticks)
{
    if (brackets->insides[id])
        return brackets->insides[id];
    Insides *insides = brackets->insides[id] = NEW(brackets->arena, Insides);
    const State *state = &brackets->tables->states[id];
    Opener *opener = &brackets->openers[state->symbol];
    if (state->ntransitions == state->nshifts) /* No nonterminal can come next: nothing to gain. */
        return insides;
    if (!opener->known) {
        *opener = (Opener){true, likely_closer(brackets, state->symbol, ticks), NULL};
        if (opener->closer != NO_SYMBOL)
            opener->excess = find_excess(brackets, state->symbol, opener->closer, ticks);
    }
    for (int k = 0; opener->closer != NO_SYMBOL && k < state->nkernel; k++) {
        IdList inside = find_inside(brackets->grammar, opener, state->kernel[k]);
        int i = 0;
        while (i < insides->len && !ids_equal(insides->at[i], inside))
            i++;
        if (!inside.len || i == MAX_INSIDES) {
            insides->len = 0;
            break;
        }
        if (i == insides->len)
            VEC_PUSH(brackets->arena, *insides, inside);
    }
    return insides;
}

static int item_balance(const Grammar *grammar, ItemId item)
{
    const Rule *rule = &grammar->rules[grammar->items[item].rule];
    int last = item_dot(grammar, item) - 1;
    bool earlier = false, later = false;
    for (int i = 0; i < rule->length; i++) {
        earlier |= i < last && is_token(grammar, rule->rhs[i]);
        later |= i > last && is_token(grammar, rule->rhs[i]);
    }
    return later - earlier;
}

int state_balance(const Tables *tables, StateId id)
{
    const State *state = &tables->states[id];
    int sum = 0;
    for (int k = 0; id > 0 && is_token(tables->grammar, state->symbol) && k < state->nkernel; k++)
        sum += item_balance(tables->grammar, state->kernel[k]);
    return sum / state->nkernel;
}

const int8_t *brackets_balances(Brackets *brackets)
{
    if (!brackets->balances) {
        brackets->balances = NEW_ARRAY(brackets->arena, int8_t, brackets->tables->nstates);
        for (StateId id = 0; id < brackets->tables->nstates; id++)
            brackets->balances[id] = (int8_t)state_balance(brackets->tables, id);
    }
    return brackets->balances;
}

/* The tokens that can stand first, or last, between the brackets.  True if there may be none at
 * all. */
static bool find_ends(const Brackets *brackets, IdList inside, bool last, Word *tokens)
{
    const Grammar *grammar = brackets->grammar;
    bits_clear(tokens, grammar->token_words);
    for (int i = 0; i < inside.len - 1; i++) {
        SymbolId symbol = inside.at[last ? inside.len - 2 - i : i];
        if (is_token(grammar, symbol))
            bits_add(tokens, symbol);
        else
            bits_merge(tokens,
                       last ? &brackets->last[(size_t)symbol * grammar->token_words]
                            : grammar_first(grammar, symbol),
                       grammar->token_words);
        if (!grammar->nullable[symbol])
            return false;
    }
    return true;
}

bool insides_may_overlap(Brackets *brackets, IdList one, IdList other)
{
    if (!brackets->last)
        brackets->last = corner_tokens(brackets->arena, brackets->grammar, CORNER_LAST);
    for (int last = 0; last < 2; last++) {
        bool empty = find_ends(brackets, one, last, brackets->ends[0]);
        empty &= find_ends(brackets, other, last, brackets->ends[1]);
        if (!empty &&
            !bits_meet(brackets->ends[0], brackets->ends[1], brackets->grammar->token_words))
            return false;
    }
    return true;
}
