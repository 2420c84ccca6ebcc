#include "explain/fixes.h"

#include "explain/layout.h"

/* The reading that loses at the fork, if only by the order of the rules. */
static int losing_side(const Group *group)
{
    const Action *actions = group->shown->dispute->witness->actions;
    return actions[1] > actions[0];
}

/* Where the cause is a rule too many, deleting it is the cure and precedence only a cover. */
static bool wants_deletion(CauseId cause)
{
    return cause == CAUSE_TWO_RULES || cause == CAUSE_EMPTY || cause == CAUSE_CYCLE ||
           cause == CAUSE_LISTS;
}

static void propose_for_tables(const Study *study, const Group *group, Proposals *out)
{
    CauseId cause = group->shown->cause;
    int loser = losing_side(group);
    if (wants_deletion(cause))
        propose_dropping(study, group, loser, out);
    propose_shifting(study, group, out);
    if (cause_is_operator(cause))
        propose_conventional(study, group, out);
    else
        propose_dropping(study, group, loser, out);
    if (study->written->declared.glr) {
        propose_dprec(study, group, !loser, out);
        propose_dprec(study, group, loser, out);
    }
    if (!cause_is_operator(cause))
        propose_dropping(study, group, !loser, out);
    propose_reducing(study, group, out);
}

Treatment treatment_begin(Study *study, const Group *group)
{
    Treatment treatment = {.group = group};
    const ReviewOptions *options = study->options;
    if (group->shown->status != FINDING_OPEN || options->no_fixes ||
        options->settings.ignore_precedence)
        return treatment;
    if (!budget_spend(&study->budget, 500 + 10 * (int64_t)study->analysis->tables->nconflicts +
                                          study->source->length / 16))
        treatment.postponed = true;
    else if (!is_scannerless(study->written))
        propose_for_tables(study, group, &treatment.proposals);
    return treatment;
}

static bool same_edits(const Edits *a, const Edits *b)
{
    for (int i = 0; i < MIN(a->len, b->len); i++)
        if (a->at[i].range.begin != b->at[i].range.begin ||
            a->at[i].range.end != b->at[i].range.end || strcmp(a->at[i].text, b->at[i].text) != 0)
            return false;
    return a->len == b->len;
}

static bool is_repeat(const Treatment *treatment, const Proposal *proposal)
{
    for (const Proposal *other = treatment->proposals.at; other < proposal; other++)
        if (same_edits(&other->edits, &proposal->edits))
            return true;
    return false;
}

bool treatment_advance(Study *study, Treatment *treatment)
{
    while (treatment->tried < treatment->proposals.len && !treatment->postponed) {
        const Proposal *proposal = &treatment->proposals.at[treatment->tried++];
        if (is_repeat(treatment, proposal))
            continue;
        Trial trial = try_proposal(study, &treatment->group, 1, proposal);
        treatment->postponed = trial.outcome == TRIAL_POSTPONED;
        if (trial.outcome == TRIAL_PASSED) {
            VEC_PUSH(study->arena, treatment->remedies, (Remedy){proposal, trial});
            return true;
        }
    }
    return false;
}

static const char *caveat_of(const Study *study, const Group *group, const Remedy *remedy)
{
    Arena *arena = study->arena;
    const Trial *trial = &remedy->trial;
    bool deterministic = !study->written->declared.glr && !is_scannerless(study->written);
    Lines parts = {0};
    if (cause_is_operator(group->shown->cause) && trial->same_parser)
        VEC_PUSH(arena, parts,
                 "the order of operators is kept as it was: the later one binds tighter, which may "
                 "not be what you mean");
    if (deterministic && !trial->same_parser)
        VEC_PUSH(arena, parts, "Bison's parser will read some inputs differently");
    if (trial->lost.tokens)
        VEC_PUSH(arena, parts,
                 arena_printf(arena,
                              "the grammar will no longer allow this, which Bison's parser "
                              "already rejects: %s",
                              sentence_text(arena, study->written, trial->lost)));
    if (trial->orphan)
        VEC_PUSH(arena, parts, arena_printf(arena, "'%s' will be unused", trial->orphan));
    Text out = {.arena = arena};
    for (int i = 0; i < parts.len; i++)
        text_printf(&out, "%s%s", i ? "; " : "", parts.at[i]);
    return parts.len ? text_string(&out) : NULL;
}

Fix fix_of(const Study *study, const Group *group, const Remedy *remedy)
{
    const Trial *trial = &remedy->trial;
    const char *title = remedy->proposal->title;
    if (trial->edits.len > remedy->proposal->edits.len)
        title = arena_printf(study->arena, "%s; update %%expect", title);
    return (Fix){title, trial->edits.at, trial->edits.len, trial->keeps,
                 caveat_of(study, group, remedy)};
}

static void list_fixes(const Study *study, const Treatment *treatment, Finding *finding)
{
    VEC(Fix) fixes = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < treatment->remedies.len; i++)
            if (treatment->remedies.at[i].trial.same_parser == (pass == 0))
                VEC_PUSH(study->arena, fixes,
                         fix_of(study, treatment->group, &treatment->remedies.at[i]));
    if (!fixes.len && finding->status == FINDING_OPEN) {
        Fix advice = {.title = advice_for(study, treatment->group), .keeps = -1};
        if (treatment->postponed && !study->thorough)
            advice.caveat = "there are edits that --diff would try";
        VEC_PUSH(study->arena, fixes, advice);
    }
    finding->fixes = fixes.at;
    finding->nfixes = fixes.len;
}

void add_fixes(Study *study, Finding *findings)
{
    int count = study->groups.len;
    Treatment *treatments = NEW_ARRAY(study->arena, Treatment, count);
    for (int round = 0; round < FIX_LIMIT; round++)
        for (int g = 0; g < count; g++) {
            if (round == 0)
                treatments[g] = treatment_begin(study, &study->groups.at[g]);
            treatment_advance(study, &treatments[g]);
        }
    for (int g = 0; g < count; g++)
        list_fixes(study, &treatments[g], &findings[g]);
}
