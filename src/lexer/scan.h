/* From source text to tokens, as the grammar's lexer would do it. */
#ifndef LEXER_SCAN_H
#define LEXER_SCAN_H

#include "lexer/lexer.h"
#include "lr/tables.h"

typedef struct {
    Sentence sentence;   /* The tokens, up to the error if there is one. */
    const Range *ranges; /* By token, and one more for the end of the input. */
    /* Why the scan ended early, if `message` is not NULL: the lexer rejects the text there, or with
     * `undecided` what it does is up to code that cannot be run. */
    LexerMessage error;
    bool undecided;
    LexerMessages notes; /* Where the tokens rest on an assumption about such code. */
} ScannedText;

/* Where an action may return one of several tokens, take one that the parser of `tables` can go on
 * with.  `tables` may be NULL. */
ScannedText lexer_scan(Arena *arena, const Lexer *lexer, const Tables *tables, const Source *input);

#endif
