/* The pair search's memory: the pairs that it has reached, and how.  Private to this folder. */
#ifndef ENGINES_PAIR_CHART_H
#define ENGINES_PAIR_CHART_H

#include "engines/pair/cut.h"
#include "engines/pair/options.h"

#include <assert.h>

typedef int32_t FrameId;
typedef int32_t VisitId;

enum { NO_VISIT = -1, NO_ENTRY = -1 };

/* Costs only set the order, so that short phrases come first. */
enum {
    SYMBOL_COST = 8,
    EMPTY_COST = 2,
    ERROR_LEAF_COST = 2 * SYMBOL_COST,
    SECOND_CONFLICT_COST = 4 * SYMBOL_COST, /* For relying on a second conflict. */
    UNFAVOURED_COST = 12 * SYMBOL_COST,     /* For leaving the favoured states. */
};

/* What a parser does next, if it has no cells left to pop: it may reduce, or it waits to shift. */
enum { MODE_FREE = 0, MODE_READY = -1 };

typedef struct {
    StackId stack; /* Above the frame's base. */
    int32_t mode;  /* One of the above, or the number of cells that it still has to pop. */
    /* The last reduction: its rule if that has %dprec or %merge; else ~lhs while it is under way,
     * and NO_RULE after. */
    int32_t reduction;
} Parser;

enum {
    PAIR_MUST_SHIFT = 1, /* The first parser chose to shift at the fork, and has yet to. */
    PAIR_FRESH = 2,      /* Nothing has been shifted in this frame yet. */
};

typedef struct {
    FrameId frame;
    int32_t flags;
    Parser parsers[2];
} Pair;

/* A pair, with the next tokens for which it is waiting in the queue or was expanded. */
typedef struct {
    Pair pair;
    SetId queued, expanded;
    int cost;
    int delay; /* Added to its priority: an estimate of what is left, and a penalty. */
} Entry;

typedef struct {
    StateId base[2];
    SetId next; /* The tokens that may come first.  None marks a root frame. */
    int32_t
        flags; /* PAIR_MUST_SHIFT; or for a root frame, PAIR_FRESH times the run that made it. */
} FrameKey;

typedef struct {
    FrameKey key;
    int cost;               /* Of reaching it first. */
    VisitId callers, exits; /* Lists, through Visit.link. */
    int run;                /* The last one whose seeds lead here. */
    VisitId parked;         /* Set aside by runs whose seeds do not. */
    int32_t calls;          /* The newest, or -1. */
    bool incomplete;        /* A pair was given up on. */
} Frame;

typedef struct {
    FrameId callee;
    int cost; /* Within the calling frame. */
    int32_t next;
} Call;

typedef enum {
    STEP_FORK,    /* `argument` is the conflict. */
    STEP_ENTER,   /* The start of a frame. */
    STEP_REDUCE0, /* The first parser begins to reduce by the rule in `argument`. */
    STEP_REDUCE1,
    STEP_SHIFT,          /* `argument` is the symbol. */
    STEP_RETURN,         /* `parent` is an exit, and `argument` the caller. */
    STEP_RETURN_SWAPPED, /* Likewise, from a frame in which the parsers have changed places. */
    STEP_CONTEXT,        /* The symbol in `argument` is put before all others. */
    STEP_WAIT,           /* Nothing that shows in a parse. */
    STEP_SKIP,           /* Over brackets that the parsers read as different symbols. */
    STEP_POP_CUT,        /* A pop from a cut stack. */
} PairStep;

/* One way to an entry, for some next tokens. */
typedef struct {
    int32_t entry;
    SetId next;
    int cost; /* Since the start of its frame. */
    PairStep step;
    int32_t argument;
    VisitId parent;
    /* In the queue at first; once expanded, among callers, exits or a cut stack's watchers. */
    VisitId link;
} Visit;

struct PairSearch {
    Arena *arena;
    TableInfo *info;
    SearchOptions options;
    Stacks stacks;
    CutStacks cuts;
    Suffixes suffixes; /* For a greedy search. */
    Map owners;
    Interner frame_keys;
    VEC(Frame) frames;
    VEC(Call) calls;
    int run; /* Counts restarts. */
    IntVec waking;
    VEC(Entry) entries;
    InternSlot *slots; /* Index of `entries`. */
    uint32_t nslots;
    VEC(Visit) visits;
    IntVec queue;   /* The newest visit of each priority. */
    int lowest;     /* No lower priority has any. */
    Map top_counts; /* How many entries look alike from the top. */
    VisitId join;
    ConflictId conflict;   /* The conflict of the latest seeds, if there was just one. */
    SearchOutcome outcome; /* The latest. */
    bool joined, unsettled, shared, incomplete;
    int64_t ticks; /* Not yet charged. */
};

/* A search with no pairs yet, in a child of `parent`. */
PairSearch *chart_new(Arena *parent, TableInfo *info, SearchOptions options);

/* The frame with this key.  A new one gets `cost`, and sets `added`. */
FrameId chart_frame(PairSearch *search, FrameKey key, int cost, bool *added);

/* Note that one frame calls another, which makes that and all that it calls part of this run. */
void chart_call(PairSearch *search, FrameId caller, FrameId callee, int cost);
/* Note that a pair of this frame is not followed. */
void chart_give_up(PairSearch *search, FrameId frame);

/* The number of the entry for `pair`.  A new one sets `added`, and has no delay yet. */
int32_t chart_entry(PairSearch *search, const Pair *pair, bool *added);
/* Queue `visit` to its entry for those of its tokens that are new, or for all of them if `always`.
 */
void chart_add(PairSearch *search, Visit visit, bool always);
/* Keep a visit that is only a step on the way to another. */
VisitId chart_note(PairSearch *search, Visit visit);
/* The cheapest visit in the queue, or NO_VISIT. */
VisitId chart_next(PairSearch *search);

static inline uint32_t pair_hash(const Pair *pair)
{
    const Parser *one = &pair->parsers[0], *other = &pair->parsers[1];
    uint64_t hash = map_key(pair->frame, pair->flags) * 0x9e3779b97f4a7c15U +
                    map_key(one->stack, other->stack) * 0xbf58476d1ce4e5b9U +
                    map_key(one->mode, other->mode) * 0x94d049bb133111ebU +
                    map_key(one->reduction, other->reduction) * 0xd6e8feb86659fd93U;
    return (uint32_t)((hash ^ hash >> 32) * 0xd6e8feb86659fd93U >> 32);
}

static inline bool frame_is_root(const Frame *frame)
{
    return frame->key.next == SET_EMPTY;
}

#endif
