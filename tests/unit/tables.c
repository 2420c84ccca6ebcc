#include "lr/build.h"
#include "tests/support/unit.h"

static const char crossed[] = "%% s: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c';"
                              "x: 'n'; y: 'n';";

static Tables *build(Arena *arena, const char *text, TableOptions options)
{
    return tables_build(arena, grammar_from(arena, text), options);
}

/* The state after the symbols named in `path`, which ends with NULL. */
static StateId after(const Tables *tables, const char *const *path)
{
    StateId state = 0;
    for (; *path && state != NO_STATE; path++)
        state = tables_goto(tables, state, grammar_find(tables->grammar, *path));
    return state;
}

#define AFTER(tables, ...) after(tables, (const char *const[]){__VA_ARGS__, NULL})

static bool allows(const Tables *tables, StateId state, const char *token, Action action)
{
    return tables_allow(tables, state, grammar_find(tables->grammar, token), action);
}

static void a_conflict_keeps_all_its_actions(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%% e: e '+' e | 'n';");
    CU_ASSERT_EQUAL(tables->nstates, 6);
    CU_ASSERT_EQUAL_FATAL(tables->nconflicts, 1);
    Conflict conflict = tables->conflicts[0];
    CU_ASSERT_EQUAL(conflict.state, AFTER(tables, "e", "'+'", "e"));
    CU_ASSERT(conflict.nactions == 2 && conflict.actions[0] == ACTION_SHIFT);
    CU_ASSERT_EQUAL(conflict.actions[1], 1);
    CU_ASSERT_EQUAL(tables_conflict(tables, conflict.state, conflict.token), 0);
    CU_ASSERT_EQUAL(tables_conflict(tables, conflict.state, SYMBOL_END), NO_CONFLICT);
    CU_ASSERT(tables->states[AFTER(tables, "e", "$end")].accepting);

    const State *operand = &tables->states[AFTER(tables, "'n'")];
    CU_ASSERT_EQUAL_FATAL(operand->npredecessors, 2);
    CU_ASSERT_EQUAL(operand->predecessors[1], AFTER(tables, "e", "'+'"));
}

static void each_kind_of_precedence(Arena *arena)
{
    static const struct {
        const char *kind;
        bool shifts, reduces;
    } cases[] = {{"left", false, true},
                 {"right", true, false},
                 {"nonassoc", false, false},
                 {"precedence", true, true}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const char *text = arena_printf(arena, "%%%s '+' %%%% e: e '+' e | 'n';", cases[i].kind);
        const Tables *tables = tables_from(arena, text);
        StateId state = AFTER(tables, "e", "'+'", "e");
        CU_ASSERT_EQUAL(allows(tables, state, "'+'", ACTION_SHIFT), cases[i].shifts);
        CU_ASSERT_EQUAL(allows(tables, state, "'+'", 1), cases[i].reduces);
        CU_ASSERT_EQUAL(tables->nresolutions, !(cases[i].shifts && cases[i].reduces));
        CU_ASSERT_EQUAL(build(arena, text, (TableOptions){.ignore_precedence = true})->nconflicts,
                        1);
    }
}

static void precedence_cuts_off_states(Arena *arena)
{
    const char *text = "%left '!' 'w' %% s: i | i '!'; i: 'w' | 'w' '!' '?';";
    const Tables *pruned = tables_from(arena, text);
    const Tables *kept =
        tables_from(arena, arena_printf(arena, "%%define lr.keep-unreachable-state %s", text));
    CU_ASSERT_EQUAL(kept->nstates, pruned->nstates + 2);
    CU_ASSERT_EQUAL(AFTER(kept, "'w'", "'!'"), NO_STATE);
    int number = tables_goto_number(pruned, 0, grammar_find(pruned->grammar, "i"));
    CU_ASSERT_EQUAL(bits_count(tables_follow(pruned, number), 1), 2);
}

