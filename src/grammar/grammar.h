/* The grammar model, numbered as Bison numbers it.
 *
 * Tokens come first, then $accept, then the other nonterminals.  The first rule is
 * "$accept: start $end".  Useless nonterminals and rules are moved behind the useful ones, where
 * the counts hide them from every analysis.  A grammar does not change once it is built, so
 * threads may share it. */
#ifndef GRAMMAR_GRAMMAR_H
#define GRAMMAR_GRAMMAR_H

#include "base/bits.h"
#include "base/ids.h"
#include "base/source.h"

typedef int32_t SymbolId;
typedef int32_t RuleId;
typedef int32_t ItemId; /* A rule with a dot.  Adding one moves the dot over a symbol. */

enum { NO_SYMBOL = -1, NO_RULE = -1 };
enum { SYMBOL_END, SYMBOL_ERROR, SYMBOL_UNDEFINED };

/* Lengths stop growing here, so that sums of a few cannot overflow. */
enum { LENGTH_HUGE = 1 << 28 };

typedef enum { ASSOC_NONE, ASSOC_LEFT, ASSOC_RIGHT, ASSOC_NONASSOC, ASSOC_PRECEDENCE } Assoc;
typedef enum { LR_LALR, LR_IELR, LR_CANONICAL } LrType;

/* In yacc-frontend/syntax.h. */
typedef struct SyntaxTree SyntaxTree;
typedef struct SyntaxSymbol SyntaxSymbol;
typedef struct SyntaxAlternative SyntaxAlternative;
typedef struct SyntaxPart SyntaxPart;

typedef struct {
    const char *name;       /* As in Bison's reports: the alias if there is one. */
    const char *identifier; /* The name that has that alias; else the same as `name`. */
    bool token;
    bool midrule;   /* Stands for an action in the middle of a rule. */
    int precedence; /* Higher binds tighter; 0 is none. */
    Assoc assoc;
    const char *type; /* The <tag>, or NULL. */
    int code;    /* The number that a declaration gives a token, as in "%token PLUS 43"; else 0. */
    Range range; /* A token's first mention, or a nonterminal's first definition. */
    const SyntaxSymbol *written; /* NULL if the text never names it, as with a mid-rule action. */
} Symbol;

/* Where a rule's parts are written.  A part that is absent has an empty range. */
typedef struct {
    Range lhs;
    Range separator; /* The ':' or '|' before the alternative. */
    Range body;  /* From its first symbol, or %empty, to its last; else empty, after `separator`. */
    Range whole; /* The body with the annotations and the action. */
    Range prec;  /* "%prec SYMBOL" */
    Range dprec; /* "%dprec N" */
    Range action; /* The final one, braces included. */
    const Range *rhs;
    /* Where the rule comes from.  NULL for a rule of $accept, or of Lrama's standard library. */
    const SyntaxAlternative *alternative;
    const SyntaxPart *midrule; /* For the rule of a mid-rule action, that part of `alternative`. */
    /* It was made from a template, so its symbols are not the parts of `alternative` one for one.
     */
    bool expanded;
} RuleSyntax;

typedef struct {
    SymbolId lhs;
    const SymbolId *rhs;
    int length;
    SymbolId prec;     /* The token that lends its precedence, by %prec or default, or NO_SYMBOL. */
    int dprec;         /* 0 is none. */
    const char *merge; /* The %merge function, or NULL. */
    bool predicate;    /* Guarded by %?{...}, which the analysis takes to be true. */
    const char *accept; /* The reason in its accept pragma, or NULL. */
    RuleSyntax syntax;
    ItemId item; /* With the dot at the start.  Set by grammar_build. */
} Rule;

typedef struct {
    RuleId rule;
    SymbolId next; /* After the dot, or NO_SYMBOL. */
} Item;

/* One %left, %right, %nonassoc or %precedence declaration. */
typedef struct {
    Assoc assoc;
    Range range;
} PrecedenceLevel;

/* lexer FILE */
typedef struct {
    const char *path;
    Range range;
} LexerPragma;

/* spell TOKEN "text"... */
typedef struct {
    SymbolId token;
    const char *const *texts; /* With their escapes undone. */
    int ntexts;
    Range range;
} SpellPragma;

/* Whose way of applying precedence, and of counting what conflicts remain, the parser has.  They
 * differ only where three or more actions meet. */
typedef enum { SETTLE_BISON, SETTLE_BYACC, SETTLE_GOYACC, SETTLE_LRAMA } Settlement;

