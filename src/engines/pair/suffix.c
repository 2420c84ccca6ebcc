#include "engines/pair/suffix.h"

#include "base/heap.h"
#include "grammar/facts.h"

enum { MAX_SUFFIX = 192, WORD_TOKENS = 64 };

/* A way to go on from a nonterminal that lies on some state: after `tokens`, a rule for `lhs` ends
 * that began `pops` cells under the top of that state. */
typedef struct {
    IdList tokens;
    SymbolId lhs;
    int pops;
} RuleEnding;

typedef VEC(RuleEnding) EndingList;

struct Endings {
    Arena *arena;
    const Tables *tables;
    const Grammar *grammar;
    const int *rests;    /* By item: the length of the shortest string after the dot. */
    IdList *tails;       /* By item, on demand: that string. */
    EndingList *by_goto; /* On demand. */
    uint64_t *places;    /* By token: where it stands in a string.  0 between uses. */
};

Endings *endings_new(Arena *arena, const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    Endings *endings = NEW(arena, Endings);
    *endings = (Endings){
        .arena = arena,
        .tables = tables,
        .grammar = grammar,
        .rests = facts_rests(arena, grammar, grammar->shortest),
        .tails = NEW_ARRAY(arena, IdList, grammar->nitems),
        .by_goto = NEW_ARRAY(arena, EndingList, tables->ngotos),
        .places = NEW_ARRAY(arena, uint64_t, grammar->ntokens),
    };
    return endings;
}

static IdList concatenate(Arena *arena, IdList first, IdList second, int64_t *ticks)
{
    if (!first.len || !second.len)
        return first.len ? first : second;
    int length = MIN(first.len + second.len, MAX_SUFFIX);
    int32_t *tokens = NEW_ARRAY(arena, int32_t, length);
    memcpy(tokens, first.at, first.len * sizeof *tokens);
    memcpy(tokens + first.len, second.at, (length - first.len) * sizeof *tokens);
    *ticks += 2 + length / 16;
    return (IdList){tokens, length};
}

/* The shortest string after the dot of `item`. */
static IdList item_tail(Endings *endings, ItemId item, int64_t *ticks)
{
    const Grammar *grammar = endings->grammar;
    if (endings->tails[item].len || endings->rests[item] == 0)
        return endings->tails[item];
    IntVec tokens = {0}, todo = {0};
    VEC_PUSH(endings->arena, todo, item);
    for (; todo.len && tokens.len < MAX_SUFFIX; ++*ticks) {
        SymbolId symbol = grammar->items[VEC_LAST(todo)++].next;
        if (symbol == NO_SYMBOL)
            todo.len--;
        else if (is_token(grammar, symbol))
            VEC_PUSH(endings->arena, tokens, symbol);
        else if (!grammar->nullable[symbol])
            VEC_PUSH(endings->arena, todo, grammar->rules[grammar->shortest_rule[symbol]].item);
    }
    return endings->tails[item] = ids_of(&tokens);
}

static void add_ending(Endings *endings, EndingList *list, IdList before, ItemId item,
                       int64_t *ticks)
{
    RuleEnding ending = {.lhs = item_lhs(endings->grammar, item),
                         .pops = item_dot(endings->grammar, item) - 1};
    int i = 0;
    while (i < list->len && (list->at[i].lhs != ending.lhs || list->at[i].pops != ending.pops))
        i++;
    if (i < list->len && list->at[i].tokens.len <= before.len + endings->rests[item])
        return;
    ending.tokens = concatenate(endings->arena, before, item_tail(endings, item, ticks), ticks);
    if (i == list->len)
        VEC_PUSH(endings->arena, *list, ending);
    list->at[i] = ending;
}

/* Complete the rules that begin with `symbol`, then those that begin with their left sides, and so
 * on, shortest first, and note each rule of the state's own kernel that this comes to. */
static const EndingList *find_endings(Endings *endings, StateId under, SymbolId symbol,
                                      int64_t *ticks)
{
    const Grammar *grammar = endings->grammar;
    const Tables *tables = endings->tables;
    EndingList *list = &endings->by_goto[tables_goto_number(tables, under, symbol)];
    if (list->len)
        return list;
    Arena *scratch = arena_child(endings->arena);
    VEC(RuleEnding) climbs = {0};
    Map reached = {.arena = scratch}; /* By nonterminal: its shortest climb. */
    Heap heap = {0};
    VEC_PUSH(scratch, climbs, (RuleEnding){.lhs = symbol});
    *map_at(&reached, (uint64_t)symbol) = 0;
    for (heap_push(scratch, &heap, 0, 0); heap.len;) {
        int index = heap_pop(&heap).value;
        RuleEnding climb = climbs.at[index];
        if (map_get(&reached, (uint64_t)climb.lhs) != index)
            continue;
        const State *state = &tables->states[tables_goto(tables, under, climb.lhs)];
        *ticks += 8 + state->nkernel;
        for (int k = 0; k < state->nkernel; k++) {
            ItemId item = state->kernel[k];
            SymbolId lhs = item_lhs(grammar, item);
            if (item_dot(grammar, item) > 1 || lhs == grammar_accept(grammar)) {
                add_ending(endings, list, climb.tokens, item, ticks);
                continue;
            }
            int32_t *best = map_at(&reached, (uint64_t)lhs);
            int length = MIN(climb.tokens.len + endings->rests[item], MAX_SUFFIX);
            if (*best >= 0 && climbs.at[*best].tokens.len <= length)
                continue;
            *best = climbs.len;
            IdList tail = item_tail(endings, item, ticks);
            VEC_PUSH(scratch, climbs,
                     (RuleEnding){concatenate(endings->arena, climb.tokens, tail, ticks), lhs, 0});
            heap_push(scratch, &heap, length, *best);
        }
    }
    arena_free(scratch);
    return list;
}

