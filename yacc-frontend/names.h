/* The symbol table: what the declarations and rules say of each name.
 *
 * Bison numbers symbols by where they stand, and state numbers follow from that.  A name's place
 * is its first mention until its first %token or %nterm, or its first rule, moves it there.  A
 * token with an alias takes the earlier of the two places. */
#ifndef YACC_FRONTEND_NAMES_H
#define YACC_FRONTEND_NAMES_H

#include "yacc-frontend/reading.h"

/* Enter the names that every grammar has. */
void names_init(Reading *reading);

/* The name of that text, entered if it is new.  Literals are tokens. */
NameId name_get(Reading *reading, const char *text, size_t length, Range range);
/* The name, character or string that is written there. */
NameId name_written(Reading *reading, Range range);
/* NO_NAME if there is none. */
NameId name_find(const Reading *reading, const char *text, size_t length);

/* Valid until the next name is entered. */
static inline Name *meaning_of(const Reading *reading, NameId name)
{
    return &reading->names.at[reading->names.at[name].meaning];
}

/* A name for a message, in quotes. */
const char *name_quoted(const Reading *reading, NameId name);

void name_set_kind(Reading *reading, NameId name, SymbolKind kind, Range range);
/* As %token and %nterm do. */
void name_declare(Reading *reading, NameId name, SymbolKind kind, Range range);
/* As the left side of a rule does. */
void name_define(Reading *reading, NameId name, Range range);
void name_set_code(Reading *reading, NameId name, int code, Range range);
/* `type` may be NULL. */
void name_set_type(Reading *reading, NameId name, const char *type, Range range);
void name_set_precedence(Reading *reading, NameId name, int precedence, Range range);
void name_set_alias(Reading *reading, NameId name, NameId string, Range range);

/* Enter $end, unless a token has the code 0. */
void names_finish(Reading *reading);

#endif
