#include "engines/nu/fixpoint.h"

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
    FilterState *suspects;
    const Positions *positions;
    Budget *budget;
    Limits limits;
    Usage usage;
    const Seed *seeds;
    int nseeds;
    bool finished;
} FilterPass;

static Word *full_set(Arena *arena, size_t words)
{
    return memset(NEW_ARRAY(arena, Word, words), 0xff, words * sizeof(Word));
}

static void find_reach(FilterState *suspects)
{
    const Grammar *grammar = suspects->tables->grammar;
    for (StateId s = 0; s < suspects->tables->nstates; s++) {
        const State *state = &suspects->tables->states[s];
        int reach = 0;
        for (int i = 0; i < state->nkernel; i++)
            if (bits_has(suspects->rules, grammar->items[state->kernel[i]].rule))
                reach = MAX(reach, item_dot(grammar, state->kernel[i]));
        suspects->limits.reach[s] = reach;
    }
}

FilterState *filter_state_new(Arena *arena, const Tables *tables, Rows rows)
{
    const int *first_reduction = number_reductions(arena, tables);
    FilterState *suspects = NEW(arena, FilterState);
    *suspects = (FilterState){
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
    suspects->limits.poppable = suspects->poppable;
    find_reach(suspects);
    return suspects;
}

size_t filter_state_bytes(const Tables *tables)
{
    size_t rows = 0;
    for (StateId state = 0; state < tables->nstates; state++)
        rows += 1 + tables->states[state].nreductions;
    return 2 * rows * tables->grammar->token_words * sizeof(Word);
}

bool suspects_empty(const FilterState *suspects)
{
    for (StateId state = 0; state < suspects->tables->nstates; state++)
        if (bits_any(row_at(suspects->rows, suspects->forks, state), suspects->rows.words))
            return false;
    return true;
}

static FilterPass pass_new(FilterState *suspects, const Positions *positions, Budget *budget)
{
    const Tables *tables = suspects->tables;
    Arena *arena = arena_child(suspects->arena);
    int nreductions = suspects->first_reduction[tables->nstates];
    Usage usage = {
        .forks = rows_new(arena, suspects->rows, tables->nstates),
        .reductions = rows_new(arena, suspects->rows, nreductions),
        .roots = bits_new(arena, bits_words(tables->grammar->nsymbols)),
        .popped = bits_new(arena, bits_words(tables->nstates)),
    };
    budget_spend(budget, (int64_t)(tables->nstates + nreductions) * (2 + suspects->rows.words) / 4);
    return (FilterPass){arena, suspects, positions, budget, suspects->limits, .usage = usage};
}

static void run_pass(Arena *scratch, void *context)
{
    FilterPass *pass = context;
    GraphSearch search = {pass->positions, &pass->limits, pass->seeds, pass->nseeds, pass->budget};
    pass->finished = graph_pass(scratch, &search, &pass->usage);
}

/* A graph that outgrows the job's cap ends the pass and not the job. */
static bool pass_add(FilterPass *pass, const Seed *seeds, int nseeds)
{
    pass->seeds = seeds;
    pass->nseeds = nseeds;
    pass->finished = false;
    Arena *scratch = arena_child(pass->arena);
    MemoryStatus status = arena_try(scratch, run_pass, pass);
    arena_free(scratch);
    if (status == MEMORY_EXHAUSTED)
        arena_fail(pass->arena, status);
    return pass->finished;
}

/* The forks that are left in the filter state, or all that there are, by state of the tables. */
static Seeds find_seeds(const FilterPass *pass, bool all)
{
    const Positions *positions = pass->positions;
    Rows rows = positions->rows;
    Word *tokens = rows_new(pass->arena, rows, 1);
    Edges origins = {0};
    for (StateId at = 0; at < positions->all.len; at++)
        if (bits_any(positions->all.at[at].forks, rows.words))
            VEC_PUSH(pass->arena, origins, (Edge){positions->all.at[at].origin, at});
    Digraph sorted = digraph_from(pass->arena, positions->tables->nstates, &origins);
    Seeds seeds = {0};
    for (int i = 0; i < origins.len; i++) {
        const PositionState *place = &positions->all.at[sorted.targets[i]];
        const Word *left = all ? place->forks : row_at(rows, pass->suspects->forks, place->origin);
        if (row_and(rows, tokens, place->forks, left))
            VEC_PUSH(pass->arena, seeds,
                     (Seed){sorted.targets[i], COPY_ARRAY(pass->arena, tokens, rows.words)});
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
static bool narrow_rules(const FilterPass *pass)
{
    FilterState *suspects = pass->suspects;
    const Tables *tables = suspects->tables;
    int rule_words = bits_words(tables->grammar->nrules);
    Word *used = bits_new(pass->arena, rule_words);
    for (StateId state = 0, number = 0; state < tables->nstates; state++)
        for (int i = 0; i < tables->states[state].nreductions; i++, number++)
            if (bits_any(row_at(suspects->rows, pass->usage.reductions, number),
                         suspects->rows.words))
                bits_add(used, tables->states[state].reductions[i].rule);
    bool changed =
        narrow(suspects->rules,
               rules_under_roots(pass->arena, tables->grammar, used, suspects->roots), rule_words);
    for (StateId state = 0, number = 0; state < tables->nstates; state++)
        for (int i = 0; i < tables->states[state].nreductions; i++, number++)
            if (!bits_has(suspects->rules, tables->states[state].reductions[i].rule))
                bits_clear(row_at(suspects->rows, pass->usage.reductions, number),
                           suspects->rows.words);
    find_reach(suspects);
    return changed;
}

/* From least to most. */
typedef enum { SIFT_FAILED, SIFT_SAME, SIFT_DETAIL, SIFT_FEWER } Sift;

/* Keep what a pass of every fork that is left has used. */
static Sift keep_usage(const FilterPass *pass)
{
    FilterState *suspects = pass->suspects;
    const Tables *tables = suspects->tables;
    size_t words = suspects->rows.words;
    narrow(suspects->roots, pass->usage.roots, bits_words(tables->grammar->nsymbols));
    bool fewer = narrow(suspects->forks, pass->usage.forks, tables->nstates * words);
    fewer |= narrow_rules(pass);
    bool detail = narrow(suspects->limits.reductions, pass->usage.reductions,
                         suspects->first_reduction[tables->nstates] * words);
    suspects->passes++;
    suspects->pairs = pass->usage.pairs;
    return fewer ? SIFT_FEWER : detail ? SIFT_DETAIL : SIFT_SAME;
}

/* The end of the run of seeds, from `begin` on, that are in one state of the tables. */
static int state_end(const Positions *positions, const Seeds *seeds, int begin)
{
    const PositionState *places = positions->all.at;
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
} ForkBatch;

static int count_forks(const Seeds *seeds, int words)
{
    int count = 0;
    for (int i = 0; i < seeds->len; i++)
        count += bits_count(seeds->at[i].tokens, words);
    return count;
}

/* Could the sweep show something that the one before it did not? */
static bool rank_sweeping(const FilterPass *pass, ForkBatch sweep, const Seeds *seeds)
{
    /* Two parsers in one state may be at different lr1 positions, which no fork there covers. */
    bool split = pass->positions->precision == PRECISION_LR1;
    if (sweep == SWEEP_ALL)
        return !split;
    if (sweep == SWEEP_BY_STATE) {
        int64_t states = 0;
        for (int begin = 0; begin < seeds->len; begin = state_end(pass->positions, seeds, begin))
            states++;
        return states > 1 && states * pass->suspects->pairs <= SMALL_SUM;
    }
    Seeds all = find_seeds(pass, true);
    int words = pass->suspects->rows.words;
    return split || count_forks(seeds, words) < count_forks(&all, words);
}

static Sift run_sweep(FilterPass *pass, ForkBatch sweep)
{
    Seeds seeds = find_seeds(pass, sweep == SWEEP_ALL);
    if (!rank_sweeping(pass, sweep, &seeds))
        return SIFT_SAME;
    if (sweep == SWEEP_ALL)
        pass->limits.poppable = NULL;
    for (int begin = 0, end = 0; begin < seeds.len; begin = end) {
        end = sweep == SWEEP_BY_STATE ? state_end(pass->positions, &seeds, begin) : seeds.len;
        if (!pass_add(pass, &seeds.at[begin], end - begin))
            return SIFT_FAILED;
    }
    FilterState *suspects = pass->suspects;
    if (sweep == SWEEP_ALL)
        narrow(suspects->poppable, pass->usage.popped, bits_words(suspects->tables->nstates));
    return keep_usage(pass);
}

/* Run the sweeps up to `last`, and start again whenever one brings at least `progress`. */
static bool repeat_sweeps(FilterState *suspects, const Positions *positions, ForkBatch last,
                          Sift progress, Budget *budget)
{
    for (ForkBatch sweep = SWEEP_ALL; sweep <= last;) {
        FilterPass pass = pass_new(suspects, positions, budget);
        Sift sift = run_sweep(&pass, sweep);
        arena_free(pass.arena);
        if (sift == SIFT_FAILED)
            return false;
        sweep = sift >= progress ? SWEEP_ALL : sweep + 1;
    }
    return true;
}

bool suspects_refine(FilterState *suspects, const Positions *positions, bool thorough,
                     Budget *budget)
{
    Sift progress = thorough ? SIFT_DETAIL : SIFT_FEWER;
    suspects->limits.height = 1;
    if (!repeat_sweeps(suspects, positions, SWEEP_LEFT, progress, budget))
        return false;
    if (suspects->pairs > SMALL_GRAPH || suspects_empty(suspects))
        return true;
    suspects->limits.height = HEIGHT_FAR;
    return repeat_sweeps(suspects, positions, SWEEP_BY_STATE, progress, budget);
}
