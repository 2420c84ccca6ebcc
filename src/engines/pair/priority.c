/* Which pairs go first.  Nothing here bears on what a search can reach, only on when. */
#include "engines/pair/moves.h"

enum { REPETITION_COST = 24 };

/* Pairs that differ only below the tops of their stacks mostly fare alike, and there can be any
 * number of them.  So the more there are with the same `tops`, the longer each new one waits. */
static int repetitions(PairSearch *search, const Pair *tops)
{
    search->ticks += 3;
    int earlier = ++*map_at(&search->top_counts, pair_hash(tops));
    return earlier ? 32 - __builtin_clz(earlier) : 0;
}

static int repetition_penalty(PairSearch *search, const Pair *pair)
{
    if (MAX(top_cell(search, pair, 0)->depth, top_cell(search, pair, 1)->depth) < 2)
        return 0;
    Pair tops = *pair;
    for (int side = 0; side < 2; side++)
        tops.parsers[side].stack = top_cell(search, pair, side)->state;
    if (frame_is_root(frame_of(search, pair)))
        tops.frame = ~search->run; /* The left context is below the tops too. */
    return REPETITION_COST * repetitions(search, &tops);
}

/* A lower bound on the symbols still to be added, on either side, before the parsers can join. */
static int symbols_needed(const PairSearch *search, const Pair *pair)
{
    int before = 0, after = 0;
    for (int side = 0; side < 2; side++) {
        const Parser *parser = &pair->parsers[side];
        if (!is_popping(parser)) {
            const StateInfo *state = state_info(search->info, top_state(search, pair, side));
            after = MAX(after, parser->mode == MODE_READY ? state->remaining_after_shift
                                                          : state->remaining);
        } else if (parser->stack == STACK_EMPTY && frame_is_root(frame_of(search, pair))) {
            before = MAX(before, parser->mode);
        }
    }
    return before + after;
}

/* The delay of the last pair on the way to `visit`. */
static int inherited_delay(const PairSearch *search, const Visit *visit)
{
    while (visit->parent != NO_VISIT) {
        visit = &search->visits.at[visit->parent];
        if (visit->entry != NO_ENTRY)
            return search->entries.at[visit->entry].delay;
    }
    return 0;
}

/* Only pairs whose suffixes are as far apart count as repetitions, so a step that brings them
 * closer gives each state a fresh turn. */
static int greedy_delay(PairSearch *search, const Pair *pair, const Visit *visit)
{
    if (is_popping(&pair->parsers[0]) || is_popping(&pair->parsers[1]))
        return inherited_delay(search, visit);
    const GreedyWeights *weights = search->options.greedy;
    Pair tops = *pair;
    IdList suffixes[2];
    int depth = 0;
    for (int side = 0; side < 2; side++) {
        suffixes[side] = stack_suffix(&search->suffixes, frame_of(search, pair)->key.base[0],
                                      pair->parsers[side].stack);
        tops.parsers[side].stack = state_info(search->info, top_state(search, pair, side))->shape;
        depth += top_cell(search, pair, side)->depth;
    }
    int distance = suffix_distance(search->info->endings, suffixes[0], suffixes[1], &search->ticks);
    int length = MAX(suffixes[0].len, suffixes[1].len);
    tops.frame = distance << 16 | (weights->repeats_by_length ? length : 0);
    return weights->distance * distance + weights->length * length + weights->depth * depth +
           weights->repetition * repetitions(search, &tops);
}

int pair_delay(PairSearch *search, const Pair *pair, const Visit *visit)
{
    if (search->options.greedy)
        return is_join(search, pair) ? 0 : greedy_delay(search, pair, visit);
    return (is_join(search, pair) ? 0 : symbols_needed(search, pair) * SYMBOL_COST) +
           repetition_penalty(search, pair);
}
