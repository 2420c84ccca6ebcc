/* Which ambiguities the user has accepted, by a pragma or a baseline.
 *
 * A conflict can have endless witnesses, and which of them a finder meets depends on the order of
 * the rules and on the effort.  So a baseline does not list witnesses.  Its lines,
 * which diagnose/baseline/lines.h describes, follow from the grammar and the verdicts alone.
 *
 * A witness is accepted if its fork is listed, and so is each rule that one of its readings uses
 * more often than the other.  So every witness at a recorded conflict is accepted for as long as
 * the rules stay the same.  One that a new rule brings about is not, even at the same fork.  A new
 * rule that stands inside both readings alike, as a new loop statement does between two ifs and a
 * dangling else, makes no new ambiguity.  Nor does one that only brings a new token to an old
 * fork: see diagnose/baseline/neighbours.h. */
#ifndef DIAGNOSE_BASELINE_KEYS_H
#define DIAGNOSE_BASELINE_KEYS_H

#include "diagnose/baseline/lines.h"

/* Threads may share one. */
typedef struct {
    Interner baseline;
    Interner settled; /* The rules that it lists with %dprec or %merge, without that. */
    Interner reasons; /* Of the accept pragmas. */
    atomic_bool *met; /* By reason: some witness has needed it. */
} Acceptance;

/* NULL if nothing can be accepted. */
Acceptance *acceptance_new(Arena *arena, const Grammar *grammar, const char *const *baseline,
                           int nbaseline);
bool baseline_has(const Acceptance *acceptance, const char *line);
/* The rule had a %dprec or %merge when the baseline was written, and that has changed. */
bool is_unsettled(const Acceptance *acceptance, Arena *scratch, const Grammar *grammar,
                  RuleId rule);
/* The reason in the accept pragma of a rule, or of the rule that a mid-rule action stands in; else
 * NULL.  It notes that the pragma is of use.  `acceptance` may be NULL. */
const char *accepted_by_pragma(const Acceptance *acceptance, const Grammar *grammar, RuleId rule);
/* Why a tree diff is accepted, or NULL.  `acceptance` may be NULL. */
const char *accepted_because(const Acceptance *acceptance, Arena *scratch, const Tables *tables,
                             const TreeDiff *diff);
/* Settings.accepted, with an Acceptance as its context. */
bool accepted_hook(const void *context, Arena *scratch, const Tables *tables,
                   const Witness *witness);
/* The same for the pragmas alone. */
bool pragma_hook(const void *context, Arena *scratch, const Tables *tables, const Witness *witness);

extern const char baseline_reason[];

#endif
