#include "engines/pair/info.h"

#include "grammar/corners.h"
#include "grammar/facts.h"

enum { MAX_REMAINING = 100 };

static void find_distances(TableInfo *info, Arena *scratch)
{
    const Tables *tables = info->tables;
    int *distance = info->to_conflict = NEW_ARRAY(info->arena, int, tables->nstates);
    StateId *queue = NEW_ARRAY(scratch, StateId, tables->nstates);
    int count = 0;
    for (StateId s = 0; s < tables->nstates; s++)
        distance[s] = NO_DISTANCE;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (distance[tables->conflicts[c].state] != 0)
            distance[queue[count++] = tables->conflicts[c].state] = 0;
    }
    for (int i = 0; i < count; i++) {
        const State *state = &tables->states[queue[i]];
        for (int p = 0; p < state->npredecessors; p++)
            if (distance[state->predecessors[p]] == NO_DISTANCE)
                distance[queue[count++] = state->predecessors[p]] = distance[queue[i]] + 1;
    }
}

static void find_error_symbols(TableInfo *info, Arena *scratch)
{
    const Grammar *grammar = info->grammar;
    int *errors = NEW_ARRAY(scratch, int, grammar->nsymbols_written);
    errors[SYMBOL_END] = errors[SYMBOL_ERROR] = errors[SYMBOL_UNDEFINED] = 1;
    facts_cheapest(scratch, grammar, errors, 0);
    info->needs_error = NEW_ARRAY(info->arena, bool, grammar->nsymbols);
    for (SymbolId s = 0; s < grammar->nsymbols; s++)
        info->needs_error[s] = errors[s] > 0;
}

static void find_first_tokens(TableInfo *info, Arena *scratch)
{
    const Grammar *grammar = info->grammar;
    const Word *leftmost = corner_tokens(scratch, grammar, CORNER_FIRST);
    info->first = NEW_ARRAY(info->arena, SetId, grammar->nsymbols);
    info->leftmost = NEW_ARRAY(info->arena, SetId, grammar->nsymbols);
    for (SymbolId s = grammar->ntokens; s < grammar->nsymbols; s++) {
        info->first[s] = sets_id(info->sets, grammar_first(grammar, s));
        info->leftmost[s] = sets_id(info->sets, &leftmost[(size_t)s * grammar->token_words]);
    }
}

TableInfo *table_info_new(Arena *arena, const Tables *tables, const Settings *settings)
{
    TableInfo *info = NEW(arena, TableInfo);
    *info = (TableInfo){
        .arena = arena,
        .grammar = tables->grammar,
        .tables = tables,
        .brackets = brackets_new(arena, tables),
        .tracing = settings && settings->trace_pairs && settings->trace ? settings : NULL,
        .sets = sets_new(arena, tables->grammar->ntokens),
        .states = NEW_ARRAY(arena, StateInfo, tables->nstates),
        .root_hints = NEW_ARRAY(arena, int32_t, tables->nstates),
        .follow = NEW_ARRAY(arena, SetId, tables->ngotos),
    };
    Corners units = corners_find(arena, tables->grammar, CORNER_WHOLE);
    info->rank = units.rank;
    info->cyclic = units.nrecursive > 0;
    Arena *scratch = arena_child(arena);
    find_distances(info, scratch);
    find_error_symbols(info, scratch);
    find_first_tokens(info, scratch);
    arena_free(scratch);
    return info;
}

static int32_t item_shape(const Grammar *grammar, ItemId item)
{
    int dot = item_dot(grammar, item);
    IdList tail = rule_tail(grammar, grammar->items[item].rule, dot);
    uint64_t key[] = {hash_bytes(tail.at, tail.len * sizeof *tail.at),
                      map_key(item_lhs(grammar, item), dot)};
    return (int32_t)(hash_bytes(key, sizeof key) >> 33);
}

void state_info_fill(TableInfo *info, StateId id)
{
    const Grammar *grammar = info->grammar;
    const State *state = &info->tables->states[id];
    SetId *lookaheads = NEW_ARRAY(info->arena, SetId, state->nreductions);
    SetId shifts = sets_id(info->sets, state->shifts);
    StateInfo facts = {lookaheads, .remaining = MAX_REMAINING,
                       .remaining_after_shift = MAX_REMAINING, .starts_rules = true};
    for (int i = 0; i < state->nreductions; i++) {
        lookaheads[i] = sets_id(info->sets, state->reductions[i].lookahead);
        facts.reduces = sets_or(info->sets, facts.reduces, lookaheads[i]);
        if (grammar->rules[state->reductions[i].rule].length == 0)
            facts.empties = sets_or(info->sets, facts.empties, lookaheads[i]);
    }
    facts.acts = sets_or(info->sets, shifts, facts.reduces);
    facts.opens = sets_or(info->sets, shifts, facts.empties);
    if (state->accepting) /* The parser stops there, even if a rule goes on after $end. */
        facts.acts = facts.opens = SET_EMPTY;
    for (int k = 0; k < state->nkernel; k++) {
        int remaining = 0;
        for (ItemId item = state->kernel[k]; grammar->items[item].next != NO_SYMBOL; item++)
            remaining += !grammar->nullable[grammar->items[item].next];
        facts.remaining = MIN(facts.remaining, remaining);
        if (grammar->items[state->kernel[k]].next != NO_SYMBOL)
            facts.remaining_after_shift = MIN(facts.remaining_after_shift, MAX(remaining, 1));
        facts.shape =
            (int32_t)(((int64_t)facts.shape + item_shape(grammar, state->kernel[k])) & INT32_MAX);
        facts.starts_rules &= item_dot(grammar, state->kernel[k]) == 1;
    }
    info->states[id] = facts;
}
