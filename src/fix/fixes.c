#include "fix/fixes.h"

#include "fix/check/finish.h"
#include "fix/propose.h"
#include "grammar/scannerless/spell.h"

enum { FIX_LIMIT = 4 }; /* For one finding. */

static const char *caveat_of(const FixSearch *search, const CheckedFix *checked)
{
    const FileContext *file = search->fixer->file;
    Arena *arena = file->arena;
    const CheckOutcome *outcome = &checked->outcome;
    bool text = is_scannerless(file->written);
    Strings parts = {0};
    if (search->misread && outcome->keeps_values && !checked->candidate.intended &&
        !file->written->declared.glr)
        VEC_PUSH(arena, parts,
                 "this writes down how the operators group today, which may not be what you mean");
    if (!text && !outcome->keeps_values)
        VEC_PUSH(arena, parts,
                 outcome->before ? "the parser will read some inputs differently"
                                 : "the parser may read some inputs differently");
    if (outcome->lost.tokens && text)
        VEC_PUSH(arena, parts,
                 arena_printf(arena, "this will no longer parse: %s",
                              spell_visibly(arena, file->analysis->grammar, outcome->lost.tokens,
                                            outcome->lost.length)));
    else if (outcome->lost.tokens)
        VEC_PUSH(
            arena, parts,
            arena_printf(
                arena,
                "the grammar will no longer allow this, which Bison's parser already rejects: %s",
                sentence_phrase(file, outcome->lost)));
    if (outcome->renumbered)
        VEC_PUSH(arena, parts,
                 arena_printf(
                     arena, "%d token%s, so the header has to be made again", outcome->renumbered,
                     outcome->reorders_tokens  ? "s get other numbers, and not in the old order"
                     : outcome->renumbered > 1 ? "s get other numbers"
                                               : " gets another number"));
    if (checked->candidate.partial)
        VEC_PUSH(arena, parts, "it leaves a shift/reduce conflict for precedence to settle");
    else if (checked->candidate.stepwise &&
             outcome->conflicts >= file->analysis->tables->nconflicts)
        VEC_PUSH(
            arena, parts,
            arena_printf(arena, "it copies other conflicts, and so leaves %d", outcome->conflicts));
    for (int i = 0; i < checked->candidate.cautions.len; i++)
        VEC_PUSH(arena, parts, checked->candidate.cautions.at[i]);
    if (outcome->recovery.caution)
        VEC_PUSH(arena, parts, outcome->recovery.caution);
    return parts.len ? strings_join(arena, &parts, "; ") : NULL;
}

Fix fix_of(const FixSearch *search, const CheckedFix *checked)
{
    const FileContext *file = search->fixer->file;
    const CheckOutcome *outcome = &checked->outcome;
    const char *method = checked->candidate.method;
    uint64_t key = target_key(file, &search->target),
             own = key + hash_bytes(method, strlen(method));
    Fix fix = {checked->candidate.title,
               outcome->edits.at,
               outcome->edits.len,
               outcome->keeps,
               caveat_of(search, checked),
               .id = arena_printf(file->arena, "%02x%04x", (unsigned)(key & 0xff),
                                  (unsigned)(own >> 8 & 0xffff)),
               .policies = 1U << POLICY_ASK,
               .proved = outcome->proved,
               .before = outcome->before,
               .after = outcome->after};
    if (outcome->recounts)
        fix.title = arena_printf(file->arena, "%s; update %%expect", fix.title);
    for (FixPolicy policy = POLICY_SAFE; policy < POLICY_ASK; policy++)
        fix.policies |= (unsigned)(fix_search_choose(search, policy) == checked) << policy;
    return fix;
}

bool fix_id_is_of(const char *id, uint64_t key)
{
    static const char digits[] = "0123456789abcdef";
    return id[0] == digits[key >> 4 & 0xf] && id[1] == digits[key & 0xf];
}

const CheckedFix **fixes_in_order(const FixSearch *search, int *count)
{
    static const FixPolicy policies[] = {POLICY_SAFE, POLICY_INTENT, POLICY_KEEP};
    const CheckedFix **fixes =
        NEW_ARRAY(search->fixer->file->arena, const CheckedFix *, search->fixes.len);
    *count = 0;
    for (int i = 0; i < COUNT_OF(policies) + search->fixes.len; i++) {
        const CheckedFix *fix = i < COUNT_OF(policies) ? fix_search_choose(search, policies[i])
                                                       : search->fixes.at[i - COUNT_OF(policies)];
        for (int k = 0; k < *count && fix; k++)
            fix = fixes[k] == fix ? NULL : fix;
        if (fix)
            fixes[(*count)++] = fix;
    }
    return fixes;
}

/* The readings are different constructs that look alike, and not two groupings of the same ones. */
static bool lexer_could_tell(const FixSearch *search)
{
    CauseId cause = target_cause(&search->target);
    const Grammar *grammar = search->fixer->file->written;
    return search->target.groups.len && !grammar->declared.backtracking && !grammar->pragmas &&
           (cause == CAUSE_TWO_RULES || cause == CAUSE_OTHER);
}