Suffixes suffixes_new(Endings *endings, const Stacks *stacks, int64_t *ticks)
{
    return (Suffixes){endings, stacks, ticks, .keys = {.arena = stacks->arena}};
}

typedef struct {
    StateId base;
    StackId stack;
    SymbolId pushed; /* A nonterminal on top of the stack, or NO_SYMBOL. */
} SuffixKey;

static IdList find_suffix(Suffixes *suffixes, SuffixKey key);

/* NOLINTBEGIN(misc-no-recursion): each call is for a shorter stack, and their depth is limited. */

/* Make `best` the suffix that goes by `ending`, if that is shorter. */
static void try_ending(Suffixes *suffixes, SuffixKey key, RuleEnding ending, IdList best[2])
{
    if (ending.tokens.len >= best[0].len + best[1].len)
        return;
    IdList rest = {0};
    if (ending.pops <= stack_top(suffixes->stacks, key.stack)->depth &&
        ending.lhs != grammar_accept(suffixes->endings->grammar)) {
        for (int i = 0; i < ending.pops; i++)
            key.stack = stack_top(suffixes->stacks, key.stack)->below;
        rest = find_suffix(suffixes, (SuffixKey){key.base, key.stack, ending.lhs});
    }
    if (ending.tokens.len + rest.len < best[0].len + best[1].len) {
        best[0] = ending.tokens;
        best[1] = rest;
    }
}

static IdList find_suffix(Suffixes *suffixes, SuffixKey key)
{
    Endings *endings = suffixes->endings;
    const Grammar *grammar = endings->grammar;
    bool added;
    int32_t id = intern(&suffixes->keys, &key, sizeof key, &added);
    *suffixes->ticks += 3;
    if (!added)
        return suffixes->known.at[id];
    VEC_PUSH(suffixes->stacks->arena, suffixes->known, (IdList){0});

    StateId top =
        key.stack == STACK_EMPTY ? key.base : stack_top(suffixes->stacks, key.stack)->state;
    IdList best[2] = {{NULL, 2 * MAX_SUFFIX + 1}, {0}};
    if (key.pushed != NO_SYMBOL) {
        const EndingList *list = find_endings(endings, top, key.pushed, suffixes->ticks);
        for (int i = 0; i < list->len; i++)
            try_ending(suffixes, key, list->at[i], best);
    } else {
        const State *state = &endings->tables->states[top];
        *suffixes->ticks += state->nkernel / 2;
        for (int k = 0; k < state->nkernel; k++) {
            ItemId item = state->kernel[k];
            try_ending(suffixes, key,
                       (RuleEnding){item_tail(endings, item, suffixes->ticks),
                                    item_lhs(grammar, item), item_dot(grammar, item)},
                       best);
        }
    }
    IdList suffix = best[0].len > MAX_SUFFIX
                        ? (IdList){0}
                        : concatenate(suffixes->stacks->arena, best[0], best[1], suffixes->ticks);
    return suffixes->known.at[id] = suffix;
}

/* NOLINTEND(misc-no-recursion) */

IdList stack_suffix(Suffixes *suffixes, StateId base, StackId stack)
{
    return find_suffix(suffixes, (SuffixKey){base, stack, NO_SYMBOL});
}

/* The length of the longest common subsequence, by the bit-parallel method of Allison and Dix: bit
 * i of `row` is clear if one more token can be matched once token i of `one` may be used. */
static int common_length(Endings *endings, IdList one, IdList other)
{
    for (int i = 0; i < one.len; i++)
        endings->places[one.at[i]] |= (uint64_t)1 << i;
    uint64_t row = UINT64_MAX;
    for (int i = 0; i < other.len; i++) {
        uint64_t matches = row & endings->places[other.at[i]];
        row = (row + matches) | (row - matches);
    }
    for (int i = 0; i < one.len; i++)
        endings->places[one.at[i]] = 0;
    return __builtin_popcountll(~row);
}

int suffix_distance(Endings *endings, IdList one, IdList other, int64_t *ticks)
{
    *ticks += 1 + (one.len + other.len) / 8;
    for (; one.len && other.len && *one.at == *other.at; one.len--, other.len--)
        one.at++, other.at++;
    while (one.len && other.len && one.at[one.len - 1] == other.at[other.len - 1])
        one.len--, other.len--;
    IdList shorter = one.len < other.len ? one : other, longer = one.len < other.len ? other : one;
    shorter.len = MIN(shorter.len, WORD_TOKENS);
    return one.len + other.len - 2 * common_length(endings, shorter, longer);
}
