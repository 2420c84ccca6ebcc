#include "grammar/facts.h"

#include "base/digraph.h"
#include "base/heap.h"

static void index_rules(Arena *arena, Arena *scratch, Grammar *grammar)
{
    Edges derives = {0}, uses = {0};
    grammar->nitems = 0;
    for (RuleId r = 0; r < grammar->nrules; r++) {
        grammar->rules[r].item = grammar->nitems;
        grammar->nitems += grammar->rules[r].length + 1;
    }
    grammar->items = NEW_ARRAY(arena, Item, grammar->nitems);
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        VEC_PUSH(scratch, derives, (Edge){rule->lhs, r});
        for (int dot = 0; dot < rule->length; dot++) {
            grammar->items[rule->item + dot] = (Item){r, rule->rhs[dot]};
            VEC_PUSH(scratch, uses, (Edge){rule->rhs[dot], rule->item + dot});
        }
        grammar->items[rule->item + rule->length] = (Item){r, NO_SYMBOL};
    }
    Digraph index = digraph_from(arena, grammar->nsymbols_written, &derives);
    grammar->derives = index.targets;
    grammar->derives_at = index.starts;
    index = digraph_from(arena, grammar->nsymbols_written, &uses);
    grammar->uses = index.targets;
    grammar->uses_at = index.starts;
}

/* Knuth's generalisation of Dijkstra's algorithm: a rule is ready once all its symbols are. */
RuleId *facts_cheapest(Arena *arena, const Grammar *grammar, int *cost, int rule_cost)
{
    RuleId *cheapest = NEW_ARRAY(arena, RuleId, grammar->nsymbols_written);
    for (SymbolId s = 0; s < grammar->nsymbols_written; s++) {
        cost[s] = grammar->symbols[s].token ? cost[s] : LENGTH_HUGE;
        cheapest[s] = NO_RULE;
    }

    Arena *scratch = arena_child(arena);
    int *waiting = NEW_ARRAY(scratch, int, grammar->nrules);
    int *sum = NEW_ARRAY(scratch, int, grammar->nrules);
    Heap ready = {0};
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        sum[r] = rule_cost;
        for (int i = 0; i < rule->length; i++) {
            if (grammar->symbols[rule->rhs[i]].token)
                sum[r] = length_add(sum[r], cost[rule->rhs[i]]);
            else
                waiting[r]++;
        }
        /* Keyword lists have hundreds of rules that cannot beat the first. */
        if (!waiting[r] && (sum[r] < cost[rule->lhs] || sum[r] == LENGTH_HUGE)) {
            cost[rule->lhs] = MIN(cost[rule->lhs], sum[r]);
            heap_push(scratch, &ready, sum[r], r);
        }
    }
    while (ready.len) {
        RuleId best = heap_pop(&ready).value;
        SymbolId lhs = grammar->rules[best].lhs;
        if (cheapest[lhs] != NO_RULE)
            continue;
        cheapest[lhs] = best;
        cost[lhs] = sum[best];
        IdList uses = grammar_uses_of(grammar, lhs);
        for (int i = 0; i < uses.len; i++) {
            RuleId r = grammar->items[uses.at[i]].rule;
            sum[r] = length_add(sum[r], sum[best]);
            if (--waiting[r] == 0)
                heap_push(scratch, &ready, sum[r], r);
        }
    }
    arena_free(scratch);
    return cheapest;
}

int *facts_rests(Arena *arena, const Grammar *grammar, const int *cost)
{
    int *rests = NEW_ARRAY(arena, int, grammar->nitems);
    for (ItemId item = grammar->nitems - 1; item >= 0; item--)
        if (grammar->items[item].next != NO_SYMBOL)
            rests[item] = length_add(cost[grammar->items[item].next], rests[item + 1]);
    return rests;
}

void facts_shortest(Arena *arena, Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    index_rules(arena, scratch, grammar);
    arena_free(scratch);
    grammar->shortest = NEW_ARRAY(arena, int, grammar->nsymbols_written);
    for (SymbolId s = 0; s < grammar->nsymbols_written; s++)
        grammar->shortest[s] = 1;
    grammar->shortest_rule = facts_cheapest(arena, grammar, grammar->shortest, 0);
}

static Word *row(const Grammar *grammar, Word *sets, SymbolId nonterminal)
{
    return &sets[(size_t)(nonterminal - grammar->ntokens) * grammar->token_words];
}

static void close_sets(Arena *scratch, const Grammar *grammar, Word *sets, const Edges *includes)
{
    Digraph graph = digraph_from(scratch, grammar->nsymbols - grammar->ntokens, includes);
    digraph_close(scratch, &graph, sets, grammar->token_words);
}

static void find_first(Arena *scratch, Grammar *grammar)
{
    Edges includes = {0};
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        for (int i = 0; i < rule->length; i++) {
            SymbolId symbol = rule->rhs[i];
            if (is_token(grammar, symbol))
                bits_add(row(grammar, grammar->first, rule->lhs), symbol);
            else
                VEC_PUSH(scratch, includes,
                         (Edge){rule->lhs - grammar->ntokens, symbol - grammar->ntokens});
            if (!grammar->nullable[symbol])
                break;
        }
    }
    close_sets(scratch, grammar, grammar->first, &includes);
}

static void find_follow(Arena *scratch, Grammar *grammar)
{
    int words = grammar->token_words;
    Edges includes = {0};
    Word *after = bits_new(scratch, words);
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        bool last = true;
        bits_clear(after, words);
        for (int i = rule->length - 1; i >= 0; i--) {
            SymbolId symbol = rule->rhs[i];
            if (!is_token(grammar, symbol)) {
                bits_merge(row(grammar, grammar->follow, symbol), after, words);
                if (last)
                    VEC_PUSH(scratch, includes,
                             (Edge){symbol - grammar->ntokens, rule->lhs - grammar->ntokens});
            }
            if (!grammar->nullable[symbol]) {
                last = false;
                bits_clear(after, words);
            }
            if (is_token(grammar, symbol))
                bits_add(after, symbol);
            else
                bits_merge(after, grammar_first(grammar, symbol), words);
        }
    }
    close_sets(scratch, grammar, grammar->follow, &includes);
}

void facts_sets(Arena *arena, Grammar *grammar)
{
    grammar->nullable = NEW_ARRAY(arena, bool, grammar->nsymbols_written);
    for (SymbolId s = 0; s < grammar->nsymbols; s++)
        grammar->nullable[s] = grammar->shortest[s] == 0;

    grammar->token_words = bits_words(grammar->ntokens);
    size_t size = (size_t)(grammar->nsymbols - grammar->ntokens) * grammar->token_words;
    grammar->first = NEW_ARRAY(arena, Word, size);
    grammar->follow = NEW_ARRAY(arena, Word, size);
    Arena *scratch = arena_child(arena);
    find_first(scratch, grammar);
    find_follow(scratch, grammar);
    arena_free(scratch);
}
