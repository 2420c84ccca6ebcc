#include "engines/pair/chart.h"

/* Beyond this, order no longer matters. */
enum { MAX_PRIORITY = 1 << 13 };
/* A larger chart no longer fits in the processor's cache, and each step takes longer. */
enum { CACHED_ENTRIES = 20000 };

PairSearch *chart_new(Arena *parent, TableInfo *info, SearchOptions options)
{
    assert(options.depth >= 1);
    Arena *arena = arena_child(parent);
    PairSearch *search = NEW(arena, PairSearch);
    *search = (PairSearch){
        .arena = arena,
        .info = info,
        .options = options,
        .stacks = stacks_new(arena),
        .frame_keys = {.arena = arena},
        .owners = {.arena = arena},
        .top_counts = {.arena = arena},
        .conflict = NO_CONFLICT,
        .join = NO_VISIT,
        .ticks = 100,
    };
    if (options.greedy && !info->endings)
        info->endings = endings_new(info->arena, info->tables);
    const int8_t *balances = options.cut == CUT_BY_FRAME ? brackets_balances(info->brackets) : NULL;
    search->cuts = cuts_new(&search->stacks, balances, &search->ticks);
    search->suffixes = suffixes_new(info->endings, &search->stacks, &search->ticks);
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
    const GreedyWeights *greedy = search->options.greedy;
    int cost = greedy ? visit->cost * greedy->symbol / SYMBOL_COST
                      : search->frames.at[entry->pair.frame].cost + visit->cost;
    int priority = MIN(cost + entry->delay, MAX_PRIORITY);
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

/* This is the search's inner loop, so unlike an Interner it keeps keys beside their data. */
int32_t chart_entry(PairSearch *search, const Pair *pair, bool *added)
{
    search->ticks += search->entries.len < CACHED_ENTRIES ? 5 : 10;
    if ((uint32_t)search->entries.len >= search->nslots / 2)
        intern_grow_slots(search->arena, &search->slots, &search->nslots);
    uint32_t hash = pair_hash(pair);
    for (uint32_t i = hash;; i++) {
        InternSlot *slot = &search->slots[i & (search->nslots - 1)];
        if (!slot->next_id) {
            *added = true;
            VEC_PUSH(search->arena, search->entries, (Entry){*pair, .cost = INT32_MAX});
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

void chart_add(PairSearch *search, Visit visit, bool always)
{
    Sets *sets = search->info->sets;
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
