/* The files that tell of a grammar's lexer: those that are named, or a flex file beside it. */
#ifndef LEXER_FILES_H
#define LEXER_FILES_H

#include "lexer/automaton.h"
#include "lexer/message.h"
#include "lexer/vocabulary.h"
#include "yacc-frontend/lexer/keywords.h"

typedef struct {
    const Source *source;
    const FlexFile *flex; /* NULL for a keyword table. */
    const LexerDfa *dfa;  /* NULL too if the automaton is too large. */
} LexerFile;

typedef VEC(LexerFile) LexerFiles;

typedef struct {
    Arena *arena;
    const Source *grammar_source;
    const Vocabulary *vocabulary;
    LexerFiles files;
    LexerMessages *errors, *notes;
} FileSearch;

/* `named_at` is the pragma that names the file, or NULL. */
void add_named_file(FileSearch *search, const char *path, const Range *named_at);
/* Add the flex file in the grammar's folder that plainly belongs to it, if there is one. */
void add_file_beside(FileSearch *search);

/* The words that a file pairs with tokens.  In a flex file they stand outside the rules. */
KeywordEntries keywords_of_file(Arena *arena, const LexerFile *file, const Vocabulary *vocabulary);

/* What the code of a hand-written lexer suggests: its keywords, and the operators of its switch. */
KeywordEntries guesses_in_code(Arena *arena, const Source *source, Range range,
                               const Vocabulary *vocabulary);

#endif