static void splitting_removes_what_merging_made(Arena *arena)
{
    const Tables *lalr = build(arena, crossed, (TableOptions){.type = LR_LALR});
    const Tables *ielr = build(arena, crossed, (TableOptions){.type = LR_IELR});
    const Tables *canonical = build(arena, crossed, (TableOptions){.type = LR_CANONICAL});
    CU_ASSERT(lalr->nconflicts == 2 && ielr->nconflicts == 0 && canonical->nconflicts == 0);
    CU_ASSERT_EQUAL(ielr->nstates, lalr->nstates + 1);
    CU_ASSERT_EQUAL(AFTER(ielr, "'b'", "'n'"), lalr->nstates);
}

/* Bison 3.8 gets this one wrong. */
static void useless_rules_do_not_disturb_splitting(Arena *arena)
{
    const char *text = "%% s: 'b'; unused: s s s s s; s: n 'b'; n: 'c'; s: 'a' s;";
    const Tables *tables = build(arena, text, (TableOptions){.type = LR_CANONICAL});
    CU_ASSERT(allows(tables, AFTER(tables, "'a'", "'b'"), "$end", 1));
    CU_ASSERT(!allows(tables, AFTER(tables, "'c'"), "$end", 3));
}

/* Its LR(0) automaton must remember which letters it has seen: 2^n states. */
static const char *exploding(Arena *arena, int n)
{
    Text text = {.arena = arena};
    text_puts(&text, "%%\n");
    for (int i = 0; i < n; i++) {
        text_printf(&text, "s: x%d; x%d: \"end%d\";", i, i, i);
        for (int j = 0; j < n; j++)
            if (j != i)
                text_printf(&text, "x%d: \"%d\" x%d;", i, j, i);
    }
    return text_string(&text);
}

static void limits_end_the_work(Arena *arena)
{
    CU_ASSERT_PTR_NULL(build(arena, exploding(arena, 30), (TableOptions){.max_states = 1000}));
    int cores = build(arena, crossed, (TableOptions){0})->nstates;
    for (LrType type = LR_LALR; type <= LR_CANONICAL; type++) {
        const Tables *tables = build(arena, crossed, (TableOptions){type, .max_states = cores});
        CU_ASSERT_EQUAL(tables != NULL, type == LR_LALR);
    }
}

static void a_short_budget_gives_no_tables(Arena *arena)
{
    const Grammar *grammar = grammar_from(arena, crossed);
    for (LrType type = LR_LALR; type <= LR_CANONICAL; type++) {
        Budget ample = {.limit = INT32_MAX};
        CU_ASSERT_PTR_NOT_NULL(
            tables_build(arena, grammar, (TableOptions){type, .budget = &ample}));
        for (int64_t limit = 0; limit < ample.spent - 20; limit += 7) {
            Budget budget = {.limit = limit};
            CU_ASSERT_PTR_NULL(
                tables_build(arena, grammar, (TableOptions){type, .budget = &budget}));
        }
    }
}

static void a_long_chain_needs_no_deep_stack(Arena *arena)
{
    enum { LINKS = 20000 };
    Text text = {.arena = arena};
    text_puts(&text, "%define lr.type ielr %%\n");
    for (int i = 0; i < LINKS; i++)
        text_printf(&text, "n%d: 'a' n%d;\n", i, i + 1);
    text_printf(&text, "n%d: 'b' | 'b';", LINKS);
    const Tables *tables = tables_from(arena, text_string(&text));
    CU_ASSERT_EQUAL(tables->nstates, 2 * LINKS + 4);
    CU_ASSERT(tables->nconflicts == 1 && tables->conflicts[0].token == SYMBOL_END);
}

int main(void)
{
    const Test tests[] = {
        TEST(a_conflict_keeps_all_its_actions),
        TEST(each_kind_of_precedence),
        TEST(precedence_cuts_off_states),
        TEST(splitting_removes_what_merging_made),
        TEST(useless_rules_do_not_disturb_splitting),
        TEST(limits_end_the_work),
        TEST(a_short_budget_gives_no_tables),
        TEST(a_long_chain_needs_no_deep_stack),
    };
    return run_tests("tables", tests, COUNT_OF(tests));
}
