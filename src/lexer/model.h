/* What a Lexer holds.  Only this folder and the warnings about lexers look inside. */
#ifndef LEXER_MODEL_H
#define LEXER_MODEL_H

#include "lexer/files.h"
#include "lexer/samples.h"

typedef VEC(const SampleSet *) SampleSets;

struct Lexer {
    const Source *source; /* The grammar's. */
    Vocabulary *vocabulary;
    LexerFiles files;
    Strings names;       /* Of those. */
    SampleSets scanners; /* One for each flex file that can be run. */
    /* The tokens that no flex file returns, and that no other code seems to. */
    Word *never_returned;
    /* Those that the rules list with the words of a keyword table, and that it lacks. */
    Word *missing_keywords;
    Word *unwanted; /* Those that the lexer returns for nothing: no rule uses them, and no code
                       tests for them. */
    bool filtered;  /* Other code returns tokens that no flex file does. */
    LexerMessages notes;
};

#endif
