/* Amber's generator: a depth-first walk of the tree of prefixes, which parses each prefix once.
 *
 * An example is a path from the root of that tree to where the string cannot go on or the options
 * end it.  The walk finds every ambiguous phrase in its examples, but of several pairs of parses
 * of one phrase only some, so it need not find a witness for every conflict that has one. */
#include "engines/earley/search.h"

#include <stdlib.h>

enum {
    /* Under --examples with no --length, a path that has one example left to give goes as far
     * again, and at least this far. */
    SHORTEST_EXAMPLE = 8,
    /* Past this many descriptions, new ones are no longer remembered. */
    SEEN_LIMIT = 1 << 20,
};

static const int64_t UNCOUNTED = INT64_MAX / 4;

typedef struct {
    GssMark mark;
    int first_move;
    int length;     /* The longest that examples through here may be. */
    int64_t target; /* The count of examples at which it has had its share. */
} WalkPrefix;

typedef struct {
    ExampleSearch *search;
    const AmberSettings *amber;
    Arena *arena;
    Gss *gss;
    VEC(WalkPrefix) prefixes;
    GssMoves path, pending;
    Word *untried, *alike;
    int length;
    WalkOutcome *outcome;
    bool skips; /* No one counts or reads the examples, so repeated stacks may be skipped. */
    Interner shown, seen;
    IntVec depths; /* By description: the shortest prefix that it was met after. */
} ExampleWalk;

/* How many of `count` continuations to consider at `position`. */
static int allowed_moves(const AmberSettings *amber, int position, int count)
{
    AmberGroup group = {0};
    for (int i = 0; i < amber->ngroups && amber->groups[i].from <= position; i++)
        group = amber->groups[i];
    if (group.percentage)
        count = MIN(count, (int)(((int64_t)count * group.percentage + 99) / 100));
    return group.limit ? MIN(count, group.limit) : count;
}

static void end_example(ExampleWalk *walk)
{
    const Settings *settings = walk->search->job->settings;
    int64_t count = ++walk->search->examples;
    if (count % 100000 == 0)
        search_progress(walk->search, "%lld examples", (long long)count);
    if (!walk->amber->source || !settings->trace)
        return;
    Text line = {.arena = arena_child(walk->arena)};
    for (int i = 0; i < walk->path.len; i++)
        text_printf(&line, i ? " %s" : "%s",
                    symbol_name(walk->gss->grammar, walk->path.at[i].symbol));
    const char *text = walk->path.len ? text_string(&line) : "%empty";
    /* A leaf may be followed once for each kind of token that begins it, but is shown once. */
    bool fresh = true;
    if (walk->gss->machine->scope.leaves)
        intern(&walk->shown, text, strlen(text), &fresh);
    if (fresh)
        settings->trace(settings->context, true, text);
    walk->gss->ticks += 50 + 10 * (int64_t)walk->path.len;
    arena_free(line.arena);
}

/* Does the move only end the sentence? */
static bool accepts(Gss *gss, GssMove move)
{
    if (move.symbol != SYMBOL_END)
        return false;
    GssMark mark = gss_mark(gss);
    gss_shift(gss, move);
    bool only = true;
    for (int top = gss->first_top; top < gss->tops.len; top++)
        only &= gss->machine->states[gss->nodes.at[gss->tops.at[top].node].state].accepting;
    gss_undo(gss, mark);
    return only;
}

/* Check the prefix with every lookahead, and queue the moves that can follow it. */
static void inspect(ExampleWalk *walk)
{
    Gss *gss = walk->gss;
    int words = gss->grammar->token_words;
    GssMark mark = gss_mark(gss);
    bits_copy(walk->untried, gss->machine->tokens, words);
    do {
        SymbolId token = bits_next(walk->untried, words, 0);
        bits_copy(walk->alike, walk->untried, words);
        gss_reduce(gss, token, walk->alike);
        walk->outcome->doubles |= gss->doubles.len > 0;
        offer_doubles(&walk->search->offers, gss, walk->alike);
        int kept = walk->pending.len;
        int first = kept;
        gss_moves(gss, walk->alike, walk->arena, &walk->pending);
        for (int i = first; i < walk->pending.len; i++)
            if (!accepts(gss, walk->pending.at[i]))
                walk->pending.at[kept++] = walk->pending.at[i];
        walk->pending.len = kept;
        gss_undo(gss, mark);
    } while (bits_minus(walk->untried, walk->untried, walk->alike, words));
}

static int compare_moves(const void *one, const void *other)
{
    const GssMove *a = one;
    const GssMove *b = other;
    return a->symbol != b->symbol ? b->symbol - a->symbol : b->token - a->token;
}

/* Of the symbols that the moves from `first` on read, keep as many as the options allow, at
 * random.  A leaf that reads differently with different first tokens is still one choice. */
