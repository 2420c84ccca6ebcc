/* Clearing up after a sequence of rewrites.  Each function takes edits of `start` and gives better
 * ones, in `home`.  It charges `whole` for its work, but finishes even if that budget has ended. */
#ifndef FIX_REWRITE_TIDY_H
#define FIX_REWRITE_TIDY_H

#include "fix/stage.h"

/* Delete the copies of a rule that precedence keeps the parser from ever using, since Bison warns
 * of them.  `origins` gives for each rule of the edited text the rule of `start` that it stems
 * from. */
Edits drop_dead_copies(Arena *home, const EditStage *start, Edits edits, const RuleId *origins,
                       Budget *whole);
/* Inline each new nonterminal that is only another name for one symbol, or for none. */
Edits inline_aliases(Arena *home, const EditStage *start, Edits edits, Budget *whole);
/* In a plain Yacc file that has no empty rule, let each new marker take in the token before it. */
Edits fill_empty_markers(Arena *home, const EditStage *start, Edits edits, Budget *whole);
/* A later step may have removed the nonterminal that an earlier one wrote a comment for. */
Edits drop_stray_comments(Arena *home, const EditStage *start, Edits edits, Budget *whole);

#endif
