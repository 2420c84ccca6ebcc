/* Edits to a grammar's text that leave its actions, comments and layout alone. */
#ifndef EXPLAIN_FIX_LAYOUT_H
#define EXPLAIN_FIX_LAYOUT_H

#include "explain/fix/proposal.h"

int line_of_rule(const Study *study, const Rule *rule);
bool range_has(const Source *source, Range range, const char *needle);
/* Put a declaration on a line of its own, just above precedence level `below`.  0 is below all. */
Edit declare_above(const Study *study, int below, const char *declaration);
/* Put a line at the end of the declarations. */
Edit declare_last(const Study *study, const char *line);
/* Write "%prec X" or "%dprec 1" into a rule, in place of `old` unless that is empty. */
Edit annotate_rule(const Study *study, const Rule *rule, Range old, const char *annotation);
/* False if that would take a comment with it. */
bool delete_rules(const Study *study, const IntVec *rules, Edits *edits);

bool edits_overlap(const Edits *edits);

#endif
