/* A new keyword takes a word away from the identifiers.  Where does that break input?
 *
 * The old lexer returned an identifier for the word, and the new one returns the keyword, so the
 * same text is two different sentences, and no comparison of the two versions can show the change.
 * So the new parser is compared with itself, with one copy given the identifier wherever the other
 * is given the keyword.  Each sentence found is then run on the old parser too. */
#ifndef COMPARE_KEYWORDS_RESERVED_H
#define COMPARE_KEYWORDS_RESERVED_H

#include "compare/comparison.h"
#include "compare/keywords/words.h"
#include "lr/tables.h"

/* A place where the word was a name, and no longer is. */
typedef struct {
    SymbolId nonterminal; /* Of the old version: the one that the identifier stood in. */
    ParserChange change;  /* The old sentence has the identifier, and the new one the keyword. */
} LostName;

typedef struct {
    SymbolId token;       /* Of the new version. */
    bool certain;         /* More than its name says that it is a keyword. */
    bool harmless;        /* It is proved to be read as a name wherever an identifier is. */
    VEC(LostName) places; /* One for each nonterminal and kind of change, shortest first. */
    /* It is a name wherever the grammar lets a keyword be one.  Its places are rules that take the
     * identifier token alone, and which every keyword is kept out of. */
    bool unreserved;
} NewKeyword;

typedef VEC(NewKeyword) NewKeywords;

/* `words` is by version.  Each keyword gets a copy of the budget, until ten times that is spent. */
NewKeywords check_new_keywords(Arena *arena, const Tables *const tables[VERSIONS],
                               const Matching *matching, const GrammarWords *const words[VERSIONS],
                               Budget each);

#endif
