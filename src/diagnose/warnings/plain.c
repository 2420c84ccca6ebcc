#include "diagnose/warnings/plain.h"

#include "base/heap.h"
#include "grammar/facts.h"

/* A token costs much more than a rule, or than it takes to prefer one token to another. */
enum { PLAIN_TOKEN_COST = 128, UNTYPABLE_COST = 1 << 16 };
enum { MOST_STEPS = 1500, MOST_VARIANTS = 6, MOST_WORDS = 12, MOST_CHAINS = 64 };

struct PlainUses {
    Arena *arena;
    const Grammar *grammar;
    const RuleId *cheapest; /* By nonterminal: the rule that its usual phrase begins with. */
    ItemId *context;        /* By nonterminal: the item before it in its shortest context. */
    int *words;             /* By nonterminal: how many of its rules are a single token. */
    Variants *variants;     /* By symbol. */
    bool *has_variants;
    IntVec tasks, spine;
};

static bool is_single_token(const Grammar *grammar, const Rule *rule)
{
    return rule->length == 1 && is_token(grammar, rule->rhs[0]);
}

bool is_in_word_list(const PlainUses *uses, RuleId id)
{
    const Rule *rule = &uses->grammar->rules[id];
    return is_single_token(uses->grammar, rule) && uses->words[rule->lhs] > MOST_WORDS;
}

static void find_contexts(PlainUses *uses, const int *cost)
{
    const Grammar *grammar = uses->grammar;
    const int *rest = facts_rests(uses->arena, grammar, cost);
    int *around = NEW_ARRAY(uses->arena, int, grammar->nsymbols);
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        around[symbol] = symbol > grammar_accept(grammar) ? LENGTH_HUGE : 0;
        uses->context[symbol] = -1;
    }
    Heap heap = {0};
    heap_push(uses->arena, &heap, 0, grammar_accept(grammar));
    while (heap.len) {
        HeapEntry next = heap_pop(&heap);
        IdList rules = grammar_rules_of(grammar, next.value);
        for (int r = 0; r < rules.len && next.cost == around[next.value]; r++) {
            const Rule *rule = &grammar->rules[rules.at[r]];
            for (int i = 0; i < rule->length && rest[rule->item] < LENGTH_HUGE; i++) {
                int length = length_add(next.cost + 1, rest[rule->item] - cost[rule->rhs[i]]);
                if (length < around[rule->rhs[i]]) {
                    around[rule->rhs[i]] = length;
                    uses->context[rule->rhs[i]] = rule->item + i;
                    heap_push(uses->arena, &heap, length, rule->rhs[i]);
                }
            }
        }
    }
}

PlainUses *plain_uses_new(Arena *arena, const Grammar *grammar, const int *extras)
{
    int count = grammar->nsymbols_written;
    int *cost = NEW_ARRAY(arena, int, count);
    for (SymbolId symbol = 0; symbol < count; symbol++)
        cost[symbol] = !is_token(grammar, symbol) ? LENGTH_HUGE
                       : symbol <= SYMBOL_UNDEFINED
                           ? UNTYPABLE_COST
                           : PLAIN_TOKEN_COST + (extras ? extras[symbol] : 0);
    PlainUses *uses = NEW(arena, PlainUses);
    *uses = (PlainUses){.arena = arena,
                        .grammar = grammar,
                        .cheapest = facts_cheapest(arena, grammar, cost, 1),
                        .context = NEW_ARRAY(arena, ItemId, count),
                        .words = NEW_ARRAY(arena, int, count),
                        .variants = NEW_ARRAY(arena, Variants, count),
                        .has_variants = NEW_ARRAY(arena, bool, count)};
    for (RuleId id = 0; id < grammar->nrules; id++)
        uses->words[grammar->rules[id].lhs] += is_single_token(grammar, &grammar->rules[id]);
    find_contexts(uses, cost);
    return uses;
}

/* Add the usual phrase of each symbol of a rule from `from` up to `to`.  A task is a symbol to
 * derive, or the complement of a rule to reduce by. */
static bool add_usual(PlainUses *uses, const Rule *rule, int from, int to, IntVec *steps)
{
    const Grammar *grammar = uses->grammar;
    IntVec *tasks = &uses->tasks;
    tasks->len = 0;
    for (int i = to - 1; i >= from; i--)
        VEC_PUSH(uses->arena, *tasks, rule->rhs[i]);
    while (tasks->len && steps->len + tasks->len < MOST_STEPS) {
        int32_t task = VEC_POP(*tasks);
        if (task < grammar->ntokens) {
            VEC_PUSH(uses->arena, *steps, ~task);
            continue;
        }
        const Rule *inner = &grammar->rules[uses->cheapest[task]];
        VEC_PUSH(uses->arena, *tasks, ~uses->cheapest[task]);
        for (int i = inner->length - 1; i >= 0; i--)
            VEC_PUSH(uses->arena, *tasks, inner->rhs[i]);
    }
    return tasks->len == 0 && steps->len < MOST_STEPS;
}

