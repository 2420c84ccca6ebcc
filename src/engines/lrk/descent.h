/* The least k for which a conflict's actions have no k tokens in common.
 *
 * The prefixes that they have in common form a tree, which is walked depth first.  If it is finite
 * its height gives k, and if it is not, that mostly shows in the first descent.
 *
 * The tree is wide where any keyword may stand for a name.  So after a node's first branch the rest
 * are tried as one group, and so is all that follows them, which can only make them look deeper.
 * If they still look no deeper than what single tokens have reached, they are done with; if not,
 * the group is halved. */
#ifndef ENGINES_LRK_DESCENT_H
#define ENGINES_LRK_DESCENT_H

#include "lr/tables.h"

enum {
    K_TOO_GREAT = 0, /* None up to the greatest allowed. */
    K_UNKNOWN = -1,  /* The budget has ended. */
};

/* The least k, or one of the values above. */
int least_k(Arena *scratch, const Tables *tables, ConflictId conflict, int max_k, Budget *budget);

#endif
