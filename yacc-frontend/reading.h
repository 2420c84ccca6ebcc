/* The state of one reading of a file, which the parts of the reader share.
 *
 * The scanner and the parser record the file as it is written: names, and alternatives as lists of
 * parts.  Only then is it turned into a draft, because declarations may follow the rules that they
 * affect.  The first syntax error ends the reading; other errors are collected. */
#ifndef YACC_FRONTEND_READING_H
#define YACC_FRONTEND_READING_H

#include "base/intern.h"
#include "base/limits.h"
#include "grammar/draft.h"
#include "grammar/pragmas.h"
#include "yacc-frontend/options.h"
#include "yacc-frontend/syntax.h"

typedef int32_t NameId;
enum { NO_NAME = -1, NO_CODE = -1 };

typedef enum { KIND_UNKNOWN, KIND_TOKEN, KIND_NONTERMINAL } SymbolKind;

/* One way to write a symbol.  A token and its alias are two names with one meaning. */
typedef struct {
    const char *text;
    Range mention;  /* The first. */
    Range place;    /* Bison numbers symbols in the order of these; see names.h. */
    bool has_rules; /* `place` has moved to the first of them. */
    NameId alias;   /* Of a token, its string; of that string, the token. */
    NameId meaning; /* The name that holds the rest of the fields. */

    SymbolKind kind;
    bool declared; /* By %token or %nterm. */
    bool needed;   /* It stands in a rule's body. */
    int code;
    int precedence;
    const char *type;
    SymbolId symbol; /* In the draft. */
} Name;

/* A symbol or some code in an alternative. */
typedef struct {
    PartKind kind;
    NameId name;
    Range range;
    Range extent; /* With its [label] and <tag>. */
    Range label, tag;
} Part;

typedef struct {
    NameId lhs, prec;
    int first_part, nparts;
    int dprec;
    const char *merge, *accept;
    Range empty;       /* Its %empty. */
    int semicolon;     /* Where the first one after it stands, or 0. */
    RuleSyntax syntax; /* But for `body`, `action` and `rhs`. */
} Alternative;

typedef struct {
    NameId name;
    Range range;
} Mention;

/* #line LINE "FILE", for the text from `offset` on. */
typedef struct {
    int offset, line;
    const char *file;
} LineMark;

typedef struct {
    const char *value;
    Range range; /* Empty if it comes from the command line. */
    bool forced;
} Definition;

typedef VEC(Range) Ranges;

typedef struct {
    Arena *arena;   /* For what outlives the reading. */
    Arena *scratch; /* For the rest. */
    const Source *source;
    ReadErrors *errors;
    int nerrors;
    bool stopped; /* The text cannot be followed any further. */

    bool go;           /* A goyacc grammar. */
    bool backtracking; /* A btyacc grammar. */

    Interner name_ids;
    VEC(Name) names;
    NameId end_token;
    VEC(Mention) starts;
    VEC(Alternative) alternatives;
    VEC(Part) parts;
    VEC(PrecedenceLevel) levels; /* Outlives the reading. */
    Declarations declared;
    int rules_end; /* Where the second %% stands, or else the end of the text. */
    Interner variables;
    VEC(Definition) definitions; /* By variable. */
    VEC(LineMark) line_marks;
    Ranges references; /* What follows the $ and the <tag> of each $$, $1 or $name, in order. */
    Ranges pragmas;    /* What follows each "ambcheck:", in order. */

    /* What the pragmas say, of the draft's symbols.  These vectors outlive the reading. */
    bool scannerless;
    VEC(ClassPragma) classes;
    VEC(FollowPragma) follows;
    VEC(RejectPragma) rejects;
} Reading;

void complain(Reading *reading, Range range, const char *format, ...) PRINTF_LIKE(3, 4);
/* Complain and stop.  Nothing is said after that. */
void give_up(Reading *reading, Range range, const char *format, ...) PRINTF_LIKE(3, 4);

static inline Range range_inside(Range range)
{
    return (Range){range.begin + 1, range.end - 1};
}

static inline const char *text_at(const Reading *reading, Range range)
{
    return reading->source->text + range.begin;
}

/* A copy of some text that outlives the reading. */
const char *text_copy(const Reading *reading, Range range);
/* Some text for a message, cut short if it is long. */
const char *text_excerpt(const Reading *reading, Range range);

#endif
