/* Why a deterministic parser has to choose too early, and how to let it choose later. */
#ifndef DIAGNOSE_WARNINGS_DELAY_H
#define DIAGNOSE_WARNINGS_DELAY_H

#include "diagnose/warnings/losses.h"

typedef struct {
    const char *because; /* May be NULL. */
    const char *advice;
} DelayAdvice;

/* Start with {file}.  It keeps the IELR tables from one loss to the next. */
typedef struct {
    FileContext *file;
    const Tables *ielr;
    bool tried_ielr;
} DelayAdviser;

DelayAdvice advise_on_loss(DelayAdviser *adviser, const LostSentence *loss);

/* What is wrong where two mid-rule actions, given by their rules, are in conflict. */
DelayAdvice advise_on_twin_actions(const FileContext *file, RuleId one, RuleId other);

#endif
