/* Each of acla's tests of a site, against the short strings of the site's languages. */
#include "engines/acla/bounds.h"
#include "engines/acla/counting.h"
#include "engines/acla/regular.h"
#include "engines/acla/unfold.h"
#include "grammar/corners.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#include "base/intern.h"

enum { LONGEST = 7, MOST_STRINGS = 150, TOKEN_BITS = 4, TICKS = 100000 };

/* Some of the strings of a language, each as its tokens' numbers after a leading 1. */
typedef struct {
    Map known;
    VEC(uint32_t) strings;
} Language;

static int length_of(uint32_t string)
{
    return (31 - __builtin_clz(string)) / TOKEN_BITS;
}

static uint32_t prefix_of(uint32_t string, int length)
{
    return string >> (length_of(string) - length) * TOKEN_BITS;
}

static uint32_t suffix_from(uint32_t string, int start)
{
    uint32_t one = 1U << (length_of(string) - start) * TOKEN_BITS;
    return one | (string & (one - 1));
}

static bool has(const Language *language, uint32_t string)
{
    return map_get(&language->known, string) >= 0;
}

static bool add(Language *language, uint32_t string)
{
    if (language->strings.len == MOST_STRINGS || has(language, string))
        return false;
    *map_at(&language->known, string) = 0;
    VEC_PUSH(language->known.arena, language->strings, string);
    return true;
}

static Language concatenate(Arena *arena, const Language *languages, IdList symbols)
{
    Language all = {.known = {.arena = arena}};
    add(&all, 1);
    for (int s = 0; s < symbols.len; s++) {
        Language front = all, back = languages[symbols.at[s]];
        all = (Language){.known = {.arena = arena}};
        for (int i = 0; i < front.strings.len && all.strings.len < MOST_STRINGS; i++) {
            for (int j = 0; j < back.strings.len; j++) {
                int length = length_of(back.strings.at[j]);
                if (length_of(front.strings.at[i]) + length <= LONGEST)
                    add(&all,
                        ((front.strings.at[i] - 1) << length * TOKEN_BITS) + back.strings.at[j]);
            }
        }
    }
    return all;
}

static Language *enumerate(Arena *arena, const Grammar *grammar)
{
    Language *languages = NEW_ARRAY(arena, Language, grammar->nsymbols);
    CU_ASSERT_FATAL(grammar->ntokens <= 1 << TOKEN_BITS);
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        languages[symbol].known.arena = arena;
        if (is_token(grammar, symbol))
            add(&languages[symbol], 1U << TOKEN_BITS | (uint32_t)symbol);
    }
    for (bool grown = true; grown;) {
        grown = false;
        for (RuleId rule = 0; rule < grammar->nrules; rule++) {
            Language found = concatenate(arena, languages, rule_tail(grammar, rule, 0));
            for (int i = 0; i < found.strings.len; i++)
                grown |= add(&languages[grammar->rules[rule].lhs], found.strings.at[i]);
        }
    }
    return languages;
}

/* One side of a site: a horizontal one's child and the rest, or the empty string and a whole rule.
 */
typedef struct {
    Language child, rest;
} Side;

static bool derives(const Side *side, uint32_t string, int boundary)
{
    return has(&side->child, prefix_of(string, boundary)) &&
           has(&side->rest, suffix_from(string, boundary));
}

/* Add what `side` does on the prefixes of `string`, whose own child ends at `taken`. */
static void try_prefixes(Overlap *seen, const Side *side, uint32_t string, int taken,
                         const Word *follow)
{
    for (int length = 0; length <= length_of(string); length++) {
        for (int boundary = 0; boundary <= length; boundary++) {
            if (boundary == taken || !derives(side, prefix_of(string, length), boundary))
                continue;
            if (length == length_of(string))
                seen->meet = true;
            else if (bits_has(follow, (int)(prefix_of(string, length + 1) % (1U << TOKEN_BITS))))
                seen->overhang = true;
        }
    }
}

