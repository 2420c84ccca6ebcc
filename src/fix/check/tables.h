/* The check of a fix to a grammar of tokens, on its parse tables. */
#ifndef FIX_CHECK_TABLES_H
#define FIX_CHECK_TABLES_H

#include "fix/check/steps.h"

bool tables_pass(const FixCheck *check);

#endif
