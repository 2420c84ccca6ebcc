/* Variables in an action that stand for the value of a nonterminal that was inlined.
 *
 * A variable has the type that the value had on the stack, so that it is converted as it was. */
#ifndef FIX_ACTIONS_LOCAL_H
#define FIX_ACTIONS_LOCAL_H

#include "yacc-frontend/syntax.h"

typedef enum { LANGUAGE_C, LANGUAGE_CXX, LANGUAGE_GO, LANGUAGE_OTHER } ActionLanguage;

ActionLanguage action_language(const SyntaxTree *tree);
/* Values are C++ objects, so one cannot be read under another tag than it was made with. */
bool has_variant_values(const SyntaxTree *tree);

/* The type of the values that have a tag, which may be NULL.  NULL if the file does not say. */
const char *value_type(Arena *arena, const SyntaxTree *tree, const char *tag);

typedef struct {
    const char *declaration; /* One or two statements. */
    const char *place;       /* To assign to. */
    const char *use;         /* To put for $n. */
} LocalValue;

/* `initial` may be NULL.  False if the language is not known well enough. */
bool declare_local(Arena *arena, const SyntaxTree *tree, const char *tag, const char *name,
                   const char *initial, LocalValue *local);

#endif
