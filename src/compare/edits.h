/* Which edit to the grammar brought a change about.
 *
 * The sentence itself says so.  If one parser's run passes a choice that the other version settles
 * in another way, it is the declaration or the order of the rules that settles it.  Otherwise it is
 * the rule, nearest to where the parsers part, that one version has and the other lacks. */
#ifndef COMPARE_EDITS_H
#define COMPARE_EDITS_H

#include "compare/wording.h"
#include "lr/tables.h"

typedef VEC(GrammarEdit) GrammarEdits;

/* Those that lose or reparse input come first, and then they go by their place. */
GrammarEdits group_by_edit(Arena *arena, const Tables *const tables[VERSIONS],
                           const Comparison *comparison);

/* It loses or reparses input. */
static inline bool edit_breaks_input(const GrammarEdit *edit)
{
    return edit->changes.at[0]->kind != CHANGE_GAINED;
}

#endif
