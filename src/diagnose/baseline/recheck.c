#include "diagnose/baseline/recheck.h"

#include "diagnose/baseline/entries.h"
#include "engines/answers.h"

/* Everything gets a few sentences before anything gets many. */
static const int rounds[] = {4, 32};
/* With no more states than this, a second search at the usual effort takes no time to speak of. */
enum { FEW_STATES = 100 };

typedef struct {
    Job job;
    const Restrictions *restrictions;
} RecheckState;

static Reductions parse_of(Arena *arena, const Move *moves, int count)
{
    IntVec rules = {0};
    for (int i = 0; i < count; i++)
        if (moves[i].action != ACTION_SHIFT)
            VEC_PUSH(arena, rules, moves[i].action);
    return (Reductions){rules.at, rules.len};
}

/* The chart keeps only two ways to each phrase, which need not include the sample's own. */
static bool is_new_ambiguity(void *context, Arena *scratch, const Sample *sample)
{
    RecheckState *seeker = context;
    Sentence sentence = sample->sentence;
    Moves taken = {0};
    if (sample->moves &&
        run_deterministic(scratch, seeker->job.tables, sentence, &taken) == RUN_ACCEPTED) {
        Witness witness = {sentence.tokens, sentence.length,
                           .parses = {parse_of(scratch, taken.at, taken.len),
                                      parse_of(scratch, sample->moves, sample->nmoves)}};
        if (job_witness(&seeker->job, &witness) == RANK_FULL)
            return true;
    }
    return job_text(&seeker->job, seeker->restrictions, sentence.tokens, sentence.length + 1) ==
           RANK_FULL;
}

static bool has_new_fork(const FileContext *file, Arena *scratch, ConflictId conflict)
{
    Strings keys = {0};
    conflict_keys(scratch, file->analysis->tables, conflict, &keys);
    for (int i = 0; i < keys.len; i++)
        if (!baseline_has(file->acceptance, keys.at[i]))
            return true;
    return false;
}

static IntVec new_rules(const FileContext *file, Arena *scratch)
{
    const Grammar *grammar = file->analysis->grammar;
    IntVec rules = file->options->nbaseline ? possible_surplus(scratch, grammar) : (IntVec){0};
    for (RuleId rule = 0; rule < grammar->nrules && file->options->nbaseline; rule++)
        if (is_unsettled(file->acceptance, scratch, grammar, rule))
            ids_add(scratch, &rules, rule);
    int kept = 0;
    for (int i = 0; i < rules.len; i++)
        if (!baseline_has(file->acceptance, rule_key(scratch, grammar, rules.at[i])))
            rules.at[kept++] = rules.at[i];
    rules.len = kept;
    return rules;
}

static void probe_all(FileContext *file, RecheckState *seeker, const IntVec *rules,
                      const IntVec *conflicts)
{
    for (int round = 0; round < COUNT_OF(rounds); round++) {
        for (int i = 0; i < rules->len && !out_of_budget(file); i++)
            probe_rule(file_prober(file), rules->at[i], 2 * rounds[round], is_new_ambiguity,
                       seeker);
        for (int i = 0; i < conflicts->len && !out_of_budget(file); i++) {
            const Conflict *cell = &file->analysis->tables->conflicts[conflicts->at[i]];
            for (int a = 0; a < cell->nactions && job_wants(&seeker->job, conflicts->at[i]); a++)
                probe_move(file_prober(file), (Move){cell->state, cell->token, cell->actions[a]},
                           rounds[round], is_new_ambiguity, seeker);
        }
    }
}

/* Engines that the user named run once, and a scannerless grammar has no second search. */
AcceptedHook *first_search_hook(const FileContext *file, const Settings *settings)
{
    if (!file->acceptance)
        return NULL;
    if (settings->engines || is_scannerless(file->written))
        return accepted_hook;
    return intern_count(&file->acceptance->reasons) ? pragma_hook : NULL;
}

static void take_if_open(FileContext *file, ConflictResult *outcome, const ConflictResult *found)
{
    if (found->rank > RANK_EXCUSED)
        conflict_result_improve(file->arena, outcome, found);
}

static void probe_again(FileContext *file, Arena *scratch, const Settings *settings,
                        ConflictResult *outcomes, const IntVec *rules, const IntVec *conflicts)
{
    const Tables *tables = file->analysis->tables;
    RecheckState seeker = {
        {scratch, &file->budget, tables->grammar, tables, settings, outcomes, .threads = 1},
        restrictions_new(scratch, tables->grammar)};
    Answers *answers = seeker.job.answers = answers_new(scratch, &seeker.job, "probe");
    probe_all(file, &seeker, rules, conflicts);
    for (int i = 0; i < answers->list.len; i++)
        take_if_open(file, &outcomes[answers->list.at[i].conflict], &answers->list.at[i].outcome);
}

static void search_again(FileContext *file, Arena *scratch, Settings settings,
                         ConflictResult *outcomes)
{
    const Tables *tables = file->analysis->tables;
    if (settings.effort == EFFORT_NORMAL && tables->nstates > FEW_STATES)
        settings.effort = EFFORT_QUICK;
    const Analysis *again = check_tables(scratch, tables, &settings);
    for (ConflictId c = 0; again->tables && c < tables->nconflicts; c++)
        if (outcomes[c].rank == RANK_EXCUSED)
            take_if_open(file, &outcomes[c], &again->outcomes[c]);
}

/* A %dprec or %merge that has changed makes its rule's line another, and so the rule a new one. */
void recheck_accepted(FileContext *file, const Settings *settings, ConflictResult *outcomes)
{
    const Tables *tables = file->analysis->tables;
    Arena *scratch = arena_child(file->arena);
    IntVec conflicts = {0}, rules = new_rules(file, scratch);
    bool any = false, stopped_early = false;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        ConflictResult *outcome = &outcomes[c];
        if (!outcome->witness || outcome->witness->handled ||
            !accepted_hook(file->acceptance, scratch, tables, outcome->witness))
            continue;
        bool has_new = has_new_fork(file, scratch, c);
        if (has_new)
            VEC_PUSH(scratch, conflicts, c);
        if (!has_new && !rules.len)
            continue;
        any = true;
        stopped_early |= outcome->rank > RANK_EXCUSED;
        outcome->rank = RANK_EXCUSED;
        outcome->final = false;
    }
    Settings own = *settings;
    own.accepted = accepted_hook;
    if (any)
        probe_again(file, scratch, &own, outcomes, &rules, &conflicts);
    if (stopped_early)
        search_again(file, scratch, own, outcomes);
    arena_free(scratch);
}
