/* What is known of a grammar's lexer, and the way from a sentence of tokens to source text.
 *
 * The knowledge comes from a flex file, from keyword tables, from `spell` pragmas and from aliases,
 * and where those say nothing it is guessed from a token's name.  So every grammar has a Lexer,
 * except a scannerless one, and the functions here take NULL for that.  A Lexer does not change
 * once it is open, so threads may share it.  Verdicts never depend on it. */
#ifndef LEXER_LEXER_H
#define LEXER_LEXER_H

#include "base/strings.h"
#include "lexer/message.h"
#include "parse/derivation.h"

/* What the command line says. */
typedef struct {
    Strings files; /* --lexer */
    bool none;     /* --no-lexer: read no file, whatever the pragmas say. */
} LexerOptions;

typedef struct Lexer Lexer;

/* Read the files that `options` or the grammar's pragmas name, or else look for a flex file beside
 * `source`.  If a file that was named is bad, add to `errors`; there is a lexer all the same.
 * `options` may be NULL, which reads no file. */
const Lexer *lexer_open(Arena *arena, const Source *source, const Grammar *grammar,
                        const LexerOptions *options, LexerMessages *errors);
/* The same files, for another version of the grammar, whose tokens have other numbers. */
const Lexer *lexer_rebind(Arena *arena, const Lexer *lexer, const Grammar *grammar);

/* The names of the files in use. */
Strings lexer_files(const Lexer *lexer);
/* What the report should say of them: that one was found, passed over or cut off. */
LexerMessages lexer_notes(const Lexer *lexer);

/* A token's usual text, or NULL if it has none. */
const char *lexer_spelling(const Lexer *lexer, SymbolId token);
/* Only the token's name speaks for that text. */
bool lexer_guesses(const Lexer *lexer, SymbolId token);

/* By token: how much less plain it is in an example than a name, from 0 to about 20; or
 * PLAINNESS_NEVER if the lexer never returns it. */
enum { PLAINNESS_NEVER = 5000 };
const int *lexer_token_costs(Arena *arena, const Lexer *lexer);

/* A sentence as source text. */
typedef struct {
    const char *text;   /* As it would be typed; NULL if there is none. */
    const char *line;   /* The same for a report: on one line, with \n for a line end. */
    const Range *words; /* By token: where it stands in `text`. */
    bool guessed;       /* Some spelling is a guess, so show the tokens too. */
    bool unreachable;   /* It is proved that the lexer makes these tokens of no text. */
    /* What the reader should know, or NULL: which spellings are guesses, what the text depends on,
     * or why there is none. */
    const char *caveat;
} SourceText;

/* With a flex file the text has been scanned again, and gave the same tokens. */
SourceText lexer_text(Arena *arena, const Lexer *lexer, Sentence sentence);

/* Whether that would give a text.  It spares the search for a proof that there is none. */
bool lexer_has_text(Arena *scratch, const Lexer *lexer, Sentence sentence);

/* For use within a message: the text between backquotes.  The names of the tokens follow if it
 * rests on guesses, and stand alone if there is no text, or no file to support the guesses.  The
 * middle is left out if there are more than `limit` tokens. */
const char *lexer_quote(Arena *arena, const Lexer *lexer, const Grammar *grammar, Sentence sentence,
                        int limit);

#endif
