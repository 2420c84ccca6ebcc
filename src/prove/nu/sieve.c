#include "prove/nu/sieve.h"

#include "base/digraph.h"

/* A small graph is searched again, counting heights further; and then for each state on its own,
 * if the sum cannot be too much.  A larger one has lost track of the stacks, and neither helps
 * much. These bound nodes and not ticks, so what a coarse precision passes, a finer one passes too.
 */
enum { SMALL_GRAPH = 4000, SMALL_SUM = 30000 };

typedef VEC(Seed) Seeds;

/* Passes whose usage adds up. */
typedef struct {
    Arena *arena;
    Sieve *sieve;
    const Positions *positions;
    Budget *budget;
    Limits limits;
    Usage usage;
    const Seed *seeds;
    int nseeds;
    bool finished;
} Survey;

static Word *full_set(Arena *arena, size_t words)
{
    return memset(NEW_ARRAY(arena, Word, words), 0xff, words * sizeof(Word));
}

static void find_reach(Sieve *sieve)
{
    const Grammar *grammar = sieve->tables->grammar;
    for (StateId s = 0; s < sieve->tables->nstates; s++) {
        const State *state = &sieve->tables->states[s];
        int reach = 0;
        for (int i = 0; i < state->nkernel; i++)
            if (bits_has(sieve->rules, grammar->items[state->kernel[i]].rule))
                reach = MAX(reach, item_dot(grammar, state->kernel[i]));
        sieve->limits.reach[s] = reach;
    }
}

Sieve *sieve_new(Arena *arena, const Tables *tables, Rows rows)
{
    const int *first_reduction = number_reductions(arena, tables);
    Sieve *sieve = NEW(arena, Sieve);
    *sieve = (Sieve){
        .arena = arena,
        .tables = tables,
        .rows = rows,
        .first_reduction = first_reduction,
        .forks = full_set(arena, (size_t)tables->nstates * rows.words),
        .rules = full_set(arena, bits_words(tables->grammar->nrules)),
        .roots = full_set(arena, bits_words(tables->grammar->nsymbols)),
        .poppable = full_set(arena, bits_words(tables->nstates)),
        .limits.reductions = full_set(arena, (size_t)first_reduction[tables->nstates] * rows.words),
        .limits.height = 1,
        .limits.reach = NEW_ARRAY(arena, int, tables->nstates),
    };
    sieve->limits.poppable = sieve->poppable;
    find_reach(sieve);
    return sieve;
}

size_t sieve_bytes(const Tables *tables)
{
    size_t rows = 0;
    for (StateId state = 0; state < tables->nstates; state++)
        rows += 1 + tables->states[state].nreductions;
    return 2 * rows * tables->grammar->token_words * sizeof(Word);
}

bool sieve_empty(const Sieve *sieve)
{
    for (StateId state = 0; state < sieve->tables->nstates; state++)
        if (bits_any(row_at(sieve->rows, sieve->forks, state), sieve->rows.words))
            return false;
    return true;
}

static Survey survey_new(Sieve *sieve, const Positions *positions, Budget *budget)
{
    const Tables *tables = sieve->tables;
    Arena *arena = arena_child(sieve->arena);
    int nreductions = sieve->first_reduction[tables->nstates];
    Usage usage = {
        .forks = rows_new(arena, sieve->rows, tables->nstates),
        .reductions = rows_new(arena, sieve->rows, nreductions),
        .roots = bits_new(arena, bits_words(tables->grammar->nsymbols)),
        .popped = bits_new(arena, bits_words(tables->nstates)),
    };
    budget_spend(budget, (int64_t)(tables->nstates + nreductions) * (2 + sieve->rows.words) / 4);
    return (Survey){arena, sieve, positions, budget, sieve->limits, .usage = usage};
}

static void run_pass(Arena *scratch, void *context)
{
    Survey *survey = context;
    Search search = {survey->positions, &survey->limits, survey->seeds, survey->nseeds,
                     survey->budget};
    survey->finished = graph_pass(scratch, &search, &survey->usage);
}

/* A graph that outgrows the job's cap ends the pass and not the job. */
static bool survey_add(Survey *survey, const Seed *seeds, int nseeds)
{
    survey->seeds = seeds;
    survey->nseeds = nseeds;
    survey->finished = false;
    Arena *scratch = arena_child(survey->arena);
    MemoryStatus status = arena_try(scratch, run_pass, survey);
    arena_free(scratch);
    if (status == MEMORY_EXHAUSTED)
        arena_fail(survey->arena, status);
    return survey->finished;
}

