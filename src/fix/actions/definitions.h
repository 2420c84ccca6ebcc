/* What the names in an action stand for, as far as the grammar file's own code defines them.
 *
 * "$$ = declare($1);" looks as if it only built a value, and "CHECK($1);" as if it left the parser
 * alone.  If the prologue or the epilogue defines those names, their text says more. */
#ifndef FIX_ACTIONS_DEFINITIONS_H
#define FIX_ACTIONS_DEFINITIONS_H

#include "yacc-frontend/syntax.h"

/* Each kind is harder to move than the one before. */
typedef enum {
    CODE_COPY,     /* None, or "$$ = $2;". */
    CODE_CONSTANT, /* "$$ = NULL;" */
    CODE_PURE,     /* "$$ = $1 + $3;", or with calls that are seen to touch no variable. */
    CODE_VALUE,    /* "$$ = add($1, $3);" is taken to build a value, though `add` cannot be seen. */
    CODE_EFFECT,   /* Anything else, and "$$ = counter;" too, whose value depends on its time. */
    CODE_LEXICAL, /* It seems to talk to the lexer, so it must run before the next token is read. */
    CODE_CONTROL, /* It steers the parser, as YYERROR does, or leaves the action early. */
} ActionKind;

typedef struct Definitions Definitions;

Definitions *definitions_new(Arena *arena, const SyntaxTree *tree);

typedef struct {
    ActionKind kind; /* The least that the code is. */
    /* It calls what the file does not define, or goes through a pointer, so its reach is not known.
     */
    bool opaque;
    bool lexical; /* It seems to talk to the lexer or to touch the lookahead, whatever else it does.
                   */
} NamesUsed;

/* What the names in code with this outline say of it. */
NamesUsed judge_names(Definitions *definitions, const char *outline);
/* It calls what is or looks like a macro, which may do anything with the text of an argument. */
bool calls_macro(const Definitions *definitions, const char *outline);
/* It declares a static variable, itself or through a macro. */
bool has_static_variable(const Definitions *definitions, const char *outline);
/* The file defines that name, as a macro, a function, a variable or a type. */
bool is_defined(const Definitions *definitions, const char *name);
/* The file defines the lexer too, so code that shares no variable with that cannot affect it. */
bool defines_lexer(const Definitions *definitions);

#endif