static void choose_moves(ExampleWalk *walk, int first, int64_t examples)
{
    GssMove *moves = walk->pending.at + first;
    int count = walk->pending.len - first;
    qsort(moves, count, sizeof *moves, compare_moves);
    int symbols = 0;
    for (int i = 0; i < count; i++)
        symbols += i == 0 || moves[i].symbol != moves[i - 1].symbol;
    int wanted = (int)MIN(examples, allowed_moves(walk->amber, walk->path.len + 1, symbols));
    walk->outcome->partial |= wanted < symbols;
    walk->pending.len = first;
    for (int i = 0, end = 0; i < count; i = end, symbols--) {
        while (end < count && moves[end].symbol == moves[i].symbol)
            end++;
        if (wanted < symbols && random_below(&walk->search->random, symbols) >= wanted)
            continue;
        wanted--;
        int ways = end - i;
        if (ways > 1 && (walk->amber->examples || walk->amber->ngroups)) {
            walk->outcome->partial = true;
            i += random_below(&walk->search->random, ways);
            ways = 1;
        }
        for (int way = i; way < i + ways; way++)
            walk->pending.at[walk->pending.len++] = moves[way];
    }
    walk->gss->ticks += 4 * (int64_t)count;
}

static bool is_news(ExampleWalk *walk)
{
    IdList text = gss_describe(walk->gss);
    size_t size = text.len * sizeof *text.at;
    walk->gss->ticks += 10;
    bool has_room = intern_count(&walk->seen) < SEEN_LIMIT && arena_room(walk->arena) >> 26;
    int32_t id = has_room ? intern(&walk->seen, text.at, size, NULL)
                          : intern_find(&walk->seen, text.at, size);
    if (id < 0)
        return true;
    while (walk->depths.len <= id)
        VEC_PUSH(walk->arena, walk->depths, LENGTH_HUGE);
    if (walk->depths.at[id] <= walk->path.len)
        return false;
    walk->depths.at[id] = walk->path.len;
    return true;
}

static void open_prefix(ExampleWalk *walk, int length, int64_t examples)
{
    ExampleSearch *search = walk->search;
    if (walk->skips && walk->path.len < length && !is_news(walk))
        return;
    if (examples == 1 && !search->job->settings->length)
        length = MIN(length, MAX(SHORTEST_EXAMPLE, 2 * walk->path.len));
    WalkPrefix prefix = {gss_mark(walk->gss), walk->pending.len, length,
                         search->examples + examples};
    inspect(walk);
    if (walk->pending.len > prefix.first_move && walk->path.len < length) {
        choose_moves(walk, prefix.first_move, examples);
        VEC_PUSH(walk->arena, walk->prefixes, prefix);
        return;
    }
    if (walk->pending.len > prefix.first_move) {
        walk->outcome->longer = true;
        walk->outcome->partial |= length < walk->length;
    }
    walk->pending.len = prefix.first_move;
    end_example(walk);
}

/* Follow the next move of the longest prefix, with an even share of the examples it has left. */
static void extend(ExampleWalk *walk)
{
    WalkPrefix prefix = VEC_LAST(walk->prefixes);
    int moves = walk->pending.len - prefix.first_move;
    if (moves == 0) {
        walk->prefixes.len--;
        return;
    }
    GssMove move = VEC_POP(walk->pending);
    walk->path.len = walk->prefixes.len - 1;
    VEC_PUSH(walk->arena, walk->path, move);
    gss_undo(walk->gss, prefix.mark);
    gss_reduce(walk->gss, move.token, NULL);
    gss_shift(walk->gss, move);
    int64_t share = (prefix.target - walk->search->examples) / moves;
    open_prefix(walk, prefix.length, walk->amber->examples ? MAX(1, share) : UNCOUNTED);
}

/* Examples that were asked for by number are all inspected, and those to be shown are shown. */
static bool goes_on(ExampleWalk *walk)
{
    const Job *job = walk->search->job;
    if (!gss_charge(walk->gss, job->budget))
        return false;
    if (walk->amber->source && (walk->amber->examples || job->settings->length))
        return true;
    return walk->amber->examples ? !job_finished(job) : search_goes_on(walk->search);
}

void walk(ExampleSearch *search, const Subautomaton *machine, int length, WalkOutcome *outcome)
{
    Job *job = search->job;
    const AmberSettings *amber = &job->settings->amber;
    Arena *arena = arena_child(job->arena);
    ExampleWalk walk = {
        search, amber, arena, gss_new(arena, machine), .length = length, .outcome = outcome};
    walk.skips = !amber->examples && !amber->source && !amber->ngroups;
    walk.shown.arena = walk.seen.arena = arena;
    VEC_RESERVE(arena, walk.depths, 1);
    walk.untried = bits_new(arena, job->grammar->token_words);
    walk.alike = bits_new(arena, job->grammar->token_words);
    for (int i = 0; i < machine->nstarts; i++)
        gss_begin(walk.gss, machine->starts[i]);

    open_prefix(&walk, length, amber->examples ? MIN(amber->examples, UNCOUNTED) : UNCOUNTED);
    while (walk.prefixes.len && goes_on(&walk))
        extend(&walk);
    outcome->partial |= walk.prefixes.len || !gss_charge(walk.gss, job->budget);
    arena_free(arena);
}
