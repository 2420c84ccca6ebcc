/* Dialects: the generators whose grammars can be checked, and what each of them accepts.
 *
 * A fix may write only what the file's dialect has.  A file that uses nothing beyond POSIX has the
 * dialect "yacc", so that every generator that took it before a fix takes it afterwards. */
#ifndef YACC_FRONTEND_DIALECT_H
#define YACC_FRONTEND_DIALECT_H

#include "grammar/grammar.h"

typedef enum {
    DIALECT_BISON,
    DIALECT_YACC, /* What POSIX, Berkeley Yacc and Bison 2.3 all accept. */
    DIALECT_BTYACC,
    DIALECT_GOYACC,
    DIALECT_LRAMA,
} DialectKind;

enum { DIALECT_COUNT = DIALECT_LRAMA + 1 };

/* What not every generator has. */
typedef enum {
    FEATURE_PRECEDENCE = 1 << 0,       /* %precedence */
    FEATURE_EMPTY = 1 << 1,            /* %empty */
    FEATURE_IELR = 1 << 2,             /* %define lr.type ielr */
    FEATURE_CANONICAL_LR = 1 << 3,     /* %define lr.type canonical-lr */
    FEATURE_DESTRUCTOR = 1 << 4,       /* %destructor */
    FEATURE_GLR = 1 << 5,              /* %glr-parser, %dprec and %merge */
    FEATURE_NAMED_REFERENCES = 1 << 6, /* $name and [label] */
    FEATURE_LOCATIONS = 1 << 7,        /* @$ and @1 */
    FEATURE_NTERM = 1 << 8,            /* %nterm */
    FEATURE_EXPECT = 1 << 9,           /* %expect */
    FEATURE_EXPECT_RR = 1 << 10,       /* %expect-rr */
    FEATURE_ALIASES = 1 << 11,         /* %token LE "<=" gives one token two names. */
    FEATURE_TYPED_MIDRULE = 1 << 12,   /* <tag>{ ... } */
    FEATURE_DASHED_NAMES = 1 << 13,    /* A '-' within a name. */
    /* The parser tries each action of a conflict in turn, so a conflict that is left is no fault,
     * and to settle one may lose input. */
    FEATURE_BACKTRACKING = 1 << 14,
    /* A rule without an action has the value of its first symbol, even if that has no type. */
    FEATURE_DEFAULT_ACTION = 1 << 15,
} DialectFeature;

typedef struct {
    DialectKind kind;
    const char *name;      /* As --dialect takes it. */
    const char *generator; /* For messages. */
    unsigned features;
    /* Whose meaning the text has.  That is `kind`, except in dialect_portable. */
    DialectKind meaning;
    Settlement settlement;
} Dialect;

static inline bool dialect_has(const Dialect *dialect, DialectFeature feature)
{
    return (dialect->features & feature) != 0;
}

const Dialect *dialect_get(DialectKind kind);
/* For a file that does not show which generator it is for: it is read as Bison reads it, and
 * written as the dialect "yacc". */
const Dialect *dialect_portable(void);
/* NULL if no dialect has that name. */
const Dialect *dialect_named(const char *name);
/* The dialect of a program such as "/usr/bin/byacc", or NULL if the name does not tell. */
const Dialect *dialect_of_program(const char *program);

#endif
