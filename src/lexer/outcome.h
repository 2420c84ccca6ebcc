/* What goes into a flex action, and what comes of it. */
#ifndef LEXER_OUTCOME_H
#define LEXER_OUTCOME_H

#include "lexer/program.h"

enum { CONDITION_ANY = -1, CONDITION_SAME = -2, LENGTH_UNKNOWN = -1 };

typedef struct ConditionStack {
    int condition;
    const struct ConditionStack *below;
    bool lasting; /* It outlives the run of the action that pushed it. */
} ConditionStack;

/* What a scanner keeps from one match to the next. */
typedef struct {
    int condition;
    const ConditionStack *stack;
    int32_t variables[MOST_VARIABLES];
    unsigned unknown_variables; /* A bit for each. */
    bool deeper;                /* The stack may go on below what is known of it. */
} ScannerState;

typedef enum {
    OUTCOME_TOKEN,
    OUTCOME_SKIP,   /* The scanner goes on to the next match. */
    OUTCOME_REJECT, /* It tries the next best rule. */
    OUTCOME_STRAY,  /* It returns a character or number that is no token of the grammar. */
    OUTCOME_END,    /* It says that the input has ended. */
    OUTCOME_FATAL,
    OUTCOME_UNKNOWN,
} OutcomeKind;

typedef struct {
    OutcomeKind kind;
    SymbolId token;     /* Or the stray number. */
    ScannerState state; /* Afterwards. */
    int length;         /* Of the text that it has used up, after yyless, input and unput. */
    bool moves_input;   /* It has called one of those. */
    bool keeps_text;    /* yymore */
    bool complains;     /* It has called something like yyerror. */
    bool written;       /* A stray character stands in the code, and is not taken from the text. */
    bool computed;      /* It is unknown only in the value that it returns. */
    int offset;         /* Of the statement that decided, in the flex file. */
} ActionOutcome;

/* The text that an action is run on. */
typedef struct {
    const char *text;
    int known;  /* How many bytes there are, with those after the match. */
    int length; /* yyleng, or LENGTH_UNKNOWN. */
} MatchedText;

#endif
