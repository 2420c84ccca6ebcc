#include "engines/answers.h"

#include "verify/replay.h"
#include "verify/restrictions.h"

#include <stdlib.h>

Answers *answers_new(Arena *arena, const Job *job, const char *engine)
{
    Answers *answers = NEW(arena, Answers);
    *answers = (Answers){.arena = arena, .engine = engine, .index = {.arena = arena}};
    for (int i = 0; i < job->nconflicts; i++)
        answers->open += !job->outcomes[job->conflicts[i]].final;
    return answers;
}

static bool better_witness(const ConflictResult *news, const ConflictResult *known)
{
    if (!news->witness || !known->witness || news->rank != known->rank)
        return news->rank > known->rank;
    return news->witness->length < known->witness->length;
}

bool conflict_result_improve(Arena *arena, ConflictResult *known, const ConflictResult *news)
{
    ConflictResult merged = *known;
    const char *refuted = news->witness && known->verdict == VERDICT_HARMLESS   ? known->engine
                          : known->witness && news->verdict == VERDICT_HARMLESS ? news->engine
                          : news->refuted                                       ? news->refuted
                                                                                : known->refuted;
    if (better_witness(news, known)) {
        merged = *news;
        merged.hint = known->hint;
        merged.witness = witness_copy(arena, news->witness);
        merged.final = news->final || (known->final && known->verdict != VERDICT_HARMLESS);
    } else if (news->verdict == VERDICT_HARMLESS && known->verdict == VERDICT_UNDECIDED) {
        merged = *news;
        merged.hint = known->hint;
        merged.proof = arena_strdup(arena, news->proof);
    } else if (news->final && !known->final && news->witness && news->rank == known->rank) {
        merged.final = true;
    } else if (news->hint.len && !known->final) {
        merged.hint = (IdList){COPY_ARRAY(arena, news->hint.at, news->hint.len), news->hint.len};
    } else if (refuted == known->refuted) {
        return false;
    }
    merged.refuted = refuted;
    *known = merged;
    return true;
}

static const ConflictResult *current(const Job *job, ConflictId conflict)
{
    int32_t index = map_get(&job->answers->index, (uint64_t)conflict);
    return index < 0 ? &job->outcomes[conflict] : &job->answers->list.at[index].outcome;
}

static void answer(Job *job, ConflictId conflict, const ConflictResult *news)
{
    Answers *answers = job->answers;
    ConflictResult outcome = *current(job, conflict);
    bool was_final = outcome.final;
    if (!conflict_result_improve(answers->arena, &outcome, news))
        return;
    VEC_RESERVE(answers->arena, answers->list, 1);
    int32_t *index = map_at(&answers->index, (uint64_t)conflict);
    if (*index < 0)
        *index = answers->list.len++;
    answers->list.at[*index] = (Answer){conflict, outcome};
    if (ids_search((IdList){job->conflicts, job->nconflicts}, conflict) >= 0) {
        answers->open -= outcome.final - was_final;
        if (job->bonus.ticks && outcome.final && !was_final && budget_left(job->budget) > 0) {
            job->bonus.ceiling += job->bonus.rise;
            job->budget->limit = MIN(job->budget->limit + job->bonus.ticks, job->bonus.ceiling);
        }
    }
}

void job_harmless(Job *job, ConflictId conflict, const char *proof)
{
    if (job->no_proofs)
        return;
    answer(
        job, conflict,
        &(ConflictResult){VERDICT_HARMLESS, job->answers->engine, .proof = proof, .final = true});
}

void job_unambiguous(Job *job, const char *proof)
{
    for (ConflictId conflict = 0; conflict < job->tables->nconflicts; conflict++)
        job_harmless(job, conflict, proof);
}

static WitnessRank rank_witness(const Job *job, Arena *scratch, Witness *witness)
{
    const Settings *settings = job->settings;
    if (!witness_replay(scratch, job->tables, witness) ||
        !pragmas_allow(scratch, job->grammar, witness, job->budget))
        return RANK_NONE;
    if (witness->handled ||
        (settings->accepted &&
         settings->accepted(settings->accepted_context, scratch, job->tables, witness)))
        return RANK_EXCUSED;
    return witness->uses_error ? RANK_ERROR : RANK_FULL;
}

WitnessRank job_witness(Job *job, Witness *witness)
{
    budget_spend(job->budget, 20 + 3 * ((int64_t)witness->length + witness->parses[0].length +
                                        witness->parses[1].length));
    Arena *scratch = arena_child(job->arena);
    WitnessRank rank = rank_witness(job, scratch, witness);
    arena_free(scratch);
    if (rank != RANK_NONE)
        answer(job, witness->conflict,
               &(ConflictResult){VERDICT_AMBIGUOUS, job->answers->engine, .witness = witness,
                                 .rank = rank, .final = rank == RANK_FULL});
    return rank;
}

void job_no_better(Job *job, ConflictId conflict)
{
    ConflictResult news = *current(job, conflict);
    news.final = true;
    if (news.witness)
        answer(job, conflict, &news);
}

void job_hint(Job *job, ConflictId conflict, IdList states)
{
    answer(job, conflict, &(ConflictResult){.hint = states});
}

void job_filter(Job *job, const Filter *filter)
{
    job->answers->filter = filter;
}

void job_note(Job *job, const char *format, ...)
{
    if (job->no_proofs) /* It might say that a conflict is harmless. */
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *note = arena_vprintf(job->answers->arena, format, arguments);
    va_end(arguments);
    job->answers->note = note;
}

WitnessRank job_rank(const Job *job, ConflictId conflict)
{
    return current(job, conflict)->rank;
}

bool job_wants(const Job *job, ConflictId conflict)
{
    return !current(job, conflict)->final;
}

bool job_finished(const Job *job)
{
    return job->answers->open == 0;
}
