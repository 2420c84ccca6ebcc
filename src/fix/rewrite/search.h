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

/* Which sentences of the first grammar's rules a patch takes away.  Its parser accepted none. */
typedef enum {
    LOSES_NOTHING,
    LOSES_LESS,     /* Some; but it saves the plain uses of rules, which precedence would not. */
    LOSES_SENTENCE, /* Some, and no plain use is at stake. */
    LOSES_PLAIN_USE,
} PatchLoss;

typedef struct {
    EditStage *start;
    /* The parser whose error recovery is to be kept.  It has the rules of `start`. */
    EditStage *original;
    IdList conflicts; /* In rising order. */
    /* Go on where the actions cannot follow, to find rules that the author could write by hand. */
    bool despite_actions;
    PatchLoss (*loses)(void *context, const EditStage *stage);
    void *context;
    bool persistent;  /* Go on for long to save a plain use. */
    int room;         /* How many bytes longer the text may get. */
    int64_t patience; /* After so many ticks, a patch that will do is not improved on. */
} RewriteGoal;

typedef struct {
    bool found;
    bool cramped; /* If not: the quarter of the file that a new run would have for it might do. */
    bool lossy;
    bool partial;     /* It leaves or makes conflicts that precedence can settle. */
    bool unseen_call; /* As in Cautions. */
    bool risky;       /* As in Cautions. */
    bool regroups;    /* Phrases end elsewhere, as when a token is folded into a nonterminal. */
    bool subtracts;   /* A phrase was taken out of some uses of a nonterminal. */
    bool adds_marker;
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
