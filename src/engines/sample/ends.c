#include "engines/sample/ends.h"

#include "base/digraph.h"

static void close_rows(Arena *scratch, const Ends *ends, const Edges *edges, Word *rows)
{
    const Grammar *grammar = ends->grammar;
    Digraph graph = digraph_from(scratch, grammar->nsymbols - grammar->ntokens, edges);
    digraph_close(scratch, &graph, rows, ends->words);
}

static void find_corners(Arena *scratch, const Ends *ends, End end)
{
    const Grammar *grammar = ends->grammar;
    Edges edges = {0};
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++)
        bits_add(ends_row(ends, ends->at[end], symbol), symbol);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; i < rule->length && ends_use(ends, id); i++) {
            SymbolId symbol = symbol_at((IdList){rule->rhs, rule->length}, end, i);
            bits_add(ends_row(ends, ends->at[end], rule->lhs), symbol);
            if (!is_token(grammar, symbol))
                VEC_PUSH(scratch, edges,
                         (Edge){rule->lhs - grammar->ntokens, symbol - grammar->ntokens});
            if (!grammar->nullable[symbol])
                break;
        }
    }
    close_rows(scratch, ends, &edges, ends->at[end]);
}

static void find_followers(Arena *scratch, const Ends *ends)
{
    const Grammar *grammar = ends->grammar;
    Edges edges = {0};
    Word *next = bits_new(scratch, ends->words);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        bool last = true;
        bits_clear(next, ends->words);
        for (int i = rule->length - 1; i >= 0 && ends_use(ends, id); i--) {
            SymbolId symbol = rule->rhs[i];
            if (!is_token(grammar, symbol)) {
                bits_merge(ends_row(ends, ends->after, symbol), next, ends->words);
                if (last)
                    VEC_PUSH(scratch, edges,
                             (Edge){symbol - grammar->ntokens, rule->lhs - grammar->ntokens});
            }
            if (!grammar->nullable[symbol])
                bits_clear(next, ends->words);
            last &= ends_add(ends, (IdList){&symbol, 1}, END_LEFT, next);
        }
    }
    close_rows(scratch, ends, &edges, ends->after);
}

/* Does the first symbol at an end always tell which of the nonterminal's rules it is? */
static bool is_predictable(const Ends *ends, SymbolId symbol, End end, Word *sets[2])
{
    const Grammar *grammar = ends->grammar;
    IdList rules = grammar_rules_of(grammar, symbol);
    bits_clear(sets[0], ends->words);
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        if (!ends_use(ends, rules.at[i]))
            continue;
        bits_clear(sets[1], ends->words);
        ends_add(ends, (IdList){rule->rhs, rule->length}, end, sets[1]);
        if (bits_meet(sets[0], sets[1], ends->words))
            return false;
        bits_merge(sets[0], sets[1], ends->words);
    }
    return !grammar->nullable[symbol];
}

/* A symbol is rigid if it and all the nonterminals below it are predictable. */
static void find_rigid(Arena *scratch, const Ends *ends, End end)
{
    const Grammar *grammar = ends->grammar;
    Word *sets[2] = {bits_new(scratch, ends->words), bits_new(scratch, ends->words)};
    bool *rigid = ends->rigid[end];
    IntVec loose = {0};
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        rigid[symbol] = is_token(grammar, symbol) || is_predictable(ends, symbol, end, sets);
        if (!rigid[symbol])
            VEC_PUSH(scratch, loose, symbol);
    }
    while (loose.len) {
        IdList uses = grammar_uses_of(grammar, VEC_POP(loose));
        for (int i = 0; i < uses.len; i++) {
            RuleId rule = grammar->items[uses.at[i]].rule;
            SymbolId lhs = grammar->rules[rule].lhs;
            if (ends_use(ends, rule) && rigid[lhs]) {
                rigid[lhs] = false;
                VEC_PUSH(scratch, loose, lhs);
            }
        }
    }
}

Ends *ends_new(Arena *arena, const Grammar *grammar, const Word *harmless, Budget *budget)
{
    int words = bits_words(grammar->nsymbols);
    if (!budget_spend(budget, (int64_t)grammar->nitems * (4 + words)))
        return NULL;
    size_t size = (size_t)(grammar->nsymbols - grammar->ntokens) * words;
    Ends *ends = NEW(arena, Ends);
    *ends = (Ends){grammar, harmless, words, .after = NEW_ARRAY(arena, Word, size)};
    Arena *scratch = arena_child(arena);
    for (End end = END_LEFT; end <= END_RIGHT; end++) {
        ends->at[end] = NEW_ARRAY(arena, Word, size);
        ends->rigid[end] = NEW_ARRAY(arena, bool, grammar->nsymbols);
        find_corners(scratch, ends, end);
        find_rigid(scratch, ends, end);
    }
    find_followers(scratch, ends);
    arena_free(scratch);
    return ends;
}

bool ends_add(const Ends *ends, IdList string, End end, Word *set)
{
    for (int i = 0; i < string.len; i++) {
        SymbolId symbol = symbol_at(string, end, i);
        if (is_token(ends->grammar, symbol))
            bits_add(set, symbol);
        else
            bits_merge(set, ends_row(ends, ends->at[end], symbol), ends->words);
        if (!ends->grammar->nullable[symbol])
            return false;
    }
    return true;
}
