/* The rewrites.  Each looks at one reduction that is in conflict, and adds the plans that might
 * help.
 *
 * To add one, write such a function in a file of its own, declare it here and give it a row in
 * table.c.  It need not know whether a plan helps or keeps the parser: the search finds that out.
 */
#ifndef FIX_REWRITE_REWRITES_H
#define FIX_REWRITE_REWRITES_H

#include "fix/rewrite/lookback.h"
#include "fix/rewrite/plan.h"

typedef struct {
    Arena *arena;
    EditStage *stage;
    Budget *budget;
    const Conflict *cell; /* The conflict that the search is at. */
    RuleId rule;          /* One of its reductions. */
    Moves moves;     /* That reduction in each conflict that is to go; the first is in `cell`. */
    Lookback behind; /* Of all those moves. */
} RewriteSite;

typedef void Rewrite(const RewriteSite *site, RewritePlans *out);

Rewrite rewrite_ielr, rewrite_share_marker, rewrite_factor, rewrite_delay_action, rewrite_inline,
    rewrite_expand_next, rewrite_fold, rewrite_subtract, rewrite_subtract_siblings,
    rewrite_subtract_with_idle, rewrite_split_next, rewrite_name_action;

typedef struct {
    Rewrite *propose;
    int penalty;      /* Added to the size of its patch, in bytes, when patches are ranked. */
    bool last_resort; /* Only for a conflict that precedence cannot settle. */
    bool urgent;      /* For such a conflict it is tried before the others. */
    bool regroups;    /* As in RewriteResult. */
    bool second_try;  /* Only if the plans of the row before it have failed. */
    bool must_help;   /* It is given up unless fewer conflicts are left. */
    Rewrite *then;    /* If it only prepares for another rewrite: that one. */
} RewriteRow;

extern const RewriteRow rewrite_table[];
extern const int rewrite_count;

#endif
