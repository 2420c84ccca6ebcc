/* %ifdef NAME, %ifndef NAME, %else and %endif, as btyacc and MariaDB's build have them.
 *
 * Each stands at the beginning of a line, in code too.  A name is defined by -D or by an earlier
 * %define.  The text that they leave out is not scanned, so it need not be well formed. */
#ifndef YACC_FRONTEND_CONDITIONALS_H
#define YACC_FRONTEND_CONDITIONALS_H

#include "yacc-frontend/reading.h"

typedef struct {
    Range line;      /* Its %ifdef. */
    bool outer_read; /* The text around it is read. */
    bool holds, after_else;
} Conditional;

/* Start with zeros. */
typedef struct {
    VEC(Conditional) open;
    Interner defined;
} Conditionals;

void conditionals_define(Reading *reading, Conditionals *conditionals, Range name);
/* Obey one of the four lines, and say whether the text after it is read. */
bool conditional_line(Reading *reading, Conditionals *conditionals, Range line);
/* Forget the sections that begin after `offset`, because that text will be scanned again. */
void conditionals_forget(Reading *reading, Conditionals *conditionals, int offset);
/* At the end of the text. */
void conditionals_finish(Reading *reading, Conditionals *conditionals);

/* If a section mentions a symbol that is undefined, give up and say which -D options there are. */
void conditionals_explain(Reading *reading, const char *symbol, Range range);

#endif
