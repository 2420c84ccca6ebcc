#include "find/sample/corners.h"

#include "base/digraph.h"

static void close_rows(Arena *scratch, const Corners *corners, const Edges *edges, Word *rows)
{
    const Grammar *grammar = corners->grammar;
    Digraph graph = digraph_from(scratch, grammar->nsymbols - grammar->ntokens, edges);
    digraph_close(scratch, &graph, rows, corners->words);
}

static void find_corners(Arena *scratch, const Corners *corners, End end)
{
    const Grammar *grammar = corners->grammar;
    Edges edges = {0};
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++)
        bits_add(corners_row(corners, corners->at[end], symbol), symbol);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; i < rule->length && corners_use(corners, id); i++) {
            SymbolId symbol = symbol_at((IdList){rule->rhs, rule->length}, end, i);
            bits_add(corners_row(corners, corners->at[end], rule->lhs), symbol);
            if (!is_token(grammar, symbol))
                VEC_PUSH(scratch, edges,
                         (Edge){rule->lhs - grammar->ntokens, symbol - grammar->ntokens});
            if (!grammar->nullable[symbol])
                break;
        }
    }
    close_rows(scratch, corners, &edges, corners->at[end]);
}

static void find_followers(Arena *scratch, const Corners *corners)
{
    const Grammar *grammar = corners->grammar;
    Edges edges = {0};
    Word *next = bits_new(scratch, corners->words);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        bool last = true;
        bits_clear(next, corners->words);
        for (int i = rule->length - 1; i >= 0 && corners_use(corners, id); i--) {
            SymbolId symbol = rule->rhs[i];
            if (!is_token(grammar, symbol)) {
                bits_merge(corners_row(corners, corners->after, symbol), next, corners->words);
                if (last)
                    VEC_PUSH(scratch, edges,
                             (Edge){symbol - grammar->ntokens, rule->lhs - grammar->ntokens});
            }
            if (!grammar->nullable[symbol])
                bits_clear(next, corners->words);
            last &= corners_add(corners, (IdList){&symbol, 1}, END_LEFT, next);
        }
    }
    close_rows(scratch, corners, &edges, corners->after);
}

Corners *corners_new(Arena *arena, const Grammar *grammar, const Word *harmless, Budget *budget)
{
    int words = bits_words(grammar->nsymbols);
    if (!budget_spend(budget, (int64_t)grammar->nitems * (4 + words)))
        return NULL;
    size_t size = (size_t)(grammar->nsymbols - grammar->ntokens) * words;
    Corners *corners = NEW(arena, Corners);
    *corners = (Corners){grammar, harmless, words, .after = NEW_ARRAY(arena, Word, size)};
    Arena *scratch = arena_child(arena);
    for (End end = END_LEFT; end <= END_RIGHT; end++) {
        corners->at[end] = NEW_ARRAY(arena, Word, size);
        find_corners(scratch, corners, end);
    }
    find_followers(scratch, corners);
    arena_free(scratch);
    return corners;
}

bool corners_add(const Corners *corners, IdList string, End end, Word *set)
{
    for (int i = 0; i < string.len; i++) {
        SymbolId symbol = symbol_at(string, end, i);
        if (is_token(corners->grammar, symbol))
            bits_add(set, symbol);
        else
            bits_merge(set, corners_row(corners, corners->at[end], symbol), corners->words);
        if (!corners->grammar->nullable[symbol])
            return false;
    }
    return true;
}
