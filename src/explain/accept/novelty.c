#include "explain/accept/novelty.h"

#include "engine/answers.h"
#include "explain/accept/baseline.h"

/* Everything gets a few sentences before anything gets many. */
static const int rounds[] = {4, 32};

typedef struct {
    Job job;
    const Restrictions *restrictions;
} Seeker;

static Parse parse_of(Arena *arena, const Move *moves, int count)
{
    IntVec rules = {0};
    for (int i = 0; i < count; i++)
        if (moves[i].action != ACTION_SHIFT)
            VEC_PUSH(arena, rules, moves[i].action);
    return (Parse){rules.at, rules.len};
}

/* The chart keeps only two ways to each phrase, which need not include the sample's own. */
static bool is_new_ambiguity(void *context, Arena *scratch, const Sample *sample)
{
    Seeker *seeker = context;
    Sentence sentence = sample->sentence;
    Moves taken = {0};
    if (sample->moves &&
        run_deterministic(scratch, seeker->job.tables, sentence, &taken) == RUN_ACCEPTED) {
        Witness witness = {sentence.tokens, sentence.length,
                           .parses = {parse_of(scratch, taken.at, taken.len),
                                      parse_of(scratch, sample->moves, sample->nmoves)}};
        if (job_witness(&seeker->job, &witness) == WORTH_FULL)
            return true;
    }
    return job_text(&seeker->job, seeker->restrictions, sentence.tokens, sentence.length + 1) ==
           WORTH_FULL;
}

static bool has_new_fork(const Study *study, Arena *scratch, ConflictId conflict)
{
    Strings keys = {0};
    conflict_keys(scratch, study->analysis->tables, conflict, &keys);
    for (int i = 0; i < keys.len; i++)
        if (!baseline_has(study->acceptance, keys.at[i]))
            return true;
    return false;
}

static IntVec new_rules(const Study *study, Arena *scratch)
{
    const Grammar *grammar = study->analysis->grammar;
    IntVec rules = study->options->nbaseline ? possible_surplus(scratch, grammar) : (IntVec){0};
    int kept = 0;
    for (int i = 0; i < rules.len; i++)
        if (!baseline_has(study->acceptance, rule_key(scratch, grammar, rules.at[i])))
            rules.at[kept++] = rules.at[i];
    rules.len = kept;
    return rules;
}

static void probe_all(Study *study, Seeker *seeker, const IntVec *rules, const IntVec *conflicts)
{
    for (int round = 0; round < COUNT_OF(rounds); round++) {
        for (int i = 0; i < rules->len && !out_of_budget(study); i++)
            probe_rule(study_prober(study), rules->at[i], 2 * rounds[round], is_new_ambiguity,
                       seeker);
        for (int i = 0; i < conflicts->len && !out_of_budget(study); i++) {
            const Conflict *cell = &study->analysis->tables->conflicts[conflicts->at[i]];
            for (int a = 0; a < cell->nactions && job_wants(&seeker->job, conflicts->at[i]); a++)
                probe_move(study_prober(study), (Move){cell->state, cell->token, cell->actions[a]},
                           rounds[round], is_new_ambiguity, seeker);
        }
    }
}

void seek_novelties(Study *study, const Settings *settings, Ruling *rulings)
{
    const Tables *tables = study->analysis->tables;
    Arena *scratch = arena_child(study->arena);
    IntVec conflicts = {0};
    bool any = false;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (rulings[c].worth != WORTH_EXCUSED || rulings[c].witness->handled)
            continue;
        any = true;
        if (has_new_fork(study, scratch, c))
            VEC_PUSH(scratch, conflicts, c);
    }
    if (any) {
        Seeker seeker = {
            {scratch, &study->budget, tables->grammar, tables, settings, rulings, .threads = 1},
            restrictions_new(scratch, tables->grammar)};
        Answers *answers = seeker.job.answers = answers_new(scratch, &seeker.job, "probe");
        IntVec rules = new_rules(study, scratch);
        probe_all(study, &seeker, &rules, &conflicts);
        for (int i = 0; i < answers->list.len; i++)
            if (answers->list.at[i].ruling.worth > WORTH_EXCUSED)
                ruling_improve(study->arena, &rulings[answers->list.at[i].conflict],
                               &answers->list.at[i].ruling);
    }
    arena_free(scratch);
}