/* What the declarations say of the grammar as a whole. */
typedef struct {
    LrType lr_type;
    bool keep_unreachable_states;
    Settlement settlement;
    bool glr;
    bool backtracking; /* The parser tries each action of a conflict in turn, as btyacc's does. */
    bool no_default_prec;
    int expect, expect_rr; /* -1 if not given. */
    Range expect_range, expect_rr_range;
    const PrecedenceLevel *levels; /* Precedence n is declared by levels[n - 1]. */
    int nlevels;
    int rules_offset;         /* Where the first %% stands. */
    const char *token_prefix; /* api.token.prefix, or NULL. */
    const LexerPragma *lexers;
    int nlexers;
    const SpellPragma *spells;
    int nspells;
} Declarations;

typedef struct Pragmas Pragmas; /* In grammar/pragmas.h. */

typedef struct {
    Symbol *symbols;
    int ntokens, nsymbols;
    int nsymbols_written; /* With the useless ones. */
    Rule *rules;
    int nrules; /* With those of $accept. */
    int nrules_written;
    Item *items;
    int nitems;
    SymbolId start;
    Declarations declared;
    const Pragmas *pragmas; /* NULL without a scannerless, class, follow or reject pragma. */
    const SyntaxTree *tree; /* NULL unless the grammar was read from a file. */

    /* Facts about the bare rules, by symbol.  They take no account of precedence. */
    int token_words;       /* The width of a set of tokens. */
    RuleId *derives;       /* Rules in order of their left side; see grammar_rules_of. */
    int *derives_at;       /* Where a symbol's rules begin in `derives`. */
    ItemId *uses;          /* Items in order of the symbol after their dot; see grammar_uses_of. */
    int *uses_at;          /* Where a symbol's uses begin in `uses`. */
    bool *nullable;        /* It derives the empty string. */
    Word *first, *follow;  /* Of nonterminals; see grammar_first and grammar_follow. */
    int *shortest;         /* The length of its shortest string, at most LENGTH_HUGE. */
    RuleId *shortest_rule; /* The rule to begin that string with.  These never form a cycle. */
} Grammar;

static inline bool is_token(const Grammar *grammar, SymbolId symbol)
{
    return symbol < grammar->ntokens;
}

static inline SymbolId grammar_accept(const Grammar *grammar)
{
    return grammar->ntokens;
}

static inline const char *symbol_name(const Grammar *grammar, SymbolId symbol)
{
    return grammar->symbols[symbol].name;
}

static inline int item_dot(const Grammar *grammar, ItemId item)
{
    return item - grammar->rules[grammar->items[item].rule].item;
}

static inline SymbolId item_lhs(const Grammar *grammar, ItemId item)
{
    return grammar->rules[grammar->items[item].rule].lhs;
}

/* The symbols of a rule from `from` on. */
static inline IdList rule_tail(const Grammar *grammar, RuleId rule, int from)
{
    return (IdList){grammar->rules[rule].rhs + from, grammar->rules[rule].length - from};
}

/* A symbol's rules, in rising order. */
static inline IdList grammar_rules_of(const Grammar *grammar, SymbolId symbol)
{
    const int *at = &grammar->derives_at[symbol];
    return (IdList){&grammar->derives[at[0]], at[1] - at[0]};
}

/* The items that have `symbol` after the dot, in rising order. */
static inline IdList grammar_uses_of(const Grammar *grammar, SymbolId symbol)
{
    const int *at = &grammar->uses_at[symbol];
    return (IdList){&grammar->uses[at[0]], at[1] - at[0]};
}

static inline const Word *grammar_first(const Grammar *grammar, SymbolId nonterminal)
{
    return &grammar->first[(size_t)(nonterminal - grammar->ntokens) * grammar->token_words];
}

static inline const Word *grammar_follow(const Grammar *grammar, SymbolId nonterminal)
{
    return &grammar->follow[(size_t)(nonterminal - grammar->ntokens) * grammar->token_words];
}

static inline int length_add(int a, int b)
{
    return MIN(a + b, LENGTH_HUGE);
}

/* The symbol of that name or identifier, useless or not, or NO_SYMBOL.  A linear search. */
SymbolId grammar_find(const Grammar *grammar, const char *name);

/* It stands in a rule of its own: anywhere, or with `before_end` elsewhere than last. */
bool is_self_recursive(const Grammar *grammar, SymbolId symbol, bool before_end);
/* With several start symbols, Bison makes up a token to begin each rule of $accept. */
bool selects_start(const Grammar *grammar, SymbolId token);

const char *assoc_directive(Assoc assoc);
/* Names with spaces between, the middle left out if there are more than `limit`. */
const char *symbols_text(Arena *arena, const Grammar *grammar, IdList symbols, int limit);
/* "lhs: a b c", or "lhs: %empty". */
void rule_print(Text *out, const Grammar *grammar, RuleId rule);

#endif
