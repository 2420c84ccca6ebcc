#include "fix/rewrite/allowed.h"

#include "base/intern.h"
#include "fix/rewrite/events.h"
#include "fix/rewrite/lookback.h"

typedef struct {
    Arena *arena;
    const RewritePlan *plan;
    const Tables *old, *new;
    const SymbolId *old_tokens; /* By new token. */
    Interner pairs;
    IntVec stack;
    /* Sets of old tokens: those that can be next, and those that each parser forbids in the gap. */
    Word *ahead, *old_forbids, *new_forbids;
    AllowedTrees found;
} AllowedWalk;

/* `tokens` gives the old token for each of those tables, or is NULL for the old tables. */
static void add_forbidden(const Tables *tables, StateId state, RuleId rule, const SymbolId *tokens,
                          Word *forbidden)
{
    int end;
    for (int i = resolutions_of_state(tables, state, &end); i < end; i++) {
        const Resolution *resolution = &tables->resolutions[i];
        SymbolId token = tokens ? tokens[resolution->token] : resolution->token;
        if (token != NO_SYMBOL && (resolution->as == RESOLVED_ERROR ||
                                   (resolution->as == RESOLVED_SHIFT && resolution->rule == rule)))
            bits_add(forbidden, token);
    }
}

static void close_gap(AllowedWalk *walk)
{
    int words = walk->old->grammar->token_words;
    bits_and(walk->old_forbids, walk->old_forbids, walk->ahead, words);
    bits_and(walk->new_forbids, walk->new_forbids, walk->ahead, words);
    walk->found.more |= !bits_subset(walk->old_forbids, walk->new_forbids, words);
    walk->found.fewer |= !bits_subset(walk->new_forbids, walk->old_forbids, words);
    bits_clear(walk->old_forbids, words);
    bits_clear(walk->new_forbids, words);
}

/* What follows a folded token is not known here, so any token may. */
static void compare_gaps(AllowedWalk *walk, const CoverEvents *events, const PairedStart *pair)
{
    const Grammar *grammar = walk->old->grammar;
    const Variant *variant = plan_variant(walk->plan, pair->planned);
    int words = grammar->token_words,
        number = tables_goto_number(walk->old, pair->old_state, pair->old);
    bool folds = variant && variant->folded != NO_SYMBOL;
    memset(walk->ahead, 0xff, (size_t)words * sizeof(Word));
    if (folds) {
        for (int i = events->len - 1; i >= 0 && events->at[i].kind != EVENT_CHILD; i--)
            if (events->at[i].kind == EVENT_NEW_REDUCE) {
                add_forbidden(walk->new, events->at[i].at, events->at[i].new, walk->old_tokens,
                              walk->new_forbids);
                break;
            }
        close_gap(walk);
        prepend_first(grammar, variant->folded, walk->ahead);
    } else if (number >= 0) {
        bits_copy(walk->ahead, tables_follow(walk->old, number), words);
    }
    for (int i = events->len - 1; i >= 0; i--) {
        const CoverEvent *event = &events->at[i];
        if (event->kind == EVENT_OLD_REDUCE) {
            add_forbidden(walk->old, event->from, event->old, NULL, walk->old_forbids);
        } else if (event->kind == EVENT_NEW_REDUCE) {
            if (!folds)
                add_forbidden(walk->new, event->at, event->new, walk->old_tokens,
                              walk->new_forbids);
            folds = false;
        } else if (event->kind != EVENT_NEW_SHIFT) {
            close_gap(walk);
            prepend_first(grammar, event->old, walk->ahead);
        }
    }
    close_gap(walk);
}

static void compare_rule(AllowedWalk *walk, const PairedStart *pair, CoverEvents *events, RuleId id)
{
    bool old_passes = events_run_old(walk->arena, walk->old, events, pair->old_state, &walk->stack);
    bool new_passes = events_run_new(walk->new, events, pair->new_state, id);
    walk->found.more |= new_passes && !old_passes;
    walk->found.fewer |= old_passes && !new_passes;
    if (!old_passes || !new_passes)
        return;
    compare_gaps(walk, events, pair);
    for (const CoverEvent *event = events->at; event != VEC_END(*events); event++)
        if (event->after)
            intern(&walk->pairs,
                   &(PairedStart){event->from, event->at, event->old, event->new, event->planned},
                   sizeof *pair, NULL);
}

AllowedTrees compare_allowed_trees(const RewritePlan *plan, const PlanMatch *match,
                                   const Tables *edited, Budget *budget)
{
    const Grammar *grammar = plan->grammar;
    if (!plan->stage->tables->nresolutions && !edited->nresolutions)
        return (AllowedTrees){false, false};
    Arena *arena = arena_child(plan->arena);
    AllowedWalk walk = {arena,
                        plan,
                        plan->stage->tables,
                        edited,
                        symbols_by_name(arena, edited->grammar, grammar),
                        .pairs.arena = arena,
                        .ahead = bits_new(arena, grammar->token_words),
                        .old_forbids = bits_new(arena, grammar->token_words),
                        .new_forbids = bits_new(arena, grammar->token_words)};
    CoverEvents *events = NEW_ARRAY(arena, CoverEvents, plan->rules.len);
    IntVec *rules_of = NEW_ARRAY(arena, IntVec, plan_count_symbols(plan));
    for (int r = 0; r < plan->rules.len; r++) {
        events[r] = events_of(arena, plan, edited->grammar, &plan->rules.at[r], match->rules[r]);
        VEC_PUSH(arena, rules_of[plan->rules.at[r].lhs], r);
    }
    PairedStart first = {0, 0, grammar_accept(grammar), grammar_accept(edited->grammar),
                         grammar_accept(grammar)};
    intern(&walk.pairs, &first, sizeof first, NULL);
    for (int p = 0; p < intern_count(&walk.pairs) && !(walk.found.more && walk.found.fewer); p++) {
        const PairedStart *pair = intern_key(&walk.pairs, p);
        const IntVec *rules = &rules_of[pair->planned];
        if (!budget_spend(budget, 10 + 12 * (int64_t)rules->len))
            walk.found = (AllowedTrees){true, true};
        for (int i = 0; i < rules->len; i++) {
            RuleId host = plan->rules.at[rules->at[i]].host;
            if (host == NO_RULE || grammar->rules[host].lhs == pair->old)
                compare_rule(&walk, pair, &events[rules->at[i]], match->rules[rules->at[i]]);
        }
    }
    arena_free(arena);
    return walk.found;
}

SymbolId changed_dynamic_choice(const RewritePlan *plan)
{
    const Grammar *grammar = plan->grammar;
    bool *chooses = NEW_ARRAY(plan->arena, bool, grammar->nsymbols);
    for (RuleId id = 0; id < grammar->nrules; id++)
        chooses[grammar->rules[id].lhs] |= grammar->rules[id].dprec || grammar->rules[id].merge;
    for (const PlanRule *rule = plan->rules.at; rule != VEC_END(plan->rules); rule++) {
        SymbolId lhs = rule->host == NO_RULE ? NO_SYMBOL : grammar->rules[rule->host].lhs;
        if (lhs != NO_SYMBOL && chooses[lhs] && (rule->lhs != lhs || !plan_keeps_shape(rule)))
            return lhs;
        for (int i = 0; i < rule->nslots; i++)
            if (rule->slots[i].inlined != NO_RULE &&
                chooses[grammar->rules[rule->slots[i].inlined].lhs])
                return grammar->rules[rule->slots[i].inlined].lhs;
    }
    return NO_SYMBOL;
}
