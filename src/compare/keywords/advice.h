/* Which keywords could be added to a nonterminal, such as a list of those that may serve as names.
 *
 * Each is tried alone: the tables are built with one more rule, and must have no new conflict. That
 * is not enough, because precedence settles conflicts without a word, so the parsers are compared
 * too.  Then those that passed are tried together, since two keywords can be in each other's way:
 * with `x: name name | A B`, either of A and B may be a name, but not both. */
#ifndef COMPARE_KEYWORDS_ADVICE_H
#define COMPARE_KEYWORDS_ADVICE_H

#include "compare/keywords/clash.h"

typedef enum {
    KEYWORD_FREE,    /* It can be added. */
    KEYWORD_MOVABLE, /* It can, if it is taken out of the lists that stand beside the nonterminal.
                      */
    KEYWORD_CLASHES,
    KEYWORD_UNDECIDED,
    KEYWORD_STATUSES
} KeywordStatus;

typedef struct {
    SymbolId token;
    KeywordStatus status;
    KeywordClash clash; /* Of a movable one: what happens if it is only added. */
    IntVec doubles;     /* The rules that a move deletes. */
    bool doubtful;      /* It may be no keyword at all, since nothing says so as it does of most. */
    bool chosen;        /* It is one of those that can be added together. */
} TriedKeyword;

typedef struct KeywordAdvice {
    KeywordTrial trial;
    VEC(TriedKeyword) keywords;
    int counts[KEYWORD_STATUSES]; /* Without those that are beside the point. */
    int nbeside, nchosen;
    /* Nonterminals other than names that take a word from a list which a chosen keyword leaves.
     * They still accept it, but as they do any name. */
    IntVec list_users;
} KeywordAdvice;

/* It may be no keyword, and could not be added if it were. */
static inline bool is_beside_the_point(const TriedKeyword *keyword)
{
    return keyword->doubtful && keyword->status > KEYWORD_MOVABLE;
}

/* Unless it is to be `complete`, a movable keyword is given no clash.  The memory of several
 * `threads` does not count against the cap of `arena`. */
KeywordAdvice *advise_on_keywords(Arena *arena, const Tables *tables, const Lexer *lexer,
                                  SymbolId target, bool complete, int threads, Stop *stop);

#endif
