#include "fix/drop.h"

#include "diagnose/names.h"
#include "fix/levels.h"
#include "fix/propose.h"

enum { CANDIDATE_LIMIT = 4 };

static bool same_text(const Source *source, Range a, Range b)
{
    return a.end - a.begin == b.end - b.begin &&
           memcmp(source->text + a.begin, source->text + b.begin, (size_t)(a.end - a.begin)) == 0;
}

static bool are_counterparts(const Rule *a, const Rule *b)
{
    return ids_equal((IdList){a->rhs, a->length}, (IdList){b->rhs, b->length});
}

/* No code is lost: the rule has none, or an earlier counterpart has the same.  A rule for
 * recovery is never one too many, since no sentence shows what it is for. */
static bool may_drop(const FileContext *file, RuleId id)
{
    const Grammar *grammar = file->written;
    const Rule *rule = &grammar->rules[id];
    IdList siblings = grammar_rules_of(grammar, rule->lhs);
    if (siblings.len < 2 || rule->predicate || rule->lhs == grammar_accept(grammar))
        return false;
    for (int i = 0; i < rule->length; i++)
        if (grammar->symbols[rule->rhs[i]].midrule || rule->rhs[i] == SYMBOL_ERROR)
            return false;
    if (range_is_empty(rule->syntax.action))
        return true;
    for (int i = 0; siblings.at[i] < id; i++) {
        const Rule *counterpart = &grammar->rules[siblings.at[i]];
        if (are_counterparts(counterpart, rule) &&
            same_text(file->source, counterpart->syntax.action, rule->syntax.action))
            return true;
    }
    return false;
}

static void add_later_counterparts(const FileContext *file, RuleId id, IntVec *rules)
{
    const Grammar *grammar = file->written;
    IdList siblings = grammar_rules_of(grammar, grammar->rules[id].lhs);
    bool repeats = false;
    for (int i = 0; i < siblings.len; i++) {
        RuleId other = siblings.at[i];
        if (!are_counterparts(&grammar->rules[other], &grammar->rules[id]))
            continue;
        repeats |= other < id;
        if (repeats && other > id && may_drop(file, other))
            ids_add(file->arena, rules, other);
    }
}

static bool is_proposed(const FixCandidates *candidates, const IntVec *rules)
{
    for (int i = 0; i < candidates->len; i++)
        if (ids_equal(ids_of(&candidates->at[i].dropped), ids_of(rules)))
            return true;
    return false;
}

bool write_deletion(Arena *arena, const Grammar *grammar, FixCandidate *candidate)
{
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    Strings names = {0};
    for (int i = 0; i < candidate->dropped.len; i++) {
        RuleId id = candidate->dropped.at[i];
        const Rule *rule = &grammar->rules[id];
        const SyntaxSymbol *lhs = grammar->symbols[rule->lhs].written;
        if (!rule->syntax.alternative || rule->syntax.expanded || !lhs ||
            symbol_locked(grammar->tree, lhs))
            return false;
        edit_delete_alternative(editor, rule->syntax.alternative);
        VEC_PUSH(arena, names,
                 arena_printf(arena, "%s at line %d", rule_quoted(arena, grammar, id),
                              line_of_rule(grammar, id)));
    }
    candidate->title = arena_printf(arena, "delete %s", strings_enumerate(arena, &names, 3));
    return edits_take(arena, editor, &candidate->edits);
}

static void propose_rules(const FileContext *file, IntVec rules, int side, FixCandidates *out)
{
    ids_sort(rules.at, rules.len);
    FixCandidate candidate = {.dropped = rules, .keeps = !side, .reorders = true};
    candidate.method =
        arena_printf(file->arena, "delete %s", rule_name(file->arena, file->written, rules.at[0]));
    if (!is_proposed(out, &rules) && write_deletion(file->arena, file->written, &candidate))
        VEC_PUSH(file->arena, *out, candidate);
}

static bool uses_any(const FileContext *file, const TreeDiff *diff, const IntVec *rules)
{
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < diff->surplus[side].len; i++)
            if (ids_have(rules, written_rule(file->analysis->grammar, diff->surplus[side].at[i])))
                return true;
    return false;
}

/* The reading of another instance that stands to its surplus as `side` of the one shown does. */
static int matching_side(const TreeDiff *shown, int side, const TreeDiff *other)
{
    for (int own = 0; own < 2; own++)
        for (int i = 0; i < other->surplus[own].len; i++)
            for (int known = 0; known < 2; known++)
                if (in_surplus(shown, known, other->surplus[own].at[i]))
                    return own ^ known ^ side;
    return side;
}

/* The rules in surplus that may go, from the leaves up. */
static IntVec droppable(const FileContext *file, const TreeDiff *diff, int side)
{
    IntVec rules = {0};
    const Tree *tree = &diff->readings[side];
    for (int n = 0; n < tree->len && rules.len < CANDIDATE_LIMIT; n++) {
        if (!in_surplus(diff, side, tree->at[n].rule))
            continue;
        RuleId rule = written_rule(file->analysis->grammar, tree->at[n].rule);
        if (rule != NO_RULE && may_drop(file, rule))
            ids_add(file->arena, &rules, rule);
    }
    return rules;
}

/* Add a rule for each instance that those so far would leave.  False if one has none. */
static bool cover_group(const FileContext *file, const Group *group, int side, IntVec *rules)
{
    for (int i = 0; i < group->instances.len; i++) {
        const TreeDiff *diff = group->instances.at[i].diff;
        if (uses_any(file, diff, rules))
            continue;
        IntVec more = droppable(file, diff, matching_side(group->shown->diff, side, diff));
        if (!more.len)
            return false;
        ids_add(file->arena, rules, more.at[0]);
    }
    return true;
}

static void propose_dropping(const FileContext *file, const Group *group, int side,
                             FixCandidates *out)
{
    IntVec candidates = droppable(file, group->shown->diff, side);
    for (int i = 0; i < candidates.len; i++) {
        IntVec rules = {0};
        ids_add(file->arena, &rules, candidates.at[i]);
        add_later_counterparts(file, candidates.at[i], &rules);
        if (cover_group(file, group, side, &rules))
            propose_rules(file, rules, side, out);
    }
}

void propose_dropping_first(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    propose_dropping(fixer->file, target->groups.at[0], 0, out);
}

void propose_dropping_second(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    propose_dropping(fixer->file, target->groups.at[0], 1, out);
}
