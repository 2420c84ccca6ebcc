#include "fix/fixes.h"

#include "fix/check/loss.h"
#include "fix/layout.h"
#include "fix/propose.h"
#include "grammar/scannerless/spell.h"

/* Where the cause is a rule too many, deleting it is the cure and precedence only a cover. */
static bool wants_deletion(CauseId cause)
{
    return cause == CAUSE_TWO_RULES || cause == CAUSE_EMPTY || cause == CAUSE_CYCLE ||
           cause == CAUSE_LISTS;
}

static void propose_for_tables(const FileContext *file, const Group *group, FixCandidates *out)
{
    CauseId cause = group->shown->cause;
    if (wants_deletion(cause))
        propose_dropping(file, group, 1, out);
    propose_shifting(file, group, out);
    if (cause_is_operator(cause))
        propose_conventional(file, group, out);
    else
        propose_dropping(file, group, 1, out);
    if (file->written->declared.glr) {
        propose_dprec(file, group, 0, out);
        propose_dprec(file, group, 1, out);
    }
    if (!cause_is_operator(cause))
        propose_dropping(file, group, 0, out);
    propose_reducing(file, group, out);
}

/* No parser has made a choice here, so the usual one comes first. */
static void propose_for_text(const FileContext *file, const Group *group, FixCandidates *out)
{
    CauseId cause = group->shown->cause;
    propose_pragmas(file, group, out);
    if (cause_is_operator(cause)) {
        propose_conventional(file, group, out);
        propose_reducing(file, group, out);
    }
    if (cause_is_operator(cause) || cause == CAUSE_DANGLING)
        propose_shifting(file, group, out);
    for (int side = 1; side >= 0 && wants_deletion(cause); side--)
        propose_dropping(file, group, side, out);
}

FixSearch fix_search_begin(FileContext *file, const Group *group)
{
    FixSearch search = {.group = group};
    const CheckOptions *options = file->options;
    if (group->shown->status != STATUS_OPEN || options->no_fixes ||
        options->settings.ignore_precedence)
        return search;
    if (!budget_spend(&file->budget, 500 + 10 * (int64_t)file->analysis->tables->nconflicts +
                                         file->source->length / 16))
        search.postponed = true;
    else if (is_scannerless(file->written))
        propose_for_text(file, group, &search.candidates);
    else
        propose_for_tables(file, group, &search.candidates);
    return search;
}

static bool same_edits(const Edits *a, const Edits *b)
{
    for (int i = 0; i < MIN(a->len, b->len); i++)
        if (a->at[i].range.begin != b->at[i].range.begin ||
            a->at[i].range.end != b->at[i].range.end || strcmp(a->at[i].text, b->at[i].text) != 0)
            return false;
    return a->len == b->len;
}

static bool is_repeat(const FixSearch *search, const FixCandidate *candidate)
{
    for (const FixCandidate *other = search->candidates.at; other < candidate; other++)
        if (same_edits(&other->edits, &candidate->edits))
            return true;
    return false;
}

bool fix_search_advance(FileContext *file, FixSearch *search)
{
    while (search->tried < search->candidates.len && (file->thorough || !search->postponed)) {
        const FixCandidate *candidate = &search->candidates.at[search->tried++];
        if ((candidate->fallback && search->checked_fixes.len) || is_repeat(search, candidate) ||
            is_needed(file, &candidate->dropped))
            continue;
        CheckOutcome trial = check_candidate(file, &search->group, 1, candidate);
        search->postponed |= trial.rejected == REJECT_BUDGET;
        if (!trial.rejected) {
            VEC_PUSH(file->arena, search->checked_fixes, (CheckedFix){candidate, trial});
            return true;
        }
    }
    return false;
}

static const char *lost_text(const FileContext *file, Sentence lost)
{
    enum { MOST_TOKENS = 200 };
    if (lost.length == 0)
        return "the empty input";
    return symbols_text(file->arena, file->written, (IdList){lost.tokens, lost.length},
                        MOST_TOKENS);
}

static const char *caveat_of(const FileContext *file, const Group *group, const CheckedFix *checked)
{
    Arena *arena = file->arena;
    const CheckOutcome *trial = &checked->trial;
    bool deterministic = !file->written->declared.glr && !is_scannerless(file->written);
    Strings parts = {0};
    if (cause_is_operator(group->shown->cause) && trial->same_parser)
        VEC_PUSH(arena, parts,
                 "the order of operators is kept as it was: the later one binds tighter, which may "
                 "not be what you mean");
    if (deterministic && !trial->same_parser)
        VEC_PUSH(arena, parts, "Bison's parser will read some inputs differently");
    if (trial->lost.tokens && is_scannerless(file->written))
        VEC_PUSH(arena, parts,
                 arena_printf(arena, "this will no longer parse: %s",
                              spell_visibly(arena, file->analysis->grammar, trial->lost.tokens,
                                            trial->lost.length)));
    else if (trial->lost.tokens)
        VEC_PUSH(arena, parts,
                 arena_printf(arena,
                              "the grammar will no longer allow this, which Bison's parser "
                              "already rejects: %s",
                              lost_text(file, trial->lost)));
    if (trial->orphan)
        VEC_PUSH(arena, parts, arena_printf(arena, "'%s' will be unused", trial->orphan));
    return parts.len ? strings_join(arena, &parts, "; ") : NULL;
}

Fix fix_of(const FileContext *file, const Group *group, const CheckedFix *checked)
{
    const CheckOutcome *trial = &checked->trial;
    const char *title = checked->candidate->title;
    if (trial->edits.len > checked->candidate->edits.len)
        title = arena_printf(file->arena, "%s; update %%expect", title);
    return (Fix){title, trial->edits.at, trial->edits.len, trial->keeps,
                 .caveat = caveat_of(file, group, checked)};
}

static void list_fixes(const FileContext *file, const FixSearch *search, Diagnostic *finding)
{
    VEC(Fix) fixes = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < search->checked_fixes.len; i++)
            if (search->checked_fixes.at[i].trial.same_parser == (pass == 0))
                VEC_PUSH(file->arena, fixes,
                         fix_of(file, search->group, &search->checked_fixes.at[i]));
    if (!fixes.len && finding->status == STATUS_OPEN) {
        Fix advice = {.title = advice_for(file, search->group), .keeps = -1};
        if (search->postponed && !file->thorough)
            advice.title =
                arena_printf(file->arena, "%s (--diff tries edits for this)", advice.title);
        VEC_PUSH(file->arena, fixes, advice);
    }
    finding->fixes = fixes.at;
    finding->nfixes = fixes.len;
}

/* A small budget goes first to the findings that are sure of a fix. */
void add_fixes(FileContext *file, Diagnostic *findings)
{
    FixSearch *searches = NEW_ARRAY(file->arena, FixSearch, file->groups.len);
    for (int turn = 0; turn < 2 * FIX_LIMIT; turn++)
        for (int g = 0; g < file->groups.len; g++) {
            if (instance_is_routine(file->groups.at[g].shown) != (turn % 2 == 0))
                continue;
            if (turn < 2)
                searches[g] = fix_search_begin(file, &file->groups.at[g]);
            fix_search_advance(file, &searches[g]);
        }
    for (int g = 0; g < file->groups.len; g++)
        list_fixes(file, &searches[g], &findings[g]);
}
