/* Mid-rule actions as the cause of a conflict.  Bison makes an empty rule of each, so in
 *
 *     s: IF { enter(); } s | IF { enter(); } s ELSE s ;
 *
 * the parser has to choose between the two rules as soon as it has read IF. */
#ifndef DIAGNOSE_AMBIGUITY_ACTION_H
#define DIAGNOSE_AMBIGUITY_ACTION_H

#include "diagnose/ambiguity/tree_diff.h"

/* Two rules begin alike, and an action in one or both makes the parser choose between them there.
 * If they also end alike, the fault is that there are two. */
bool is_action_conflict(const Grammar *grammar, const TreeDiff *diff);

#endif
