/* Expanding the macros that a file defines, as C's preprocessor does. */
#ifndef YACC_FRONTEND_LEXER_MACROS_H
#define YACC_FRONTEND_LEXER_MACROS_H

#include "yacc-frontend/lexer/code.h"

/* A macro with several definitions, or one that expands too far, becomes CODE_UNKNOWN. */
Code macros_expand(CodeUnit *unit, Code code);

#endif
