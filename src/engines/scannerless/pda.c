#include "engines/scannerless/pda.h"

#include "base/parallel.h"
#include "engines/scannerless/char_filter.h"
#include "engines/scannerless/generate.h"
#include "grammar/scannerless/lower.h"

enum { CHUNK_TEXTS = 256, BATCH_CHUNKS = 16 };
static const int64_t FILTER_TICKS = 1000000000;

/* A text, as its last character and the text before that. */
typedef struct {
    int32_t parent;
    SymbolId character;
    IdList record;
} Stem;

/* The search for the ambiguous sentences of one length. */
typedef struct {
    Job *job;
    Arena *arena;
    const GeneratorPlan *plan;
    int length, level; /* The latter is the length of the texts that are being continued. */
    Interner records;
    VEC(Stem) stems;
    int lacking;
    bool tried; /* Some text seemed ambiguous. */
    WitnessRank best;
} PdaSweep;

typedef struct {
    const PdaSweep *sweep;
    int begin, end;
    Pool *pool;
    size_t cap;
    Budget budget;
    Arena *family;
    MemoryStatus memory;
    const Expansion *expansion;
} Chunk;

static void expand_chunk(Arena *family, void *context)
{
    Chunk *chunk = context;
    const PdaSweep *sweep = chunk->sweep;
    Generator *generator = generator_new(family, sweep->plan, &chunk->budget);
    for (int i = chunk->begin; i < chunk->end && budget_spend(&chunk->budget, 10); i++)
        generator_expand(generator, i, sweep->stems.at[i].record, sweep->length + 1 - sweep->level);
    chunk->expansion = generator_expansion(generator);
}

static void run_chunk(void *chunks, int index)
{
    Chunk *chunk = &((Chunk *)chunks)[index];
    chunk->memory = arena_run(&chunk->family, chunk->pool, chunk->cap, expand_chunk, chunk);
}

static void offer_sentence(PdaSweep *sweep, const TextSuccessor *last)
{
    SymbolId *text = NEW_ARRAY(sweep->arena, SymbolId, sweep->length + 1);
    Stem stem = {last->parent, .character = last->character};
    for (int i = sweep->length; i >= 0; i--, stem = sweep->stems.at[stem.parent])
        text[i] = stem.character;
    WitnessRank rank =
        job_text(sweep->job, sweep->plan->machine->restrictions, text, sweep->length + 1);
    sweep->best = MAX(sweep->best, rank);
    sweep->tried = true;
}

static void take_expansion(PdaSweep *sweep, const Expansion *expansion)
{
    sweep->lacking = MIN(sweep->lacking, expansion->lacking);
    for (int i = 0; i < expansion->successors.len && budget_spend(sweep->job->budget, 12); i++) {
        const TextSuccessor *successor = &expansion->successors.at[i];
        IdList record = successor->record;
        if (sweep->level == sweep->length) {
            if (successor->ambiguous)
                offer_sentence(sweep, successor);
            continue;
        }
        bool added = false;
        int32_t id = intern(&sweep->records, record.at, record.len * sizeof *record.at, &added);
        if (added || !sweep->plan->merging)
            VEC_PUSH(sweep->arena, sweep->stems,
                     (Stem){successor->parent,
                            successor->character,
                            {intern_key(&sweep->records, id), record.len}});
    }
}

/* Continue the stems from `begin` towards `end`, and return how far that came; or -1 if the budget
 * or the memory is at an end. */
