/* What the actions of a whole grammar depend on, and so what a rewrite has to leave alone. */
#ifndef FIX_ACTIONS_FACTS_H
#define FIX_ACTIONS_FACTS_H

#include "fix/actions/code.h"
#include "fix/stage.h"

typedef struct CodeFacts {
    const ActionCode *actions; /* By rule. */
    /* The rest is by symbol. */
    const ActionKind *heaviest; /* Of the actions that can run while it is parsed. */
    const int *reach;           /* How many places before its start those read, by $0 and below. */
    const bool *value_used;     /* An action may see its value. */
    const bool *start_used;     /* An action may see where it begins. */
    bool sees_lexer;            /* Its code is in the file, so what talks to it is known. */
    bool retypes_values;        /* The file defines YYSTYPE. */
    bool names_stacks; /* Its code names the parser's own stacks, and so counts on each rule's
                          length. */
    bool has_destructors;
    bool has_untagged_destructor; /* One for <>. */
} CodeFacts;

/* They are worked out when first needed. */
const CodeFacts *stage_facts(EditStage *stage);

/* The rule of the mid-rule action that a symbol stands for, or NO_RULE. */
RuleId midrule_of(const Grammar *grammar, SymbolId symbol);

/* Two rules have the same symbols and the same code, so either can do the work of the other. */
bool rules_do_the_same(EditStage *stage, RuleId one, RuleId other);
/* Either may be NULL. */
bool same_tag(const char *a, const char *b);

#endif
