/* The search among sequences of rewrites for a small patch that removes some conflicts.
 *
 * It is best-first.  At each grammar it takes one conflict that is still open, and tries what the
 * table of rewrites proposes for the reductions there.  A step is kept only if the proof of
 * fix/rewrite/cover.h holds for it, so each grammar on the way accepts what the first one did, with
 * the same values.  Grammars are ranked by the size of the patch and by the conflicts left. */
#ifndef FIX_REWRITE_SEARCH_H
#define FIX_REWRITE_SEARCH_H

#include "base/strings.h"
#include "fix/recovery/recovery.h"

typedef struct {
    EditStage *start;
    /* The parser whose error recovery is to be kept.  It has the rules of `start`. */
    EditStage *original;
    IdList conflicts; /* In rising order. */
    /* Go on where the actions cannot follow, to find rules that the author could write by hand. */
    bool despite_actions;
    /* Is a sentence of the first grammar's rules lost?  A patch that loses none is preferred. */
    bool (*loses)(void *context, const EditStage *stage);
    void *context;
} RewriteGoal;

typedef struct {
    bool found;
    bool lossy;
    bool partial;     /* It leaves or makes conflicts that precedence can settle. */
    bool unseen_call; /* As in Cautions. */
    bool risky;       /* As in Cautions. */
    bool regroups;    /* A token was folded into a nonterminal. */
    bool subtracts;   /* A phrase was taken out of some uses of a nonterminal. */
    RecoveryResult recovery;
    Edits edits;
    Strings titles, cautions;
    const char *obstacle; /* The first that was passed over. */
} RewriteResult;

static inline bool is_whole_cure(const RewriteResult *patch)
{
    return patch->found && !patch->lossy && !patch->partial;
}

RewriteResult search_rewrites(Arena *arena, const RewriteGoal *goal, Budget *budget);

#endif
