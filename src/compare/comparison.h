/* What a comparison of two parsers is asked, and what it finds. */
#ifndef COMPARE_COMPARISON_H
#define COMPARE_COMPARISON_H

#include "compare/match.h"
#include "parse/derivation.h"

typedef enum {
    CHANGE_LOST,     /* Only the old parser accepts it. */
    CHANGE_REPARSED, /* Both accept it, and read it differently. */
    CHANGE_GAINED,   /* Only the new parser accepts it. */
    CHANGE_KINDS
} ChangeKind;

typedef struct {
    /* The texts of the grammars, or NULL.  They tell apart rules that differ only in action. */
    const Source *sources[VERSIONS];
    bool
        ignore_gained; /* Do not look for new sentences; "same" then means that the old are kept. */
    /* A rule that only the new version has may cut across the old phrases, as it does when the
     * symbol that follows a nonterminal is folded into it.  The caller vouches for such rules. */
    bool allow_regrouping;
    bool first_only; /* Stop at the first sentence that is lost or reparsed. */
    /* Sentences of each version that are worth trying, such as the witnesses of ambiguities. */
    const Sentence *hints[VERSIONS];
    int nhints[VERSIONS];
    /* By rule, or NULL: the rules by which a word becomes a name, such as `name: IDENT` and
     * `name: unreserved_keyword`.  Which of them a name goes through is no part of a reading, so a
     * keyword can move from one list to another. */
    const bool *name_rules[VERSIONS];
    /* A word that the new parser makes a name in a new way may go on through any rules.  That is
     * for a keyword that is moved to the names out of a list that has uses of its own. */
    bool allow_new_names;
    /* The old version's token for a name, or 0.  Examples prefer it to keywords. */
    SymbolId identifier;
    /* Unless it is 0, the old parser's lexer does not know this keyword, and returns `identifier`
     * for it.  The two versions are then one grammar. */
    SymbolId keyword;
} CompareOptions;

/* What one parser does with a sentence. */
typedef struct {
    Sentence sentence; /* A token that this version lacks is SYMBOL_UNDEFINED. */
    bool accepted;
    bool merges;           /* A GLR parser calls a %merge function. */
    bool ambiguous;        /* A GLR parser stops, since it has two parses and no way to choose. */
    Derivation derivation; /* If it is accepted: the tree under the start symbol. */
    Derivation rival; /* If it is ambiguous: `derivation` is one parse, and this may be another. */
    int error_index;  /* If it is not: the token at which the parser stops. */
} ParserOutcome;

typedef struct {
    ChangeKind kind;
    ParserOutcome outcomes[VERSIONS];
    int position; /* Of the token at which one parser stops, or before which the readings part. */
    int number;   /* In the order in which they were found. */
} ParserChange;

static inline int change_length(const ParserChange *change)
{
    return change->outcomes[BEFORE].sentence.length;
}

typedef enum { COMPARISON_SAME, COMPARISON_DIFFERENT, COMPARISON_UNDECIDED } ComparisonVerdict;

typedef struct {
    ComparisonVerdict verdict;    /* "Same" is a proof; "different" comes with a change. */
    bool ruled_out[CHANGE_KINDS]; /* It is proved that there is no change of this kind. */
    VEC(ParserChange) changes;    /* By kind, then by length. */
    const char *obstacle;         /* A clause that says why there is no proof, or NULL. */
    const Matching *matching;
} Comparison;

#endif