/* The forks that are left in the sieve, or all that there are, by state of the tables. */
static Seeds find_seeds(const Survey *survey, bool all)
{
    const Positions *positions = survey->positions;
    Rows rows = positions->rows;
    Word *tokens = rows_new(survey->arena, rows, 1);
    Edges origins = {0};
    for (StateId at = 0; at < positions->all.len; at++)
        if (bits_any(positions->all.at[at].forks, rows.words))
            VEC_PUSH(survey->arena, origins, (Edge){positions->all.at[at].origin, at});
    Digraph sorted = digraph_from(survey->arena, positions->tables->nstates, &origins);
    Seeds seeds = {0};
    for (int i = 0; i < origins.len; i++) {
        const Place *place = &positions->all.at[sorted.targets[i]];
        const Word *left = all ? place->forks : row_at(rows, survey->sieve->forks, place->origin);
        if (row_and(rows, tokens, place->forks, left))
            VEC_PUSH(survey->arena, seeds,
                     (Seed){sorted.targets[i], COPY_ARRAY(survey->arena, tokens, rows.words)});
    }
    return seeds;
}

/* set &= kept.  True if that removed a bit. */
static bool narrow(Word *set, const Word *kept, size_t words)
{
    Word removed = 0;
    for (size_t i = 0; i < words; i++) {
        removed |= set[i] & ~kept[i];
        set[i] &= kept[i];
    }
    return removed != 0;
}

/* Between a fork and a join, every rule is used in a tree whose root is where they join. */
static Word *rules_under_roots(Arena *arena, const Grammar *grammar, const Word *rules,
                               const Word *roots)
{
    Word *found = bits_new(arena, bits_words(grammar->nrules));
    Word *seen = COPY_ARRAY(arena, roots, bits_words(grammar->nsymbols));
    IntVec todo = {0};
    BITS_EACH (root, roots, bits_words(grammar->nsymbols))
        VEC_PUSH(arena, todo, root);
    while (todo.len) {
        IdList own = grammar_rules_of(grammar, VEC_POP(todo));
        for (int r = 0; r < own.len; r++) {
            if (!bits_has(rules, own.at[r]))
                continue;
            bits_add(found, own.at[r]);
            const Rule *rule = &grammar->rules[own.at[r]];
            for (int i = 0; i < rule->length; i++) {
                if (!bits_has(seen, rule->rhs[i]))
                    VEC_PUSH(arena, todo, rule->rhs[i]);
                bits_add(seen, rule->rhs[i]);
            }
        }
    }
    return found;
}

/* True if a rule went. */
static bool narrow_rules(const Survey *survey)
{
    Sieve *sieve = survey->sieve;
    const Tables *tables = sieve->tables;
    int rule_words = bits_words(tables->grammar->nrules);
    Word *used = bits_new(survey->arena, rule_words);
    for (StateId state = 0, number = 0; state < tables->nstates; state++)
        for (int i = 0; i < tables->states[state].nreductions; i++, number++)
            if (bits_any(row_at(sieve->rows, survey->usage.reductions, number), sieve->rows.words))
                bits_add(used, tables->states[state].reductions[i].rule);
    bool changed =
        narrow(sieve->rules, rules_under_roots(survey->arena, tables->grammar, used, sieve->roots),
               rule_words);
    for (StateId state = 0, number = 0; state < tables->nstates; state++)
        for (int i = 0; i < tables->states[state].nreductions; i++, number++)
            if (!bits_has(sieve->rules, tables->states[state].reductions[i].rule))
                bits_clear(row_at(sieve->rows, survey->usage.reductions, number),
                           sieve->rows.words);
    find_reach(sieve);
    return changed;
}

/* From least to most. */
typedef enum { SIFT_FAILED, SIFT_SAME, SIFT_DETAIL, SIFT_FEWER } Sift;

