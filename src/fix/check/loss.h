/* The search for a sentence that an edit takes away.
 *
 * Every parse of such a sentence needs a move that was removed or a rule that was deleted, so those
 * are where it is looked for.  What is found is certain; finding nothing proves nothing.  The same
 * sentences are tried at every effort. */
#ifndef FIX_CHECK_LOSS_H
#define FIX_CHECK_LOSS_H

#include "fix/candidate.h"

typedef enum {
    LOSS_NONE,
    LOSS_LATENT, /* The old tables allowed it, but Bison's parser rejected it already. */
    LOSS_REAL,   /* Bison's parser accepted it, and no longer does. */
} LossKind;

typedef struct {
    LossKind kind;
    Sentence sentence; /* That shows it, in the old tables' terms and the file context's arena. */
} FoundLoss;

/* What is known of an edit that keeps the rules. */
typedef struct {
    Moves removed;
    IntVec dropped;
    const SymbolId *tokens; /* By old token: the new one.  NULL to go by their names. */
} LossClues;

/* `clues` may be NULL.  Without moves in them, it looks at each action of the target's conflicts.
 * The answer is incomplete if the file's budget has run out. */
FoundLoss loss_find(Arena *scratch, FileContext *file, const FixTarget *target,
                    const Tables *edited, const LossClues *clues);

/* A plain use of a rule that the old tables allow and `edited` do not; its tokens are NULL if there
 * is none. */
Sentence loss_of_plain_use(Arena *scratch, Fixer *fixer, const Tables *edited);

/* Does a short search show a sentence that the tables cannot parse without these rules?  That is
 * much cheaper than a check, and spares most of those that would fail. */
bool is_needed(FileContext *file, const IntVec *rules);

/* Does the deterministic parser of `stage` accept a sentence of the grammar `old`? */
bool accepts_now(const EditStage *stage, const Grammar *old, Sentence sentence);

/* A sentence in another grammar's tokens, by a map such as symbols_by_name gives. */
Sentence sentence_translated(Arena *arena, const SymbolId *tokens, Sentence sentence);

#endif
