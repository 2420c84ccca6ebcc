/* Sentences that need a given move of the parser.
 *
 * A move happens at the bottom of a spine of rules, each inside the next, that reaches up to
 * $accept.  Spines are found by walking the automaton backwards from the move, shortest first, so
 * that each rule that can go on with the lookahead has its turn.  The rules above those come from
 * sentence/context.h, and the other symbols get strings from sentence/filler.h.  A sample is a
 * sentence of the bare rules and no more: whether precedence allows it is for the caller to try. */
#ifndef SENTENCE_PROBE_H
#define SENTENCE_PROBE_H

#include "parse/run.h"

typedef struct {
    Sentence sentence; /* Its tokens are followed by $end. */
    const Move *moves; /* Of the parse that it was made from; NULL if the tables forbid that. */
    int nmoves;
} Sample;

/* True to stop.  The sample lives in `scratch`, and no longer than the call. */
typedef bool SampleTest(void *context, Arena *scratch, const Sample *sample);

typedef struct Prober Prober;

Prober *prober_new(Arena *arena, const Tables *tables, Budget *budget);
/* One that prefers some tokens: `extras` is what each costs beyond the least, or NULL. */
Prober *prober_plain(Arena *arena, const Tables *tables, const int *extras, Budget *budget);

/* Test up to `count` samples.  A reduction's token may be NO_SYMBOL, for any.  True if the test
 * asked to stop.  The samples are fewer if the budget ends. */
bool probe_move(Prober *prober, Move move, int count, SampleTest *test, void *context);

/* Likewise for a reduction by `rule`, in states all over the automaton. */
bool probe_rule(Prober *prober, RuleId rule, int count, SampleTest *test, void *context);

#endif
