/* Keyword tables: the places in a file where a word is paired with the name of a token.
 *
 *     while, WHILE                     a line of a gperf file
 *     { "while", 0, WHILE },           a row of a table in C or Go
 *     KEYWORD("while", WHILE, 1)       a macro or a call for each word
 *     "while": WHILE,                  a map
 *     case "while": return WHILE       a switch
 *     if (!strcmp(s, "while")) return WHILE;
 */
#ifndef YACC_FRONTEND_LEXER_KEYWORDS_H
#define YACC_FRONTEND_LEXER_KEYWORDS_H

#include "base/source.h"

typedef struct {
    const char *word;
    int32_t token;
    Range range; /* Of the word. */
} KeywordEntry;

typedef VEC(KeywordEntry) KeywordEntries;

/* The number of the token that has a name, or a negative number. */
typedef int32_t TokenFinder(const void *context, const char *name);

/* The pairs in the code in `range`. */
void keywords_in_code(Arena *arena, const Source *source, Range range, TokenFinder *find,
                      const void *context, KeywordEntries *entries);
/* Those in the table of a gperf file. */
KeywordEntries gperf_keywords(Arena *arena, const Source *source, TokenFinder *find,
                              const void *context);
/* Those in a whole file, which may be gperf's. */
KeywordEntries read_keywords(Arena *arena, const Source *source, TokenFinder *find,
                             const void *context);

#endif
