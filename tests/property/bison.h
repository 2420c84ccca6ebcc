/* Our tables against Bison's own, as its XML report gives them. */
#ifndef TESTS_PROPERTY_BISON_H
#define TESTS_PROPERTY_BISON_H

#include "lr/tables.h"

/* `tables` were built from `source`.  NULL if Bison has the same symbols, rules, states, actions,
 * resolutions and conflicts; else the first difference.  It runs $BISON, or bison. */
const char *differs_from_bison(Arena *arena, const Tables *tables, const char *source);

/* Bison 3.8 splits states wrongly, or aborts, if a useless rule is written before a useful one:
 * it then overlooks the last items of the grammar.  Such tables are nothing to compare with. */
bool bison_is_reliable(const Tables *tables);

#endif
