/* Why a deterministic parser has to choose too early, and how to let it choose later. */
#ifndef DIAGNOSE_WARNINGS_DELAY_H
#define DIAGNOSE_WARNINGS_DELAY_H

#include "diagnose/warnings/losses.h"

typedef struct {
    const char *because; /* May be NULL. */
    const char *advice;
} DelayAdvice;

/* Start with {file}.  It keeps what it has worked out from one loss to the next. */
typedef struct {
    FileContext *file;
    const Tables *ielr;
    bool tried_ielr;
    bool tried_glr, glr_helps;
} DelayAdviser;

DelayAdvice advise_on_loss(DelayAdviser *adviser, const LostSentence *loss);

/* What is wrong where one or both of two actions in conflict run a mid-rule action.  If neither
 * does, there is no advice. */
DelayAdvice advise_on_actions(const FileContext *file, StateId state, Action taken, RuleId needed);

#endif
