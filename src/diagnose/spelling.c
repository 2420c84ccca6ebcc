#include "diagnose/spelling.h"

#include <strings.h>

bool is_nameless_string(const Symbol *symbol)
{
    return symbol->identifier[0] == '"';
}

static bool is_quoted(const char *name)
{
    return *name == '"' || *name == '\'';
}

/* The next character between the quotes.  A quote may or may not have a backslash before it. */
static char next_inside(const char **at)
{
    if (**at == '\\' && is_quoted(*at + 1) && (*at)[2])
        ++*at;
    return (*at)[1] ? *(*at)++ : '\0';
}

static bool same_but_for_quotes(const char *one, const char *other)
{
    if (!is_quoted(one) || !is_quoted(other) || *one++ == *other++)
        return false;
    for (char c; (c = next_inside(&one)) == next_inside(&other);)
        if (!c)
            return true;
    return false;
}

/* "if" or "IF" beside a token IF that has no alias. */
static bool names_string(const Symbol *named, const Symbol *string)
{
    size_t length = strlen(named->name);
    return is_nameless_string(string) && !is_quoted(named->name) &&
           strlen(string->name) == length + 2 &&
           strncasecmp(string->name + 1, named->name, length) == 0;
}

bool tokens_look_alike(const Symbol *one, const Symbol *other)
{
    return same_but_for_quotes(one->name, other->name) || names_string(one, other) ||
           names_string(other, one);
}

SymbolId token_lookalike(const Grammar *grammar, SymbolId token)
{
    const Symbol *own = &grammar->symbols[token];
    SymbolId found = NO_SYMBOL;
    for (SymbolId id = SYMBOL_UNDEFINED + 1; id < grammar->ntokens; id++) {
        const Symbol *other = &grammar->symbols[id];
        if ((found == NO_SYMBOL || other->precedence) && tokens_look_alike(own, other))
            found = id;
    }
    return found;
}
