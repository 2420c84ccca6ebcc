#include "engines/pair/trace.h"

enum { TOKENS_SHOWN = 4 };

static Text new_line(const PairSearch *search)
{
    return (Text){.arena = arena_child(search->arena)};
}

static void emit(const PairSearch *search, const Text *line)
{
    const Settings *settings = search->info->tracing;
    settings->trace(settings->context, true, text_string(line));
    arena_free(line->arena);
}

static void put_tokens(Text *line, const TableInfo *info, SetId set)
{
    IntVec tokens = {0};
    BITS_EACH (token, sets_bits(info->sets, set), info->sets->words)
        VEC_PUSH(line->arena, tokens, token);
    text_puts(line, symbols_text(line->arena, info->grammar, ids_of(&tokens), TOKENS_SHOWN));
}

/* The base as a state, and the cells above it as symbols. */
static void put_parser(Text *line, const PairSearch *search, const Pair *pair, int side)
{
    const TableInfo *info = search->info;
    const Parser *parser = &pair->parsers[side];
    IntVec symbols = {0};
    for (const Cell *cell = top_cell(search, pair, side); cell->depth > 0;
         cell = stack_top(&search->stacks, cell->below))
        VEC_PUSH(line->arena, symbols, info->tables->states[cell->state].symbol);
    text_printf(line, "[%d%s", frame_of(search, pair)->key.base[side],
                top_cell(search, pair, side)->cut ? " ..." : "");
    while (symbols.len)
        text_printf(line, " %s", symbol_name(info->grammar, VEC_POP(symbols)));
    if (is_popping(parser))
        text_printf(line, ", pop %d for %s", parser->mode,
                    symbol_name(info->grammar, reduced_symbol(search, parser)));
    text_puts(line, "] ");
}

static void put_pair(Text *line, const PairSearch *search, VisitId visit)
{
    Pair pair = pair_of(search, visit);
    text_printf(line, "  %-5s %d  ", frame_is_root(frame_of(search, &pair)) ? "root" : "frame",
                pair.frame);
    put_parser(line, search, &pair, 0);
    put_parser(line, search, &pair, 1);
    text_puts(line, "on ");
    put_tokens(line, search->info, search->visits.at[visit].next);
}

void trace_seed(const PairSearch *search, StateId state, SetId tokens)
{
    Text line = new_line(search);
    text_printf(&line, "search from state %d on ", state);
    put_tokens(&line, search->info, tokens);
    if (search->options.cut != CUT_NEVER)
        text_printf(&line, ", with stacks cut to %d cells", search->options.depth);
    emit(search, &line);
}

void trace_pair(const PairSearch *search, VisitId visit, NextMove move)
{
    static const char *const moves[] = {[NEXT_POP0] = "first pops",
                                        [NEXT_POP1] = "second pops",
                                        [NEXT_ADVANCE0] = "first reduces",
                                        [NEXT_ADVANCE1] = "second reduces",
                                        [NEXT_EXIT] = "exit",
                                        [NEXT_SHIFT] = "shift",
                                        [NEXT_CALL] = "call"};
    Text line = new_line(search);
    put_pair(&line, search, visit);
    text_printf(&line, ": %s", moves[move]);
    emit(search, &line);
}

void trace_outcome(const PairSearch *search)
{
    static const char *const outcomes[] = {
        [SEARCH_JOINED] = ": join",
        [SEARCH_EXHAUSTED] = "  no pair is left",
        [SEARCH_GAVE_UP] = "  no pair is left, but some were not followed",
        [SEARCH_PAUSED] = "  out of effort for now",
        [SEARCH_FULL] = "  out of memory",
    };
    Text line = new_line(search);
    if (search->outcome == SEARCH_JOINED)
        put_pair(&line, search, search->join);
    text_puts(&line, outcomes[search->outcome]);
    emit(search, &line);
}
