/* The symbols of the syntax tree and their mentions, made from the symbol table once it is full. */
#ifndef YACC_FRONTEND_MENTIONS_H
#define YACC_FRONTEND_MENTIONS_H

#include "yacc-frontend/reading.h"

/* Also points the draft's symbols to those of the tree. */
void mentions_publish(Reading *reading, Draft *draft);
/* Tell the tree's symbols and alternatives what they became in the grammar. */
void mentions_number(Reading *reading, const Numbering *numbering);

#endif
