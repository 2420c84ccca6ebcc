/* The audit of precedence: sentences of the rules whose every parse precedence takes away. */
#ifndef DIAGNOSE_WARNINGS_AUDIT_H
#define DIAGNOSE_WARNINGS_AUDIT_H

#include "diagnose/context.h"

/* A rule and a token that precedence weighed against each other, and what that costs. */
typedef struct {
    RuleId rule;
    SymbolId token;
    bool needs_shift; /* Else the sentence needs the reduction. */
    Sentence sentence;
} AuditedLoss;

typedef struct {
    VEC(AuditedLoss) losses; /* At most one for a rule and a token. */
    bool cut_short;
} AuditResult;

/* What %nonassoc forbids is taken to be meant, and is left out. */
AuditResult audit_resolutions(FileContext *file);

#endif
