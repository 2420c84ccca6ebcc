/* %define variables.  As in Bison, -D counts as a %define before the first line, -F silences the
 * file's own, and a variable cannot be given two values.  Only the lr.* variables bear on the
 * tables; the others belong to the skeleton, and any name will do. */
#ifndef YACC_FRONTEND_DEFINES_H
#define YACC_FRONTEND_DEFINES_H

#include "yacc-frontend/reading.h"

void defines_init(Reading *reading, const ReadOptions *options);
/* `value` may be empty; `range` is the whole directive. */
void defines_add(Reading *reading, Range variable, Range value, Range range);
/* Check the values, and enter them and what the dialect implies in the declarations. */
void defines_apply(Reading *reading);

#endif
