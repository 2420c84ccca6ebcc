#include "engines/check.h"
#include "engines/pair/search.h"
#include "engines/table.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

static const Analysis *analyse(Arena *arena, EngineId engine, const char *text)
{
    Settings settings = {.engines = 1U << engine, .max_ticks = 1000000};
    return check_tables(arena, tables_from(arena, text), &settings);
}

/* A letter for each conflict: ambiguous, harmless or undecided; a capital if nothing is left to
 * try. */
static const char *verdicts(Arena *arena, EngineId engine, const char *text)
{
    const Analysis *analysis = analyse(arena, engine, text);
    Text letters = {.arena = arena};
    for (ConflictId c = 0; c < analysis->tables->nconflicts; c++)
        text_append(&letters,
                    &(analysis->outcomes[c].final ? "UHA" : "uha")[analysis->outcomes[c].verdict],
                    1);
    return text_string(&letters);
}

/* The sentence found for the first conflict. */
static const char *sentence(Arena *arena, const char *text)
{
    const Analysis *analysis = analyse(arena, ENGINE_PAIRED, text);
    const Witness *witness = analysis->outcomes[0].witness;
    Text words = {.arena = arena};
    for (int i = 0; witness && i < witness->length; i++) {
        const char *name = symbol_name(analysis->grammar, witness->sentence[i]);
        text_append(&words, name + (*name == '\''), *name == '\'' ? 1 : strlen(name));
    }
    return text_string(&words);
}

static void it_finds_short_sentences(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(sentence(arena, "%% e: e '+' e | 'n';"), "n+n+n");
    CU_ASSERT_STRING_EQUAL(sentence(arena, "%% p: '{' s '}'; s: 'i' s | 'i' s 'e' s | ';';"),
                           "{ii;e;}");
    CU_ASSERT_STRING_EQUAL(sentence(arena, "%% s: s | 'x';"), "x");
    CU_ASSERT_STRING_EQUAL(sentence(arena, "%% s: 'x' a | 'x' b; a: %empty; b: %empty;"), "x");
}

static void it_finds_a_context_where_the_token_can_follow(Arena *arena)
{
    const char *text = "%% s: e | '(' '(' e ')' ')'; e: a | b; a: 'n'; b: 'n';";
    const Analysis *analysis = analyse(arena, ENGINE_PAIRED, text);
    CU_ASSERT_EQUAL(analysis->outcomes[0].witness->length, 1);
    CU_ASSERT_EQUAL(analysis->outcomes[1].witness->length, 5);
}

static void it_tries_another_string_when_precedence_forbids_the_shortest(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(sentence(arena,
                                    "%right 'x' '!' %% s: w '!' a | w '!' b; a: %empty; b: %empty;"
                                    "w: 'x' | 'x' '!' 'z' 'z' | 'y' 'y';"),
                           "yy!");
}

static void the_error_token_is_a_last_resort(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(sentence(arena, "%% s: a error | b error | a error 'z' | b 'y';"
                                           "a: 'x'; b: 'x';"),
                           "xerror");
    CU_ASSERT_STRING_EQUAL(sentence(arena, "%% s: a ';' t | b ';' t; a: 'x'; b: 'x';"
                                           "t: error | 'y' 'y' 'y' 'y';"),
                           "x;yyyy");
}

static const char brackets[] =
    "%% s: a '(' e ')' '=' | b '(' f ')' ';'; a: 'i'; b: 'i';"
    "e: 'n' | '(' e ')' | '[' e ')' ';'; f: 'n' | '(' f ')' | '[' f ')' ';';";

static void brackets_stay_matched_to_any_depth(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(verdicts(arena, ENGINE_PAIRED, brackets), "H");
    CU_ASSERT_STRING_EQUAL(verdicts(arena, ENGINE_LOCKSTEP, brackets), "H");
}

static void cut_stacks_prove_what_whole_ones_cannot(Arena *arena)
{
    const char *text =
        "%% s: a l 'y' | b r 'z'; a: %empty; b: %empty; l: 'x' | l 'x'; r: 'x' | 'x' r;";
    CU_ASSERT_STRING_EQUAL(verdicts(arena, ENGINE_PAIRED, text), "u");
    CU_ASSERT_STRING_EQUAL(verdicts(arena, ENGINE_LOCKSTEP, text), "H");
}

