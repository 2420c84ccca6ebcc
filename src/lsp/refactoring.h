/* The refactorings that the editor offers: where each can be asked for, and making it.
 *
 * The first takes only the syntax tree.  The second takes the tables and a check of the result, so
 * it is done in a pass, and for an editor that allows it only once the user has chosen. */
#ifndef LSP_REFACTORING_H
#define LSP_REFACTORING_H

#include "diagnose/context.h"

typedef enum { REFACTORING_INLINE, REFACTORING_EXTRACT, REFACTORING_COUNT } RefactoringKind;

typedef struct {
    unsigned kinds;                          /* The bit 1 << kind for each that is asked for. */
    Range range;                             /* The cursor, or the selection. */
    Fix fixes[REFACTORING_COUNT];            /* With edits if it was made. */
    const char *refusals[REFACTORING_COUNT]; /* Else why not, if that is known. */
} Refactorings;

/* The protocol's name for it, such as "refactor.inline". */
const char *refactoring_kind_name(RefactoringKind kind);
/* What to call it before it is made; NULL if there is nothing of that kind at `range`. */
const char *refactoring_title(Arena *arena, const SyntaxTree *tree, RefactoringKind kind,
                              Range range);

void refactorings_make(FileContext *file, Refactorings *refactorings);

#endif
