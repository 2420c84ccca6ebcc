#include "diagnose/baseline/recheck.h"

#include "diagnose/baseline/entries.h"
#include "engines/answers.h"

/* Everything gets a few sentences before anything gets many. */
static const int rounds[] = {4, 32};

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

void recheck_accepted(FileContext *file, const Settings *settings, ConflictResult *outcomes)
{
    const Tables *tables = file->analysis->tables;
    Arena *scratch = arena_child(file->arena);
    IntVec conflicts = {0};
    bool any = false;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (outcomes[c].rank != RANK_EXCUSED || outcomes[c].witness->handled)
            continue;
        any = true;
        if (has_new_fork(file, scratch, c))
            VEC_PUSH(scratch, conflicts, c);
    }
    if (any) {
        RecheckState seeker = {
            {scratch, &file->budget, tables->grammar, tables, settings, outcomes, .threads = 1},
            restrictions_new(scratch, tables->grammar)};
        Answers *answers = seeker.job.answers = answers_new(scratch, &seeker.job, "probe");
        IntVec rules = new_rules(file, scratch);
        probe_all(file, &seeker, &rules, &conflicts);
        for (int i = 0; i < answers->list.len; i++)
            if (answers->list.at[i].outcome.rank > RANK_EXCUSED)
                conflict_result_improve(file->arena, &outcomes[answers->list.at[i].conflict],
                                        &answers->list.at[i].outcome);
    }
    arena_free(scratch);
}
