/* The checks that give warnings and notes.  Each adds to the result's remarks, and does no work for
 * a category that is off. */
#ifndef DIAGNOSE_WARNINGS_CHECKS_H
#define DIAGNOSE_WARNINGS_CHECKS_H

#include "diagnose/warn.h"

/* -Wrejects-valid-input and -Wdead-rule: what the generated parser does to the rules. */
void warn_of_parser(FileContext *file, FileResult *result);
/* -Wprecedence-rejects: where precedence takes away the only parse of a sentence of the rules. */
void audit_precedence(FileContext *file, FileResult *result);
/* -Wuseless-rule */
void warn_of_useless_rules(FileContext *file, FileResult *result);
/* -Wtoken-spelling */
void warn_of_token_spelling(FileContext *file, FileResult *result);
/* -Wunused-token */
void warn_of_unused_tokens(FileContext *file, FileResult *result);
/* -Wuseless-precedence */
void warn_of_useless_precedence(FileContext *file, FileResult *result);
/* -Wvalue */
void warn_of_values(FileContext *file, FileResult *result);
/* Where Bison counts a conflict among reductions, and %nonassoc has the parser take none. */
void remark_on_overruled(FileContext *file, FileResult *result);

#endif
