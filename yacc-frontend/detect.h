/* Telling a file's dialect from what it uses. */
#ifndef YACC_FRONTEND_DETECT_H
#define YACC_FRONTEND_DETECT_H

#include "yacc-frontend/reading.h"

/* The dialect of a text that has been parsed, unless the options name one. */
const Dialect *detect_dialect(const Reading *reading);

#endif
