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
    bool cramped; /* In the last round, what earlier ones had added left no room for a rewrite. */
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

static bool take_if_wanted(Repairer *repairer, const Fix *fix)
{
    for (int i = 0; fix->id && i < repairer->picks.len; i++) {
        if (strcmp(repairer->picks.at[i], fix->id) != 0)
            continue;
        repairer->picks.at[i] = repairer->picks.at[--repairer->picks.len];
        return true;
    }
    return !repairer->how->picks.len && !repairer->quit &&
           (fix->policies >> repairer->how->policy & 1);
}

/* A fix that the check of a warning has made itself, and which is about no conflict. */
static FixRound warning_round(Repairer *repairer, Arena *arena, const FileResult *result)
{
    FixRound round = {0};
    for (const Diagnostic *remark = result->remarks.at; remark != VEC_END(result->remarks);
         remark++) {
        const Fix *fix = remark->fixes;
        if (!has_own_fix(remark) || remark->status != STATUS_OPEN || !take_if_wanted(repairer, fix))
            continue;
        VEC_PUSH(arena, round.fixes, *fix);
        for (int i = 0; i < fix->nedits; i++)
            VEC_PUSH(arena, round.edits, fix->edits[i]);
        break;
    }
    return round;
}

static FixRound choose_round(Repairer *repairer, FileContext *file)
{
    if (!file->analysis->tables)
        return (FixRound){0};
    Fixer fixer = fixer_new(file);
    if (repairer->how->picks.len)
        return round_by_picks(&fixer, &repairer->picks);
    if (repairer->how->policy == POLICY_ASK)
        return ask_round(repairer, &fixer);
    FixRound round = round_by_policy(&fixer, repairer->how->policy, true, &repairer->memory);
    repairer->cramped = fixer.cramped && file->source->length > repairer->memory.first_length;
    return round;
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
 * the rounds are sure to end, their number is bound to the size of the first grammar. */
static int round_limit(const FileContext *file)
{
    return 100 + file->written->nrules +
           4 * (file->analysis->tables ? file->analysis->tables->nconflicts : 0);
}

/* The report on a round in which no conflict was fixed.  What is left has been searched for
 * already. */
static const FileResult *diagnose_rest(const Repairer *repairer, FileContext *file)
{
    file->thorough = file->options->settings.effort == EFFORT_DEEP || repairer->picks.len > 0;
    file->budget = (Budget){.limit = file_allowance(file), .stop = file->budget.stop};
    return diagnose_file(file);
}

/* An id that was good at first is not applied if an earlier pick has removed its conflicts. */
static const char *first_unknown_pick(const Repairer *repairer, FileContext *file)
{
    Fixer fixer = fixer_new(file);
    const FileResult *result = NULL;
    for (int i = 0; i < repairer->picks.len; i++) {
        const char *id = repairer->picks.at[i];
        Strings one = {&id, 1, 1};
        bool known = file->analysis->tables && round_by_picks(&fixer, &one).fixes.len > 0;
        result = known || result ? result : diagnose_rest(repairer, file);
        for (int r = 0; !known && r < result->remarks.len; r++)
            known = has_own_fix(&result->remarks.at[r]) &&
                    strcmp(result->remarks.at[r].fixes->id, repairer->picks.at[i]) == 0;
        if (!known && !reason_to_stop(file))
            return repairer->picks.at[i];
    }
    return NULL;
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
        if (number == 0) {
            limit = round_limit(file);
            repair->bad_pick = first_unknown_pick(&repairer, file);
        }
        repair->cut_short = number == limit ? "too many rounds" : reason_to_stop(file);
        repair->findings_left =
            MAX(count_open(file), repair->cut_short ? repair->findings_left : 0);
        bool going = !repair->cut_short && !repair->bad_pick;
        FixRound round = going ? choose_round(&repairer, file) : (FixRound){0};
        if (!round.fixes.len)
            repair->result = diagnose_rest(&repairer, file);
        if (!round.fixes.len && going)
            round = warning_round(&repairer, own, repair->result);
        if (!round.fixes.len) {
            repair->cut_short = repair->cut_short ? repair->cut_short : reason_to_stop(file);
            if (!repair->cut_short && round_memory_is_spent(&repairer.memory) &&
                file->analysis->tables && file->analysis->tables->nconflicts)
                repair->cut_short = "the search for rewrites has reached its limit";
            if (!repair->cut_short && repairer.cramped)
                repair->cut_short = "one run may make the file only a quarter longer";
            repair->unapplied = repairer.picks;
            return repair;
        }
        apply_round(&repairer, &round);
        repair->findings_left -= round.findings;
        arena_free(own);
    }
}
