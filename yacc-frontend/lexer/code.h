/* The tokens of code in C, C++ or Go, and its macros: enough to follow a lexer's actions and to
 * find its keyword tables.  Nothing here is an error. */
#ifndef YACC_FRONTEND_LEXER_CODE_H
#define YACC_FRONTEND_LEXER_CODE_H

#include "base/intern.h"
#include "base/source.h"
#include "base/strings.h"

typedef enum { CODE_NAME, CODE_NUMBER, CODE_CHARACTER, CODE_STRING, CODE_MARK } CodeKind;

typedef struct {
    CodeKind kind;
    const char *text; /* Of a string: what it stands for. */
    int32_t value;    /* Of a name: its number among the unit's.  Of a bad number: -1. */
    int offset;       /* In the source; for what a macro expands to, that of its use. */
    int partner;      /* The matching bracket, or -1.  Set by code_pair. */
} CodeToken;

typedef VEC(CodeToken) Code;

typedef struct {
    bool has_parameters, variadic;
    bool undefined; /* By #undef, so that another definition may follow. */
    bool imported;  /* From a header. */
    bool doubtful;  /* It has several definitions, as under #ifdef. */
    IntVec parameters;
    Code body;
} CodeMacro;

/* The code of one file.  Start with code_unit. */
typedef struct {
    Arena *arena;
    const Source *source;
    Interner names;
    Map macro_of; /* By name. */
    VEC(CodeMacro) macros;
    Strings includes; /* The names in its #include "..." lines. */
    int64_t room;     /* For the tokens that macros may yet expand to. */
} CodeUnit;

/* This name stands in code where something was not understood. */
#define CODE_UNKNOWN "?unknown"

CodeUnit *code_unit(Arena *arena, const Source *source);

/* The tokens in a range.  Macros that it defines are added to the unit.  With `statements`, an #if
 * becomes an `if` whose condition is unknown; otherwise all its branches are kept. */
Code code_read(CodeUnit *unit, Range range, bool statements);
/* Add the macros that a header defines with parameters and a name in capitals, unless the unit has
 * its own.  The others are mostly constants, among them perhaps the numbers of the tokens. */
void code_import_macros(CodeUnit *unit, const Source *header);
/* The token that some text begins with. */
CodeToken code_token(CodeUnit *unit, const char *text, int offset);
/* False if some bracket has no partner. */
bool code_pair(Arena *arena, Code *code);

static inline bool code_is(const Code *code, int at, const char *text)
{
    return at >= 0 && at < code->len && code->at[at].kind != CODE_STRING &&
           *code->at[at].text == *text && strcmp(code->at[at].text, text) == 0;
}

static inline bool code_has(const Code *code, int at, CodeKind kind)
{
    return at >= 0 && at < code->len && code->at[at].kind == kind;
}

/* The place after a token, or after all that a bracket encloses. */
static inline int code_skip(const Code *code, int at)
{
    return MAX(at, code->at[at].partner) + 1;
}

/* The first `text` in a range of tokens that no bracket encloses, or the end of the range. */
int code_find(const Code *code, Range range, const char *text);

#endif
