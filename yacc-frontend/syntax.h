/* The syntax tree of a grammar file: all that is written there, and where.
 *
 * The tree is lossless.  Its lexemes, which include white space and comments, cover the text from
 * end to end, and each node is a range of that text.  There is a tree for any text at all: where
 * the syntax is wrong the reader skips to the next alternative, rule or declaration.
 *
 *     exp[sum]: exp[left] '+' { mark(); } exp %prec '+' { $sum = $left + $4; } | NUM ;
 *
 * is one SyntaxRule with two SyntaxAlternatives.  The first has five SyntaxParts, of which the last
 * is its final action and has three SyntaxReferences.
 *
 * A grammar that was read from a file leads here through Grammar.tree, Symbol.written and
 * RuleSyntax.alternative.  What is absent has an empty range, or is NULL.  Arrays are in the order
 * of the text.  A tree does not change once it is built. */
#ifndef YACC_FRONTEND_SYNTAX_H
#define YACC_FRONTEND_SYNTAX_H

#include "grammar/grammar.h"
#include "yacc-frontend/dialect.h"

typedef struct SyntaxRule SyntaxRule;
typedef struct SyntaxDeclaration SyntaxDeclaration;

typedef enum {
    LEXEME_SPACE,
    LEXEME_COMMENT, /* Outside code. */
    LEXEME_DIRECTIVE,
    LEXEME_NAME,
    LEXEME_LITERAL, /* A number, a character or a string. */
    LEXEME_TAG,
    LEXEME_LABEL,
    LEXEME_PUNCTUATION,
    LEXEME_CODE,    /* With its delimiters.  What follows the second %% is code too. */
    LEXEME_SKIPPED, /* A #line, an %ifdef line, or text that an %ifdef leaves out. */
    LEXEME_INVALID,
} LexemeKind;

typedef struct {
    LexemeKind kind;
    Range range;
} SyntaxLexeme;

/* A token or nonterminal.  A token and its alias are one symbol, and so are '\n' and '\012'. */
struct SyntaxSymbol {
    const char *name;     /* As in Bison's reports: the alias if there is one. */
    const char *spelling; /* As the rules write it most often, or else as it is first written. */
    const char *type;     /* Its <tag> without the brackets, or NULL. */
    bool token;
    bool defined;     /* It is a token, or has rules. */
    bool shared;      /* A template or an %ifdef section mentions it, or a template made it. */
    Range definition; /* Its first left side; else where it is declared, or first written. */
    const SyntaxDeclaration *level; /* The %left or the like that ranks it. */
    SymbolId id;                    /* NO_SYMBOL if no grammar was made of the tree. */
};

typedef enum {
    MENTION_DECLARED,  /* In %token or %nterm.  An alias there is a mention of its own. */
    MENTION_RANKED,    /* In %left, %right, %nonassoc or %precedence. */
    MENTION_LISTED,    /* In %type, %start, %destructor or %printer. */
    MENTION_LEFT_SIDE, /* Before the colon. */
    MENTION_USED,      /* In an alternative. */
    MENTION_PREC,      /* After %prec. */
    MENTION_PRAGMA,
} MentionRole;

/* One place where a symbol is written.  For $name in code, see SyntaxReference. */
typedef struct {
    MentionRole role;
    Range range;
    const SyntaxSymbol *symbol;
} SyntaxMention;

typedef enum {
    TARGET_RESULT,  /* $$, or the left side by name.  In a mid-rule action, that action's value. */
    TARGET_PART,    /* $1 and up, or a part by name. */
    TARGET_BELOW,   /* $0, $-1 and so on: what lies on the stack before the rule. */
    TARGET_INVALID, /* Past the parts that the action can see, or a name for none or several. */
} ReferenceTarget;

/* A $ or @ reference in code, outside the code's comments and strings. */
typedef struct {
    Range range;   /* All of "$<tag>1" or "$[a.b]".  Of "$exp.field", only "$exp". */
    Range tag;     /* Without the brackets. */
    Range name;    /* The "$", "1", "-1", "exp" or "a.b" that says what is meant. */
    bool location; /* It begins with @. */
    bool index;    /* Lrama's $:1, the place of a value on the stack. */
    bool named;    /* `name` is a symbol's name or a label. */
    ReferenceTarget target;
    int number; /* The n of $n, even if it is written by name.  0 for TARGET_RESULT. */
} SyntaxReference;

typedef struct {
    Range range; /* With its braces. */
    const SyntaxReference *references;
    int nreferences;
} SyntaxCode;

typedef enum {
    PART_SYMBOL,
    PART_ACTION,
    PART_PREDICATE, /* Bison's %?{ ... }. */
    PART_TRIAL,     /* btyacc's [ ... ]. */
} PartKind;

/* A use of one of Lrama's templates: list(x), x?, or the bare name of an %inline rule. */
typedef struct {
    Range name;            /* The template's, or else the '?', '*' or '+'. */
    SyntaxPart *arguments; /* Symbols, or other uses. */
    int narguments;
} SyntaxCall;

/* A symbol or some code in an alternative.  parts[n - 1] is what $n stands for. */
struct SyntaxPart {
    PartKind kind;
    Range range;
    Range extent;     /* With its [label] and <tag>. */
    Range label, tag; /* Without the brackets. */
    /* Of PART_SYMBOL.  It is NULL for a parameter of a template, and for a use of a template. */
    const SyntaxSymbol *symbol;
    const SyntaxCall *call;
    SyntaxCode code; /* Of the other kinds. */
};

