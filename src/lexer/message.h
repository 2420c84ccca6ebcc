/* Messages that may be about any of several files. */
#ifndef LEXER_MESSAGE_H
#define LEXER_MESSAGE_H

#include "base/source.h"

/* Something to say about a place in a lexer, in the grammar, or in text that was scanned. */
typedef struct {
    const Source *source;
    Range range;
    const char *message;
} LexerMessage;

typedef VEC(LexerMessage) LexerMessages;

#endif
