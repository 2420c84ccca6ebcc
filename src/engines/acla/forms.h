/* Sentential forms as shared lists, so that equal forms have equal numbers.
 *
 * In a form a symbol stands for its strings that are not empty.  Where it may also be left out it
 * is marked optional.  So whatever two forms have in common at the front is at least a token. */
#ifndef ENGINES_ACLA_FORMS_H
#define ENGINES_ACLA_FORMS_H

#include "base/intern.h"
#include "grammar/grammar.h"

typedef int32_t FormId;

enum { EMPTY_FORM };

typedef struct {
    SymbolId head;
    bool optional;
    FormId tail;
    FormId required; /* The same form with a head that is not optional. */
    int length;
} Form;

typedef struct {
    Arena *arena;
    VEC(Form) list;
    Map index;
    IntVec work;
} Forms;

Forms forms_new(Arena *arena);
FormId form_cons(Forms *forms, SymbolId head, bool optional, FormId tail);
FormId form_concat(Forms *forms, FormId front, FormId back);
/* `symbol` as a rule of `grammar` means it, before `tail`. */
FormId form_prepend(Forms *forms, const Grammar *grammar, SymbolId symbol, FormId tail);

static inline Form form_at(const Forms *forms, FormId form)
{
    return forms->list.at[form];
}

#endif
