/* The reader of flex files: start conditions, rules, and the places where there is code.
 *
 * It follows flex 2.6.  Definitions are expanded and scopes of start conditions are resolved, so
 * each rule stands on its own.  The code is left as text, for yacc-frontend/lexer/code.h. */
#ifndef YACC_FRONTEND_LEXER_FLEX_H
#define YACC_FRONTEND_LEXER_FLEX_H

#include "base/ids.h"
#include "base/source.h"
#include "yacc-frontend/lexer/pattern.h"

/* They are numbered as flex numbers them, so INITIAL is 0. */
typedef struct {
    const char *name;
    bool exclusive;
    int eof_rule; /* Or -1. */
} StartCondition;

typedef struct {
    const Pattern *pattern; /* NULL for <<EOF>>. */
    const Pattern *trail;   /* What follows a '/', or the line end of a '$'; else NULL. */
    bool line_start;
    IntVec conditions; /* Those in which it is active. */
    Range range;       /* Of the pattern, with the conditions written before it. */
    Range action;      /* For the action '|', that of the next rule. */
} FlexRule;

typedef VEC(Range) CodeRanges;

typedef struct {
    const Source *source;
    VEC(StartCondition) conditions;
    /* The last is flex's default rule, which is written nowhere and matches any one byte. */
    VEC(FlexRule) rules;
    CodeRanges code;    /* What is copied to the scanner, apart from actions and `prelude`. */
    CodeRanges prelude; /* What stands before the first rule, and runs on each call of yylex. */
    bool caseless;
    bool no_default; /* The default rule is a fatal error, and does not echo. */
    bool too_large;  /* Its patterns expand past the limit, so some rules are missing. */
} FlexFile;

/* Flex reads bytes.  This widens a range of them to the characters that they belong to. */
Range whole_characters(const Source *source, Range range);

/* The file, or NULL with one more entry in `errors`. */
FlexFile *read_flex(Arena *arena, const Source *source, ReadErrors *errors);

#endif
