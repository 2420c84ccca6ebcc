#include "engines/sat/sat.h"

#include "config.h"

#ifdef HAVE_CADICAL

#include "engines/sat/model.h"

/* The models of one size that a conflict may have without getting the witness that it wants.  Under
 * a bound on the length there are more, since most phrases then make too long a sentence. */
enum { MODELS_A_SIZE = 12, BOUNDED_MODELS_A_SIZE = 200 };
enum { SIZE_LIMIT = 200 };

typedef struct {
    Job *job;
    Solver solver;
    Formula formula;
    Completer *completer;
    IntVec conflicts;
    int *models; /* By conflict, at this size. */
    VEC(Literal) assumptions;
} SatSearch;

static void offer(SatSearch *search, Arena *scratch, const Model *model)
{
    Job *job = search->job;
    Witness *witness =
        model->whole ? example_complete(search->completer, scratch, &model->unifying, job->budget)
                     : NULL;
    if (witness && (!job->settings->length || witness->length <= job->settings->length))
        job_witness(job, witness);
}

/* Assume the phrase, at one of the conflicts that are worth another model.  False if none is. */
static bool assume(SatSearch *search, Literal phrase)
{
    Arena *arena = search->job->arena;
    int allowed = search->job->settings->length ? BOUNDED_MODELS_A_SIZE : MODELS_A_SIZE;
    bool any = false;
    search->assumptions.len = 0;
    for (int i = 0; i < search->conflicts.len; i++) {
        ConflictId conflict = search->conflicts.at[i];
        Literal chosen =
            formula_literal(&search->formula, (Gate){.kind = GATE_CONFLICT, .what = conflict});
        if (chosen == IMPOSSIBLE)
            continue;
        if (job_wants(search->job, conflict) && search->models[conflict] < allowed)
            any = true;
        else
            VEC_PUSH(arena, search->assumptions, -chosen);
    }
    VEC_PUSH(arena, search->assumptions, phrase);
    budget_spend(search->job->budget, 8 * (int64_t)search->conflicts.len);
    return any;
}

/* Try the phrases of `size` symbols.  False if the budget ends. */
static bool search_size(SatSearch *search, int size)
{
    Job *job = search->job;
    Gate gate = {.kind = GATE_PHRASE, .what = size};
    layers_deepen(search->formula.circuit->layers);
    Literal phrase = formula_define(&search->formula, gate);
    for (int i = 0; i < search->conflicts.len; i++)
        search->models[search->conflicts.at[i]] = 0;
    while (phrase != IMPOSSIBLE && assume(search, phrase)) {
        SolverOutcome outcome =
            solver_solve(&search->solver, search->assumptions.at, search->assumptions.len);
        if (outcome != SOLVER_SATISFIED)
            return outcome == SOLVER_REFUTED;
        Arena *scratch = arena_child(job->arena);
        Model model = model_read(scratch, &search->formula, gate);
        search->models[model.unifying.conflict]++;
        offer(search, scratch, &model);
        solver_clause(&search->solver, model.denial.at, model.denial.len);
        arena_free(scratch);
    }
    return budget_spend(job->budget, 1 + search->conflicts.len);
}

/* A symbol on the stack can stand for no tokens at all, so a phrase may have more symbols than its
 * sentence has tokens.  Leave room for one such before each token, and for $end. */
static int largest_size(const Job *job)
{
    int length = MIN(job->settings->length, SIZE_LIMIT);
    bool nullable = false;
    for (SymbolId symbol = 0; symbol < job->grammar->nsymbols; symbol++)
        nullable |= job->grammar->nullable[symbol];
    return length ? (nullable ? 2 * length + 2 : length + 1) : SIZE_LIMIT;
}

static void search_all(Arena *arena, void *context)
{
    SatSearch *search = context;
    Job *job = search->job;
    for (int i = 0; i < job->nconflicts; i++)
        if (job_wants(job, job->conflicts[i]))
            VEC_PUSH(arena, search->conflicts, job->conflicts[i]);
    IdList conflicts = {search->conflicts.at, search->conflicts.len};
    const Word *harmless = job->filter ? job->filter->harmless : NULL;
    Circuit *circuit =
        conflicts.len ? circuit_new(arena, job->tables, conflicts, harmless, job->budget) : NULL;
    if (!circuit)
        return;
    if (job->settings->length)
        circuit->max_leaves = MIN(job->settings->length, SIZE_LIMIT) + 1;
    search->formula = (Formula){circuit, &search->solver, .gates = {.arena = arena},
                                .exclusions = {.arena = arena}};
    search->completer = completer_new(arena, job->tables);
    search->models = NEW_ARRAY(arena, int, job->tables->nconflicts);
    int largest = largest_size(job);
    for (int size = 0; size <= largest && !job_finished(job) && search_size(search, size); size++)
        job_note(job, "tried phrases of up to %d symbols", size);
}

static void run(Job *job)
{
    SatSearch search = {job, .solver = {.arena = job->arena, .budget = job->budget}};
    MemoryStatus status = arena_try(job->arena, search_all, &search);
    solver_free(&search.solver);
    if (status != MEMORY_OK)
        arena_fail(job->arena, status);
}

const Engine sat_engine = {.name = "sat", .run = run};

#else

const Engine sat_engine = {
    .name = "sat",
    .unavailable = "it was built without the CaDiCaL library (Debian's libcadical-dev)"};

#endif
