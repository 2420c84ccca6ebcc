/* Examples, readings, groups and statuses. */
#include "diagnose/ambiguity/shrink.h"
#include "tests/support/results.h"
#include "verify/replay.h"

#define IF_ELSE "%token IF ELSE X\n%%\ns: IF e s\n | IF e s ELSE s\n | X;\ne: X | '(' e ')';\n"

static const char *example_of(Arena *arena, const Grammar *grammar, const SymbolId *at, int count)
{
    Text text = {.arena = arena};
    for (int i = 0; i < count; i++)
        text_printf(&text, "%s%s", i ? " " : "", symbol_name(grammar, at[i]));
    return text_string(&text);
}

static void a_dangling_else(Arena *arena)
{
    const FileResult *result = result_of(arena, IF_ELSE, NULL);
    CU_ASSERT_FATAL(result->findings.len == 1);
    const Diagnostic *finding = result->findings.at;
    ASSERT_TEXT(finding->ambiguity->cause, "dangling tail");
    ASSERT_TEXT(finding->ambiguity->readings[0].line, "IF e [ IF e s ELSE s ]");
    ASSERT_TEXT(finding->ambiguity->readings[1].line, "IF e [ IF e s ] ELSE s");
    CU_ASSERT(finding->ambiguity->taken == 0);
    CU_ASSERT(source_position(result->source, finding->range.begin).line == 4);
    CU_ASSERT(source_position(result->source, finding->other.begin).line == 3);
}

static void a_tail_that_is_optional(Arena *arena)
{
    const Diagnostic *finding =
        only_finding(arena, "%token IF ELSE X\n%%\ns: IF s tail | X; tail: %empty | ELSE s;");
    ASSERT_TEXT(finding->ambiguity->cause, "dangling tail");
    ASSERT_TEXT(finding->ambiguity->readings[1].line, "IF [ IF s ] ELSE s");
}

static void the_root_is_the_innermost_nonterminal(Arena *arena)
{
    const FileResult *result = result_of(
        arena, "%token X\n%%\nfile: '{' stmt '}'; stmt: X '=' e ';'; e: e '-' e | t; t: X;", NULL);
    const Grammar *grammar = result->analysis->grammar;
    const Diagnostic *finding = result->findings.at;
    ASSERT_TEXT(symbol_name(grammar, finding->ambiguity->nonterminal), "e");
    ASSERT_TEXT(
        example_of(arena, grammar, finding->ambiguity->example, finding->ambiguity->nexample),
        "e '-' e '-' e");
    CU_ASSERT(finding->ambiguity->witness->length == 10);
}

static void equal_rules_are_told_apart_by_number(Arena *arena)
{
    const Diagnostic *finding = only_finding(arena, "%%\ns: 'a' 'b' | 'a' 'b';");
    ASSERT_TEXT(finding->ambiguity->readings[0].line, "[s (rule 1): 'a' 'b']");
    ASSERT_TEXT(finding->ambiguity->readings[1].line, "[s (rule 2): 'a' 'b']");
}

static void a_cycle_round_the_start_symbol(Arena *arena)
{
    const Diagnostic *finding = only_finding(arena, "%%\ns: 'a' | t; t: s;");
    ASSERT_TEXT(finding->ambiguity->cause, "cycle");
    ASSERT_TEXT(finding->ambiguity->readings[0].line, "s");
    ASSERT_TEXT(finding->ambiguity->readings[1].line, "[t: s]");
    ASSERT_TEXT(only_finding(arena, "%%\ns: 'a' | gap s; gap: %empty;")->ambiguity->cause, "cycle");
}

static void several_start_symbols(Arena *arena)
{
    const Diagnostic *finding = only_finding(arena, "%start a b\n%%\na: 'x'; b: b '+' b | 'y';");
    ASSERT_TEXT(finding->ambiguity->readings[0].line, "b '+' [ b '+' b ]");
    CU_ASSERT(finding->ambiguity->taken == 0);
}

static void operators_make_one_finding(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%token X\n%%\ne: X | '-' e | e '!'");
    for (const char *sign = "+-*/%^<>&|"; *sign; sign++)
        text_printf(&text, " | e '%c' e", *sign);
    const Diagnostic *finding = only_finding(arena, text_string(&text));
    ASSERT_TEXT(finding->ambiguity->cause, "missing precedence");
    CU_ASSERT(finding->ambiguity->nconflicts == 11 * 11);
}

