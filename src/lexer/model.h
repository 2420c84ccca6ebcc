/* What a Lexer holds.  Only this folder and the warnings about lexers look inside. */
#ifndef LEXER_MODEL_H
#define LEXER_MODEL_H

#include "lexer/message.h"
#include "lexer/vocabulary.h"

struct Lexer {
    const Source *source; /* The grammar's. */
    Vocabulary *vocabulary;
    Strings files;
    LexerMessages notes;
};

#endif
