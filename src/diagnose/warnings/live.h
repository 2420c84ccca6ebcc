/* Which rules the generated parser can use in an input that it accepts.
 *
 * It is not enough that some state reduces by a rule.  In
 *
 *     vector: '[' cells comma ']';    cells: NUM | NUM ',' cells;    comma: %empty | ',';
 *
 * the parser shifts every ',' after NUM, so `cells` is never finished with ',' as the lookahead.
 * A state still reduces by "comma: ','", but no input leads there.
 *
 * So for each transition on a nonterminal the analysis finds, as least fixed points, the tokens
 * that its phrases can begin with and be followed by, and then those for which the rest of the
 * input can be accepted.  It does not relate a phrase's first token to the token after it, and so
 * it can only err towards calling a rule live.  A rule that it calls dead is dead. */
#ifndef DIAGNOSE_WARNINGS_LIVE_H
#define DIAGNOSE_WARNINGS_LIVE_H

#include "lr/tables.h"

/* By rule: some state reduces by it.  This is the test that Bison makes. */
bool *reduced_rules(Arena *arena, const Tables *tables);

/* By rule.  A rule of $accept is live if any input is accepted.  NULL if the budget ended. */
bool *live_rules(Arena *arena, const Tables *tables, Budget *budget);

#endif
