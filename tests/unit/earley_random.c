/* Each of the earley engine's searches against brute force, on random grammars. */
#include "engines/check.h"
#include "engines/earley/earley.h"
#include "engines/table.h"
#include "tests/support/alone.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#include <stdio.h>
#include <stdlib.h>

enum { LENGTH = 5, TICKS = 400000 };

typedef struct {
    Arena *arena;
    const char *text;
    const Tables *tables;
    const Truth *truth;
    int shortest; /* Of the ambiguous sentences, or LENGTH_HUGE. */
} Case;

/* Conflicts with a short witness and unambiguous grammars, and what a search made of them. */
typedef struct {
    int witnessed, found;
    int clean, claimed;
} Tally;

static Case case_new(Arena *parent, uint64_t seed)
{
    Case made = {arena_child(parent), .shortest = LENGTH_HUGE};
    made.text = random_grammar(made.arena, seed, (GrammarShape){seed & 1, seed & 2});
    made.tables = tables_from(made.arena, made.text);
    made.truth = brute_force(made.arena, made.tables, LENGTH);
    for (ConflictId conflict = 0; conflict < made.tables->nconflicts; conflict++)
        if (made.truth->shortest[conflict] >= 0)
            made.shortest = MIN(made.shortest, made.truth->shortest[conflict]);
    return made;
}

static void expect(const Case *tried, bool holds, const char *what)
{
    if (!holds)
        (void)fprintf(stderr, "\n%s, at length %d:\n%s\n", what, tried->truth->length, tried->text);
    CU_ASSERT(holds);
}

static int claimed_length(const char *note)
{
    static const char claim[] = "no ambiguity up to length ";
    return starts_with(note, claim) ? (int)strtol(note + strlen(claim), NULL, 10) : -1;
}

static void judge(const Case *tried, Trial trial, Tally *tally)
{
    int length = tried->truth->length;
    trial.ticks = TICKS;
    trial.settings.length = length;
    Result result = run_alone(tried->arena, &earley_engine, tried->tables, trial);
    bool found = result.counts[VERDICT_AMBIGUOUS] > 0;
    expect(tried, claimed_length(result.note) < tried->shortest, "a false claim");
    expect(tried, found || tried->shortest > length || result.spent >= TICKS, "a missed ambiguity");
    for (ConflictId conflict = 0; conflict < tried->tables->nconflicts; conflict++) {
        int shortest = tried->truth->shortest[conflict];
        if (shortest >= 0 && shortest <= length && result.spent < TICKS) {
            tally->witnessed++;
            tally->found += result.outcomes[conflict].verdict == VERDICT_AMBIGUOUS;
        }
    }
    tally->clean += !found && tried->tables->nconflicts;
    tally->claimed += tried->tables->nconflicts && claimed_length(result.note) == length;
}

/* The sharpest filter that keeps its promise on the sentences that brute force tried. */
static const Word *sharpest_filter(const Case *tried)
{
    const Grammar *grammar = tried->tables->grammar;
    Word *harmless = bits_new(tried->arena, bits_words(grammar->nrules));
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        if (!bits_has(tried->truth->not_harmless, rule))
            bits_add(harmless, rule);
    return harmless;
}

static void searches_agree_with_brute_force(Arena *arena)
{
    static const struct {
        const char *name;
        AmberSettings amber;
        bool filtered;
        int floor; /* The percentage of the conflicts that it must find, if it has the budget. */
    } modes[] = {
        {"sweep", {0}, false, 97},
        {"filtered sweep", {0}, true, 97},
        {"sweep with ellipsis", {.ellipsis = true}, false, 97},
        {"sweep of each", {.each = true}, false, 97},
        {"walk", {.source = true}, false, 85},
        {"filtered walk", {.source = true}, true, 85},
    };
    Tally tallies[COUNT_OF(modes)] = {0};
    for (int seed = 0; seed < test_cases(200); seed++) {
        Case tried = case_new(arena, seed);
        for (int i = 0; i < COUNT_OF(modes) && tried.truth->length > 0; i++) {
            Trial trial = {.harmless = modes[i].filtered ? sharpest_filter(&tried) : NULL};
            trial.settings.amber = modes[i].amber;
            judge(&tried, trial, &tallies[i]);
        }
        arena_free(tried.arena);
    }
    for (int i = 0; i < COUNT_OF(modes); i++) {
        Tally tally = tallies[i];
        printf("\n    %s: %d of %d conflicts, %d of %d claims", modes[i].name, tally.found,
               tally.witnessed, tally.claimed, tally.clean);
        CU_ASSERT(100 * tally.found >= modes[i].floor * tally.witnessed);
        CU_ASSERT(100 * tally.claimed >= 80 * tally.clean);
    }
}

