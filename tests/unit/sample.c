/* The sample engine, on long witnesses and against brute force. */
#include "engines/sample/sample.h"
#include "base/random.h"
#include "engines/sample/equation.h"
#include "tests/support/alone.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#include <stdio.h>

static Result sample(Arena *arena, const char *grammar, Trial trial)
{
    return run_alone(arena, &sample_engine, tables_from(arena, grammar), trial);
}

static int longest_witness(Arena *arena, const char *grammar, Trial trial)
{
    const Tables *tables = tables_from(arena, grammar);
    Result result = run_alone(arena, &sample_engine, tables, trial);
    int length = -1;
    for (ConflictId conflict = 0; conflict < tables->nconflicts; conflict++)
        if (result.outcomes[conflict].witness)
            length = MAX(length, result.outcomes[conflict].witness->length);
    return length;
}

/* Lists of 11 and of 13 digits at a time first agree after 143. */
static void the_length_of_a_witness_does_not_matter(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% s: a '.' | b '.'; d: '0' | '1' | '2' | '3'; a: p | p a; b: q | q b; p:");
    for (int i = 0; i < 11 + 13; i++)
        text_puts(&text, i == 11 ? "; q: d" : " d");
    text_puts(&text, ";");
    CU_ASSERT_EQUAL(longest_witness(arena, text_string(&text), (Trial){.ticks = 1000000}), 144);
}

static void each_kind_of_ambiguity_is_found(Arena *arena)
{
    static const char *const grammars[] = {
        "%% s: a | b; a: 'x' 'y'; b: 'x' 'y';",
        "%% s: a b; a: 'x' | 'x' 'y'; b: 'z' | 'y' 'z';",
        "%% s: '(' t 'y' 'z' o ')'; t: u; u: 'x' | 'x' 'y' 'z'; o: %empty | 'y' 'z';",
        "%% s: 'i' s | 'i' s 'e' s | 'x';",
        "%% s: a 'x'; a: b b | c; b: %empty; c: %empty;",
        "%% s: t 'x'; t: u | 'a'; u: t;",
        "%left '+'\n%% e: e '+' e | 'n' | '[' l ']'; l: e | l ';' l;",
    };
    for (int i = 0; i < COUNT_OF(grammars); i++)
        CU_ASSERT(sample(arena, grammars[i], (Trial){.ticks = 200000}).counts[VERDICT_AMBIGUOUS]);
}

static void length_bounds_the_sentence(Arena *arena)
{
    static const char grammar[] = "%% s: e ';'; e: e '+' e | 'n';";
    CU_ASSERT_EQUAL(longest_witness(arena, grammar, (Trial){50000, .settings.length = 5}), -1);
    CU_ASSERT_EQUAL(longest_witness(arena, grammar, (Trial){50000, .settings.length = 6}), 6);
}

/* Precedence refuses nearly every solution here, and each operator has its own conflict. */
static void each_conflict_is_aimed_at(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%left '+' '-'\n%left '*' '/'\n"
                           "%% e: e '+' e | e '-' e | e '*' e | e '/' e | 'n' | '(' e ')'"
                           "    | 'l' 'n' '=' e 'i' e;");
    Result result = run_alone(arena, &sample_engine, tables, (Trial){.ticks = 2000000});
    CU_ASSERT_EQUAL(tables->nconflicts, 4);
    CU_ASSERT_EQUAL(result.counts[VERDICT_AMBIGUOUS], 4);
}

static void the_budget_is_kept(Arena *arena)
{
    for (int64_t ticks = 1; ticks < 3000000; ticks *= 9) {
        Result result = sample(arena, "%% s: 'a' s 'a' | 'b' s 'b' | %empty;",
                               (Trial){.ticks = ticks, .cap = 1 << 20});
        CU_ASSERT(result.spent < ticks + 5000);
        CU_ASSERT_EQUAL(result.memory, MEMORY_OK);
        CU_ASSERT_EQUAL(result.counts[VERDICT_AMBIGUOUS] + result.counts[VERDICT_HARMLESS], 0);
    }
}

static void huge_empty_phrases_give_no_witness(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% s: n0 'x' | 'x'; n40: %empty;");
    for (int i = 0; i < 40; i++)
        text_printf(&text, "n%d: n%d n%d;", i, i + 1, i + 1);
    CU_ASSERT_EQUAL(longest_witness(arena, text_string(&text), (Trial){.ticks = 1000000}), -1);
}

static void long_phrases_with_many_conflicts_fit_in_memory(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% s: 'x'");
    for (int i = 0; i < 600; i++)
        text_puts(&text, " o");
    text_puts(&text, "; o: %empty | 'q';");
    Result result = sample(arena, text_string(&text), (Trial){.ticks = 5000000, .cap = 12 << 20});
    CU_ASSERT_EQUAL(result.memory, MEMORY_OK);
    CU_ASSERT(result.counts[VERDICT_AMBIGUOUS] > 0);
}