/* Rules that were tried come before advice in words, which only a finding gets here. */
static void list_fixes(FixSearch *search, Diagnostic *diagnostic)
{
    FileContext *file = search->fixer->file;
    VEC(Fix) fixes = {0};
    int count;
    const CheckedFix **ordered = fixes_in_order(search, &count);
    for (int i = 0; i < MIN(count, FIX_LIMIT); i++)
        VEC_PUSH(file->arena, fixes, fix_of(search, ordered[i]));
    Fix advice = {.keeps = -1};
    if (diagnostic->status == STATUS_OPEN && !fix_search_choose(search, POLICY_INTENT) &&
        !search->postponed && !search->misread && !search->target.rejected &&
        !file->options->no_fixes && !file->options->settings.ignore_precedence &&
        !advise_rewrite(search->fixer, &search->target, &advice) && lexer_could_tell(search))
        advise_new_tokens(search->fixer, &search->target, &advice);
    if (!advice.title && !fixes.len && diagnostic->status == STATUS_OPEN &&
        search->target.groups.len) {
        advice.title = advice_for(file, search->target.groups.at[0]);
        if (file->written->declared.backtracking && target_is_routine(&search->target))
            advice.title = arena_printf(
                file->arena, "%s; but btyacc cannot backtrack to a reading that precedence removes",
                advice.title);
        if (search->postponed && !file->options->all_fixes && !file->thorough)
            advice.title =
                arena_printf(file->arena, "%s (--diff tries edits for this)", advice.title);
    }
    if (advice.title)
        VEC_PUSH(file->arena, fixes, advice);
    /* It is what the author is likely to mean, so only the best of the fixes comes before it. */
    for (int i = fixes.len - 1; advice.title && i > 1; i--) {
        fixes.at[i] = fixes.at[i - 1];
        fixes.at[i - 1] = advice;
    }
    diagnostic->fixes = fixes.at;
    diagnostic->nfixes = fixes.len;
}

/* A small budget goes first to the findings that are sure of a fix. */
void add_fixes(FileContext *file, Diagnostic *findings)
{
    if (!file->groups.len)
        return;
    Fixer fixer = fixer_new(file);
    FixSearch *searches = NEW_ARRAY(file->arena, FixSearch, file->groups.len);
    for (int g = 0; g < file->groups.len; g++)
        searches[g] = fix_search_begin(&fixer, target_of_group(file->arena, &file->groups.at[g]));
    fixer.searches_left = file->groups.len;
    for (int turn = 0; turn < 2 * FIX_LIMIT; turn++)
        for (int g = 0; g < file->groups.len; g++)
            if (target_is_routine(&searches[g].target) == (turn % 2 == 0))
                fix_search_advance(&searches[g]);
    for (int g = 0; g < file->groups.len; g++)
        list_fixes(&searches[g], &findings[g]);
}

static bool is_about(const Diagnostic *remark, const FixTarget *target)
{
    if (remark->secondary || remark->nfixes || remark->status != STATUS_OPEN)
        return false;
    if (!target->rejected)
        return remark->nconflicts && ids_have(&target->conflicts, remark->conflicts[0]);
    Sentence sentence = target->rejected->sentence;
    return !remark->nconflicts && remark->sentence.tokens &&
           ids_equal((IdList){remark->sentence.tokens, remark->sentence.length},
                     (IdList){sentence.tokens, sentence.length});
}

static void fix_remarks_about(Fixer *fixer, FixTargets targets, Diagnostics *remarks)
{
    fixer->searches_left = targets.len;
    for (const FixTarget *target = targets.at; target != VEC_END(targets); target++) {
        Diagnostic *remark = remarks->at;
        while (remark != VEC_END(*remarks) && !is_about(remark, target))
            remark++;
        if (remark == VEC_END(*remarks))
            continue;
        FixSearch search = fix_search_begin(fixer, *target);
        while (fix_search_advance(&search))
            continue;
        /* To offer only precedence here would be to offer to hide the warning. */
        if (search.postponed && search.fixes.len == 1 &&
            search.fixes.at[0]->candidate.kind != CANDIDATE_REWRITE)
            search.fixes.len = 0;
        list_fixes(&search, remark);
    }
}

bool has_own_fix(const Diagnostic *remark)
{
    return remark->nfixes && remark->fixes->nedits && remark->fixes->id && !remark->nconflicts &&
           strcmp(remark->kind, "rejects-valid-input") != 0;
}

/* The checks of warnings make some fixes themselves.  Deleting a rule is for the author to ask for.
 */
static void name_own_fix(Arena *arena, Diagnostic *remark)
{
    Fix *fix = COPY_ARRAY(arena, remark->fixes, remark->nfixes);
    const char *subject = arena_printf(arena, "%s %s", remark->kind,
                                       remark->nkeys ? remark->keys[0] : remark->message);
    fix->id =
        arena_printf(arena, "%06x", (unsigned)(hash_bytes(subject, strlen(subject)) & 0xffffff));
    if (strcmp(remark->kind, "useless-precedence") == 0)
        fix->policies =
            1U << POLICY_SAFE | 1U << POLICY_KEEP | 1U << POLICY_INTENT | 1U << POLICY_ASK;
    else if (strcmp(remark->kind, "token-spelling") == 0)
        fix->policies = 1U << POLICY_INTENT;
    remark->fixes = fix;
}

void add_remark_fixes(FileContext *file, Diagnostics *remarks)
{
    bool by_precedence = false;
    for (Diagnostic *remark = remarks->at; remark != VEC_END(*remarks); remark++) {
        if (remark->nfixes && remark->fixes->nedits)
            name_own_fix(file->arena, remark);
        by_precedence |= strcmp(remark->kind, "rejects-valid-input") == 0 && !remark->nconflicts;
    }
    if (!file->analysis->tables || !remarks->len || file->options->no_fixes)
        return;
    Budget whole = file_lend_budget(file, file->thorough ? 1 : 3);
    Fixer fixer = fixer_new(file);
    fix_remarks_about(&fixer, targets_without_witness(file), remarks);
    if (by_precedence)
        fix_remarks_about(&fixer, targets_of_precedence(&fixer), remarks);
    file_restore_budget(file, whole);
}