/* The first parser is always at least one bracket deeper than the second. */
static void counting_brackets_proves_what_plain_cuts_cannot(Arena *arena)
{
    const char *text = "%% s: a d | b '(' c; a: 't'; b: 't';"
                       "d: '(' p ')' | d '(' p ')' | '*' d | '*'; p: 'n' | 'n' d | d;"
                       "c: 'n' | 'n' '(' | '(' c ')' | '(' c '*' ')' c | c '*' c;";
    CU_ASSERT_EQUAL(*verdicts(arena, ENGINE_LOCKSTEP, text), 'H');
    TableInfo *info = table_info_new(arena, tables_from(arena, text), NULL);
    for (int level = 0; level <= FIRST_LEVEL_BY_PAIR; level++) {
        PairSearch *search = NULL;
        search_start(&search, arena, info, cut_level(level), 0);
        CU_ASSERT_EQUAL(search_run(search, &(Budget){.limit = 1000000}, 1000000),
                        level == BALANCED_LEVEL ? SEARCH_EXHAUSTED : SEARCH_JOINED);
    }
}

static void an_inner_ambiguity_does_not_taint_a_conflict(Arena *arena)
{
    const char *text = "%% s: a e 'y' | b e 'z'; a: %empty; b: %empty; e: e '+' e | 'n';";
    CU_ASSERT_STRING_EQUAL(verdicts(arena, ENGINE_LOCKSTEP, text), "Hu");
}

static void the_search_goes_on_past_a_handled_ambiguity(Arena *arena)
{
    const char *rules =
        "%glr-parser %% a: 'x'; b: 'x'; %start s; s: a ';' %dprec 1 | b ';' %dprec 2";
    const ConflictResult *handled = analyse(arena, ENGINE_PAIRED, rules)->outcomes;
    CU_ASSERT(handled->rank == RANK_EXCUSED && handled->final);
    const char *more = arena_printf(arena, "%s | a ';' 'y' 'y' | b ';' 'y' 'y';", rules);
    CU_ASSERT_EQUAL(analyse(arena, ENGINE_PAIRED, more)->outcomes->rank, RANK_FULL);
}

static void a_handled_merge_does_not_hide_one_inside_it(Arena *arena)
{
    const char *text =
        "%glr-parser %% s: b %merge <f> | c %merge <f>; b: a %merge <f>;"
        "a: 't' 'u' 'u' | e 't' 'u' 'u'; c: 't' %merge <f> | e 't' %merge <f>; e: %empty;";
    CU_ASSERT_EQUAL(analyse(arena, ENGINE_PAIRED, text)->outcomes->rank, RANK_FULL);
}

/* Each way of cutting, with and without leaves, must reach every ambiguity that there is. */
static void no_exhausted_search_has_a_witness(Arena *arena)
{
    int proofs = 0, witnesses = 0, cases = test_cases(400);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){.precedence = seed % 2});
        const Tables *tables = tables_from(scratch, text);
        const Truth *truth = brute_force(scratch, tables, 7);
        TableInfo *info = table_info_new(scratch, tables, NULL);
        PairSearch *shared = NULL;
        for (ConflictId c = 0; c < MIN(tables->nconflicts, 6); c++) {
            SearchOptions options = {1 + seed / 2 % 3, CUT_SHARED + seed / 6 % 3,
                                     .leaves = seed / 18 % 2};
            PairSearch *search = search_start(&shared, scratch, info, options, c);
            bool proved =
                search_run(search, &(Budget){.limit = 100000}, 100000) == SEARCH_EXHAUSTED;
            if (proved && truth->shortest[c] >= 0)
                fprintf(stderr, "seed %d, conflict %d:\n%s\n", seed, c, text);
            CU_ASSERT_FATAL(!proved || truth->shortest[c] < 0);
            proofs += proved;
            witnesses += truth->shortest[c] >= 0;
        }
        arena_free(scratch);
    }
    CU_ASSERT(proofs > cases / 4 && witnesses > cases / 4);
}

int main(void)
{
    static const Test tests[] = {
        TEST(it_finds_short_sentences),
        TEST(it_finds_a_context_where_the_token_can_follow),
        TEST(it_tries_another_string_when_precedence_forbids_the_shortest),
        TEST(the_error_token_is_a_last_resort),
        TEST(brackets_stay_matched_to_any_depth),
        TEST(cut_stacks_prove_what_whole_ones_cannot),
        TEST(counting_brackets_proves_what_plain_cuts_cannot),
        TEST(an_inner_ambiguity_does_not_taint_a_conflict),
        TEST(the_search_goes_on_past_a_handled_ambiguity),
        TEST(a_handled_merge_does_not_hide_one_inside_it),
        TEST(no_exhausted_search_has_a_witness),
    };
    return run_tests("pair", tests, COUNT_OF(tests));
}