static void separate_causes_stay_apart(Arena *arena)
{
    const FileResult *result = result_of(arena,
                                         "%token IF ELSE X\n%%\n"
                                         "s: IF e s | IF e s ELSE s | '@' type | X;\n"
                                         "e: '(' sum ')'; sum: sum '+' sum | X;\n"
                                         "type: type '|' type | X;\n",
                                         NULL);
    CU_ASSERT(result->findings.len == 3);
}

static void one_empty_rule_is_one_finding(Arena *arena)
{
    const FileResult *result = result_of(arena,
                                         "%%\nfile: stmts | '{' stmts '}' label;\n"
                                         "stmts: stmt | stmts stmt;\n"
                                         "label: ':' | ':' stmt;\n"
                                         "stmt: 'x'\n"
                                         "    | %empty;\n",
                                         NULL);
    CU_ASSERT_FATAL(result->findings.len == 1);
    CU_ASSERT(source_position(result->source, result->findings.at->range.begin).line == 6);
}

/* In "1+2+3+4 ; 5+6+7" the parses differ in both halves, and the first by more than a rotation. */
static void a_long_witness_is_shrunk(Arena *arena)
{
    ReadErrors errors = {0};
    const Source *source = source_of(arena, "%%\ns: e | s ';' e; e: e '+' e | 'n';");
    FileContext *file = decide_file(arena, source, &(CheckOptions){0}, &errors);
    const Grammar *grammar = file->written;
    SymbolId n = grammar_find(grammar, "'n'"), plus = grammar_find(grammar, "'+'");
    SymbolId sentence[] = {n, plus, n, plus, n, plus, n, grammar_find(grammar, "';'"),
                           n, plus, n, plus, n};
    RuleId left[] = {4, 4, 3, 4, 3, 4, 3, 1, 4, 4, 3, 4, 3, 2};
    RuleId right[] = {4, 4, 4, 4, 3, 3, 3, 1, 4, 4, 4, 3, 3, 2};
    Witness witness = {sentence, COUNT_OF(sentence),
                       .parses = {{left, COUNT_OF(left)}, {right, COUNT_OF(right)}}};
    CU_ASSERT_FATAL(witness_replay(arena, file->analysis->tables, &witness));
    Instance *shown = file->groups.at[0].shown;
    *shown = instance_of(arena, file->analysis->tables, NULL, &witness);
    CU_ASSERT(shown->diff->nleaves == 7);
    shrink_examples(file);
    CU_ASSERT(shown->diff->nleaves == 5);
    CU_ASSERT(shown->diff->witness->length == 5);
}

static void dprec_and_merge_handle(Arena *arena)
{
    const Diagnostic *finding =
        only_finding(arena, "%glr-parser\n%%\ns: a %dprec 1 | b %dprec 2; a: 'x'; b: 'x';");
    CU_ASSERT(finding->status == STATUS_HANDLED && finding->nfixes == 0);
    CU_ASSERT_FATAL(finding->ambiguity->taken >= 0);
    ASSERT_TEXT(finding->ambiguity->readings[finding->ambiguity->taken].line, "[b: 'x']");
    finding =
        only_finding(arena, "%glr-parser\n%%\ns: a %merge <f> | b %merge <f>; a: 'x'; b: 'x';");
    CU_ASSERT(finding->status == STATUS_HANDLED && finding->ambiguity->taken == -1);
}

static void text_shows_where_it_is_divided(Arena *arena)
{
    const Diagnostic *finding = only_finding(arena, "/* ambcheck: scannerless */\n%%\n"
                                                    "s: '(' gap gap ')'; gap: %empty | '\\t' gap;");
    ASSERT_TEXT(finding->ambiguity->text, "(\t)");
    ASSERT_TEXT(finding->ambiguity->readings[0].line, "([gap: \\t][gap: ])");
    ASSERT_TEXT(finding->ambiguity->readings[1].line, "([gap: ][gap: \\t])");
}

int main(void)
{
    static const Test tests[] = {
        TEST(a_dangling_else),
        TEST(a_tail_that_is_optional),
        TEST(the_root_is_the_innermost_nonterminal),
        TEST(equal_rules_are_told_apart_by_number),
        TEST(a_cycle_round_the_start_symbol),
        TEST(several_start_symbols),
        TEST(operators_make_one_finding),
        TEST(separate_causes_stay_apart),
        TEST(one_empty_rule_is_one_finding),
        TEST(a_long_witness_is_shrunk),
        TEST(dprec_and_merge_handle),
        TEST(text_shows_where_it_is_divided),
    };
    return run_tests("explain_findings", tests, COUNT_OF(tests));
}
