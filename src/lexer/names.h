/* What the name of a token suggests about its text, when nothing better is known.
 *
 * IDENT is probably a name such as x, T_LPAREN a parenthesis, and KW_WHILE the word "while". */
#ifndef LEXER_NAMES_H
#define LEXER_NAMES_H

#include "base/strings.h"

/* In the order in which an example prefers them. */
typedef enum {
    WORD_NAME,
    WORD_INTEGER,
    WORD_PUNCTUATION,
    WORD_REAL,
    WORD_STRING,
    WORD_CHARACTER,
    WORD_KEYWORD,
    WORD_KINDS
} WordKind;

/* How surely a name stands for a whole kind of words.  INT may be a number or a keyword, NUMBER is
 * seldom a keyword, and INT_LITERAL never is. */
typedef enum { HINT_NONE, HINT_WEAK, HINT_FAIR, HINT_STRONG } HintStrength;

typedef struct {
    WordKind kind;
    HintStrength strength;
} KindHint;

/* A name in small letters, without such marks as T_ and _SYM. */
const char *name_stem(Arena *arena, const char *name);
KindHint stem_kind(Arena *arena, const char *stem);
/* "+" for "plus", and so on; or NULL. */
const char *stem_punctuation(Arena *arena, const char *stem);

/* Some words of a kind other than punctuation and keywords. */
Strings kind_examples(Arena *arena, WordKind kind);
/* What a text looks like.  A word is taken for a keyword. */
WordKind kind_of_text(const char *text);

/* How often a word stands in a text, other than as part of a longer one. */
int count_word(const char *text, const char *word);

static inline bool is_word_byte(char byte)
{
    unsigned char c = (unsigned char)byte;
    return c == '_' || c >= 0x80 || (c >= '0' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z');
}

#endif
