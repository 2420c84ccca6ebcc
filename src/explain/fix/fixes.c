#include "explain/fix/fixes.h"

#include "explain/fix/layout.h"
#include "explain/trial/loss.h"
#include "pragmas/spell.h"

/* Where the cause is a rule too many, deleting it is the cure and precedence only a cover. */
static bool wants_deletion(CauseId cause)
{
    return cause == CAUSE_TWO_RULES || cause == CAUSE_EMPTY || cause == CAUSE_CYCLE ||
           cause == CAUSE_LISTS;
}

static void propose_for_tables(const Study *study, const Group *group, Proposals *out)
{
    CauseId cause = group->shown->cause;
    if (wants_deletion(cause))
        propose_dropping(study, group, 1, out);
    propose_shifting(study, group, out);
    if (cause_is_operator(cause))
        propose_conventional(study, group, out);
    else
        propose_dropping(study, group, 1, out);
    if (study->written->declared.glr) {
        propose_dprec(study, group, 0, out);
        propose_dprec(study, group, 1, out);
    }
    if (!cause_is_operator(cause))
        propose_dropping(study, group, 0, out);
    propose_reducing(study, group, out);
}

/* No parser has made a choice here, so the usual one comes first. */
static void propose_for_text(const Study *study, const Group *group, Proposals *out)
{
    CauseId cause = group->shown->cause;
    propose_pragmas(study, group, out);
    if (cause_is_operator(cause)) {
        propose_conventional(study, group, out);
        propose_reducing(study, group, out);
    }
    if (cause_is_operator(cause) || cause == CAUSE_DANGLING)
        propose_shifting(study, group, out);
    for (int side = 1; side >= 0 && wants_deletion(cause); side--)
        propose_dropping(study, group, side, out);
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
    else if (is_scannerless(study->written))
        propose_for_text(study, group, &treatment.proposals);
    else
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
    while (treatment->tried < treatment->proposals.len &&
           (study->thorough || !treatment->postponed)) {
        const Proposal *proposal = &treatment->proposals.at[treatment->tried++];
        if ((proposal->fallback && treatment->remedies.len) || is_repeat(treatment, proposal) ||
            is_needed(study, &proposal->dropped))
            continue;
        Trial trial = try_proposal(study, &treatment->group, 1, proposal);
        treatment->postponed |= trial.objection == OBJECTION_BUDGET;
        if (!trial.objection) {
            VEC_PUSH(study->arena, treatment->remedies, (Remedy){proposal, trial});
            return true;
        }
    }
    return false;
}

static const char *lost_text(const Study *study, Sentence lost)
{
    enum { MOST_TOKENS = 200 };
    if (lost.length == 0)
        return "the empty input";
    return symbols_text(study->arena, study->written, (IdList){lost.tokens, lost.length},
                        MOST_TOKENS);
}

static const char *caveat_of(const Study *study, const Group *group, const Remedy *remedy)
{
    Arena *arena = study->arena;
    const Trial *trial = &remedy->trial;
    bool deterministic = !study->written->declared.glr && !is_scannerless(study->written);
    Strings parts = {0};
    if (cause_is_operator(group->shown->cause) && trial->same_parser)
        VEC_PUSH(arena, parts,
                 "the order of operators is kept as it was: the later one binds tighter, which may "
                 "not be what you mean");
    if (deterministic && !trial->same_parser)
        VEC_PUSH(arena, parts, "Bison's parser will read some inputs differently");
    if (trial->lost.tokens && is_scannerless(study->written))
        VEC_PUSH(arena, parts,
                 arena_printf(arena, "this will no longer parse: %s",
                              spell_visibly(arena, study->analysis->grammar, trial->lost.tokens,
                                            trial->lost.length)));
    else if (trial->lost.tokens)
        VEC_PUSH(arena, parts,
                 arena_printf(arena,
                              "the grammar will no longer allow this, which Bison's parser "
                              "already rejects: %s",
                              lost_text(study, trial->lost)));
    if (trial->orphan)
        VEC_PUSH(arena, parts, arena_printf(arena, "'%s' will be unused", trial->orphan));
    return parts.len ? strings_join(arena, &parts, "; ") : NULL;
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
            advice.title =
                arena_printf(study->arena, "%s (--diff tries edits for this)", advice.title);
        VEC_PUSH(study->arena, fixes, advice);
    }
    finding->fixes = fixes.at;
    finding->nfixes = fixes.len;
}

/* A small budget goes first to the findings that are sure of a fix. */
void add_fixes(Study *study, Finding *findings)
{
    Treatment *treatments = NEW_ARRAY(study->arena, Treatment, study->groups.len);
    for (int turn = 0; turn < 2 * FIX_LIMIT; turn++)
        for (int g = 0; g < study->groups.len; g++) {
            if (instance_is_routine(study->groups.at[g].shown) != (turn % 2 == 0))
                continue;
            if (turn < 2)
                treatments[g] = treatment_begin(study, &study->groups.at[g]);
            treatment_advance(study, &treatments[g]);
        }
    for (int g = 0; g < study->groups.len; g++)
        list_fixes(study, &treatments[g], &findings[g]);
}
