/* Whether the parser's choice at a conflict is likely to be a mistake, so that writing it down
 * would only hide a bug.  With
 *
 *     %left '+'    %left '*'    e: e op e | NUM ;    op: '+' | '*' ;
 *
 * Bison shifts, and reads 2*3+4 as 2*(3+4), though the declarations say otherwise. */
#ifndef FIX_INTENT_H
#define FIX_INTENT_H

#include "lr/tables.h"

/* The parser goes against the declarations or the usual order of operators, or has chosen between
 * two binary operators of which nothing is known. */
bool is_misread(const Tables *tables, const Conflict *cell);

/* In "e: e BETWEEN e AND e" the inner "e AND e" wins, though BETWEEN is declared to bind tighter.
 */
bool takes_separator(const Tables *tables, const Conflict *cell);

#endif
