#include "tests/support/unit.h"

static const char *names(Arena *arena, const Grammar *grammar, const Word *tokens)
{
    Text text = {.arena = arena};
    BITS_EACH (token, tokens, grammar->token_words)
        text_puts(&text, symbol_name(grammar, token));
    return text_string(&text);
}

static void first_and_follow_see_through_empty_rules(Arena *arena)
{
    const Grammar *grammar = grammar_from(arena, "%token A B C D %% s: a b C | D s a;"
                                                 "a: %empty | A; b: a | b B;");
    SymbolId s = grammar_find(grammar, "s"), a = grammar_find(grammar, "a");
    SymbolId b = grammar_find(grammar, "b");
    CU_ASSERT(!grammar->nullable[s] && grammar->nullable[a] && grammar->nullable[b]);
    CU_ASSERT_STRING_EQUAL(names(arena, grammar, grammar_first(grammar, s)), "ABCD");
    CU_ASSERT_STRING_EQUAL(names(arena, grammar, grammar_first(grammar, b)), "AB");
    CU_ASSERT_STRING_EQUAL(names(arena, grammar, grammar_follow(grammar, a)), "$endABC");
    CU_ASSERT_STRING_EQUAL(names(arena, grammar, grammar_follow(grammar, b)), "BC");
}

static void useless_parts_go_last(Arena *arena)
{
    const Grammar *grammar =
        grammar_from(arena, "%% s: endless | t; endless: endless 'x'; unused: 'y'; t: 'z';");
    Text rules = {.arena = arena};
    for (RuleId rule = 1; rule < grammar->nrules_written; rule++) {
        rule_print(&rules, grammar, rule);
        text_puts(&rules, rule + 1 == grammar->nrules ? " | " : "; ");
    }
    CU_ASSERT_STRING_EQUAL(text_string(&rules),
                           "s: t; t: 'z' | s: endless; endless: endless 'x'; unused: 'y'; ");
    CU_ASSERT_EQUAL(grammar->nsymbols_written - grammar->nsymbols, 2);
}

static void lengths_stop_growing(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%%");
    for (int i = 0; i < 80; i++)
        text_printf(&text, " n%d: n%d n%d;", i, i + 1, i + 1);
    text_puts(&text, " n80: 'x';");
    const Grammar *grammar = grammar_from(arena, text_string(&text));
    CU_ASSERT_EQUAL(grammar->shortest[grammar_find(grammar, "n70")], 1024);
    CU_ASSERT_EQUAL(grammar->shortest[grammar->start], LENGTH_HUGE);
    CU_ASSERT_EQUAL(grammar->nrules, 82);
}

int main(void)
{
    static const Test tests[] = {TEST(first_and_follow_see_through_empty_rules),
                                 TEST(useless_parts_go_last), TEST(lengths_stop_growing)};
    return run_tests("grammar", tests, COUNT_OF(tests));
}
