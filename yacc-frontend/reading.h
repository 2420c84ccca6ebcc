/* The state of one reading of a file, which the parts of the reader share.
 *
 * The scanner and the parser make the syntax tree.  Binding then enters its names in the symbol
 * table, and its alternatives, with templates expanded, in a plain list.  Only then is a draft
 * made, because declarations may follow the rules that they affect.  Nothing is reported after the
 * first syntax error, though the tree is still built; other errors are collected. */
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
    SyntaxSymbol *written;
    const char *instance; /* If a template made it: the call, such as "list(stmt)". */
    int rank;             /* Where Lrama numbers it, from 1; else 0. */
} Name;

/* A symbol or some code in one of the rules that the generator makes. */
typedef struct {
    NameId name;               /* NO_NAME for a final action. */
    Range range;               /* Where to point for it. */
    const SyntaxPart *written; /* NULL in Lrama's standard library. */
    bool used;                 /* Of a mid-rule action: some action uses its value. */
} Part;

static inline bool is_code(const Part *part)
{
    return part->written && part->written->kind != PART_SYMBOL;
}

/* One of the rules that the generator makes, other than those of mid-rule actions. */
typedef struct {
    NameId lhs, prec;
    int first_part, nparts;
    const SyntaxAlternative *written; /* NULL in Lrama's standard library. */
    Range use;                        /* For an instance of a template, the use that made it. */
    bool expanded;
    /* It is the empty rule of the mid-rule action that is its one part. */
    bool midrule;
} Alternative;

/* A name in the tree, and the field there that is to point to its symbol. */
typedef struct {
    NameId name;
    MentionRole role;
    Range range;
    const SyntaxSymbol **field; /* May be NULL. */
} Occurrence;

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

/* The arrays of the syntax tree, through which the reader may still change it. */
typedef struct {
    VEC(SyntaxLexeme) lexemes;
    VEC(SyntaxDeclaration) declarations;
    VEC(SyntaxItem) items;
    VEC(SyntaxRule) rules;
    VEC(SyntaxAlternative) alternatives;
    VEC(SyntaxPart) parts;
    VEC(SyntaxReference) references;
    Ranges conditionals;
} Nodes;

typedef struct {
    Arena *arena;   /* For what outlives the reading. */
    Arena *scratch; /* For the rest. */
    const Source *source;
    ReadErrors *errors;
    int nerrors;
    bool stopped; /* No more is reported, and no grammar is made. */
    const ReadOptions *options;

    SyntaxTree *tree;
    Nodes nodes;
    bool go;                   /* The code is Go. */
    bool signs[DIALECT_COUNT]; /* The text has something that points to this dialect. */
    Range first_call;          /* The first use or definition of a template. */

    VEC(Occurrence) occurrences;
    Interner name_ids;
    VEC(Name) names;
    NameId end_token;
    VEC(Mention) starts;
    VEC(Alternative) alternatives;
    VEC(Part) parts;
    VEC(PrecedenceLevel) levels; /* Outlives the reading. */
    Declarations declared;
    const char **accepts; /* By alternative of the tree: the reason in its accept pragma. */
    Interner variables;
    VEC(Definition) definitions; /* By variable. */
    VEC(LineMark) line_marks;
    Ranges pragmas; /* What follows each "ambcheck:", in order. */

    /* What the pragmas say, of the draft's symbols.  These vectors outlive the reading. */
    bool scannerless;
    VEC(ClassPragma) classes;
    VEC(FollowPragma) follows;
    VEC(RejectPragma) rejects;
    VEC(LexerPragma) lexers;
    VEC(SpellPragma) spells;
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

/* The length of the name that `text` begins with, or 0. */
size_t name_length(const char *text);
/* Move `word` to the next name within `range`.  False if there is none. */
bool next_word(const Reading *reading, Range range, Range *word);

/* A copy of some text that outlives the reading. */
const char *text_copy(const Reading *reading, Range range);
/* Some text for a message, cut short if it is long. */
const char *text_excerpt(const Reading *reading, Range range);

#endif
