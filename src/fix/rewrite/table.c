#include "fix/rewrite/rewrites.h"

/* Where two plans come out equal, the earlier row wins. */
const RewriteRow rewrite_table[] = {
    /* One line, and no rule changes. */
    {.propose = rewrite_ielr, .must_help = true},
    /* No action changes its time. */
    {.propose = rewrite_share_marker, .urgent = true},
    {.propose = rewrite_factor, .urgent = true},
    {.propose = rewrite_inline, .penalty = 20},
    /* Seldom enough by itself: it prepares for folding or subtracting. */
    {.propose = rewrite_expand_next},
    {.propose = rewrite_fold, .penalty = 40, .regroups = true},
    {.propose = rewrite_delay_action, .penalty = 60},
    /* It saves a patch for each of the others. */
    {.propose = rewrite_subtract_siblings, .penalty = -200, .last_resort = true, .urgent = true},
    /* It may lose sentences, so it is better to delay the choice if that costs little more. */
    {.propose = rewrite_subtract, .penalty = 40, .urgent = true},
    {.propose = rewrite_subtract_with_idle,
     .penalty = 100,
     .last_resort = true,
     .urgent = true,
     .second_try = true,
     .must_help = true},
    {.propose = rewrite_split_next,
     .penalty = 140,
     .last_resort = true,
     .urgent = true,
     .regroups = true,
     .then = rewrite_subtract},
    /* It cures nothing, but lets precedence do so. */
    {.propose = rewrite_name_action, .penalty = 100, .last_resort = true, .urgent = true},
};

const int rewrite_count = COUNT_OF(rewrite_table);
