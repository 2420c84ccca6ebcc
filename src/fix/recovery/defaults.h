/* What the generated parser does on any token, even one that cannot come next.
 *
 * lr/tables.h leaves out default reductions, since no input that is accepted depends on them.
 * Error recovery does: they decide what is on the stack when the error is noticed. */
#ifndef FIX_RECOVERY_DEFAULTS_H
#define FIX_RECOVERY_DEFAULTS_H

#include "lr/tables.h"

enum { ACTION_ERROR = -2 };

typedef struct {
    const Tables *tables;
    const RuleId *defaults; /* By state; NO_RULE if it has no default reduction. */
} FullTables;

/* False for a parser whose reductions on a bad token are not read from a table: a GLR parser, or
 * one with "%define parse.lac full". */
bool full_tables_of(Arena *arena, const Tables *tables, FullTables *full);

/* ACTION_SHIFT, ACTION_ERROR or a rule.  `token` may be NO_SYMBOL, for one that is not declared. */
Action full_action(const FullTables *full, StateId state, SymbolId token);

#endif
