/* A grammar that is written and read again is the same grammar. */
#include "grammar/write.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

static const char *rewritten(Arena *arena, const char *grammar)
{
    Text text = {.arena = arena};
    grammar_write(&text, grammar_from(arena, grammar));
    return text_string(&text);
}

static void a_small_grammar_is_laid_out_plainly(Arena *arena)
{
    const char *grammar =
        "%token NUM \"number\" %left '-' %precedence NEG %%"
        "e: e '-' e { sub(); } | '-' { sign(); } e %prec NEG | \"number\" | error;"
        "unused: 'u';";
    CU_ASSERT_STRING_EQUAL(rewritten(arena, grammar), "%token NUM \"number\" '-' NEG 'u'\n"
                                                      "%left '-'\n"
                                                      "%precedence NEG\n"
                                                      "%start e\n"
                                                      "%%\n"
                                                      "\ne\n  : e '-' e\n  ;\n"
                                                      "\nmidrule_1\n  : %empty\n  ;\n"
                                                      "\ne\n"
                                                      "  : '-' midrule_1 e %prec NEG\n"
                                                      "  | NUM\n"
                                                      "  | error\n"
                                                      "  ;\n");
}

static int level_of(const Grammar *grammar, const Rule *rule)
{
    return rule->prec == NO_SYMBOL ? 0 : grammar->symbols[rule->prec].precedence;
}

static bool same_rules(const Grammar *one, const Grammar *other)
{
    bool same = one->nrules == other->nrules && one->ntokens == other->ntokens;
    for (RuleId r = 1; same && r < one->nrules; r++) {
        const Rule *a = &one->rules[r], *b = &other->rules[r];
        same = a->length == b->length && a->dprec == b->dprec && !a->merge == !b->merge &&
               !level_of(one, a) == !level_of(other, b);
    }
    return same;
}

static void check_round_trip(Arena *arena, const char *grammar)
{
    const Tables *before = tables_from(arena, grammar);
    const char *file = rewritten(arena, grammar);
    const Tables *after = tables_from(arena, file);
    CU_ASSERT(same_rules(before->grammar, after->grammar));
    CU_ASSERT_EQUAL(before->nstates, after->nstates);
    CU_ASSERT_EQUAL(before->nconflicts, after->nconflicts);
    CU_ASSERT_EQUAL(before->nresolutions, after->nresolutions);
}

static void unusual_symbols_survive(Arena *arena)
{
    check_round_trip(arena, "%token END 0 \"end of file\" %% s: 'a' END | '\\n' '\\'' '\\\\';");
    check_round_trip(arena, "%left \"plus\" %% e: e \"plus\" e | \"a \\\"b\\\"\";");
    check_round_trip(arena, "%token midrule_1 %% s: { a(); } midrule_1 | midrule_1;");
    check_round_trip(arena, "%no-default-prec %left '+' %% e: e '+' e | '+' e %prec '+' | 'n';");
    check_round_trip(arena, "%start a b %% a: b b; b: 'n' | 'n' 'n';");
}

static void random_grammars_survive(Arena *arena)
{
    for (int seed = 0; seed < test_cases(400); seed++) {
        Arena *scratch = arena_child(arena);
        GrammarShape shape = {.precedence = true, .extras = true};
        check_round_trip(scratch, random_grammar(scratch, seed, shape));
        arena_free(scratch);
    }
}

int main(void)
{
    const Test tests[] = {TEST(a_small_grammar_is_laid_out_plainly), TEST(unusual_symbols_survive),
                          TEST(random_grammars_survive)};
    return run_tests("write", tests, COUNT_OF(tests));
}
