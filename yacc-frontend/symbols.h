/* From names to the symbols of the draft, in Bison's order. */
#ifndef YACC_FRONTEND_SYMBOLS_H
#define YACC_FRONTEND_SYMBOLS_H

#include "yacc-frontend/reading.h"

/* Give each meaning its symbol.  Complains of undefined names and of shared token numbers. */
void symbols_draft(Reading *reading, Draft *draft);

/* "; did you mean 'NAME'?" if a defined name is close to `text`, else "". */
const char *symbols_suggest(const Reading *reading, const char *text);

#endif
