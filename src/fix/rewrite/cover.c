#include "fix/rewrite/cover.h"

#include "base/intern.h"
#include "fix/rewrite/events.h"
#include "fix/rewrite/lookback.h"

typedef struct {
    Arena *arena;
    const RewritePlan *plan;
    const Tables *old, *new;
    const SymbolId *old_tokens; /* By new token. */
    const int *resolutions;     /* By new state: where its resolutions begin. */
    CoverEvents *events;        /* By rule of the plan. */
    IntVec *rules_of;           /* By symbol of the plan. */
    IntVec *open_rules_of;      /* The same without those of is_settled_word. */
    Interner pairs;
    /* In an exact walk: by pair, the old tokens that were seen to follow it; and the pairs for
     * which those have grown.  Otherwise all that the old tables let follow are taken. */
    bool exact;
    VEC(Word *) follows;
    IntVec todo;
    VEC(bool) queued;
    const Word *follow; /* Of the pair at hand. */
    IntVec stack;
    Word *ahead; /* The old tokens that can come next. */

    CoverProof proof;
} CoverWalk;

/* `ahead` is in old tokens and `follow` in new ones; either may be NULL, for all. */
static bool is_needed_token(const CoverWalk *walk, SymbolId token, const Word *ahead,
                            const Word *follow)
{
    SymbolId old = walk->old_tokens[token];
    return (!ahead || (old != NO_SYMBOL && bits_has(ahead, old))) &&
           (!follow || bits_has(follow, token));
}

static bool new_reduces(const CoverWalk *walk, const CoverEvent *event, const Word *ahead,
                        const Word *follow)
{
    const Tables *tables = walk->new;
    if (event->at == NO_STATE)
        return false;
    for (int i = walk->resolutions[event->at]; i < walk->resolutions[event->at + 1]; i++) {
        const Resolution *resolution = &tables->resolutions[i];
        if ((resolution->as == RESOLVED_ERROR ||
             (resolution->as == RESOLVED_SHIFT && resolution->rule == event->new)) &&
            is_needed_token(walk, resolution->token, ahead, follow))
            return false;
    }
    ConflictId end;
    for (ConflictId c = conflicts_of_state(tables, event->at, &end); c < end; c++)
        for (int i = 1; i < tables->conflicts[c].nactions; i++)
            if (tables->conflicts[c].actions[i] ==
                event->new &&is_needed_token(walk, tables->conflicts[c].token, ahead, follow))
                return false;
    return true;
}

/* Going backwards, find the tokens that can be next at each event.  With `judge`, say whether the
 * new parser reduces on them; without, whether the old parser has any. */
static bool run_backwards(CoverWalk *walk, const CoverEvents *events, const PairedStart *pair,
                          bool judge)
{
    const Grammar *grammar = walk->old->grammar;
    const Variant *variant = plan_variant(walk->plan, pair->planned);
    bool folds = variant && variant->folded != NO_SYMBOL, last = true;
    int words = grammar->token_words;
    bits_copy(walk->ahead, walk->follow, words);
    if (folds) {
        bits_clear(walk->ahead, words);
        bits_add(walk->ahead, variant->folded);
    }
    for (int i = events->len - 1; i >= 0; i--) {
        const CoverEvent *event = &events->at[i];
        if (event->kind == EVENT_OLD_REDUCE) {
            if (!keep_chosen(walk->old, event->from, event->old, walk->ahead))
                return false;
        } else if (event->kind == EVENT_NEW_REDUCE) {
            const Word *follow =
                last ? tables_follow(walk->new,
                                     tables_goto_number(walk->new, pair->new_state, pair->new))
                     : NULL;
            if (judge && !new_reduces(walk, event, last && folds ? NULL : walk->ahead, follow))
                return false;
            last = false;
        } else if (event->kind != EVENT_NEW_SHIFT) {
            if (walk->exact && event->after)
                bits_copy(event->after, walk->ahead, words);
            prepend_first(grammar, event->old, walk->ahead);
        }
    }
    return true;
}

static void add_pairs(CoverWalk *walk, const CoverEvents *events)
{
    int words = walk->old->grammar->token_words;
    for (const CoverEvent *event = events->at; event != VEC_END(*events); event++) {
        PairedStart pair = {event->from, event->at, event->old, event->new, event->planned};
        bool added;
        if (!event->after)
            continue;
        int id = intern(&walk->pairs, &pair, sizeof pair, &added);
        if (added) {
            VEC_PUSH(walk->arena, walk->follows, walk->exact ? bits_new(walk->arena, words) : NULL);
            VEC_PUSH(walk->arena, walk->queued, false);
        }
        if ((walk->exact ? bits_merge(walk->follows.at[id], event->after, words) : added) &&
            !walk->queued.at[id]) {
            walk->queued.at[id] = true;
            VEC_PUSH(walk->arena, walk->todo, id);
        }
    }
}

static bool covers_rule(CoverWalk *walk, const PairedStart *pair, int index, RuleId id)
{
    CoverEvents *events = &walk->events[index];
    RuleId host = walk->plan->rules.at[index].host;
    if ((host != NO_RULE && walk->old->grammar->rules[host].lhs != pair->old) ||
        !events_run_old(walk->arena, walk->old, events, pair->old_state, &walk->stack))
        return true;
    events_run_new(walk->new, events, pair->new_state, id);
    if (!run_backwards(walk, events, pair, true))
        return !run_backwards(walk, events, pair, false);
    add_pairs(walk, events);
    note_reading_ahead(walk->plan->stage, walk->new, events, pair->old_state, pair->old,
                       &walk->proof.reads_ahead);
    return true;
}

