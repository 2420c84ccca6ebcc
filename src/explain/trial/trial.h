/* Trying a proposal: the edited text is read and analysed again, in memory.
 *
 * What a proposal must pass is set out in docs/fixes.md.  Nothing is taken on trust from whoever
 * made it. */
#ifndef EXPLAIN_TRIAL_TRIAL_H
#define EXPLAIN_TRIAL_TRIAL_H

#include "explain/fix/proposal.h"

typedef enum {
    OBJECTION_NONE,
    OBJECTION_BUDGET, /* It may yet pass with a larger one. */
    OBJECTION_INVALID,
    OBJECTION_NEW_CONFLICT,
    OBJECTION_NO_FEWER,
    OBJECTION_TURNS_PARSER, /* At a conflict where it was not meant to. */
    OBJECTION_LOSES_WITNESS,
    OBJECTION_LOSES_SENTENCE,
    OBJECTION_FINDING_STAYS,
} Objection;

typedef struct {
    Objection objection;
    Edits edits;         /* The proposal's, and those that keep %expect true. */
    int keeps;           /* The reading of the first group's example that is left, or -1. */
    bool same_parser;    /* Bison's parser reads each input that it accepted as it did before. */
    Sentence lost;       /* If it has tokens, a sentence that the edited grammar does not allow. */
    const char *orphan;  /* A nonterminal that is no longer used, or NULL. */
    const bool *remains; /* By conflict: it still is one.  NULL if that is not known. */
} Trial;

/* The proposal is to remove each of the groups. */
Trial try_proposal(Study *study, const Group *const *groups, int ngroups, const Proposal *proposal);

#endif
