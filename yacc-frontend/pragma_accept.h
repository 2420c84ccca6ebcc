/* Which alternatives an accept pragma speaks of.
 *
 * One that is within an alternative, trails it on its line, or stands between it and its semicolon
 * is for that alternative.  Otherwise it is for what comes next: the alternative after a '|', or
 * all alternatives after a left side. */
#ifndef YACC_FRONTEND_PRAGMA_ACCEPT_H
#define YACC_FRONTEND_PRAGMA_ACCEPT_H

#include "yacc-frontend/reading.h"

/* False if the pragma at `range` is neither in nor just before a rule. */
bool accept_attach(Reading *reading, Range range, const char *reason);

#endif
