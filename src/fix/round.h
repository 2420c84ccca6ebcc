/* One round of --fix: the fixes to apply together, before the text is analysed again.
 *
 * A rewrite has a round to itself.  Fixes that only delete rules or add declarations share one, if
 * they pass the check as a whole.  Precedence that writes down the parser's shifts waits until
 * nothing else is left to do, and is then worked out for all those conflicts at once, so that they
 * can share their levels and one marker token. */
#ifndef FIX_ROUND_H
#define FIX_ROUND_H

#include "fix/fixes.h"

typedef struct {
    VEC(Fix) fixes; /* None if there is nothing to do. */
    Edits edits;    /* Of them all. */
    int findings;   /* How many they remove. */
} FixRound;

/* What earlier rounds found out, so that the searches that failed are not made in each. */
typedef struct {
    Map settled;  /* By target key: the round in which it was found to have no rewrite worth taking.
                   */
    Map hopeless; /* Likewise, to have no fix at all. */
    int64_t ticks_left; /* For searches among rewrites, and the rounds that those bring about. */
    int first_length;   /* Of the file, in bytes. */
    int round;
    int forgotten; /* The rounds before this one do not count. */
} RoundMemory;

RoundMemory round_memory_new(Arena *arena);
/* No more rewrites are searched for. */
bool round_memory_is_spent(const RoundMemory *memory);

/* Without `findings` it looks only at the conflicts that have no witness. */
FixRound round_by_policy(Fixer *fixer, FixPolicy policy, bool findings, RoundMemory *memory);
/* The fix that one of `ids` names, which is taken out of the list. */
FixRound round_by_picks(Fixer *fixer, Strings *ids);
FixRound round_of_one(const FixSearch *search, const CheckedFix *fix);

#endif
