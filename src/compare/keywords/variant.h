/* A grammar with some keywords added to one nonterminal, made without touching the text. */
#ifndef COMPARE_KEYWORDS_VARIANT_H
#define COMPARE_KEYWORDS_VARIANT_H

#include "compare/keywords/words.h"
#include "lr/tables.h"

/* What is fixed while keywords are tried. */
typedef struct {
    const Tables *tables;
    const GrammarWords *words;
    SymbolId target;
    /* The grammar with a rule `target: KEYWORD` at its end for each keyword that `target` does not
     * derive.  No tables are built for it; it gives all the variants one numbering. */
    const Grammar *widest;
    /* By rule: it has one keyword, in a list that stands beside `target`, as `reserved` does in
     * `label: unreserved | reserved`.  To add that keyword and keep the rule is always ambiguous.
     */
    const bool *doubles;
    /* By rule: it makes a name, or takes a keyword from such a list, as `option: reserved` does. */
    const bool *name_rules;
    Stop *stop;
} KeywordTrial;

KeywordTrial keyword_trial(Arena *arena, const Tables *tables, const GrammarWords *words,
                           SymbolId target, Stop *stop);

typedef struct {
    const Tables *tables; /* NULL if they could not be built. */
    const RuleId *rules;  /* By rule: its number in the widest grammar. */
    const bool *name_rules;
} KeywordVariant;

/* `added` is by token.  With `move`, their doubles are left out.  Tokens keep their numbers. */
KeywordVariant variant_build(Arena *arena, const KeywordTrial *trial, const bool *added, bool move);

/* The keyword that a rule of the variant adds, or NO_SYMBOL if the rule is an old one. */
SymbolId variant_keyword(const KeywordTrial *trial, const KeywordVariant *variant, RuleId rule);

/* The conflicts that the grammar did not have.  Those with a new rule come first. */
IntVec variant_conflicts(Arena *arena, const KeywordTrial *trial, const KeywordVariant *variant);

#endif
