/* The files beside a grammar, and what their code does with its tokens. */
#ifndef LEXER_NEIGHBOURS_H
#define LEXER_NEIGHBOURS_H

#include "lexer/vocabulary.h"

/* A path up to its last slash, and with it. */
const char *path_folder(Arena *arena, const char *path);
/* `suffixes` is a list such as ".l .ll". */
bool path_has_suffix(const char *path, const char *suffixes);

/* The first `most` by name, leaving out those that are very large.  A grammar that is no file, such
 * as standard input, has no neighbours. */
Strings neighbours(Arena *arena, const Source *source, const char *suffixes, int most);

/* The file that `source` includes by that name, if one of its base name lies beside it; or NULL. */
const Source *header_beside(Arena *arena, const Source *source, const char *name);

typedef enum {
    USE_RETURNED,
    USE_MADE, /* Returned or assigned. */
    USE_TESTED,
} NameUse;

/* The names that some code uses in that way, with 'c' for a character and make_X as X. */
Strings names_used(Arena *arena, const Source *source, NameUse use);

/* Take out of `tokens` those that code in or beside the grammar uses in that way, as a filter
 * between the scanner and the parser would. */
void drop_tokens_used_nearby(Arena *arena, const Source *grammar_source,
                             const Vocabulary *vocabulary, NameUse use, Word *tokens);

#endif
