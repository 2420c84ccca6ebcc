/* Sites: the ways in which two trees of one nonterminal can differ at the top. */
#ifndef ENGINES_ACLA_SITE_H
#define ENGINES_ACLA_SITE_H

#include "grammar/grammar.h"

/* Vertical if the rules differ.  Horizontal if they are the same: then the children before `child`
 * cover the same tokens in both trees, and `child` itself ends at different places. */
typedef struct {
    RuleId rules[2];
    int32_t child;
} Site;

/* What two trees that begin at the same place and differ at a site may do.  False is a proof. */
typedef struct {
    bool meet;     /* End at the same place: the paper's vertical or horizontal overlap. */
    bool overhang; /* End apart, the longer going on with a token that can follow the shorter. */
} Overlap;

static inline bool site_vertical(Site site)
{
    return site.rules[0] != site.rules[1];
}

#endif
