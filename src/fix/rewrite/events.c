#include "fix/rewrite/events.h"

typedef struct {
    Arena *arena;
    const RewritePlan *plan;
    const Grammar *edited;
} EventMaker;

/* Reductions in one gap between symbols all see the same token.  That of the new parser goes first,
 * so that the walk backwards comes to it knowing which tokens the old ones allow. */
static void add_event(const EventMaker *maker, CoverEvents *events, EventKind kind, int32_t old,
                      int32_t new)
{
    CoverEvent event = {kind, old, new, .planned = NO_SYMBOL};
    int place = events->len;
    VEC_PUSH(maker->arena, *events, event);
    for (; kind == EVENT_NEW_REDUCE && place > 0 && events->at[place - 1].kind == EVENT_OLD_REDUCE;
         place--)
        events->at[place] = events->at[place - 1];
    events->at[place] = event;
}

static void add_child(const EventMaker *maker, CoverEvents *events, SymbolId old, SymbolId planned,
                      SymbolId new)
{
    /* The new symbol is a mid-rule action too, or a marker; either has one rule. */
    if (maker->plan->grammar->symbols[old].midrule) {
        add_event(maker, events, EVENT_NEW_REDUCE, NO_RULE,
                  grammar_rules_of(maker->edited, new).at[0]);
        add_event(maker, events, EVENT_OLD_REDUCE, midrule_of(maker->plan->grammar, old), NO_RULE);
    } else {
        add_event(maker, events, EVENT_CHILD, old, new);
        VEC_LAST(*events).planned = planned;
        if (!is_token(maker->plan->grammar, old))
            VEC_LAST(*events).after = bits_new(maker->arena, maker->plan->grammar->token_words);
    }
}

CoverEvents events_of(Arena *arena, const RewritePlan *plan, const Grammar *edited,
                      const PlanRule *rule, RuleId id)
{
    const EventMaker *maker = &(EventMaker){arena, plan, edited};
    const Grammar *grammar = maker->plan->grammar;
    const SymbolId *rhs = maker->edited->rules[id].rhs;
    bool moves = rule->moved != rule->moved_before;
    CoverEvents events = {0};
    for (int i = 0; i < rule->nslots; i++) {
        PlanSlot slot = rule->slots[i];
        SymbolId old = rule->host == NO_RULE ? plan_base(maker->plan, slot.symbol)
                                             : grammar->rules[rule->host].rhs[i];
        if (moves && i == rule->moved_before)
            add_event(maker, &events, EVENT_NEW_REDUCE, NO_RULE, midrule_of(maker->edited, *rhs++));
        if (moves && i == rule->moved) {
            add_event(maker, &events, EVENT_OLD_REDUCE, midrule_of(grammar, old), NO_RULE);
        } else if (slot.symbol != NO_SYMBOL) {
            add_child(maker, &events, old, slot.symbol, *rhs++);
        } else if (slot.inlined == NO_RULE) {
            add_event(maker, &events, EVENT_OLD_SHIFT, old, NO_SYMBOL);
        } else {
            const Rule *inner = &grammar->rules[slot.inlined];
            for (int k = 0; k < inner->length; k++)
                add_child(maker, &events, inner->rhs[k], inner->rhs[k], *rhs++);
            add_event(maker, &events, EVENT_OLD_REDUCE, slot.inlined, NO_RULE);
        }
    }
    if (rule->appended != NO_SYMBOL)
        add_event(maker, &events, EVENT_NEW_SHIFT, NO_SYMBOL, *rhs);
    add_event(maker, &events, EVENT_NEW_REDUCE, NO_RULE, id);
    if (rule->host != NO_RULE)
        add_event(maker, &events, EVENT_OLD_REDUCE, rule->host, NO_RULE);
    return events;
}

