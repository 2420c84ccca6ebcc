#include "engines/earley/earley.h"

#include "engines/earley/search.h"

/* Under --examples with no --length. */
enum { LONGEST_EXAMPLE = 100 };
/* The ticks that a filtered sweep gets if it leaves doubt, which the whole one soon clears up. */
enum { FILTER_IN_DOUBT = 1000000 };

static Word *symbol_set(Arena *arena, const Grammar *grammar, SymbolId first, SymbolId end)
{
    Word *set = bits_new(arena, bits_words(grammar->nsymbols));
    for (SymbolId symbol = first; symbol < end; symbol++)
        bits_add(set, symbol);
    return set;
}

/* Add the rules with which a derivation can begin with an empty phrase. */
static void add_empty_openings(Arena *arena, const Grammar *grammar, Word *rules)
{
    bool *opens_empty = NEW_ARRAY(arena, bool, grammar->nsymbols);
    IntVec pending = {0};
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        if (grammar->rules[rule].length == 0)
            VEC_PUSH(arena, pending, rule);
    while (pending.len) {
        RuleId rule = VEC_POP(pending);
        SymbolId lhs = grammar->rules[rule].lhs;
        bits_add(rules, rule);
        IdList uses = grammar_uses_of(grammar, lhs);
        for (int i = 0; i < uses.len && !opens_empty[lhs]; i++)
            if (item_dot(grammar, uses.at[i]) == 0)
                VEC_PUSH(arena, pending, grammar->items[uses.at[i]].rule);
        opens_empty[lhs] = true;
    }
}

/* The reconstructed grammar: the rules that are not harmless, with their left sides as roots and
 * nonterminals as leaves.
 *
 * Why nothing is lost: two parses first part within one of the pairs of partial trees that
 * engines/filter.h speaks of.  Open each leaf whose derivation begins with an empty phrase, and so
 * on.  That takes only harmful rules and empty openings, and leaves only leaves that begin with a
 * shift.  So both trees are runs of this machine, part at the same conflict as the parses, and
 * read no more than they do.  The converse fails: precedence may leave no string for a leaf. */
static Scope filtered_scope(const Job *job)
{
    const Grammar *grammar = job->grammar;
    Word *rules = bits_new(job->arena, bits_words(grammar->nrules));
    Word *roots = bits_new(job->arena, bits_words(grammar->nsymbols));
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        if (!bits_has(job->filter->harmless, rule)) {
            bits_add(rules, rule);
            bits_add(roots, grammar->rules[rule].lhs);
        }
    }
    add_empty_openings(job->arena, grammar, rules);
    /* Lengths keep their meaning if one was asked for.  Otherwise short phrases come first. */
    bool unit_lengths = job->settings->amber.ellipsis || !job->settings->length;
    return (Scope){roots, rules, .leaves = true, .unit_lengths = unit_lengths};
}

static void walk_scope(ExampleSearch *search, Scope scope, int length, WalkOutcome *outcome)
{
    Arena *arena = arena_child(search->job->arena);
    const Subautomaton *machine =
        machine_build(arena, search->job->tables, scope, search->job->budget);
    if (machine)
        walk(search, machine, length, outcome);
    outcome->partial |= !machine;
    arena_free(arena);
}

static void walk_each(ExampleSearch *search, Scope scope, int length, WalkOutcome *outcome)
{
    const Job *job = search->job;
    Arena *arena = arena_child(job->arena);
    for (SymbolId root = grammar_accept(job->grammar) + 1; root < job->grammar->nsymbols; root++) {
        if (!job->settings->amber.source && job_finished(job))
            break;
        search_progress(search, "checking %s", symbol_name(job->grammar, root));
        scope.roots = symbol_set(arena, job->grammar, root, root + 1);
        walk_scope(search, scope, length, outcome);
    }
    arena_free(arena);
}

/* Walk once to `length` or, with `deepens`, to each length from there on.  `machine` is NULL under
 * --each, which needs one for each nonterminal. */
static void generate(ExampleSearch *search, Scope scope, const Subautomaton *machine, int length,
                     bool deepens)
{
    bool again = true;
    while (again) {
        WalkOutcome outcome = {0};
        if (machine)
            walk(search, machine, length, &outcome);
        else
            walk_each(search, scope, length, &outcome);
        if (!outcome.partial && !outcome.doubles)
            search->certain = MAX(search->certain, outcome.longer ? length : search->length);
        search_progress(search, "length %d, %lld examples", length, (long long)search->examples);
        bool deeper = deepens && outcome.longer && length < search->length;
        length += deeper;
        again = (deeper || (outcome.partial && search->job->settings->amber.iterate)) &&
                search_goes_on(search);
    }
}

