/* Binding: what the declarations and rules of the syntax tree say of each name. */
#ifndef YACC_FRONTEND_BIND_H
#define YACC_FRONTEND_BIND_H

#include "yacc-frontend/templates.h"

/* Fill in the symbol table and the settings, in the order of the text.  The result has the body of
 * each alternative, whether or not there are templates. */
const Templates *bind_tree(Reading *reading);

#endif
