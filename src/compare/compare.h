/* Two parsers side by side: a proof that they are the same, or sentences that tell them apart.
 *
 * What is compared is the parser that Bison generates.  A deterministic one takes the first action
 * of each conflict; that of a %glr-parser takes them all, and then applies %dprec and %merge.
 * Tokens are known by their names and aliases.  The token `error` is compared like any other, so
 * the rules that use it are covered, but the moment at which recovery begins is not.  The code in
 * the actions is not compared.
 *
 * compare/segment.h says when two trees count as one reading, and compare/product.h why a verdict
 * of "same" can be trusted.  Every sentence that is reported has been run on both parsers. */
#ifndef COMPARE_COMPARE_H
#define COMPARE_COMPARE_H

#include "lr/tables.h"
#include "parse/derivation.h"

/* The index into whatever exists once for each version. */
typedef enum { BEFORE, AFTER, VERSIONS } Version;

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
} CompareOptions;

/* What one parser does with a sentence. */
typedef struct {
    Sentence sentence; /* A token that this version lacks is SYMBOL_UNDEFINED. */
    bool accepted;
    bool ambiguous;        /* A GLR parser stops, since it has two parses and no way to choose. */
    Derivation derivation; /* If it is accepted: the tree under the start symbol. */
    int error_index;       /* If it is not: the token at which the parser stops. */
} ParserOutcome;

typedef struct {
    ChangeKind kind;
    ParserOutcome outcomes[VERSIONS];
    /* Where the parsers part: before the token at `position`, in these states. */
    int position;
    StateId states[VERSIONS];
} ParserChange;

typedef enum { COMPARISON_SAME, COMPARISON_DIFFERENT, COMPARISON_UNDECIDED } ComparisonVerdict;

typedef struct {
    ComparisonVerdict verdict;    /* "Same" is a proof; "different" comes with a change. */
    bool ruled_out[CHANGE_KINDS]; /* It is proved that there is no change of this kind. */
    VEC(ParserChange) changes;    /* By kind, then by length. */
    const char *obstacle;         /* A clause that says why there is no proof, or NULL. */
} Comparison;

/* The result is allocated in `arena`, and the working memory is given back.  The work is about that
 * of building the tables a few times. */
Comparison *compare_parsers(Arena *arena, const Tables *old, const Tables *new,
                            const CompareOptions *options, Budget *budget);

/* The shortest change of that kind that was found, or NULL. */
const ParserChange *comparison_first(const Comparison *comparison, ChangeKind kind);

#endif