/* What the last event pushes belongs to the rule around this one. */
bool events_run_old(Arena *arena, const Tables *tables, CoverEvents *events, StateId state,
                    IntVec *stack)
{
    const Grammar *grammar = tables->grammar;
    stack->len = 0;
    VEC_PUSH(arena, *stack, state);
    for (int i = 0; i < events->len; i++) {
        CoverEvent *event = &events->at[i];
        SymbolId pushed = event->old;
        event->from = VEC_LAST(*stack);
        if (event->kind == EVENT_NEW_REDUCE || event->kind == EVENT_NEW_SHIFT ||
            (event->kind == EVENT_OLD_REDUCE && i == events->len - 1))
            continue;
        if (event->kind == EVENT_OLD_REDUCE) {
            stack->len -= grammar->rules[event->old].length;
            pushed = grammar->rules[event->old].lhs;
        }
        state = tables_goto(tables, VEC_LAST(*stack), pushed);
        if (state == NO_STATE)
            return false;
        VEC_PUSH(arena, *stack, state);
    }
    return true;
}

bool events_run_new(const Tables *tables, CoverEvents *events, StateId state, RuleId whole)
{
    for (int i = 0; i < events->len; i++) {
        CoverEvent *event = &events->at[i];
        event->at = state;
        if (state == NO_STATE || event->new < 0 ||
            (event->kind == EVENT_NEW_REDUCE && event->new == whole))
            continue;
        state = tables_goto(tables, state,
                            event->kind == EVENT_NEW_REDUCE ? tables->grammar->rules[event->new].lhs
                                                            : event->new);
    }
    return state != NO_STATE;
}

/* The reduction that the parser makes in a state without reading a token, or NO_RULE.  That it does
 * if it has no other action there, once the conflicts are settled. */
static RuleId blind_reduction(const Tables *tables, StateId id)
{
    const State *state = &tables->states[id];
    RuleId only = NO_RULE;
    if (state->nshifts || state->nreductions <= 1)
        return state->nshifts || !state->nreductions ? NO_RULE : state->reductions->rule;
    for (int i = 0; i < state->nreductions; i++) {
        BITS_EACH (token, state->reductions[i].lookahead, tables->grammar->token_words) {
            ConflictId conflict = tables_conflict(tables, id, token);
            if (conflict != NO_CONFLICT &&
                tables->conflicts[conflict].actions[0] != state->reductions[i].rule)
                continue;
            if (only != NO_RULE)
                return NO_RULE;
            only = state->reductions[i].rule;
            break;
        }
    }
    return only;
}

bool needs_no_lookahead(const Tables *tables, StateId id)
{
    return blind_reduction(tables, id) != NO_RULE;
}

static void note_early_action(EditStage *stage, RuleId rule, RuleId *worst)
{
    const ActionCode *actions = stage_facts(stage)->actions;
    if (actions[rule].kind >= CODE_EFFECT &&
        (*worst == NO_RULE ||
         (!actions[*worst].lexical &&
          (actions[rule].lexical || actions[rule].kind > actions[*worst].kind))))
        *worst = rule;
}

void note_reading_ahead(EditStage *stage, const Tables *edited, const CoverEvents *events,
                        StateId begin, SymbolId lhs, RuleId *worst)
{
    enum { CHAIN_LIMIT = 16 };
    bool old_has_token = false, new_has_token = false, new_reduces_here = false;
    for (const CoverEvent *event = events->at; event != VEC_END(*events); event++) {
        if (event->kind == EVENT_NEW_REDUCE) {
            new_has_token |= !needs_no_lookahead(edited, event->at);
            new_reduces_here = true;
        } else if (event->kind == EVENT_OLD_REDUCE) {
            old_has_token |= !needs_no_lookahead(stage->tables, event->from);
            /* An action that is not run here at all is delayed, which is judged elsewhere. */
            if (new_reduces_here && old_has_token != new_has_token)
                note_early_action(stage, event->old, worst);
        } else {
            old_has_token = new_has_token = new_reduces_here = false;
        }
    }
    StateId state =
        old_has_token != new_has_token ? tables_goto(stage->tables, begin, lhs) : NO_STATE;
    RuleId next;
    for (int n = 0; n < CHAIN_LIMIT && state != NO_STATE &&
                    (next = blind_reduction(stage->tables, state)) != NO_RULE;
         n++) {
        const Rule *rule = &stage->tables->grammar->rules[next];
        note_early_action(stage, next, worst);
        state = rule->length == 1 ? tables_goto(stage->tables, begin, rule->lhs) : NO_STATE;
    }
}
