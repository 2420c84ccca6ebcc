/* What a flex action does, found by following its code.
 *
 * The interpreter knows the matched text, the start conditions, constants, tokens, local variables
 * and the file's own functions.  Any other value is unknown.  Where an unknown value decides, both
 * ways are followed, so that
 *
 *     { if (is_typedef(yytext)) return TYPE; BEGIN(AFTER_NAME); return NAME; }
 *
 * has two outcomes.  Whatever the real action does is among the outcomes, unless one of them is
 * OUTCOME_UNKNOWN.  This assumes of a function or macro from another file only that it leaves the
 * scanner alone, and that one which has more statements after it comes back. */
#ifndef LEXER_ACTION_H
#define LEXER_ACTION_H

#include "lexer/outcome.h"

typedef struct {
    VEC(ActionOutcome) list; /* Those in which unknown conditions hold come first. */
    bool reads_text, reads_state, changes_state;
    int64_t work; /* The steps that it took to find them. */
} ActionOutcomes;

/* Outcomes that differ only in their variables become one, in which those are unknown. */
void outcomes_add(Arena *arena, ActionOutcomes *outcomes, const ActionOutcome *outcome);

ScannerState initial_state(const LexerProgram *program);
/* A state about which nothing is known.  Its condition is CONDITION_SAME. */
ScannerState unknown_state(void);

ActionOutcomes run_action(Arena *arena, const LexerProgram *program, int rule, MatchedText text,
                          const ScannerState *state);

#endif
