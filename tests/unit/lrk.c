#include "engines/lrk/lrk.h"

#include "engines/check.h"
#include "engines/lrk/descent.h"
#include "engines/table.h"
#include "lr/build.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

static const char artefact[] = "is an artefact of LALR; %define lr.type ielr removes it";
static const char twins[] = "x: 'n'; y: 'n';";

/* The tokens that decide a conflict, or 0 if 8 are not shown to. */
static int tokens_needed(Arena *arena, const Tables *tables, ConflictId conflict, Budget *budget)
{
    int k = least_k(arena, tables, conflict, 8, budget);
    return MAX(k, 0);
}

/* What the engine says of the first conflict; "" if it has no proof. */
static const char *proof(Arena *arena, const char *rules, const char *more)
{
    const Tables *tables = tables_from(arena, arena_printf(arena, "%s %s", rules, more));
    CU_ASSERT_FATAL(tables->nconflicts > 0);
    const Analysis *analysis =
        check_tables(arena, tables, &(Settings){.engines = 1U << ENGINE_LRK});
    return analysis->outcomes[0].verdict == VERDICT_HARMLESS ? analysis->outcomes[0].proof : "";
}

static void it_finds_the_least_k(Arena *arena)
{
    Text gap = {.arena = arena};
    for (int k = 2; k <= 20; k++) {
        text_puts(&gap, " 'g'");
        const char *rules =
            arena_printf(arena, "%%%% s: x%s 'a' | y%s;", text_string(&gap), text_string(&gap));
        CU_ASSERT_STRING_EQUAL(proof(arena, rules, twins),
                               arena_printf(arena, "needs %d tokens of lookahead", k));
    }
    CU_ASSERT_STRING_EQUAL(proof(arena, "%% s: r | s r; r: 'i' ':' b; b: %empty | b 'i';", ""),
                           "needs 2 tokens of lookahead");
}

static void it_keeps_left_contexts_apart(Arena *arena)
{
    const char *rules = "%% s: 'a' x 'g' 'c' | 'a' y 'g' 'd' | 'b' x 'g' 'd' | 'b' y 'g' 'c';";
    CU_ASSERT_STRING_EQUAL(proof(arena, rules, twins), "needs 2 tokens of lookahead");
    const char *crossed = "%% s: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c';";
    CU_ASSERT_STRING_EQUAL(proof(arena, crossed, twins), artefact);
    CU_ASSERT_STRING_EQUAL(
        proof(arena, arena_printf(arena, "%%left '+' %s s: s '+' s;", crossed), twins), artefact);
}

static void it_ends_on_empty_rules_and_cycles(Arena *arena)
{
    const char *rules = "%% s: x 'g' h 'a' | y 'g' 'b'; h: e h 'c' | 'd' | h; e: %empty;";
    CU_ASSERT_STRING_EQUAL(proof(arena, rules, twins), "needs 2 tokens of lookahead");
}

static void it_respects_precedence(Arena *arena)
{
    const char *rules = "%% s: u 'g' | v 'g'; u: x %prec 'g' | x 'g' 'h'; v: y;";
    CU_ASSERT_STRING_EQUAL(proof(arena, arena_printf(arena, "%%precedence 'g' %s", rules), twins),
                           "");
    CU_ASSERT_STRING_EQUAL(proof(arena, arena_printf(arena, "%%right 'g' %s", rules), twins),
                           "needs 2 tokens of lookahead");
    CU_ASSERT_STRING_EQUAL(proof(arena, arena_printf(arena, "%%nonassoc 'g' %s", rules), twins),
                           "only one of the actions can ever be followed by 'g'");
}

static void it_gives_up_where_no_k_will_do(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(proof(arena, "%% e: e '+' e | 'n';", ""), "");
    CU_ASSERT_STRING_EQUAL(proof(arena, "%% s: x | y;", twins), "");
    const char *rules = "%% s: x l 'a' | y l 'b'; l: 'g' | 'h' | l 'g' | l 'h'; x: 'n'; y: 'n';";
    Budget budget = {.limit = INT32_MAX};
    CU_ASSERT_EQUAL(tokens_needed(arena, tables_from(arena, rules), 0, &budget), 0);
    CU_ASSERT(budget.spent < 10000);
}

/* Three names come between the twins and what tells them apart, and any keyword is a name. */
static int need_with_keywords(Arena *arena, const char *more_names)
{
    Text text = {.arena = arena};
    text_printf(&text, "%%%% s: x ':' w w w 'a' | y ':' w w w 'b'; %s", twins);
    for (int i = 0; i < 60; i++)
        text_printf(&text, "w: \"k%d\"; %s", i, i == 37 ? more_names : "");
    Budget budget = {.limit = 5000000};
    return tokens_needed(arena, tables_from(arena, text_string(&text)), 0, &budget);
}

static void it_tries_like_tokens_together(Arena *arena)
{
    CU_ASSERT_EQUAL(need_with_keywords(arena, ""), 5);
    CU_ASSERT_EQUAL(need_with_keywords(arena, "w: '(' ')';"), 8);
    CU_ASSERT_EQUAL(need_with_keywords(arena, "w: '(' w ')';"), 0);
}

static bool has_like_conflict(const Tables *tables, const Tables *lalr, ConflictId id)
{
    const State *core = &lalr->states[lalr->conflicts[id].state];
    for (int i = 0; i < tables->nconflicts; i++) {
        const State *state = &tables->states[tables->conflicts[i].state];
        if (tables->conflicts[i].token == lalr->conflicts[id].token &&
            state->nkernel == core->nkernel &&
            memcmp(state->kernel, core->kernel, core->nkernel * sizeof(ItemId)) == 0)
            return true;
    }
    return false;
}

/* With no precedence, k is 1 just where canonical LR has no conflict. */
static void artefacts_are_what_splitting_removes(Arena *arena)
{
    int artefacts = 0, count = test_cases(1500);
    for (int seed = 0; seed < count; seed++) {
        Arena *scratch = arena_child(arena);
        const Tables *lalr = tables_from(
            scratch, random_grammar(scratch, seed, (GrammarShape){.precedence = seed & 1}));
        const Tables *ielr = tables_build(scratch, lalr->grammar, (TableOptions){.type = LR_IELR});
        const Tables *lr1 =
            tables_build(scratch, lalr->grammar, (TableOptions){.type = LR_CANONICAL});
        Settings settings = {.engines = 1U << ENGINE_LRK, .max_ticks = 100000};
        const ConflictResult *outcomes = check_tables(scratch, lalr, &settings)->outcomes;
        for (ConflictId id = 0; id < lalr->nconflicts; id++) {
            bool is_artefact = outcomes[id].proof && strcmp(outcomes[id].proof, artefact) == 0;
            artefacts += is_artefact;
            CU_ASSERT(!is_artefact || !has_like_conflict(ielr, lalr, id));
            if (lalr->nresolutions == 0)
                CU_ASSERT_EQUAL(tokens_needed(scratch, lalr, id, &(Budget){.limit = 100000}) == 1,
                                !has_like_conflict(lr1, lalr, id));
        }
        arena_free(scratch);
    }
    CU_ASSERT(artefacts >= count / 50);
}

int main(void)
{
    const Test tests[] = {
        TEST(it_finds_the_least_k),
        TEST(it_keeps_left_contexts_apart),
        TEST(it_ends_on_empty_rules_and_cycles),
        TEST(it_respects_precedence),
        TEST(it_gives_up_where_no_k_will_do),
        TEST(it_tries_like_tokens_together),
        TEST(artefacts_are_what_splitting_removes),
    };
    return run_tests("lrk", tests, COUNT_OF(tests));
}
