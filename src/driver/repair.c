/* Each round analyses the text and applies what fix/round.h chooses, until it chooses nothing. */
#include "driver/repair.h"

#include "diagnose/ambiguity/finding.h"
#include "fix/round.h"

typedef struct {
    Arena *arena;
    const RepairOptions *how;
    Repair *repair;
    RoundMemory memory;
    Strings picks; /* Those that are still to be applied. */
    Map asked;     /* By target key. */
    bool quit;
} Repairer;

static FixRound ask_round(Repairer *repairer, Fixer *fixer)
{
    FileContext *file = fixer->file;
    for (int g = 0; g < file->groups.len && !repairer->quit; g++) {
        FixSearch search =
            fix_search_begin(fixer, target_of_group(file->arena, &file->groups.at[g]));
        if (++*map_at(&repairer->asked, target_key(file, &search.target)) > 0)
            continue;
        while (fix_search_advance(&search))
            continue;
        Diagnostic finding = finding_of(file, &file->groups.at[g]);
        const CheckedFix **ordered = fixes_in_order(&search, &finding.nfixes);
        Fix *fixes = NEW_ARRAY(file->arena, Fix, finding.nfixes);
        for (int i = 0; i < finding.nfixes; i++)
            fixes[i] = fix_of(&search, ordered[i]);
        finding.fixes = fixes;
        int answer = finding.nfixes ? repairer->how->ask(repairer->how->context, file, &finding)
                                    : ANSWER_SKIP;
        repairer->quit = answer == ANSWER_QUIT;
        if (answer >= 0)
            return round_of_one(&search, ordered[answer]);
    }
    /* Where there is one reading there is nothing to ask. */
    return repairer->quit ? (FixRound){0}
                          : round_by_policy(fixer, POLICY_SAFE, false, &repairer->memory);
}

static FixRound choose_round(Repairer *repairer, FileContext *file)
{
    if (!file->analysis->tables)
        return (FixRound){0};
    Fixer fixer = fixer_new(file);
    if (repairer->how->picks.len)
        return round_by_picks(&fixer, &repairer->picks, repairer->repair->applied.len == 0);
    if (repairer->how->policy == POLICY_ASK)
        return ask_round(repairer, &fixer);
    return round_by_policy(&fixer, repairer->how->policy, true, &repairer->memory);
}

/* What goes into the repair outlives the round's file context. */
static void apply_round(Repairer *repairer, const FixRound *round)
{
    Arena *arena = repairer->arena;
    Repair *repair = repairer->repair;
    for (const Fix *fix = round->fixes.at; fix != VEC_END(round->fixes); fix++)
        VEC_PUSH(arena, repair->applied,
                 (Fix){.title = arena_strdup(arena, fix->title),
                       .caveat = arena_strdup(arena, fix->caveat),
                       .id = arena_strdup(arena, fix->id),
                       .proved = fix->proved,
                       .before = arena_strdup(arena, fix->before),
                       .after = arena_strdup(arena, fix->after)});
    repair->source = source_edit(arena, repair->source, round->edits.at, round->edits.len);
}

static int count_open(const FileContext *file)
{
    int count = 0;
    for (int g = 0; g < file->groups.len; g++)
        count += file->groups.at[g].shown->status == STATUS_OPEN;
    return count;
}

static const char *reason_to_stop(const FileContext *file)
{
    StopReason reason = stop_reason(file->options->settings.stop);
    return reason == STOP_TIMEOUT ? "timed out" : reason == STOP_INTERRUPT ? "interrupted" : NULL;
}

/* Each round removes a conflict or makes one easier, but rewrites can also copy conflicts.  So that
 * the rounds are sure to end, their number is bound to that of the first grammar's conflicts. */
static int round_limit(const FileContext *file)
{
    return 100 + 4 * (file->analysis->tables ? file->analysis->tables->nconflicts : 0);
}

Repair *repair_grammar(Arena *arena, const Source *source, const CheckOptions *options,
                       const RepairOptions *how)
{
    CheckOptions *thorough = COPY_ARRAY(arena, options, 1);
    thorough->all_fixes = true;
    Repair *repair = NEW(arena, Repair);
    repair->source = source;
    Repairer repairer = {arena, how, repair, round_memory_new(arena), .asked.arena = arena};
    for (int i = 0; i < how->picks.len; i++)
        VEC_PUSH(arena, repairer.picks, how->picks.at[i]);
    strings_sort(&repairer.picks);
    for (int number = 0, limit = 0;; number++) {
        ReadErrors errors = {0};
        Arena *own = arena_child(arena);
        FileContext *file = decide_file(own, repair->source, thorough, &errors);
        if (!file) {
            repair->result = analyze_file(arena, repair->source, options);
            return repair;
        }
        limit = limit ? limit : round_limit(file);
        repair->cut_short = number == limit ? "too many rounds" : reason_to_stop(file);
        repair->findings_left =
            MAX(count_open(file), repair->cut_short ? repair->findings_left : 0);
        FixRound round = repair->cut_short ? (FixRound){0} : choose_round(&repairer, file);
        if (round.fixes.len) {
            apply_round(&repairer, &round);
            repair->findings_left -= round.findings;
            arena_free(own);
            continue;
        }
        repair->cut_short = repair->cut_short ? repair->cut_short : reason_to_stop(file);
        if (repairer.picks.len && !repair->cut_short && number == 0)
            repair->bad_pick = round.bad_pick ? round.bad_pick : repairer.picks.at[0];
        repair->unapplied = repairer.picks;
        file->thorough = options->settings.effort == EFFORT_DEEP;
        file->budget = (Budget){.limit = file_allowance(file), .stop = file->budget.stop};
        repair->result = diagnose_file(file);
        return repair;
    }
}
