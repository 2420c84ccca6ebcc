/* The scanner.  A token is its kind and its range; the parser looks at the text itself. */
#ifndef YACC_FRONTEND_SCANNER_H
#define YACC_FRONTEND_SCANNER_H

#include "yacc-frontend/conditionals.h"

typedef struct {
    int kind; /* From parse.y. */
    Range range;
    int value;   /* Of a number or a character; of a directive, its Assoc or kind. */
    Range label; /* The name within a [label]. */
} Token;

typedef struct Scanner {
    Reading *reading;
    void *flex;
    char *buffer;
    Range match;    /* The text that flex matched last. */
    Token token;    /* The one being scanned. */
    int sections;   /* How many %% there have been. */
    int depth;      /* Of brackets within the token. */
    int inner;      /* Where the comment or string within it began. */
    int outer;      /* The start condition to go back to after that. */
    Token ahead[2]; /* An identifier begins a rule if a colon follows it or its label. */
    int nahead;
    Conditionals conditionals;
    int resumed; /* The start condition to go back to after text that an %ifdef leaves out. */
    int rescans; /* How many tokens have been cut short. */
    bool ended;
} Scanner;

/* Its memory is the reading's scratch arena, so it needs no closing. */
void scanner_open(Scanner *scanner, Reading *reading);
/* The next token as flex finds it. */
Token scanner_scan(Scanner *scanner);

/* The next token for the parser. */
Token scanner_next(Scanner *scanner);

/* The kind of a %directive, which also sets the value.  Gives up if it is unknown. */
int scanner_directive(Scanner *scanner);
/* Give up at a character that starts no token. */
void scanner_stray(Scanner *scanner);
/* Record a lexeme.  It begins no earlier than the one before it ends. */
void scanner_lexeme(Scanner *scanner, LexemeKind kind, Range range);
/* Record the token just scanned, which follows one of the kind `before`. */
void scanner_note_token(Scanner *scanner, int before);
/* Guess where a token that is never closed was meant to end. */
int scanner_cut_short(Scanner *scanner, int kind);
/* Record a #line. */
void scanner_line_mark(Scanner *scanner);

/* Build the syntax tree of the whole text. */
void parse_text(Reading *reading);

#endif
