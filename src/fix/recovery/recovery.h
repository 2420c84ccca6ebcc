/* Whether an edit changes what the parser does after a syntax error.
 *
 * On a bad token a parser first makes its default reductions.  Then it pops states until one shifts
 * `error`.  An edit that keeps every tree can still change both.  With
 *
 *     list: %empty | list item | list error ;       item: head | head '!' ;      head: NAME ;
 *
 * the input `NAME ?` has a whole item in its list when the error is noticed.  Had a rewrite left
 * the state after NAME with another default reduction, that item would be thrown away.
 *
 * The proof runs both parsers on all inputs at once, valid or not.  Their stacks are cut into
 * pairs of segments that cover the same tokens.  A pair is an edge of a graph whose nodes are pairs
 * of states, so every two stacks that an input can bring about are a path.  Each edge notes the
 * actions that one parser has run there and the other has not.  A reduction walks back along all
 * edges, which can only add paths, and so only make the proof fail.  It holds if
 *
 *   - the new parser never stops at a token that the old one shifts;
 *   - where both stop, they pop the same segments, and so shift `error` at the same place;
 *   - in the segments that they pop, both have run the same actions with effects;
 *   - in those that they keep, both have run the same actions by the time that a rule is complete.
 *
 * YYERROR pops the rule of its action, and yyclearin lets any token come next.  Both are allowed
 * for after each action that steers the parser. */
#ifndef FIX_RECOVERY_RECOVERY_H
#define FIX_RECOVERY_RECOVERY_H

#include "fix/recovery/work.h"

typedef enum {
    RECOVERY_SAME, /* That is proved, or the grammar has no rule with `error`. */
    /* The same, but for input on which the new parser reads past the token that the old one stopped
     * at.  That is the point of a fix for input that is wrongly rejected. */
    RECOVERY_READS_ON,
    RECOVERY_DIFFERS, /* Or it may. */
} RecoveryVerdict;

typedef struct {
    RecoveryVerdict verdict;
    const char *caution; /* NULL with RECOVERY_SAME. */
} RecoveryResult;

bool has_error_rules(const Grammar *grammar);

/* `first` and `work` are as fix/recovery/work.h gives them, for the rules of `old` and of `edited`.
 * The limit on the work is the same at every effort; `budget` is only charged for it. */
RecoveryResult compare_recovery(Arena *arena, EditStage *old, const RuleWork *first,
                                const Tables *edited, const RuleWork *work, Budget *budget);

/* For an edit whose rules are old ones, or only hand on a value.  `sources` gives for each of its
 * rules the old one, or NO_RULE. */
RecoveryResult compare_recovery_by_sources(Arena *arena, EditStage *old, const Tables *edited,
                                           const RuleId *sources, Budget *budget);

/* For an edit that keeps the numbers of the rules, with or without `error` among them: is it proved
 * that the two parsers accept the same inputs, and run the same actions on each? */
bool runs_alike(EditStage *old, const Tables *edited, Budget *budget);

#endif
