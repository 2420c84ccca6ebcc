/* Edits to a grammar's text that leave its actions, comments and layout alone. */
#ifndef FIX_LAYOUT_H
#define FIX_LAYOUT_H

#include "fix/candidate.h"

int line_of_rule(const FileContext *file, const Rule *rule);
bool range_has(const Source *source, Range range, const char *needle);
/* Put a declaration on a line of its own, just above precedence level `below`.  0 is below all. */
Edit declare_above(const FileContext *file, int below, const char *declaration);
/* Put a line at the end of the declarations. */
Edit declare_last(const FileContext *file, const char *line);
/* Write "%prec X" or "%dprec 1" into a rule, in place of `old` unless that is empty. */
Edit annotate_rule(const FileContext *file, const Rule *rule, Range old, const char *annotation);
/* False if that would take a comment with it. */
bool delete_rules(const FileContext *file, const IntVec *rules, Edits *edits);

bool edits_overlap(const Edits *edits);

#endif
