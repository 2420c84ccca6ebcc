/* An input that the user asked about, and what the parser does with it. */
#ifndef DIAGNOSE_INPUTS_INPUT_H
#define DIAGNOSE_INPUTS_INPUT_H

#include "lexer/lexer.h"
#include "parse/run.h"

/* What settled a choice between two actions. */
typedef enum {
    SETTLED_BY_PRECEDENCE,
    SETTLED_BY_ASSOCIATIVITY, /* %left or %right, or %nonassoc, which leaves neither action. */
    SETTLED_BY_DEFAULT,       /* Nothing did: the parser shifts, or takes the earlier rule. */
    SETTLED_BY_DPREC,
    SETTLED_BY_MERGE,
} SettledBy;

typedef struct {
    SettledBy by;
    int position;      /* Of the next token, when it is first made. */
    int count;         /* How often it is made in this input. */
    StateId state;     /* NO_STATE for %dprec and %merge. */
    Range declaration; /* In the grammar: what settles it, or else the rule that loses. */
    const char *message;
} ParserChoice;

typedef VEC(ParserChoice) ParserChoices;

typedef enum {
    INPUT_ACCEPTED,
    INPUT_AMBIGUOUS, /* The tables allow two parses, and no %dprec or %merge settles them. */
    INPUT_REJECTED,
    INPUT_UNDECIDED, /* A note says why. */
} InputStatus;

typedef enum { DERIVED_UNKNOWN, DERIVED_NO, DERIVED_YES } Derived;

typedef struct {
    Range range; /* In the input. */
    const char *message;
} InputNote;

typedef struct {
    const Source *source;
    Range range; /* A line of tokens, or all of a source text. */
    bool is_text;
    Sentence sentence;
    SourceText spelled;   /* A line of tokens as source text. */
    const Range *places;  /* By token, and one more for the end. */
    InputNote scan_error; /* If it has a message, the text is tokens only as far as that. */
    bool scan_undecided;  /* That is for want of running the lexer's code. */

    InputStatus status;
    Derivation parse; /* The parser's own.  No steps if it has none. */
    /* Another that the tables allow, if it is ambiguous.  Otherwise one that the rules allow and
     * the parser is kept from, if any was found. */
    Derivation other;
    ParserChoices choices;

    SyntaxError error;  /* If it is rejected; without `expected` if the lexer rejects it. */
    Derived derived;    /* By the bare rules. */
    ParserChoice fatal; /* If they do derive it: the choice after which it cannot be accepted. */
    VEC(InputNote) notes;
} ParsedInput;

typedef struct ParsedInputs {
    VEC(ParsedInput) list;
} ParsedInputs;

#endif
