/* %dprec, which has a GLR parser choose between the two rules at which its stacks merge. */
#include "fix/levels.h"
#include "fix/propose.h"

/* Pairs of rules, the winner first.  Each instance is won by the action of the same rank. */
static IntVec contests_of(const FileContext *file, const Group *group, int side)
{
    IntVec contests = {0};
    for (int i = 0; i < group->instances.len; i++) {
        const Witness *witness = group->instances.at[i].diff->witness;
        RuleId high = merge_rule(witness, side), low = merge_rule(witness, !side);
        if (high == low || high == NO_RULE || low == NO_RULE)
            return (IntVec){0};
        VEC_PUSH(file->arena, contests, high);
        VEC_PUSH(file->arena, contests, low);
    }
    return contests;
}

/* Raise each winner above its loser.  False if that would change a number that is written, or the
 * contests go round in a circle. */
static bool number_rules(const Grammar *grammar, const IntVec *contests, int nrules, int *dprecs)
{
    for (int round = 0; round <= nrules; round++) {
        bool raised = false;
        for (int i = 0; i < contests->len; i += 2) {
            RuleId high = contests->at[i], low = contests->at[i + 1];
            if (dprecs[high] > dprecs[low])
                continue;
            if (grammar->rules[high].dprec || dprecs[low] == INT32_MAX)
                return false;
            dprecs[high] = dprecs[low] + 1;
            raised = true;
        }
        if (!raised)
            return true;
    }
    return false;
}

static void propose_for_side(const FileContext *file, const Group *group, int side,
                             FixCandidates *out)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    IntVec contests = contests_of(file, group, side), rules = {0};
    int *dprecs = NEW_ARRAY(arena, int, grammar->nrules);
    for (int i = 0; i < contests.len; i++) {
        ids_add(arena, &rules, contests.at[i]);
        dprecs[contests.at[i]] = MAX(grammar->rules[contests.at[i]].dprec, 1);
    }
    if (!number_rules(grammar, &contests, rules.len, dprecs))
        return;
    ids_sort(rules.at, rules.len);
    FixCandidate candidate = {
        .kind = CANDIDATE_DPREC, .method = side ? "dprec second" : "dprec first", .keeps = side};
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    Strings parts = {0};
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        if (rule->dprec)
            continue;
        if (!rule->syntax.alternative)
            return;
        const char *annotation = arena_printf(arena, "%%dprec %d", dprecs[rules.at[i]]);
        edit_annotate(editor, rule->syntax.alternative, rule->syntax.alternative->dprec,
                      annotation);
        VEC_PUSH(
            arena, parts,
            arena_printf(arena, "'%s' at line %d", annotation, line_of_rule(grammar, rules.at[i])));
    }
    candidate.title = arena_printf(arena, "add %s", strings_enumerate(arena, &parts, 4));
    if (parts.len && edits_take(arena, editor, &candidate.edits))
        VEC_PUSH(arena, *out, candidate);
}

void propose_dprec(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    for (int side = 0; side < 2 && fixer->file->written->declared.glr; side++)
        propose_for_side(fixer->file, target->groups.at[0], side, out);
}
