#include "parse/witness.h"

#include "tests/support/unit.h"
#include "verify/replay.h"

static Reductions parse_of(Arena *arena, const char *digits)
{
    RuleId *rules = NEW_ARRAY(arena, RuleId, strlen(digits));
    for (int i = 0; digits[i]; i++)
        rules[i] = digits[i] - '0';
    return (Reductions){rules, (int)strlen(digits)};
}

/* A character is a token, and ! the error token; a digit is a rule.  NULL if it is rejected. */
static const Witness *replay(Arena *arena, const char *grammar, const char *sentence,
                             const char *one, const char *other)
{
    const Tables *tables = tables_from(arena, grammar);
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, strlen(sentence));
    for (int i = 0; sentence[i]; i++)
        tokens[i] = sentence[i] == '!'
                        ? SYMBOL_ERROR
                        : grammar_find(tables->grammar, arena_printf(arena, "'%c'", sentence[i]));
    Witness witness = {tokens, (int)strlen(sentence),
                       .parses = {parse_of(arena, one), parse_of(arena, other)}};
    return witness_replay(arena, tables, &witness) ? witness_copy(arena, &witness) : NULL;
}

static const char sums[] = "%% e: e '+' e | 'n' | error;";

static void a_witness_shows_its_fork_and_merge(Arena *arena)
{
    const Witness *witness = replay(arena, sums, "n+n+n", "22121", "22211");
    CU_ASSERT(witness && witness->conflict == 0 && witness->fork == 3);
    CU_ASSERT(witness && witness->actions[0] == 1 && witness->actions[1] == ACTION_SHIFT);
    CU_ASSERT(witness && witness->merge[0] == 4 && witness->merge[1] == 4);
    CU_ASSERT(witness && !witness->handled && !witness->uses_error);
    witness = replay(arena, sums, "n+!+n", "23121", "23211");
    CU_ASSERT(witness && witness->uses_error);
}

static void anything_else_is_rejected(Arena *arena)
{
    static const char *const wrong[][3] = {
        {"n+n+n", "22121", "22121"},
        {"n+n+n", "22121", "2221"},
        {"n+n+n", "22121", "222211"},
        {"n+n+n", "22121", "22219"},
        {"n+n+n", "22121", "2221+"},
        {"n+n+n", "221210", "222110"},
        {"n+n+n", "22121", ""},
        {"n+n+", "22121", "22211"},
        {"nn+n+n", "22121", "22211"},
        {"n+n+z", "22121", "22211"},
        {"", "", ""},
    };
    for (int i = 0; i < COUNT_OF(wrong); i++)
        CU_ASSERT_PTR_NULL(replay(arena, sums, wrong[i][0], wrong[i][1], wrong[i][2]));
    CU_ASSERT_PTR_NULL(replay(arena, "%left '+' %% e: e '+' e | 'n';", "n+n+n", "22121", "22211"));
}

/* After b the stacks have the same states, but a GLR parser cannot merge them before s. */
static void stacks_merge_only_on_a_shared_entry(Arena *arena)
{
    const Witness *witness =
        replay(arena, "%% s: a b; a: 'x' | 'x' 'y'; b: 'y' 'z' | 'z';", "xyz", "241", "351");
    CU_ASSERT(witness && witness->merge[0] == 2 && witness->merge[1] == 2);
}

static void a_cycle_merges_where_it_began(Arena *arena)
{
    const char *grammar = "%glr-parser %% s: s %dprec 1 | 'x' %dprec 2;";
    const Witness *witness = replay(arena, grammar, "x", "2", "21");
    CU_ASSERT(witness && witness->merge[0] == 0 && witness->merge[1] == 1 && !witness->handled);
}

static void dprec_and_merge_settle_as_in_bison(Arena *arena)
{
    static const struct {
        const char *parser, *one, *other;
        bool handled;
    } cases[] = {
        {"%glr-parser", "%dprec 1", "%dprec 2", true},
        {"", "%dprec 1", "%dprec 2", false},
        {"%glr-parser", "%dprec 1", "%dprec 1", false},
        {"%glr-parser", "%dprec 1", "", false},
        {"%glr-parser", "%merge <f>", "%merge <f>", true},
        {"%glr-parser", "%merge <f>", "%merge <g>", false},
        {"%glr-parser", "%merge <f> %dprec 1", "%merge <f>", false},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const char *grammar = arena_printf(arena, "%s %%%% s: t; t: a %s | b %s; a: 'x'; b: 'x';",
                                           cases[i].parser, cases[i].one, cases[i].other);
        const Witness *witness = replay(arena, grammar, "x", "421", "531");
        CU_ASSERT(witness && witness->merge[0] == 1 && witness->handled == cases[i].handled);
    }
}

int main(void)
{
    const Test tests[] = {
        TEST(a_witness_shows_its_fork_and_merge),  TEST(anything_else_is_rejected),
        TEST(stacks_merge_only_on_a_shared_entry), TEST(a_cycle_merges_where_it_began),
        TEST(dprec_and_merge_settle_as_in_bison),
    };
    return run_tests("witness", tests, COUNT_OF(tests));
}
