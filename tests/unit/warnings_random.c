/* Warnings on random grammars, against every short sentence. */
#include "diagnose/warnings/live.h"
#include "lr/build.h"
#include "parse/general.h"
#include "tests/support/oracle.h"
#include "tests/support/results.h"
#include "tests/support/short_sentences.h"

#include <stdio.h>

static const Tables *bare_tables(Arena *arena, const Tables *tables)
{
    return tables_build(arena, tables->grammar, (TableOptions){.ignore_precedence = true});
}

static bool parser_accepts(Arena *arena, const Tables *tables, Sentence sentence)
{
    return tables->grammar->declared.glr ? brute_parses(arena, tables, sentence)
                                         : brute_first_parse(arena, tables, sentence) != NULL;
}

/* Check the input of each warning of a kind, and count them.  A GLR parser that loops is tested on
 * a compiled one. */
static int count_true(Arena *arena, const FileResult *result, const Tables *bare, const char *kind)
{
    const Tables *tables = result->analysis->tables;
    const char *text = result->source->text;
    int count = 0;
    for (const Diagnostic *at = result->remarks.at; at != VEC_END(result->remarks); at++) {
        if (strcmp(at->kind, kind) != 0 || strstr(at->message, "memory"))
            continue;
        count++;
        if (!at->sentence.tokens)
            continue;
        expect_of(brute_parses(arena, bare, at->sentence), "not valid", text);
        expect_of(!parser_accepts(arena, tables, at->sentence), "not rejected", text);
        if (strstr(at->message, "precedence"))
            expect_of(!brute_parses(arena, tables, at->sentence), "not by precedence", text);
        else if (strstr(at->message, "is needed"))
            expect_of(brute_parses(arena, tables, at->sentence), "not by a conflict", text);
    }
    return count;
}

static bool has_nonassoc_error(const Tables *tables)
{
    for (int i = 0; i < tables->nresolutions; i++)
        if (tables->resolutions[i].as == RESOLVED_ERROR)
            return true;
    return false;
}

/* Every input is truly rejected, and nearly every grammar that deserves a warning has one. */
static void rejections_hold(Arena *arena)
{
    int deserved = 0, missed = 0, cases = test_cases(120);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        CheckOptions options = {
            .settings.effort = EFFORT_QUICK, .no_fixes = true, .audit_precedence = true};
        const FileResult *result = result_of(scratch, varied_grammar(scratch, seed), &options);
        const Tables *tables = result->analysis->tables, *bare = bare_tables(scratch, tables);
        bool rejects = false, loses = false;
        BruteSentences sentences = brute_sentences(scratch, bare);
        for (int i = 0; i < sentences.len; i++) {
            bool valid = brute_parses(scratch, tables, sentences.at[i]);
            bool accepted = valid && parser_accepts(scratch, tables, sentences.at[i]);
            loses |= !valid;
            rejects |= valid && !accepted;
            expect_of(!accepted || !result->accepts_nothing, "it accepts", result->source->text);
        }
        loses &= !has_nonassoc_error(tables);
        count_true(scratch, result, bare, "dead-rule");
        int misses = (!count_true(scratch, result, bare, "rejects-valid-input") && rejects) +
                     (!count_true(scratch, result, bare, "precedence-rejects") && loses);
        if (misses)
            printf("\nno warning on:\n%s\n", result->source->text);
        deserved += rejects + loses;
        missed += misses;
        arena_free(scratch);
    }
    printf("%d deserved, %d missed ", deserved, missed);
    CU_ASSERT(deserved >= cases / 20);
    CU_ASSERT(missed <= 1 + deserved / 50);
}

static void check_dead_rules(Arena *arena, const Tables *tables, const IntVec *dead,
                             const char *text)
{
    BruteSentences sentences = brute_sentences(arena, tables);
    for (int i = 0; i < sentences.len; i++) {
        Budget budget = {.limit = INT32_MAX};
        Moves moves = {0};
        if (tables->grammar->declared.glr)
            expect_of(run_without(arena, tables, sentences.at[i], dead, &budget) ==
                          run_generalized(arena, tables, sentences.at[i], &budget),
                      "a dead rule is needed", text);
        else if (run_deterministic(arena, tables, sentences.at[i], &moves) == RUN_ACCEPTED)
            for (int m = 0; m < moves.len; m++)
                expect_of(!ids_have(dead, moves.at[m].action), "a dead rule is used", text);
    }
}

