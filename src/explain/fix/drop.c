/* Deleting an alternative that adds nothing to the language. */
#include "explain/fix/layout.h"
#include "explain/names.h"

enum { CANDIDATE_LIMIT = 4 };

static bool same_text(const Source *source, Range a, Range b)
{
    return a.end - a.begin == b.end - b.begin &&
           memcmp(source->text + a.begin, source->text + b.begin, (size_t)(a.end - a.begin)) == 0;
}

static bool are_twins(const Rule *a, const Rule *b)
{
    return ids_equal((IdList){a->rhs, a->length}, (IdList){b->rhs, b->length});
}

/* No code is lost: the rule has none, or an earlier twin has the same. */
static bool may_drop(const Study *study, RuleId id)
{
    const Grammar *grammar = study->written;
    const Rule *rule = &grammar->rules[id];
    IdList siblings = grammar_rules_of(grammar, rule->lhs);
    if (siblings.len < 2 || rule->predicate || rule->lhs == grammar_accept(grammar))
        return false;
    for (int i = 0; i < rule->length; i++)
        if (grammar->symbols[rule->rhs[i]].midrule)
            return false;
    if (range_is_empty(rule->syntax.action))
        return true;
    for (int i = 0; siblings.at[i] < id; i++) {
        const Rule *twin = &grammar->rules[siblings.at[i]];
        if (are_twins(twin, rule) &&
            same_text(study->source, twin->syntax.action, rule->syntax.action))
            return true;
    }
    return false;
}

static void add_later_twins(const Study *study, RuleId id, IntVec *rules)
{
    const Grammar *grammar = study->written;
    IdList siblings = grammar_rules_of(grammar, grammar->rules[id].lhs);
    bool repeats = false;
    for (int i = 0; i < siblings.len; i++) {
        RuleId other = siblings.at[i];
        if (!are_twins(&grammar->rules[other], &grammar->rules[id]))
            continue;
        repeats |= other < id;
        if (repeats && other > id && may_drop(study, other))
            ids_add(study->arena, rules, other);
    }
}

static bool is_proposed(const Proposals *proposals, const IntVec *rules)
{
    for (int i = 0; i < proposals->len; i++)
        if (ids_equal(ids_of(&proposals->at[i].dropped), ids_of(rules)))
            return true;
    return false;
}

static void propose_rules(const Study *study, IntVec rules, int side, Proposals *out)
{
    Arena *arena = study->arena;
    ids_sort(rules.at, rules.len);
    Proposal proposal = {.dropped = rules, .keeps = !side, .reorders = true};
    if (is_proposed(out, &rules) || !delete_rules(study, &rules, &proposal.edits))
        return;
    Strings names = {0};
    for (int i = 0; i < rules.len; i++)
        VEC_PUSH(arena, names,
                 arena_printf(arena, "%s at line %d",
                              rule_quoted(arena, study->written, rules.at[i]),
                              line_of_rule(study, &study->written->rules[rules.at[i]])));
    proposal.title = arena_printf(arena, "delete %s", strings_enumerate(arena, &names, 3));
    VEC_PUSH(arena, *out, proposal);
}

static bool uses_any(const Study *study, const Dispute *dispute, const IntVec *rules)
{
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < dispute->surplus[side].len; i++)
            if (ids_have(rules,
                         written_rule(study->analysis->grammar, dispute->surplus[side].at[i])))
                return true;
    return false;
}

/* The reading of another instance that stands to its surplus as `side` of the one shown does. */
static int matching_side(const Dispute *shown, int side, const Dispute *other)
{
    for (int own = 0; own < 2; own++)
        for (int i = 0; i < other->surplus[own].len; i++)
            for (int known = 0; known < 2; known++)
                if (in_surplus(shown, known, other->surplus[own].at[i]))
                    return own ^ known ^ side;
    return side;
}

/* The rules in surplus that may go, from the leaves up. */
static IntVec droppable(const Study *study, const Dispute *dispute, int side)
{
    IntVec rules = {0};
    const Tree *tree = &dispute->readings[side];
    for (int n = 0; n < tree->len && rules.len < CANDIDATE_LIMIT; n++) {
        if (!in_surplus(dispute, side, tree->at[n].rule))
            continue;
        RuleId rule = written_rule(study->analysis->grammar, tree->at[n].rule);
        if (rule != NO_RULE && may_drop(study, rule))
            ids_add(study->arena, &rules, rule);
    }
    return rules;
}

/* Add a rule for each instance that those so far would leave.  False if one has none. */
static bool cover_group(const Study *study, const Group *group, int side, IntVec *rules)
{
    for (int i = 0; i < group->instances.len; i++) {
        const Dispute *dispute = group->instances.at[i].dispute;
        if (uses_any(study, dispute, rules))
            continue;
        IntVec more =
            droppable(study, dispute, matching_side(group->shown->dispute, side, dispute));
        if (!more.len)
            return false;
        ids_add(study->arena, rules, more.at[0]);
    }
    return true;
}

void propose_dropping(const Study *study, const Group *group, int side, Proposals *out)
{
    IntVec candidates = droppable(study, group->shown->dispute, side);
    for (int i = 0; i < candidates.len; i++) {
        IntVec rules = {0};
        ids_add(study->arena, &rules, candidates.at[i]);
        add_later_twins(study, candidates.at[i], &rules);
        if (cover_group(study, group, side, &rules))
            propose_rules(study, rules, side, out);
    }
}
