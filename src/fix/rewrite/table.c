#include "fix/rewrite/rewrites.h"

/* Where two plans come out equal, the earlier row wins. */
const RewriteRow rewrite_table[] = {
    /* One line, and no rule changes. */
    {.propose = rewrite_ielr},
    /* No action changes its time. */
    {.propose = rewrite_share_marker},
    {.propose = rewrite_factor},
    {.propose = rewrite_inline, .penalty = 20},
    /* Seldom enough by itself: it prepares for folding or subtracting. */
    {.propose = rewrite_expand_next},
    {.propose = rewrite_fold, .penalty = 40},
    {.propose = rewrite_delay_action, .penalty = 60},
    /* It may lose sentences, so it is better to delay the choice if that costs little more. */
    {.propose = rewrite_subtract, .penalty = 40},
    /* It cures nothing, but lets precedence do so. */
    {.propose = rewrite_name_action, .penalty = 100, .last_resort = true},
};

const int rewrite_count = COUNT_OF(rewrite_table);
