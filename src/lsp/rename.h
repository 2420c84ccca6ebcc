/* Renaming a symbol or a label, with the references that use its name.
 *
 * The renamed text is read again, and each symbol and reference in it must stand for what it did
 * before.  So a name that is taken, or that would capture a $name, is refused. */
#ifndef LSP_RENAME_H
#define LSP_RENAME_H

#include "lsp/names.h"
#include "yacc-frontend/options.h"

typedef struct {
    VEC(Edit) edits;
    const char *refusal; /* Why there are no edits, or NULL. */
    const char *caution; /* What is left for the author to do, or NULL. */
} Renaming;

/* Why what is at the cursor can have no other name, or NULL. */
const char *rename_obstacle(Arena *arena, const SyntaxTree *tree, const CursorName *name);
/* `options` are those that the tree was read with. */
Renaming rename_name(Arena *arena, const SyntaxTree *tree, const ReadOptions *options,
                     const CursorName *name, const char *new_name);

#endif