static int run_batch(PdaSweep *sweep, int begin, int end, size_t reserve)
{
    Job *job = sweep->job;
    Chunk chunks[BATCH_CHUNKS];
    int count = MIN((end - begin + CHUNK_TEXTS - 1) / CHUNK_TEXTS, BATCH_CHUNKS);
    for (int i = 0; i < count; i++, begin += CHUNK_TEXTS)
        chunks[i] = (Chunk){sweep,
                            begin,
                            MIN(begin + CHUNK_TEXTS, end),
                            arena_pool(job->arena),
                            reserve / 2 / count + 1,
                            .budget = budget_share(job->budget, budget_left(job->budget) / count)};
    Arena *scratch = arena_child(sweep->arena);
    parallel_for(job->threads, count, run_chunk, chunks);
    for (int i = 0; i < count; i++)
        if (chunks[i].family)
            arena_adopt(scratch, chunks[i].family);

    bool complete = true;
    for (Chunk *chunk = chunks; chunk < chunks + count; chunk++) {
        if (chunk->memory == MEMORY_EXHAUSTED)
            arena_fail(scratch, chunk->memory);
        complete &= chunk->memory == MEMORY_OK && budget_spend(&chunk->budget, 0);
        budget_spend(job->budget, chunk->budget.spent);
        if (chunk->memory == MEMORY_OK)
            take_expansion(sweep, chunk->expansion);
    }
    arena_free(scratch);
    complete &= budget_spend(job->budget, 0) && arena_room(job->arena) > reserve;
    return complete ? MIN(begin, end) : -1;
}

/* False if the sweep was cut short. */
static bool run_sweep(PdaSweep *sweep)
{
    size_t reserve = arena_room(sweep->job->arena) / 3;
    sweep->arena = sweep->records.arena = arena_child(sweep->job->arena);
    VEC_PUSH(sweep->arena, sweep->stems, (Stem){0});
    int next = 0;
    for (; sweep->level <= sweep->length && next >= 0 && next < sweep->stems.len; sweep->level++)
        for (int end = sweep->stems.len; next >= 0 && next < end;)
            next = run_batch(sweep, next, end, reserve);
    arena_free(sweep->arena);
    return next >= 0;
}

/* Merged texts stand for each other only as far as the machine can tell.  So once one that seemed
 * ambiguous turns out to be rejected or excused, each text is tried on its own. */
static void search(Job *job, GeneratorPlan *plan)
{
    int most = job->settings->length ? MIN(job->settings->length, WITNESS_LIMIT) : WITNESS_LIMIT;
    const char *unit = is_scannerless(job->grammar) ? "characters" : "tokens";
    bool found = false;
    for (int length = 0; length <= most && !(job->nconflicts && job_finished(job));) {
        PdaSweep sweep = {job, .plan = plan, .length = length, .lacking = LENGTH_HUGE};
        if (!run_sweep(&sweep))
            return;
        found |= sweep.best == RANK_FULL;
        if (sweep.tried && !found && plan->merging) {
            plan->merging = false;
            continue;
        }
        length = length_add(length, sweep.lacking);
        if (length == LENGTH_HUGE)
            job_note(job, "searched all sentences");
        else
            job_note(job, "searched all sentences of up to %d %s", MIN(length - 1, most), unit);
        if (found && !job->settings->length)
            return;
    }
}

/* Yields know nothing of precedence or of rejects that were not unfolded, and shun the error token
 * even where that makes them longer.  Then they cannot stand for all strings. */
static const Word *filtered_rules(const Job *job, const CharFilter *char_filter)
{
    bool safe = char_filter->machine->exact && !precedence_matters(job->tables) &&
                !grammar_uses_of(job->grammar, SYMBOL_ERROR).len;
    return safe && char_filter->pairs ? char_filter->pairs->suspects.rules : NULL;
}

static void run(Job *job)
{
    CharFilter char_filter;
    int64_t ticks = job->settings->no_filter ? 0 : MIN(budget_left(job->budget) / 3, FILTER_TICKS);
    if (!char_filter_make(&char_filter, job->arena, job->tables, char_filter_unfolding(job->tables),
                          PRECISION_LALR1, job->budget, ticks)) {
        job_note(job, "the grammar is too large for this effort");
    } else if (char_filter.pairs && !char_filter.pairs->ambiguous) {
        job_note(job, "the filter left no sentence to search");
    } else {
        const Word *kept = filtered_rules(job, &char_filter);
        search(job, &(GeneratorPlan){char_filter.machine, kept,
                                     stacktree_rests(job->arena, char_filter.machine, kept),
                                     .merging = true});
    }
}

const Engine pda_engine = {.name = "pda", .run = run};