static Overlap observe(Arena *arena, const Grammar *grammar, const Language *languages, Site site)
{
    Side sides[2];
    Overlap seen = {0};
    const Word *follow = grammar_follow(grammar, grammar->rules[site.rules[0]].lhs);
    int count = !site_vertical(site);
    for (int s = 0; s < 2; s++) {
        IdList tail = rule_tail(grammar, site.rules[s], site.child);
        sides[s] =
            (Side){concatenate(arena, languages, (IdList){tail.at, count}),
                   concatenate(arena, languages, (IdList){tail.at + count, tail.len - count})};
    }
    for (int s = 0; s < 2 - count; s++) {
        Language whole =
            concatenate(arena, languages, rule_tail(grammar, site.rules[s], site.child));
        for (int i = 0; i < whole.strings.len; i++)
            for (int taken = 0; taken <= length_of(whole.strings.at[i]); taken++)
                if (derives(&sides[s], whole.strings.at[i], taken))
                    try_prefixes(&seen, &sides[!s], whole.strings.at[i], count ? taken : -1,
                                 follow);
    }
    return seen;
}

enum { BOUNDS, COUNTS, AUTOMATA, UNFOLDINGS, NTESTS = UNFOLDINGS + 6 };

typedef struct {
    Arena *arena;
    const char *text;
    const Grammar *grammar;
    const Language *languages;
    Budget budgets[NTESTS];
    Bounds *bounds;
    Unfolding *unfoldings[NTESTS];
    int *cleared; /* By test. */
    VEC(Site) sites;
} Bench;

static Overlap ask(Bench *bench, int test, Site site)
{
    Budget *budget = &bench->budgets[test];
    if (test == BOUNDS)
        return bounds_test(bench->bounds, site);
    if (test == COUNTS)
        return (Overlap){counts_may_meet(bench->arena, bench->grammar, site, budget), true};
    if (test == AUTOMATA)
        return (Overlap){
            automata_may_meet(bench->arena, bench->grammar, site, site.rules[0] % 3 * 12, budget),
            true};
    return unfolding_test(bench->unfoldings[test], site);
}

static void check_site(Bench *bench, Site site)
{
    VEC_PUSH(bench->arena, bench->sites, site);
    Overlap seen = observe(bench->arena, bench->grammar, bench->languages, site);
    for (int test = 0; test < NTESTS; test++) {
        Overlap said = ask(bench, test, site);
        bench->cleared[test] += !said.meet;
        if (said.meet < seen.meet || said.overhang < seen.overhang) {
            fprintf(stderr, "test %d is wrong about rules %d and %d, child %d, of:\n%s\n", test,
                    site.rules[0], site.rules[1], site.child, bench->text);
            CU_FAIL("a wrong proof");
        }
    }
}

enum { SPAN = 12 };

/* By start and end: how many trees cover those tokens, counting no further than 2. */
typedef struct {
    int trees[SPAN][SPAN];
} Chart;

static int count_rule(const Chart *charts, IdList rhs, int from, int to)
{
    int ways[SPAN] = {0};
    ways[from] = 1;
    for (int i = 0; i < rhs.len; i++) {
        for (int end = to; end >= from; end--) {
            int sum = 0;
            for (int start = from; start <= end; start++)
                sum += ways[start] * charts[rhs.at[i]].trees[start][end];
            ways[end] = MIN(sum, 2);
        }
    }
    return ways[to];
}

static bool recount(const Grammar *grammar, Chart *charts, int from, int to)
{
    bool changed = false;
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++) {
        IdList rules = grammar_rules_of(grammar, symbol);
        int sum = 0;
        for (int r = 0; r < rules.len; r++)
            sum += count_rule(charts, rule_tail(grammar, rules.at[r], 0), from, to);
        changed |= charts[symbol].trees[from][to] != MIN(sum, 2);
        charts[symbol].trees[from][to] = MIN(sum, 2);
    }
    return changed;
}

static int count_trees(Arena *arena, const Grammar *grammar, const Example *example)
{
    Chart *charts = NEW_ARRAY(arena, Chart, grammar->nsymbols);
    int length = example->tokens.len;
    for (int i = 0; i < length; i++)
        charts[example->tokens.at[i]].trees[i][i + 1] = 1;
    for (int width = 0; width <= length; width++)
        for (int from = 0; from + width <= length; from++)
            while (recount(grammar, charts, from, from + width))
                continue;
    return charts[example->root].trees[0][length];
}

/* With no remainder passed on as it is, the examples are read back through rests. */
static int check_examples(Bench *bench, bool mirrored, int remainders)
{
    Budget budget = {.limit = TICKS};
    const View *view = view_new(bench->arena, bench->grammar, mirrored, &budget);
    Allowance allowance = {100, remainders, 3, 40, 10, .narrow = true};
    Unfolding *unfolding = unfolding_new(bench->arena, view, allowance, &budget);
    for (int i = 0; i < bench->sites.len; i++)
        unfolding_seek(unfolding, bench->sites.at[i]);
    int checked = 0;
    for (Example example; unfolding_find(unfolding, bench->arena, &example);) {
        if (example.tokens.len < SPAN) {
            CU_ASSERT_EQUAL(count_trees(bench->arena, bench->grammar, &example), 2);
            checked++;
        }
    }
    return checked;
}