static int shortest_of_rule(const Grammar *grammar, const Rule *rule)
{
    int length = 0;
    for (int i = 0; i < rule->length; i++)
        length = length_add(length, grammar->shortest[rule->rhs[i]]);
    return length;
}

/* A way down from a symbol by rules of one symbol. */
typedef struct {
    SymbolId symbol;
    RuleId rule; /* That leads to it. */
    int above;   /* The index of the way to that rule's left side, or -1 for the symbol itself. */
} UnitChain;

static void add_variant(PlainUses *uses, const UnitChain *chains, int index, RuleId id,
                        Variants *found)
{
    const Rule *rule = &uses->grammar->rules[id];
    IntVec steps = {0};
    if (!add_usual(uses, rule, 0, rule->length, &steps))
        return;
    VEC_PUSH(uses->arena, steps, id);
    for (; chains[index].above >= 0; index = chains[index].above)
        VEC_PUSH(uses->arena, steps, chains[index].rule);
    VEC_PUSH(uses->arena, *found, derivation_of(&steps));
}

/* Each differs from the usual phrase by a rule at the end of some chain.  The search is breadth
 * first, and the limit on the chains ends a cycle. */
static Variants find_variants(PlainUses *uses, SymbolId symbol)
{
    const Grammar *grammar = uses->grammar;
    UnitChain chains[MOST_CHAINS] = {{symbol, NO_RULE, -1}};
    Variants found = {0};
    for (int next = 0, count = 1; next < count; next++) {
        SymbolId lhs = chains[next].symbol;
        IdList rules = grammar_rules_of(grammar, lhs);
        for (int i = 0; i < rules.len && found.len < MOST_VARIANTS; i++) {
            const Rule *rule = &grammar->rules[rules.at[i]];
            bool is_short = shortest_of_rule(grammar, rule) == grammar->shortest[lhs];
            if (is_in_word_list(uses, rules.at[i]) || (!is_short && !grammar->nullable[lhs]))
                continue;
            if (rules.at[i] != uses->cheapest[lhs])
                add_variant(uses, chains, next, rules.at[i], &found);
            if (is_short && rule->length == 1 && count < MOST_CHAINS)
                chains[count++] = (UnitChain){rule->rhs[0], rules.at[i], next};
        }
    }
    return found;
}

Variants plain_variants(PlainUses *uses, SymbolId symbol)
{
    if (!uses->has_variants[symbol])
        uses->variants[symbol] = find_variants(uses, symbol);
    uses->has_variants[symbol] = true;
    return uses->variants[symbol];
}

bool plain_use(PlainUses *uses, RuleId id, int place, const Derivation *variant, IntVec *steps)
{
    const Grammar *grammar = uses->grammar;
    const Rule *rule = &grammar->rules[id];
    IntVec *spine = &uses->spine;
    spine->len = steps->len = 0;
    for (SymbolId symbol = rule->lhs; symbol != grammar_accept(grammar);) {
        if (uses->context[symbol] < 0 || spine->len == MOST_STEPS)
            return false;
        VEC_PUSH(uses->arena, *spine, uses->context[symbol]);
        symbol = item_lhs(grammar, uses->context[symbol]);
    }
    bool fits = true;
    for (int i = spine->len - 1; i >= 0 && fits; i--)
        fits = add_usual(uses, &grammar->rules[grammar->items[spine->at[i]].rule], 0,
                         item_dot(grammar, spine->at[i]), steps);
    if (variant) {
        fits = fits && add_usual(uses, rule, 0, place, steps);
        ids_append(uses->arena, steps, (IdList){variant->steps, variant->length});
    }
    fits = fits && add_usual(uses, rule, variant ? place + 1 : 0, rule->length, steps);
    for (int i = 0; i < spine->len && fits; i++) {
        VEC_PUSH(uses->arena, *steps, id);
        id = grammar->items[spine->at[i]].rule;
        fits = add_usual(uses, &grammar->rules[id], item_dot(grammar, spine->at[i]) + 1,
                         grammar->rules[id].length, steps);
    }
    return fits;
}
