/* What the old and the new parser do while one new rule is parsed, as one list in the order of the
 * input.  fix/rewrite/cover.h runs such lists on the two tables. */
#ifndef FIX_REWRITE_EVENTS_H
#define FIX_REWRITE_EVENTS_H

#include "fix/rewrite/plan.h"

/* Only a child involves both parsers. */
typedef enum {
    EVENT_CHILD,
    EVENT_OLD_REDUCE,
    EVENT_OLD_SHIFT,
    EVENT_NEW_REDUCE,
    EVENT_NEW_SHIFT
} EventKind;

typedef struct {
    EventKind kind;
    int32_t old, new; /* Symbols, or else rules. */
    SymbolId planned; /* Of a child: the symbol of the plan. */
    Word *after;      /* Of a child, in an exact walk: the old tokens that can follow it. */
    StateId from, at; /* The old and the new state before it, in the walk at hand. */
} CoverEvent;

typedef VEC(CoverEvent) CoverEvents;

/* Both parsers begin a nonterminal. */
typedef struct {
    StateId old_state, new_state;
    SymbolId old, new, planned;
} PairedStart;

/* `id` is the number that the rule has in `edited`. */
CoverEvents events_of(Arena *arena, const RewritePlan *plan, const Grammar *edited,
                      const PlanRule *rule, RuleId id);

/* Note the states in which each parser makes the events.  False if it cannot get through.  The new
 * ones are NO_STATE from there on.  `stack` is room to work in; `whole` is the new rule. */
bool events_run_old(Arena *arena, const Tables *tables, CoverEvents *events, StateId state,
                    IntVec *stack);
bool events_run_new(const Tables *tables, CoverEvents *events, StateId state, RuleId whole);

/* The parser reduces in that state without reading a token. */
bool needs_no_lookahead(const Tables *tables, StateId id);
/* If only one of the parsers needs the next token for a reduction, then the actions that follow
 * find the lexer at another place.  They are followed for as long as the stack is known, and
 * `*worst` becomes the one that is hardest to move.  The old parser began `lhs` in the state
 * `begin`. */
void note_reading_ahead(EditStage *stage, const Tables *edited, const CoverEvents *events,
                        StateId begin, SymbolId lhs, RuleId *worst);

#endif
