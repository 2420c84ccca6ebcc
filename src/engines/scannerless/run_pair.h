/* Two runs of the machine on one text, known by the tops of their stacks, and how they read on.
 *
 * Between lexemes each run acts, the first and then the second, until both are ready to shift.
 * Then either they shift a leaf, a subtree that both have, or they read lexemes side by side until
 * one ends.  The text is common, so the bans of both runs are kept as one.
 *
 * Two parses can be told in many such ways, and only one is followed, which is what the conflict
 * flags do in section 4.2 of "Ambiguity Detection: Scaling towards Scannerless".  It is the one
 * that comes of making a leaf whenever possible,
 *   - first, of an act over nothing but leaves with which both begin their turns;
 *   - then, of an empty subtree with which both end their turns.
 * So turns never begin or end alike in those ways.  Nor is an empty leaf shifted after a turn in
 * which just one run acted, and began as that leaf does: both would have begun alike. */
#ifndef ENGINES_SCANNERLESS_RUN_PAIR_H
#define ENGINES_SCANNERLESS_RUN_PAIR_H

#include "engines/scannerless/overlap.h"
#include "engines/scannerless/yields.h"

typedef enum { FIRST_ACTS, SECOND_ACTS, BOTH_READY } PairTurn;

/* The value of `leaves` while the runs have done nothing differently. */
enum { NOT_PARTED = INT32_MAX };
enum { NO_ACT = -1, NO_OPENING = NOT_EMPTY - 1 };

typedef struct {
    int32_t stage;
    StateId states[2]; /* A run within a lexeme is already in the state that follows it. */
    int32_t spot;      /* Where the second run is within a lexeme, or NO_SPOT. */
    int32_t leaves;    /* How many lie on top of both stacks, as far as a common rule goes back. */
    int32_t barred;    /* The place of the act that the second may not begin with, or NO_ACT. */
    int32_t opening;   /* The emptiness of the first act, if just one side has acted. */
    int32_t emptiness[2]; /* Of each side's last act in this turn. */
    Ban ban;
} RunPair;

/* One way for a ready pair to read on. */
typedef struct {
    RunPair to;
    SymbolId symbols[2]; /* That each shifts; NO_SYMBOL if it is already within a lexeme. */
    bool swapped;        /* The first is left within its lexeme, and so becomes the second. */
    Yield leaf;          /* Unless there is an overlap. */
    const LexemeOverlap *overlap;
} Shift;

typedef VEC(Shift) Shifts;

typedef struct {
    Arena *arena;
    const CharMachine *machine;
    Budget *budget;
    Yields *yields;
    LexemeOverlaps *overlaps;
    int words;
    const Word *shifted, *matched; /* By state: its symbols, and those that can go with them. */
    const int32_t
        *openings; /* By symbol: the emptiness of the act that begins it whenever it is empty. */
    Word *spare;
} RunPairs;

RunPairs *run_pairs_new(Arena *arena, const CharMachine *machine, Budget *budget);

static inline RunPair run_pair_together(StateId state, Ban ban)
{
    return (RunPair){FIRST_ACTS, {state, state},         NO_SPOT, NOT_PARTED, NO_ACT,
                     NO_OPENING, {NOT_EMPTY, NOT_EMPTY}, ban};
}

/* Unless the second is acting or within a lexeme the sides are alike, and one order is enough. */
static inline bool run_pair_is_reversed(const RunPair *run_pair)
{
    return run_pair->stage != SECOND_ACTS && run_pair->spot == NO_SPOT &&
           run_pair->states[0] > run_pair->states[1];
}

/* The side whose turn it is, at a stage before BOTH_READY. */
static inline int run_pair_side(const RunPair *run_pair)
{
    return run_pair->stage == SECOND_ACTS;
}

/* The pair after the side whose turn it is has begun with an act, given by its place. */
RunPair run_pair_begin_acts(const RunPairs *run_pairs, RunPair run_pair, int act);
/* Pass the turn on.  False if the two are then ready and cannot read on. */
bool run_pair_end_turn(const RunPairs *run_pairs, RunPair *run_pair);

/* Replace `shifts`, which grows in `arena`, by those of a ready pair. */
void run_pair_shifts(const RunPairs *run_pairs, const RunPair *run_pair, Arena *arena,
                     Shifts *shifts);

#endif
