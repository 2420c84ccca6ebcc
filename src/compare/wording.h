/* An edit to a grammar, put into words and given a place.
 *
 * Each function fills in all of an edit but its changes.  Those that return false have found that
 * there is no such edit, and leave it alone. */
#ifndef COMPARE_WORDING_H
#define COMPARE_WORDING_H

#include "compare/comparison.h"

typedef enum {
    EDIT_PRECEDENCE, /* A %left or the like, or a %prec. */
    EDIT_RULE_ADDED,
    EDIT_RULE_REMOVED,
    EDIT_RULE_CHANGED,
    EDIT_RULE_ORDER,
    EDIT_RANKING, /* %dprec or %merge. */
    EDIT_START,
    EDIT_PARSER_TYPE, /* %glr-parser or lr.type. */
    EDIT_UNKNOWN,
} GrammarEditKind;

typedef struct {
    GrammarEditKind kind;
    const char *message;
    Range place;     /* In the new file.  For what was removed, it is where that belonged. */
    Range old_place; /* In the old file, if `is_gone`. */
    bool is_gone;    /* The new file no longer shows what stood there. */
    VEC(const ParserChange *) changes; /* In the order of the comparison's. */
} GrammarEdit;

/* The choice between reducing by a rule and shifting a token, both given by version. */
bool describe_precedence(Arena *arena, const Matching *matching, const RuleId *rules,
                         const SymbolId *tokens, GrammarEdit *edit);
/* Two rules of the new version, which the old one has in the other order. */
void describe_order(Arena *arena, const Matching *matching, RuleId first, RuleId second,
                    GrammarEdit *edit);
/* A rule that only this version has. */
void describe_rule(Arena *arena, const Matching *matching, Version version, RuleId rule,
                   GrammarEdit *edit);
bool describe_ranking(Arena *arena, const Matching *matching, Version version, RuleId rule,
                      GrammarEdit *edit);
bool describe_start(Arena *arena, const Matching *matching, GrammarEdit *edit);
/* If the type is the same too, the edit is unknown. */
void describe_parser_type(Arena *arena, const Matching *matching, GrammarEdit *edit);

/* "`lhs: a b c`", with the middle of a long rule left out. */
const char *quote_rule(Arena *arena, const Grammar *grammar, RuleId id);

#endif