static const Analysis *analyse(const Case *tried, Settings settings)
{
    settings.engines |= 1 << ENGINE_EARLEY;
    settings.effort = EFFORT_QUICK;
    return check_tables(tried->arena, tried->tables, &settings);
}

static bool stop_at_first(const void *settings, Arena *scratch, const Tables *tables,
                          const Witness *witness)
{
    (void)scratch, (void)tables, (void)witness;
    stop_request(((const Settings *)settings)->stop, STOP_INTERRUPT);
    return false;
}

static void the_filter_loses_no_ambiguity(Arena *arena)
{
    int filtered = 0;
    for (int seed = 0; seed < test_cases(80) || (!filtered && seed < 80); seed++) {
        Case tried = case_new(arena, 1000000 + seed);
        Settings settings = {.engines = 1 << ENGINE_NU, .want_filter = true};
        const Filter *filter = check_tables(tried.arena, tried.tables, &settings)->filter;
        for (int length = 0; filter && length <= LENGTH; length += LENGTH) {
            Trial trial = {TICKS / 4, .settings.length = length};
            Result whole = run_alone(tried.arena, &earley_engine, tried.tables, trial);
            trial.harmless = filter->harmless;
            /* On so small a grammar the filter can cost more than it saves. */
            trial.ticks = whole.counts[VERDICT_AMBIGUOUS] ? 100 * TICKS : TICKS / 4;
            Stop stop = {0};
            trial.settings.stop = &stop;
            trial.settings.accepted = stop_at_first;
            trial.settings.accepted_context = &trial.settings;
            Result part = run_alone(tried.arena, &earley_engine, tried.tables, trial);
            expect(&tried, part.counts[VERDICT_AMBIGUOUS] || !whole.counts[VERDICT_AMBIGUOUS],
                   "an ambiguity lost to the filter");
            expect(&tried, claimed_length(part.note) < tried.shortest, "a false claim");
            filtered += part.counts[VERDICT_AMBIGUOUS] > 0;
        }
        arena_free(tried.arena);
    }
    CU_ASSERT(filtered > 0);
}

static void threads_change_nothing(Arena *arena)
{
    /* The palindromes fill large batches before the sum is reached. */
    Case tried = {arena, .text = "%% s: 'a' s 'a' | 'b' s 'b' | 'c' s 'c' | %empty"
                                 "  | 'x' 'x' 'x' 'x' e; e: e '+' e | e '-' e | 'n';"};
    tried.tables = tables_from(arena, tried.text);
    const Analysis *one = analyse(&tried, (Settings){.length = 9, .threads = 1});
    const Analysis *three = analyse(&tried, (Settings){.length = 9, .threads = 3});
    CU_ASSERT_EQUAL(one->verdict, VERDICT_AMBIGUOUS);
    CU_ASSERT_EQUAL(one->ticks, three->ticks);
    CU_ASSERT_STRING_EQUAL(one->attempts.at[0].note, three->attempts.at[0].note);
    for (ConflictId conflict = 0; conflict < tried.tables->nconflicts; conflict++) {
        const Witness *a = one->outcomes[conflict].witness;
        const Witness *b = three->outcomes[conflict].witness;
        CU_ASSERT(a && b ? a->length == b->length &&
                               !memcmp(a->sentence, b->sentence, a->length * sizeof *a->sentence)
                         : a == b);
    }
}

int main(void)
{
    static const Test tests[] = {
        TEST(searches_agree_with_brute_force),
        TEST(the_filter_loses_no_ambiguity),
        TEST(threads_change_nothing),
    };
    return run_tests("earley on random grammars", tests, COUNT_OF(tests));
}
