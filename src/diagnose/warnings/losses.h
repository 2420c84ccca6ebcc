/* Losses: sentences of the rules that the generated parser rejects, each with the move to blame.
 *
 * Every sentence has been run on the tables, so each loss is certain.  That none is found proves
 * nothing. */
#ifndef DIAGNOSE_WARNINGS_LOSSES_H
#define DIAGNOSE_WARNINGS_LOSSES_H

#include "diagnose/context.h"

typedef struct {
    Sentence sentence;
    Move move;          /* The sentence needs it, and the parser does not make it. */
    bool by_precedence; /* Precedence removed the move; else it loses a conflict. */
    bool endless;       /* The parser reports no error, but reduces for ever. */
    RuleId rule;        /* The sentence is a plain use of this rule, or NO_RULE if it is of none. */
    bool is_plain;      /* The same choice loses some plain use, if not this sentence. */
} LostSentence;

/* What became of a rule's first plain use. */
typedef struct {
    bool used;    /* Some accepted sentence was seen to use the rule. */
    bool blocked; /* The parser does not make `move`, which that plain use needs. */
    Move move;
    Sentence rejected; /* The plain use, if it has no other parse either; else NULL. */
} RuleFate;

typedef struct {
    /* The shortest for each pair of actions in conflict, and for each rule and token that
     * precedence weighed against each other. */
    VEC(LostSentence) list;
    Map index;
    RuleFate *fates; /* By rule. */
} Losses;

/* Those among the plain uses of the rules, which diagnose/warnings/plain.h defines. */
Losses plain_losses(Arena *arena, const Tables *tables, Budget *budget);
/* The same for an analysed file.  Its lexer chooses among the tokens, and a harmless conflict has a
 * loss of its own even where an ambiguous one has the same actions. */
Losses plain_losses_of_file(FileContext *file, Budget *budget);

/* Look further at each conflict that has no loss yet, within the file context's budget. */
void probe_for_losses(FileContext *file, Losses *losses);

#endif