struct SyntaxAlternative {
    const SyntaxRule *rule;
    Range separator; /* The ':' or '|' before it. */
    Range body;  /* From its first symbol, or %empty, to its last; else empty, after `separator`. */
    Range whole; /* The body with the annotations and the final action. */
    const SyntaxPart *parts;
    int nparts;
    const SyntaxPart *action;        /* The last part, if that is code. */
    Range empty, prec, dprec, merge; /* Each is the directive with its argument. */
    Range prec_name, merge_name;
    const SyntaxSymbol *prec_symbol;
    int dprec_number;
    Range semicolon; /* The first one between it and the next alternative. */
    bool broken;     /* It has a syntax error, so parts may be missing. */
    bool expanded;   /* It stands for several rules, or for one whose symbols are not its parts. */
    RuleId id;       /* NO_RULE without a grammar, and in a template. */
};

/* A left side and the alternatives after it.  A nonterminal may have several of these. */
struct SyntaxRule {
    Range range; /* Up to its semicolon, if it has one. */
    Range name, label;
    const SyntaxSymbol *symbol; /* NULL for a template. */
    const SyntaxAlternative *alternatives;
    int nalternatives;
    bool is_template; /* Lrama's %rule, which stands for other rules. */
    bool is_inline;   /* %rule %inline */
    const SyntaxPart *parameters;
    int nparameters;
    Range tag; /* The type of a template's instances, without the brackets. */
};

typedef enum {
    DECLARATION_TOKEN,
    DECLARATION_NTERM,
    DECLARATION_TYPE,
    DECLARATION_LEVEL, /* %left, %right, %nonassoc or %precedence. */
    DECLARATION_START,
    DECLARATION_DEFINE,
    DECLARATION_EXPECT,
    DECLARATION_EXPECT_RR,
    DECLARATION_UNION,
    DECLARATION_DESTRUCTOR,
    DECLARATION_PRINTER,
    DECLARATION_INITIAL_ACTION,
    DECLARATION_CODE,     /* %code */
    DECLARATION_PROLOGUE, /* %{ ... %} */
    DECLARATION_GLR,
    DECLARATION_SKELETON,
    DECLARATION_LANGUAGE,
    DECLARATION_LOCATIONS,
    DECLARATION_DEFAULT_PREC,
    DECLARATION_NO_DEFAULT_PREC,
    DECLARATION_NO_STDLIB,
    DECLARATION_OTHER,
} DeclarationKind;

/* An entry in the list of a declaration: a symbol, or else a <tag>, <*> or <>. */
typedef struct {
    const SyntaxSymbol *symbol; /* NULL for a tag. */
    Range range;                /* A tag has its brackets here. */
    Range extent;               /* With the number and the alias. */
    Range number, alias;
} SyntaxItem;

struct SyntaxDeclaration {
    DeclarationKind kind;
    Range range;     /* Without `semicolon`. */
    Range directive; /* Such as "%left". */
    Range name;      /* The variable of %define; the word after %code or %union. */
    Range value;     /* Of %define, %expect, %skeleton and the like, with any quotes or braces. */
    Range semicolon;
    SyntaxCode code;
    const SyntaxItem *items;
    int nitems;
    Assoc assoc; /* Of DECLARATION_LEVEL. */
    bool broken; /* It has a syntax error, so items may be missing. */
};

struct SyntaxTree {
    const Source *source;
    const Dialect *dialect;
    const SyntaxLexeme *lexemes;
    int nlexemes;
    const SyntaxDeclaration *declarations; /* With those that stand among the rules. */
    int ndeclarations;
    const SyntaxRule *rules;
    int nrules;
    const SyntaxAlternative *alternatives; /* Those of all the rules. */
    int nalternatives;
    const SyntaxSymbol *symbols; /* Those that the text mentions. */
    int nsymbols;
    const SyntaxMention *mentions;
    int nmentions;
    Range rules_mark, epilogue_mark; /* The two %%. */
    const Range *conditionals;       /* From each outermost %ifdef to its %endif. */
    int nconditionals;
    bool broken; /* The text has a syntax error. */
};

/* The text again, lexeme by lexeme. */
void syntax_print(Text *out, const SyntaxTree *tree);
/* A copy of part of the text. */
const char *syntax_text(Arena *arena, const SyntaxTree *tree, Range range);
bool syntax_is(const SyntaxTree *tree, Range range, const char *text);

/* What stands at an offset, or else ends there; NULL if nothing does. */
const SyntaxLexeme *syntax_lexeme_at(const SyntaxTree *tree, int offset);
const SyntaxMention *syntax_mention_at(const SyntaxTree *tree, int offset);
const SyntaxDeclaration *syntax_declaration_at(const SyntaxTree *tree, int offset);
/* An alternative reaches from its separator to its semicolon, or else to what comes next. */
const SyntaxAlternative *syntax_alternative_at(const SyntaxTree *tree, int offset);
const SyntaxPart *syntax_part_at(const SyntaxTree *tree, int offset);
const SyntaxReference *syntax_reference_at(const SyntaxTree *tree, int offset);

/* Whether a comment outside code lies within the range. */
bool syntax_has_comment(const SyntaxTree *tree, Range range);
/* The first declaration of a kind, or NULL. */
const SyntaxDeclaration *syntax_declaration(const SyntaxTree *tree, DeclarationKind kind);
/* The %define of a variable, such as "api.value.type", or NULL. */
const SyntaxDeclaration *syntax_define(const SyntaxTree *tree, const char *variable);
/* The %destructor or %printer that applies to a symbol: by its name, else by its type, else by <*>
 * or <>.  NULL if none does. */
const SyntaxDeclaration *syntax_code_for(const SyntaxTree *tree, DeclarationKind kind,
                                         const SyntaxSymbol *symbol);
/* Whether values have types, so that each $$ and $n needs one. */
bool syntax_is_typed(const SyntaxTree *tree);

#endif