/* Keep what a survey of every fork that is left has used. */
static Sift keep_usage(const Survey *survey)
{
    Sieve *sieve = survey->sieve;
    const Tables *tables = sieve->tables;
    size_t words = sieve->rows.words;
    narrow(sieve->roots, survey->usage.roots, bits_words(tables->grammar->nsymbols));
    bool fewer = narrow(sieve->forks, survey->usage.forks, tables->nstates * words);
    fewer |= narrow_rules(survey);
    bool detail = narrow(sieve->limits.reductions, survey->usage.reductions,
                         sieve->first_reduction[tables->nstates] * words);
    sieve->passes++;
    sieve->pairs = survey->usage.pairs;
    return fewer ? SIFT_FEWER : detail ? SIFT_DETAIL : SIFT_SAME;
}

/* The end of the run of seeds, from `begin` on, that are in one state of the tables. */
static int state_end(const Positions *positions, const Seeds *seeds, int begin)
{
    const Place *places = positions->all.at;
    int end = begin;
    while (end < seeds->len &&
           places[seeds->at[end].position].origin == places[seeds->at[begin].position].origin)
        end++;
    return end;
}

typedef enum {
    /* From every fork, harmless ones too, since parses that have parted can part again at those.
     * Only this finds out which states can be popped. */
    SWEEP_ALL,
    SWEEP_LEFT,     /* From the forks that are left. */
    SWEEP_BY_STATE, /* The same, but in a graph for each state, so that they cannot mix. */
} Sweep;

static int count_forks(const Seeds *seeds, int words)
{
    int count = 0;
    for (int i = 0; i < seeds->len; i++)
        count += bits_count(seeds->at[i].tokens, words);
    return count;
}

/* Could the sweep show something that the one before it did not? */
static bool worth_sweeping(const Survey *survey, Sweep sweep, const Seeds *seeds)
{
    /* Two parsers in one state may be at different lr1 positions, which no fork there covers. */
    bool split = survey->positions->precision == PRECISION_LR1;
    if (sweep == SWEEP_ALL)
        return !split;
    if (sweep == SWEEP_BY_STATE) {
        int64_t states = 0;
        for (int begin = 0; begin < seeds->len; begin = state_end(survey->positions, seeds, begin))
            states++;
        return states > 1 && states * survey->sieve->pairs <= SMALL_SUM;
    }
    Seeds all = find_seeds(survey, true);
    int words = survey->sieve->rows.words;
    return split || count_forks(seeds, words) < count_forks(&all, words);
}

static Sift run_sweep(Survey *survey, Sweep sweep)
{
    Seeds seeds = find_seeds(survey, sweep == SWEEP_ALL);
    if (!worth_sweeping(survey, sweep, &seeds))
        return SIFT_SAME;
    if (sweep == SWEEP_ALL)
        survey->limits.poppable = NULL;
    for (int begin = 0, end = 0; begin < seeds.len; begin = end) {
        end = sweep == SWEEP_BY_STATE ? state_end(survey->positions, &seeds, begin) : seeds.len;
        if (!survey_add(survey, &seeds.at[begin], end - begin))
            return SIFT_FAILED;
    }
    Sieve *sieve = survey->sieve;
    if (sweep == SWEEP_ALL)
        narrow(sieve->poppable, survey->usage.popped, bits_words(sieve->tables->nstates));
    return keep_usage(survey);
}

/* Run the sweeps up to `last`, and start again whenever one brings at least `progress`. */
static bool repeat_sweeps(Sieve *sieve, const Positions *positions, Sweep last, Sift progress,
                          Budget *budget)
{
    for (Sweep sweep = SWEEP_ALL; sweep <= last;) {
        Survey survey = survey_new(sieve, positions, budget);
        Sift sift = run_sweep(&survey, sweep);
        arena_free(survey.arena);
        if (sift == SIFT_FAILED)
            return false;
        sweep = sift >= progress ? SWEEP_ALL : sweep + 1;
    }
    return true;
}

bool sieve_refine(Sieve *sieve, const Positions *positions, bool thorough, Budget *budget)
{
    Sift progress = thorough ? SIFT_DETAIL : SIFT_FEWER;
    sieve->limits.height = 1;
    if (!repeat_sweeps(sieve, positions, SWEEP_LEFT, progress, budget))
        return false;
    if (sieve->pairs > SMALL_GRAPH || sieve_empty(sieve))
        return true;
    sieve->limits.height = HEIGHT_FAR;
    return repeat_sweeps(sieve, positions, SWEEP_BY_STATE, progress, budget);
}
