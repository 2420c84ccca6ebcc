/* What the scanner and the parser of a flex file share while they read it. */
#ifndef YACC_FRONTEND_LEXER_FLEX_READING_H
#define YACC_FRONTEND_LEXER_FLEX_READING_H

#include "base/intern.h"
#include "yacc-frontend/lexer/flex.h"

enum {
    FLEX_DEPTH_LIMIT = 400,     /* Of groups, repetitions and scopes. */
    FLEX_TOKEN_LIMIT = 1000000, /* With the definitions expanded. */
    FLEX_CONDITION_LIMIT = 2000,
};

/* The flags of (?isx:...). */
enum { FLAG_CASELESS = 1, FLAG_DOT_ALL = 2, FLAG_EXTENDED = 4 };

/* A definition that is being read in place of its name. */
typedef struct {
    int definition;
    bool grouped;       /* It stands between parentheses. */
    void *outer_buffer; /* Where to go on afterwards. */
    int outer_offset, outer_end;
} OpenDefinition;

typedef struct {
    Arena *arena;
    FlexFile *file;
    ReadErrors *errors;
    bool failed;
    Interner condition_names, definition_names;
    CodeRanges definitions;
    bool lex_compatible, posix_compatible;

    /* The scanner's. */
    void *scanner;
    Range match;
    int end; /* Of the file, or of the definition that is being read. */
    int ntokens;
    VEC(OpenDefinition) expansions;
    IntVec flags;  /* For each open group. */
    Range opening; /* Of the code, comment, string or class that is being read. */
    int braces, resume;
    bool exclusive;
    Range rule;              /* The current one, up to its action. */
    bool in_rule, has_trail; /* Some of a pattern has been read; and a '/' in it. */

    /* The parser's. */
    IntVec scope; /* The conditions of the open scopes and of the current rule. */
    int awaiting; /* How many rules have the action '|' and wait for the next one. */
} FlexReading;

/* Only the first complaint counts. */
void flex_fail(FlexReading *reading, Range range, const char *format, ...) PRINTF_LIKE(3, 4);
const char *flex_text(const FlexReading *reading, Range range);

void flex_option(FlexReading *reading, Range word);
void flex_declare(FlexReading *reading, Range name);
/* `line` has the name, white space, and the pattern. */
void flex_define(FlexReading *reading, Range line);
/* The byte that an escape such as \n, \x7f or \033 stands for. */
int flex_escape(const char *text, int length);

static inline int flex_flags(const FlexReading *reading)
{
    if (reading->flags.len)
        return VEC_LAST(reading->flags);
    return reading->file->caseless ? FLAG_CASELESS : 0;
}

/* Open a group.  `letters` is what stands between "(?" and ":", if anything. */
void flex_open_group(FlexReading *reading, const char *letters);

/* Add a condition to the scope, or with an empty range all of them. */
void flex_enter(FlexReading *reading, Range name);
Pattern *flex_repeat(FlexReading *reading, const Pattern *part, Range bounds);
/* With `shares_next`, the rule's action is '|'. */
void flex_add_rule(FlexReading *reading, FlexRule rule, bool shares_next);

FlexReading flex_begin(Arena *arena, const Source *source, ReadErrors *errors);
FlexFile *flex_finish(FlexReading *reading);

#endif
