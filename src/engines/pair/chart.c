#include "engines/pair/chart.h"

/* Beyond this, order no longer matters. */
enum { MAX_PRIORITY = 1 << 13 };
enum { REPETITION_COST = 24 };
/* A larger chart no longer fits in the processor's cache, and each step takes longer. */
enum { CACHED_ENTRIES = 20000 };

PairSearch *chart_new(Arena *parent, TableInfo *info, SearchOptions options)
{
    assert(options.depth >= 2);
    Arena *arena = arena_child(parent);
    PairSearch *search = NEW(arena, PairSearch);
    *search = (PairSearch){
        .arena = arena,
        .info = info,
        .options = options,
        .stacks = {stacks_new(arena), stacks_new(arena)},
        .frame_keys = {.arena = arena},
        .owners = {.arena = arena},
        .top_counts = {.arena = arena},
        .conflict = NO_CONFLICT,
        .join = NO_VISIT,
        .ticks = 100,
    };
    for (int side = 0; side < 2; side++)
        search->cuts[side] = cuts_new(&search->stacks[side], &search->ticks);
    return search;
}

void chart_give_up(PairSearch *search, FrameId frame)
{
    search->frames.at[frame].incomplete = true;
    search->incomplete |= search->frames.at[frame].run == search->run;
}

static void enqueue(PairSearch *search, VisitId id)
{
    Visit *visit = &search->visits.at[id];
    const Entry *entry = &search->entries.at[visit->entry];
    int priority =
        MIN(search->frames.at[entry->pair.frame].cost + visit->cost + entry->delay, MAX_PRIORITY);
    while (search->queue.len <= priority)
        VEC_PUSH(search->arena, search->queue, NO_VISIT);
    visit->link = search->queue.at[priority];
    search->queue.at[priority] = id;
    search->lowest = MIN(search->lowest, priority);
}

/* A frame that an earlier conflict left unfinished becomes part of this run.  Its pairs that are
 * still waiting must be followed, and if some were given up on, this run proves nothing either. */
static void wake(PairSearch *search, const Frame *caller, Call call)
{
    Frame *frame = &search->frames.at[call.callee];
    search->ticks++;
    if (frame->run == search->run)
        return;
    frame->run = search->run;
    frame->cost = MIN(caller->cost + call.cost, MAX_PRIORITY);
    search->incomplete |= frame->incomplete;
    for (VisitId parked; (parked = frame->parked) != NO_VISIT; search->ticks += 2) {
        frame->parked = search->visits.at[parked].link;
        enqueue(search, parked);
    }
    VEC_PUSH(search->arena, search->waking, call.callee);
}

void chart_call(PairSearch *search, FrameId caller, FrameId callee, int cost)
{
    Frame *frame = &search->frames.at[caller];
    Call call = {callee, cost, frame->calls};
    VEC_PUSH(search->arena, search->calls, call);
    frame->calls = search->calls.len - 1;
    search->waking.len = 0;
    wake(search, frame, call);
    for (int i = 0; i < search->waking.len; i++) {
        frame = &search->frames.at[search->waking.at[i]];
        for (int32_t at = frame->calls; at >= 0; at = search->calls.at[at].next)
            wake(search, frame, search->calls.at[at]);
    }
}

FrameId chart_frame(PairSearch *search, FrameKey key, int cost, bool *added)
{
    FrameId frame = intern(&search->frame_keys, &key, sizeof key, added);
    if (frame == search->frames.len)
        VEC_PUSH(search->arena, search->frames,
                 (Frame){key, MIN(cost, MAX_PRIORITY), NO_VISIT, NO_VISIT, search->run, NO_VISIT,
                         -1, false});
    return frame;
}

