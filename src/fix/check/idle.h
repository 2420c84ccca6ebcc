/* Precedence that a rewrite has left with nothing to decide, and of which Bison would now warn. */
#ifndef FIX_CHECK_IDLE_H
#define FIX_CHECK_IDLE_H

#include "fix/stage.h"

/* The stage without those declarations and their %prec; or `stage` itself, if there are none or the
 * tables would change. */
EditStage *without_idle_precedence(Arena *arena, const Tables *before, EditStage *stage,
                                   Budget *budget);

#endif
