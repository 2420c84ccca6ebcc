/* The check of a fix to a scannerless grammar, on texts. */
#ifndef FIX_CHECK_TEXT_H
#define FIX_CHECK_TEXT_H

#include "fix/check/steps.h"

bool text_passes(const FixCheck *check);

#endif