static const int *index_resolutions(Arena *arena, const Tables *tables)
{
    int *begins = NEW_ARRAY(arena, int, tables->nstates + 1);
    for (int i = 0; i < tables->nresolutions; i++)
        begins[tables->resolutions[i].state + 1]++;
    for (StateId state = 0; state < tables->nstates; state++)
        begins[state + 1] += begins[state];
    return begins;
}

/* By rule: in how many states its reduction needs a lookahead; or -1 if it loses in some cell. */
static int *count_choices(Arena *arena, const Tables *tables)
{
    int *counts = NEW_ARRAY(arena, int, tables->grammar->nrules);
    for (StateId state = 0; state < tables->nstates; state++)
        for (int i = 0; i < tables->states[state].nreductions && !needs_no_lookahead(tables, state);
             i++)
            counts[tables->states[state].reductions[i].rule]++;
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        for (int i = 1; i < tables->conflicts[c].nactions; i++)
            counts[tables->conflicts[c].actions[i]] = -1;
    for (int r = 0; r < tables->nresolutions; r++) {
        const State *state = &tables->states[tables->resolutions[r].state];
        for (int i = 0; i < state->nreductions; i++)
            counts[state->reductions[i].rule] = -1;
    }
    return counts;
}

/* A rule of one token that stays as it is, and never loses.  Where precedence has removed no shift
 * there is nothing to prove of it, and lists of keywords are most of a large grammar's work. */
static bool is_settled_word(const CoverWalk *walk, const PlanRule *rule, int old_choices,
                            int new_choices)
{
    return rule->nslots == 1 && plan_keeps_shape(rule) &&
           is_token(walk->old->grammar, rule->slots[0].symbol) && new_choices >= 0 &&
           new_choices == old_choices;
}

static void walk_pairs(CoverWalk *walk, const PlanMatch *match, Budget *budget)
{
    const Grammar *grammar = walk->old->grammar;
    const IntVec *starts = &walk->rules_of[grammar_accept(grammar)];
    for (int i = 0; i < starts->len; i++) {
        CoverEvents *events = &walk->events[starts->at[i]];
        if (!events_run_old(walk->arena, walk->old, events, 0, &walk->stack))
            continue;
        events_run_new(walk->new, events, 0, match->rules[starts->at[i]]);
        walk->proof.holds &= VEC_LAST(*events).at != NO_STATE;
        for (int e = 0; e < events->len; e++)
            if (events->at[e].after)
                bits_add(events->at[e].after, SYMBOL_END);
        add_pairs(walk, events);
    }
    for (int t = 0; t < walk->todo.len && walk->proof.holds; t++) {
        int id = walk->todo.at[t];
        const PairedStart *pair = intern_key(&walk->pairs, id);
        bool all_shift =
            walk->resolutions[pair->new_state] == walk->resolutions[pair->new_state + 1];
        const IntVec *rules = &(all_shift ? walk->open_rules_of : walk->rules_of)[pair->planned];
        walk->queued.at[id] = false;
        walk->follow =
            walk->exact ? walk->follows.at[id]
                        : tables_follow(walk->old,
                                        tables_goto_number(walk->old, pair->old_state, pair->old));
        walk->proof.holds = budget_spend(budget, 10 + 16 * (int64_t)rules->len);
        for (int i = 0; i < rules->len && walk->proof.holds; i++)
            walk->proof.holds = covers_rule(walk, pair, rules->at[i], match->rules[rules->at[i]]);
    }
}

/* The exact walk visits a pair several times, so it is made only if the other fails. */
CoverProof cover_prove(const RewritePlan *plan, const PlanMatch *match, const Tables *edited,
                       Budget *budget)
{
    Arena *arena = arena_child(plan->arena);
    const Grammar *grammar = plan->grammar;
    CoverWalk first = {arena,
                       plan,
                       plan->stage->tables,
                       edited,
                       symbols_by_name(arena, edited->grammar, grammar),
                       index_resolutions(arena, edited),
                       .events = NEW_ARRAY(arena, CoverEvents, plan->rules.len),
                       .rules_of = NEW_ARRAY(arena, IntVec, plan_count_symbols(plan)),
                       .open_rules_of = NEW_ARRAY(arena, IntVec, plan_count_symbols(plan)),
                       .pairs.arena = arena,
                       .ahead = bits_new(arena, grammar->token_words),

                       .proof = {true, NO_RULE}};
    const int *old_choices = count_choices(arena, first.old),
              *new_choices = count_choices(arena, edited);
    for (int r = 0; r < plan->rules.len; r++) {
        const PlanRule *rule = &plan->rules.at[r];
        if (rule->host == NO_RULE ||
            !is_settled_word(&first, rule, old_choices[rule->host], new_choices[match->rules[r]]))
            VEC_PUSH(arena, first.open_rules_of[rule->lhs], r);
        first.events[r] =
            events_of(arena, plan, edited->grammar, &plan->rules.at[r], match->rules[r]);
        VEC_PUSH(arena, first.rules_of[plan->rules.at[r].lhs], r);
    }
    CoverWalk walk = first;
    walk_pairs(&walk, match, budget);
    if (!walk.proof.holds) {
        walk = first;
        walk.exact = true;
        walk_pairs(&walk, match, budget);
    }
    arena_free(arena);
    return walk.proof;
}
