/* Running a flex scanner on text, one token at a time.
 *
 * Where an action has several outcomes, the scanner takes the likeliest whose token fits, and says
 * that it has assumed so.  Whether a token fits is up to the caller: it may be the one that an
 * example should have there, or one that the parser can read. */
#ifndef LEXER_STEP_H
#define LEXER_STEP_H

#include "lexer/summary.h"

typedef bool TokenTest(void *context, SymbolId token);

/* It can be copied, to go back. */
typedef struct {
    const FlexModel *model;
    const char *text;
    int length, at;
    ScannerState state;
    int kept;        /* How many bytes before `at` yymore has kept. */
    bool line_start; /* As flex sees it: what yyless gives back still counts. */
    bool returned_at_end;
    int64_t work; /* Steps of actions so far, so that callers can bound their searches. */
} FlexScanner;

typedef enum {
    ASSUMED_NOTHING,
    ASSUMED_WAY,       /* That the action goes one way and not another. */
    ASSUMED_KEYWORD,   /* That it looks the text up in the keyword table. */
    ASSUMED_GUESS,     /* That it returns the token that it names, or whose name suits the text. */
    ASSUMED_CONDITION, /* That the parser has changed the start condition. */
} Assumption;

typedef struct {
    ActionOutcome outcome; /* Never a skip or a rejection, unless it complains. */
    int rule;              /* -1 at the end of the input, if there is no <<EOF>> rule. */
    Range range;           /* Of the match, with those before it that began the token. */
    bool open;             /* More text might have changed a match. */
    Assumption assumption;
    int assumed_at;   /* Where in the flex file. */
    int unmatched_at; /* The first byte on the way that no rule matched, or -1. */
} ScanStep;

FlexScanner flex_scanner_on(const FlexModel *model, const char *text, int length);
/* `fits` may be NULL. */
ScanStep flex_next_token(Arena *arena, FlexScanner *scanner, TokenTest *fits, void *context);

/* "this assumes that the action at scan.l:12 returns NAME here", and the like. */
const char *describe_assumption(Arena *arena, const FlexModel *model, Assumption assumption,
                                int offset, SymbolId token);

typedef struct {
    ActionOutcome outcome;
    int rule;
    int end; /* Of the match, before the action moves it. */
    Assumption assumption;
    bool faulty; /* It is the handling of an error. */
} ScanChoice;

typedef VEC(ScanChoice) ScanChoices;

/* What can come of a match at the scanner's place, the likeliest first. */
ScanChoices flex_choices(Arena *arena, FlexScanner *scanner, RuleMatch match);

#endif