/* It must also find rules that Bison's simple test misses. */
static void dead_rules_are_dead(Arena *arena)
{
    int subtle = 0, cases = test_cases(600);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = seed % 5 == 4 ? tangled_grammar(scratch, (uint64_t)seed)
                                         : varied_grammar(scratch, seed);
        const Tables *tables = tables_from(scratch, text);
        const bool *live = live_rules(scratch, tables, &(Budget){.limit = INT32_MAX});
        const bool *reduced = reduced_rules(scratch, tables);
        IntVec dead = {0};
        for (RuleId rule = 1; rule < tables->grammar->nrules; rule++) {
            if (!live[rule])
                VEC_PUSH(scratch, dead, rule);
            subtle += reduced[rule] && !live[rule];
        }
        if (dead.len)
            check_dead_rules(scratch, tables, &dead, text);
        arena_free(scratch);
    }
    CU_ASSERT(subtle >= cases / 20);
}

static Sentence respelled(Arena *arena, const Grammar *from, const Grammar *to, Sentence sentence)
{
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, sentence.length);
    for (int i = 0; i < sentence.length; i++)
        tokens[i] = MAX(grammar_find(to, symbol_name(from, sentence.tokens[i])), SYMBOL_UNDEFINED);
    return (Sentence){tokens, sentence.length};
}

static void check_same_parser(Arena *arena, const FileResult *result, const Fix *fix)
{
    const char *text = fixed_text(arena, result->source, fix);
    const Tables *old = result->analysis->tables, *new = tables_from(arena, text);
    BruteSentences sentences = brute_sentences(arena, bare_tables(arena, old));
    expect_of(old->nconflicts == new->nconflicts, "the conflicts have changed", text);
    for (int i = 0; i < sentences.len; i++) {
        Sentence after = respelled(arena, old->grammar, new->grammar, sentences.at[i]);
        expect_of(parser_accepts(arena, old, sentences.at[i]) == parser_accepts(arena, new, after),
                  "the parser has changed", text);
    }
}

static void tidying_keeps_the_parser(Arena *arena)
{
    int fixes = 0, cases = test_cases(60);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        CheckOptions options = {.settings.effort = EFFORT_QUICK, .warnings.off = UINT32_MAX};
        warning_options_parse(scratch, &options.warnings, "useless-precedence,useless-rule");
        const FileResult *result =
            result_of(scratch, varied_grammar(scratch, 2 * seed + 1), &options);
        for (const Diagnostic *at = result->remarks.at; at != VEC_END(result->remarks); at++)
            for (int f = 0; f < at->nfixes; f++, fixes++)
                check_same_parser(scratch, result, &at->fixes[f]);
        arena_free(scratch);
    }
    CU_ASSERT(fixes >= cases / 10);
}

static void a_baseline_accepts_every_warning(Arena *arena)
{
    int accepted = 0;
    for (int seed = 0; seed < test_cases(10) || (!accepted && seed < 30); seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = varied_grammar(scratch, seed);
        CheckOptions options = {.settings.effort = EFFORT_QUICK, .no_fixes = true};
        warning_options_parse(scratch, &options.warnings, "all,error");
        const FileResult *result = result_of(scratch, text, &options);
        accepted += count_remarks_at(result, LEVEL_ERROR);
        options.baseline = baseline_lines(scratch, result, &options.nbaseline);
        result = result_of(scratch, text, &options);
        expect_of(!result_fails(result), "something is not accepted", text);
        for (int i = 0; i < options.nbaseline; i++)
            expect_of(result->baseline_used[i], options.baseline[i], text);
        arena_free(scratch);
    }
    CU_ASSERT(accepted > 0);
}

int main(void)
{
    static const Test tests[] = {
        TEST(rejections_hold),
        TEST(dead_rules_are_dead),
        TEST(tidying_keeps_the_parser),
        TEST(a_baseline_accepts_every_warning),
    };
    return run_tests("warnings_random", tests, COUNT_OF(tests));
}
