/* The code of a flex file, made ready to be followed: its actions and functions with the macros
 * expanded, and what each name in them stands for. */
#ifndef LEXER_PROGRAM_H
#define LEXER_PROGRAM_H

#include "lexer/vocabulary.h"
#include "yacc-frontend/lexer/code.h"
#include "yacc-frontend/lexer/flex.h"

/* The names that flex or C give a meaning. */
typedef enum {
    BUILTIN_NONE,
    BUILTIN_TEXT,
    BUILTIN_LENGTH,
    BUILTIN_CONDITION,
    BUILTIN_TOP,
    BUILTIN_ZERO,
    BUILTIN_ONE,
    BUILTIN_EOF,
    BUILTIN_SAME, /* A conversion, whose value is its first argument. */
    BUILTIN_STRCMP,
    BUILTIN_STRCASECMP,
    BUILTIN_STRLEN,
    BUILTIN_TYPE,
    BUILTIN_IDLE,  /* Though written like a macro that might return, it does not. */
    BUILTIN_FATAL, /* It ends the program. */
    /* These change what the scanner does next. */
    BUILTIN_BEGIN,
    BUILTIN_PUSH,
    BUILTIN_POP,
    BUILTIN_LESS,
    BUILTIN_MORE,
    BUILTIN_INPUT,
    BUILTIN_UNPUT,
    BUILTIN_REJECT,
    BUILTIN_TERMINATE,
    BUILTIN_BUFFER, /* It goes on in another input. */
    /* These leave a statement. */
    BUILTIN_JUMP,
} Builtin;

typedef struct {
    Builtin builtin;
    SymbolId token;                    /* Or NO_SYMBOL; also for make_NAME. */
    int condition, function, variable; /* Or -1. */
} NameMeaning;

typedef struct {
    IntVec parameters;
    Code body;
    bool sound;      /* It is defined once, and its brackets match. */
    bool has_effect; /* On the scanner, by itself or through what it calls. */
    bool has_tokens; /* It names some, likewise. */
} LexerFunction;

/* Variables that only actions use, such as the depth of a nested comment, are followed. */
enum { MOST_VARIABLES = 16 };

typedef struct {
    const FlexFile *file;
    const Vocabulary *vocabulary;
    const Code *actions;         /* By rule. */
    const NameMeaning *meanings; /* By name. */
    VEC(LexerFunction) functions;
    int nvariables;
    int32_t initial[MOST_VARIABLES];
    unsigned initially_unknown;    /* A bit for each. */
    bool per_call[MOST_VARIABLES]; /* It is local to yylex. */
    Strings strings;               /* The literals in actions, and in functions that name tokens. */
    const int *mentions;           /* By token: how often it is named outside of actions. */
    /* Where code other than actions may change the start condition, or -1. */
    int steered_at;
    /* Where code that runs before actions may return a token or move the input, or -1. */
    int preempted_at;
} LexerProgram;

/* `grammar_source` is searched for the names of variables, which the parser might change. */
const LexerProgram *program_of_flex(Arena *arena, const FlexFile *file,
                                    const Vocabulary *vocabulary, const Source *grammar_source);

static inline const NameMeaning *meaning_at(const LexerProgram *program, const Code *code, int at)
{
    static const NameMeaning none = {BUILTIN_NONE, NO_SYMBOL, -1, -1, -1};
    return code_has(code, at, CODE_NAME) ? &program->meanings[code->at[at].value] : &none;
}

/* The token at a place, or a function that it names, changes what the scanner does next. */
bool has_effect_at(const LexerProgram *program, const Code *code, int at);
/* It is the name of a variable that is assigned to there, or whose address is taken. */
bool is_changed_at(const Code *code, int at);
/* The name at a place is a member of some structure, other than of flex's yyextra. */
bool is_foreign_member(const Code *code, int at);
bool is_assignment(const CodeToken *token);

#endif