/* Tiny allowances, so that every kind of widening happens. */
static void check_grammar(Bench *bench)
{
    static const Allowance allowances[] = {
        {10, 1, 1, 0, 0, false}, {40, 0, 0, 6, 2, false}, {100, 4, 3, 20, 3, false}};
    const Grammar *grammar = bench->grammar;
    for (int test = 0; test < NTESTS; test++) {
        Budget *budget = &bench->budgets[test];
        budget->limit = TICKS;
        if (test >= UNFOLDINGS)
            bench->unfoldings[test] =
                unfolding_new(bench->arena, view_new(bench->arena, grammar, test % 2, budget),
                              allowances[(test - UNFOLDINGS) / 2], budget);
    }
    bench->bounds = bounds_new(bench->arena, grammar, &bench->budgets[BOUNDS]);
    bench->languages = enumerate(bench->arena, grammar);
    for (RuleId rule = 0; rule < grammar->nrules; rule++) {
        for (int child = 0; child < grammar->rules[rule].length; child++)
            if (!is_token(grammar, grammar->rules[rule].rhs[child]))
                check_site(bench, (Site){{rule, rule}, child});
        for (RuleId other = 0; other < rule; other++)
            if (grammar->rules[other].lhs == grammar->rules[rule].lhs)
                check_site(bench, (Site){{other, rule}, 0});
    }
}

static void overlaps_are_neither_denied_nor_invented(Arena *arena)
{
    int cleared[NTESTS] = {0}, cases = test_cases(300), examples = 0;
    for (int seed = 0; seed < cases; seed++) {
        Bench bench = {arena_child(arena), .cleared = cleared};
        bench.text = random_grammar(bench.arena, seed, (GrammarShape){0});
        bench.grammar = grammar_from(bench.arena, bench.text);
        if (!corners_find(bench.arena, bench.grammar, CORNER_WHOLE).nrecursive) {
            check_grammar(&bench);
            examples += check_examples(&bench, seed % 2, seed % 3);
        }
        arena_free(bench.arena);
    }
    CU_ASSERT(cases < 100 || examples > cases / 2);
    for (int test = 0; test < NTESTS; test++)
        CU_ASSERT(cases < 100 || cleared[test] > cases / 4);
}

static const Site FIRST_RULES = {{1, 2}, 0};

static bool counts_meet(Arena *arena, const char *text)
{
    return counts_may_meet(arena, grammar_from(arena, text), FIRST_RULES,
                           &(Budget){.limit = TICKS});
}

static void counting_finds_linear_laws(Arena *arena)
{
    CU_ASSERT_FALSE(
        counts_meet(arena, "%% s: e | e 'a' e; e: %empty | 'a' e 'b' e | 'b' e 'a' e;"));
    CU_ASSERT_FALSE(counts_meet(arena, "%% s: t | t 'a'; t: 'a' | t t t t;"));
    CU_ASSERT(counts_meet(arena, "%% s: t | t 'a' 'a' 'a'; t: 'a' | t t t t;"));
}

static bool automata_meet(Arena *arena, const char *text, int unfolded)
{
    return automata_may_meet(arena, grammar_from(arena, text), FIRST_RULES, unfolded,
                             &(Budget){.limit = TICKS});
}

static void automata_see_the_middle(Arena *arena)
{
    const char *text = "%% s: p 'a' 'a' p | p; p: 'b' | 'b' 'a' p | p 'b' p;";
    CU_ASSERT_FALSE(automata_meet(arena, text, 0));
}

static void unfolding_sharpens_automata(Arena *arena)
{
    const char *text = "%% s: t | u; t: w 'x' w; u: w 'y' | 'a'; w: 'a' | 'a' w;";
    CU_ASSERT(automata_meet(arena, text, 0));
    CU_ASSERT_FALSE(automata_meet(arena, text, 32));
}

int main(void)
{
    static const Test tests[] = {
        TEST(counting_finds_linear_laws),
        TEST(automata_see_the_middle),
        TEST(unfolding_sharpens_automata),
        TEST(overlaps_are_neither_denied_nor_invented),
    };
    return run_tests("sites", tests, COUNT_OF(tests));
}