/* Reduce a reading on a stack of symbols.  True if that leaves just the root. */
static bool derives_leaves(Arena *arena, const Grammar *grammar, const UnifyingExample *unifying,
                           int side)
{
    IntVec stack = {0};
    int read = 0;
    for (int i = 0; i < unifying->readings[side].length; i++) {
        int32_t step = unifying->readings[side].steps[i];
        const Rule *rule = step_is_shift(step) ? NULL : &grammar->rules[step];
        for (int at = rule ? rule->length - 1 : -1; at >= 0; at--)
            if (!stack.len || VEC_POP(stack) != rule->rhs[at])
                return false;
        if (!rule && read == unifying->nleaves)
            return false;
        SymbolId symbol = rule ? rule->lhs : unifying->leaves[read++];
        VEC_PUSH(arena, stack, symbol);
    }
    return read == unifying->nleaves && stack.len == 1 && stack.at[0] == unifying->root;
}

/* Take random steps from two rules of one nonterminal.  False if they solve nothing. */
static bool solve_blindly(Arena *arena, Successors *next, Random *random, UnifyingExample *unifying)
{
    const Grammar *grammar = next->ends->grammar;
    RuleId one = random_below(random, grammar->nrules);
    IdList rules = grammar_rules_of(grammar, grammar->rules[one].lhs);
    RuleId other = rules.at[random_below(random, rules.len)];
    if (one == other)
        return false;
    successors_begin(next, one, other);
    EquationStep steps[20];
    for (int count = 0; next->list.len && count < COUNT_OF(steps);) {
        Successor taken = next->list.at[random_below(random, next->list.len)];
        steps[count++] = taken.step;
        if (taken.solved)
            return example_from_steps(arena, grammar, steps, count, unifying);
        const int32_t *key = COPY_ARRAY(arena, next->keys.at + taken.key, taken.length);
        successors_of(next, equation_from(key, taken.length));
    }
    return false;
}

static void solutions_are_two_trees_of_one_phrase(Arena *arena)
{
    int solved = 0;
    for (int seed = 0; seed < test_cases(200); seed++) {
        Arena *own = arena_child(arena);
        const Grammar *grammar = grammar_from(own, random_grammar(own, seed, (GrammarShape){0}));
        Budget budget = {.limit = INT64_MAX / 4};
        Successors *next = successors_new(own, ends_new(own, grammar, NULL, &budget));
        Random random = {seed};
        UnifyingExample unifying;
        for (int i = 0; i < 50; i++) {
            if (!solve_blindly(own, next, &random, &unifying))
                continue;
            solved++;
            const Derivation *two = unifying.readings;
            CU_ASSERT(derives_leaves(own, grammar, &unifying, 0));
            CU_ASSERT(derives_leaves(own, grammar, &unifying, 1));
            CU_ASSERT(two[0].length != two[1].length ||
                      memcmp(two[0].steps, two[1].steps, two[0].length * sizeof *two->steps) != 0);
        }
        arena_free(own);
    }
    CU_ASSERT(solved > 0);
}

static void it_finds_what_brute_force_does(Arena *arena)
{
    int ambiguous = 0;
    int found[2] = {0};
    for (int seed = 0; seed < test_cases(200); seed++) {
        Arena *own = arena_child(arena);
        GrammarShape shape = {seed & 1, seed & 2};
        const Tables *tables = tables_from(own, random_grammar(own, seed, shape));
        const Truth *truth = brute_force(own, tables, 5);
        bool witnessed = false;
        for (ConflictId conflict = 0; conflict < tables->nconflicts; conflict++)
            witnessed |= truth->shortest[conflict] >= 0;
        ambiguous += witnessed;
        Word *harmless = bits_new(own, bits_words(tables->grammar->nrules));
        for (RuleId rule = 0; rule < tables->grammar->nrules; rule++)
            if (!bits_has(truth->not_harmless, rule))
                bits_add(harmless, rule);
        for (int filtered = 0; filtered < 2 && witnessed; filtered++) {
            Trial trial = {100000, .harmless = filtered ? harmless : NULL, .settings.seed = seed};
            Result result = run_alone(own, &sample_engine, tables, trial);
            found[filtered] += result.counts[VERDICT_AMBIGUOUS] > 0;
            CU_ASSERT_EQUAL(run_alone(own, &sample_engine, tables, trial).spent, result.spent);
        }
        arena_free(own);
    }
    printf("%d, and %d with a filter, of %d grammars ", found[0], found[1], ambiguous);
    CU_ASSERT(100 * MIN(found[0], found[1]) >= 95 * ambiguous);
}

int main(void)
{
    static const Test tests[] = {
        TEST(the_length_of_a_witness_does_not_matter),
        TEST(each_kind_of_ambiguity_is_found),
        TEST(length_bounds_the_sentence),
        TEST(each_conflict_is_aimed_at),
        TEST(the_budget_is_kept),
        TEST(huge_empty_phrases_give_no_witness),
        TEST(long_phrases_with_many_conflicts_fit_in_memory),
        TEST(solutions_are_two_trees_of_one_phrase),
        TEST(it_finds_what_brute_force_does),
    };
    return run_tests("sample", tests, COUNT_OF(tests));
}
