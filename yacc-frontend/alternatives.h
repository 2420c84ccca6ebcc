/* Recording the alternatives of the rules, part by part, as the parser meets them. */
#ifndef YACC_FRONTEND_ALTERNATIVES_H
#define YACC_FRONTEND_ALTERNATIVES_H

#include "yacc-frontend/reading.h"

/* Begin the alternative after a ':', or the one after a '|'. */
void alternative_first(Reading *reading, NameId lhs, Range lhs_range, Range colon);
void alternative_next(Reading *reading, Range bar);
void alternative_close(Reading *reading, Range semicolon);

/* The rest add to the latest alternative.  `range` covers a directive and its argument. */
void alternative_symbol(Reading *reading, NameId name, Range range);
/* `tag` may be empty. */
void alternative_code(Reading *reading, PartKind kind, Range range, Range tag);
/* The [label] of the latest part. */
void alternative_label(Reading *reading, Range label, Range range);
/* A <tag> that is not before an action, which Lrama allows after one. */
void alternative_tag(Reading *reading, Range tag);
void alternative_empty(Reading *reading, Range range);
void alternative_prec(Reading *reading, NameId name, Range range);
void alternative_dprec(Reading *reading, int dprec, Range range);
void alternative_merge(Reading *reading, Range tag, Range range);
/* Something that belongs to the alternative and means nothing here. */
void alternative_cover(Reading *reading, Range range);

#endif