static uint32_t hash_pair(const Pair *pair)
{
    const Parser *one = &pair->parsers[0], *other = &pair->parsers[1];
    uint64_t hash = map_key(pair->frame, pair->flags) * 0x9e3779b97f4a7c15U +
                    map_key(one->stack, other->stack) * 0xbf58476d1ce4e5b9U +
                    map_key(one->mode, other->mode) * 0x94d049bb133111ebU +
                    map_key(one->reduction, other->reduction) * 0xd6e8feb86659fd93U;
    return (uint32_t)((hash ^ hash >> 32) * 0xd6e8feb86659fd93U >> 32);
}

/* Pairs that differ only below the tops of their stacks mostly fare alike, and there can be any
 * number of them.  So the more there are, the longer each new one waits. */
static int repetition_penalty(PairSearch *search, const Pair *pair)
{
    Pair tops = *pair;
    int depth = 0;
    for (int side = 0; side < 2; side++) {
        const Cell *top = stack_top(&search->stacks[side], pair->parsers[side].stack);
        tops.parsers[side].stack = top->state;
        depth = MAX(depth, top->depth);
    }
    if (depth < 2)
        return 0;
    if (frame_is_root(&search->frames.at[pair->frame]))
        tops.frame = ~search->run; /* The left context is below the tops too. */
    search->ticks += 3;
    int earlier = ++*map_at(&search->top_counts, hash_pair(&tops));
    return earlier ? REPETITION_COST * (32 - __builtin_clz(earlier)) : 0;
}

/* This is the search's inner loop, so unlike an Interner it keeps keys beside their data. */
static int32_t find_entry(PairSearch *search, const Pair *pair, int estimate)
{
    if ((uint32_t)search->entries.len >= search->nslots / 2)
        intern_grow_slots(search->arena, &search->slots, &search->nslots);
    uint32_t hash = hash_pair(pair);
    for (uint32_t i = hash;; i++) {
        InternSlot *slot = &search->slots[i & (search->nslots - 1)];
        if (!slot->next_id) {
            VEC_PUSH(search->arena, search->entries,
                     (Entry){*pair, .cost = INT32_MAX,
                             .delay = estimate + repetition_penalty(search, pair)});
            *slot = (InternSlot){hash, search->entries.len};
            return slot->next_id - 1;
        }
        if (slot->hash == hash &&
            memcmp(&search->entries.at[slot->next_id - 1].pair, pair, sizeof *pair) == 0)
            return slot->next_id - 1;
    }
}

VisitId chart_note(PairSearch *search, Visit visit)
{
    VEC_PUSH(search->arena, search->visits, visit);
    return search->visits.len - 1;
}

void chart_add(PairSearch *search, const Pair *pair, Visit visit, int estimate, bool always)
{
    Sets *sets = search->info->sets;
    search->ticks += search->entries.len < CACHED_ENTRIES ? 5 : 10;
    visit.entry = find_entry(search, pair, estimate);
    visit.cost = MIN(visit.cost, MAX_PRIORITY);
    Entry *entry = &search->entries.at[visit.entry];
    /* What a pair does on one token does not depend on the others, so each is followed once.  A
     * cheaper way to the pair is queued again, for the sake of short witnesses. */
    if (visit.cost < entry->cost) {
        entry->cost = visit.cost;
        entry->queued = entry->expanded;
    }
    if (!always && (visit.next = sets_minus(sets, visit.next, entry->queued)) == SET_EMPTY)
        return;
    entry->queued = sets_or(sets, entry->queued, visit.next);
    enqueue(search, chart_note(search, visit));
}

VisitId chart_next(PairSearch *search)
{
    for (;; search->ticks += 2) {
        while (search->lowest < search->queue.len && search->queue.at[search->lowest] == NO_VISIT)
            search->lowest++;
        if (search->lowest == search->queue.len)
            return NO_VISIT;
        VisitId id = search->queue.at[search->lowest];
        Visit *visit = &search->visits.at[id];
        Frame *frame = &search->frames.at[search->entries.at[visit->entry].pair.frame];
        search->queue.at[search->lowest] = visit->link;
        if (frame->run == search->run)
            return id;
        visit->link = frame->parked;
        frame->parked = id;
    }
}