/* Amber's own search, for the options that count, choose or show examples. */
static void search_examples(ExampleSearch *search, Scope scope)
{
    Job *job = search->job;
    const AmberSettings *amber = &job->settings->amber;
    const Subautomaton *machine = NULL;
    if (!amber->each && !(machine = machine_build(job->arena, job->tables, scope, job->budget)))
        return;
    bool bounded = job->settings->length || amber->examples;
    if (!job->settings->length && amber->examples)
        search->length = LONGEST_EXAMPLE;
    generate(search, scope, machine, bounded ? search->length : 1, !bounded);
}

/* A sweep that leaves doubt gives way to the next search after half of what is left of the budget,
 * or after `ticks` if that is sooner. */
static bool sweep_is_enough(ExampleSearch *search, const Subautomaton *machine, bool with_context,
                            int64_t ticks)
{
    const Budget *budget = search->job->budget;
    int64_t yield_at = budget->spent + MIN(ticks, budget_left(budget) / 2);
    return !machine || sweep(search, machine, with_context, yield_at) || !search_goes_on(search);
}

/* Each search is slower than the one before, and clears up doubts that it may leave. */
static void search_all(ExampleSearch *search, Scope scope, bool filtered)
{
    Job *job = search->job;
    if (filtered) {
        Arena *arena = arena_child(job->arena);
        const Subautomaton *small =
            machine_build(arena, job->tables, filtered_scope(job), job->budget);
        bool enough = sweep_is_enough(search, small, job->settings->length > 0, FILTER_IN_DOUBT);
        arena_free(arena);
        if (enough)
            return;
    }
    const Subautomaton *machine = machine_build(job->arena, job->tables, scope, job->budget);
    if (!sweep_is_enough(search, machine, false, INT64_MAX))
        generate(search, scope, machine, MIN(search->certain + 1, search->length), true);
}

/* Are the conflicts that the job was not given all harmless? */
static bool covers_grammar(const Job *job)
{
    int covered = job->nconflicts;
    for (ConflictId conflict = 0; conflict < job->tables->nconflicts; conflict++)
        covered += job->outcomes[conflict].verdict == VERDICT_HARMLESS;
    return covered >= job->tables->nconflicts;
}

static void write_note(const ExampleSearch *search)
{
    Job *job = search->job;
    const AmberSettings *amber = &job->settings->amber;
    bool clean = search->offers.last_gain < 0 && covers_grammar(job);
    Text note = {.arena = job->arena};
    if (job->nconflicts && job_finished(job))
        text_puts(&note, "found a witness for each conflict");
    else if (!job->nconflicts && !clean)
        text_puts(&note, "had no conflict left to search");
    else if (clean && search->certain == SEARCH_MAX_LENGTH && !job->settings->length)
        text_puts(&note, "no ambiguity, and no example left to try");
    else if (clean && search->certain > 0)
        text_printf(&note, "no ambiguity up to length %d", search->certain);
    else if (search->certain > 0)
        text_printf(&note, "no further witness up to length %d", search->certain);
    else if (search->examples)
        text_printf(&note, "inspected %lld example%s", (long long)search->examples,
                    search->examples == 1 ? "" : "s");
    else
        text_puts(&note, "stopped before any length was complete");
    if (amber->check && !amber->each)
        text_printf(&note, " in phrases of %s", amber->check);
    job_note(job, "%s", text_string(&note));
}

static void run(Job *job)
{
    const Grammar *grammar = job->grammar;
    const Settings *settings = job->settings;
    const AmberSettings *amber = &settings->amber;
    Scope scope = {.leaves = amber->ellipsis, .unit_lengths = amber->ellipsis};
    if (amber->each) {
        scope.roots = symbol_set(job->arena, grammar, grammar->ntokens + 1, grammar->nsymbols);
    } else if (amber->check) {
        SymbolId root = grammar_find(grammar, amber->check);
        if (root <= grammar_accept(grammar) || root >= grammar->nsymbols) {
            job_note(job, "%s is not a nonterminal that the grammar uses", amber->check);
            return;
        }
        scope.roots = symbol_set(job->arena, grammar, root, root + 1);
    }

    ExampleSearch search = {job, offers_new(job->arena, job), {settings->seed}, .certain = -1};
    search.length = settings->length ? MIN(settings->length, SEARCH_MAX_LENGTH) : SEARCH_MAX_LENGTH;
    bool filtered = job->filter && !scope.roots;
    if (!job->nconflicts && !amber->source)
        search.certain = search.length;
    else if (amber->examples || amber->ngroups || amber->source)
        search_examples(&search, filtered && job->nconflicts ? filtered_scope(job) : scope);
    else
        search_all(&search, scope, filtered);
    write_note(&search);
}

const Engine earley_engine = {.name = "earley", .run = run};
