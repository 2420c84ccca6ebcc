/* What the pragmas mean, and how a scannerless grammar is lowered. */
#include "engines/check.h"
#include "engines/table.h"
#include "grammar/scannerless/lower.h"
#include "grammar/scannerless/spell.h"
#include "grammar/validate.h"
#include "tests/support/unit.h"
#include "yacc-frontend/reader.h"

#include <stdio.h>
#include <stdlib.h>

#define PRAGMA(text) "// ambcheck: " text "\n"
#define SCANNERLESS PRAGMA("scannerless")
#define WORDS                                                                                      \
    SCANNERLESS PRAGMA("class L = [a-z]") PRAGMA("class BLANK = [ \\t]") "%token L BLANK\n"

static const Settings generator = {.engines = 1U << ENGINE_PDA, .length = 16};

static const Witness *shortest_witness(const Analysis *analysis)
{
    const Witness *best = NULL;
    for (ConflictId c = 0; c < analysis->tables->nconflicts; c++) {
        const Witness *witness = analysis->outcomes[c].witness;
        if (witness && (!best || witness->length < best->length))
            best = witness;
    }
    return best;
}

static void expect_text(const char *actual, const char *expected)
{
    CU_ASSERT_STRING_EQUAL(actual, expected);
    if (strcmp(actual, expected) != 0)
        fprintf(stderr, "\nexpected '%s', not '%s'\n", expected, actual);
}

static Verdict verdict_on(Arena *arena, const char *text)
{
    return check_grammar(arena, grammar_from(arena, text), &(Settings){0})->verdict;
}

static void expect_proof(Arena *arena, const char *text)
{
    CU_ASSERT_EQUAL(verdict_on(arena, text), VERDICT_HARMLESS);
}

/* The default schedule finds some ambiguity, and the generator the shortest, filtered or not. */
static void expect_ambiguity(Arena *arena, const char *text, const char *shortest)
{
    CU_ASSERT_EQUAL(verdict_on(arena, text), VERDICT_AMBIGUOUS);
    for (int filtered = 0; filtered < 2; filtered++) {
        Settings settings = {.engines = generator.engines, .no_filter = !filtered};
        const Analysis *analysis = check_grammar(arena, grammar_from(arena, text), &settings);
        const Witness *witness = shortest_witness(analysis);
        CU_ASSERT_PTR_NOT_NULL(witness);
        if (witness)
            expect_text(spell_visibly(arena, analysis->grammar, witness->sentence, witness->length),
                        shortest);
    }
}

static void characters_that_behave_alike_are_one_token(Arena *arena)
{
    const Grammar *written = grammar_from(
        arena,
        SCANNERLESS PRAGMA("class ANY = [^\\n]") PRAGMA(
            "class HAN = [\\u{4e00}-\\u{9fff}]") "%token ANY HAN\n%%\ns: ANY | HAN HAN | \"ab\";");
    const Grammar *grammar = scannerless_lower(arena, written, false);
    static const char *const atoms[] = {"'a'", "'b'", "[^\\nab\u4e00-\u9fff]", "[\u4e00-\u9fff]"};
    CU_ASSERT_EQUAL_FATAL(grammar->ntokens, SYMBOL_UNDEFINED + 1 + COUNT_OF(atoms));
    for (int i = 0; i < COUNT_OF(atoms); i++)
        expect_text(symbol_name(grammar, SYMBOL_UNDEFINED + 1 + i), atoms[i]);
    CU_ASSERT_EQUAL(grammar->nrules, written->nrules + 4 + 1);
    for (RuleId r = 0; r < grammar->nrules; r++)
        CU_ASSERT_EQUAL(written_rule(grammar, r), r < written->nrules ? r : NO_RULE);
    CU_ASSERT_PTR_EQUAL(scannerless_lower(arena, grammar, false), grammar);
}

static void classes_are_ambiguous_where_they_meet(Arena *arena)
{
#define MEETING(one, other)                                                                        \
    SCANNERLESS PRAGMA("class A = " one) PRAGMA("class B = " other) "%token A B\n%%\ns: A | B;"
    expect_proof(arena, MEETING("[^\\u{3b1}]", "[\\u{3b1}]"));
    expect_ambiguity(arena, MEETING("[^a-z]", "[a-z\\u{3b1}]"), "\u03b1");
    expect_ambiguity(arena, MEETING("[\\n ]", "[^a]"), "\u2423");
    expect_ambiguity(arena, MEETING("[\\n]", "[^a]"), "\\n");
    expect_ambiguity(arena, MEETING("[\\u{202e}]", "[^a]"), "\\u{202e}");
    expect_ambiguity(arena, SCANNERLESS "%token IF \"if\"\n%%\ns: IF | 'i' 'f';", "if");
}

/* Section 5.1.  The white space is harmless, and its shortest string is empty; but every ambiguous
 * text needs some.  It is not regular, so that it is filtered and not unfolded. */
static void harmless_white_space_is_not_replaced_by_nothing(Arena *arena)
{
    const char *text = WORDS PRAGMA("follow id -/- [a-z]")
        PRAGMA("follow \"int\" -/- [a-z]") "%%\ndeclaration: specifiers ws id ws ';';\n"
                                           "ws: %empty | ws BLANK | ws '{' ws '}';\n"
                                           "specifiers: specifiers ws specifier | specifier; "
                                           "specifier: id | \"int\";\n"
                                           "id: letters; letters: L | letters L;";
    Settings filter = {.engines = 1U << ENGINE_NU};
    const Analysis *analysis = check_grammar(arena, grammar_from(arena, text), &filter);
    CU_ASSERT_EQUAL(analysis->verdict, VERDICT_UNDECIDED);
    CU_ASSERT(bits_has(analysis->filter->harmless, 3) && bits_has(analysis->filter->harmless, 4));
    expect_ambiguity(arena, text, "int\u2423a;");
}

static void a_string_is_not_replaced_by_the_empty_one(Arena *arena)
{
    expect_ambiguity(arena, SCANNERLESS "%%\ns: u u; u: %empty | '(' u ')';", "()");
}

static void the_finders_keep_to_a_length(Arena *arena)
{
    const Grammar *grammar = grammar_from(arena, SCANNERLESS "%%\ns: \"abc\" | 'a' \"bc\";");
    for (int i = 0; i < 4; i++) {
        Settings settings = {.engines = 1U << (i < 2 ? ENGINE_PAIRED : ENGINE_PDA),
                             .length = 2 + i % 2};
        CU_ASSERT_EQUAL(check_grammar(arena, grammar, &settings)->verdict,
                        settings.length == 3 ? VERDICT_AMBIGUOUS : VERDICT_UNDECIDED);
    }
}

static void a_follow_may_be_a_sequence(Arena *arena)
{
#define SLASHES "%%\ns: slash '*' 'x' | \"/*x\" | slash '*' 'y' | \"/*y\"; slash: '/';"
    expect_ambiguity(arena, SCANNERLESS PRAGMA("follow slash -/- [*].[x]") SLASHES, "/*y");
    expect_proof(arena, SCANNERLESS PRAGMA("follow slash -/- [*].[xy]") SLASHES);
    expect_ambiguity(arena, SCANNERLESS PRAGMA("follow slash -/- [*].[xy].[z]") SLASHES, "/*x");
}

static void pragmas_hold_for_recursive_uses(Arena *arena)
{
#define LIST "%%\ns: w | \"ab\"; w: L | w L; k: 'a';"
    expect_ambiguity(arena, WORDS LIST, "ab");
    expect_proof(arena, WORDS PRAGMA("follow w -/- [b]") LIST);
    expect_proof(arena, WORDS PRAGMA("reject w : k") LIST);
}

static void rejects_nest(Arena *arena)
{
#define NESTED "%%\ns: id | \"if\" | \"do\"; id: L L; kw: \"if\" | \"do\"; soft: \"do\";"
    expect_proof(arena, WORDS PRAGMA("reject id : kw") NESTED);
    expect_ambiguity(arena, WORDS PRAGMA("reject id : kw") PRAGMA("reject kw : soft") NESTED, "do");
}

/* No automaton takes this reject out, so each text that seems ambiguous has to be parsed. */
static void a_reject_may_be_context_free(Arena *arena)
{
    expect_ambiguity(
        arena,
        SCANNERLESS PRAGMA("reject any : nested") "%%\ns: any | pairs; any: '(' '(' ')' ')' | '(' "
                                                  "')' | '(' ')' '(' ')';\n"
                                                  "pairs: %empty | '(' pairs ')' pairs; nested: "
                                                  "%empty | '(' nested ')';",
        "()()");
}

#define OPERATORS(declarations, rules)                                                             \
    WORDS declarations "\n%%\ne: L | '(' e ')' | " rules "; ws: %empty | ws BLANK;"

static void precedence_restricts_operands(Arena *arena)
{
#define SUMS "e ws '+' ws e | e ws '*' ws e"
    expect_proof(arena, OPERATORS("%left '+'\n%right '*'", SUMS));
    expect_proof(arena, OPERATORS("%nonassoc '+' '*'", SUMS));
    expect_proof(arena, OPERATORS("%left '+'\n%left '*'", SUMS " | '+' ws e"));
    expect_proof(arena, OPERATORS("%left '+' '*'\n%precedence '!'", SUMS " | e '!' {} {}"));
    expect_ambiguity(arena, OPERATORS("%precedence '+'", "e ws '+' ws e"), "a+a+a");
    expect_ambiguity(arena, OPERATORS("%left '+'", "e ws '+' ws e | e '!'"), "a+a!");

    const Grammar *sums = grammar_from(arena, OPERATORS("%left '+' '*'", SUMS));
    Settings bare = {.ignore_precedence = true};
    CU_ASSERT_EQUAL(check_grammar(arena, sums, &bare)->verdict, VERDICT_AMBIGUOUS);
}

static void brackets_and_tails_are_told_apart(Arena *arena)
{
    expect_ambiguity(arena,
                     SCANNERLESS "%left '+'\n%left ']'\n%%\ns: 'x' '[' e ']' | \"x[a+a]\";\n"
                                 "e: 'a' | e '+' e;",
                     "x[a+a]");
#define TAILS "\n%%\ns: '?' s | '?' s ':' s | 'a';"
    expect_ambiguity(arena, SCANNERLESS TAILS,
                     "?"
                     "?a:a");
    expect_proof(arena, SCANNERLESS "%precedence '?'\n%precedence ':'" TAILS);
}

static void token_grammars_keep_their_conflicts(Arena *arena)
{
#define IFS                                                                                        \
    "%token IF ELSE X\n%left '+'\n%%\n"                                                            \
    "s: short | IF e s ELSE s | X; short: IF e s; e: e '+' e | 'n' | 'm' | m; m: 'm';"
    const Tables *plain = tables_from(arena, IFS);
    const Grammar *grammar = grammar_from(arena, PRAGMA("follow short -/- ELSE") IFS);
    const Analysis *analysis = check_grammar(arena, grammar, &(Settings){0});
    CU_ASSERT_EQUAL(analysis->tables->nstates, plain->nstates);
    CU_ASSERT_EQUAL_FATAL(analysis->tables->nconflicts, plain->nconflicts);
    for (ConflictId c = 0; c < plain->nconflicts; c++)
        CU_ASSERT_EQUAL(analysis->outcomes[c].verdict,
                        plain->conflicts[c].token == grammar_find(grammar, "ELSE")
                            ? VERDICT_HARMLESS
                            : VERDICT_AMBIGUOUS);
    expect_proof(arena, PRAGMA("follow short -/- ELSE") PRAGMA("reject m : 'm'") IFS);
    expect_proof(arena, PRAGMA("follow short -/- ELSE.IF") PRAGMA("follow short -/- ELSE.X")
                            PRAGMA("reject m : 'm'") IFS);
    CU_ASSERT_EQUAL(
        verdict_on(arena, PRAGMA("follow short -/- ELSE.X") PRAGMA("reject m : 'm'") IFS),
        VERDICT_AMBIGUOUS);
}

static void expect_error(Arena *arena, const char *text, int line, const char *message)
{
    ReadErrors errors = {0};
    Source *source = source_decode(arena, "test.y", text, strlen(text), &errors);
    CU_ASSERT_PTR_NULL(read_grammar(arena, source, NULL, &errors));
    CU_ASSERT_FATAL(errors.len > 0);
    CU_ASSERT_EQUAL(source_position(source, errors.at[0].range.begin).line, line);
    CU_ASSERT_PTR_NOT_NULL(strstr(errors.at[0].message, message));
}

static void faults_are_located(Arena *arena)
{
    expect_error(arena, "\n" PRAGMA("reject s : s") "%%\ns: 'a';", 2, "itself");
    expect_error(arena, PRAGMA("reject s : k") "%%\ns: 'a'; k: s 'b';", 1, "depends on itself");
    expect_error(arena, PRAGMA("reject s : k") PRAGMA("reject k : s") "%%\ns: 'a'; k: 'b';", 1,
                 "depends on itself");
    expect_error(arena, SCANNERLESS "%token ID\n%%\ns: 'a'\n| ID;", 5, "ID needs a class");

    Text chain = {.arena = arena};
    for (int i = 0; i <= REJECT_DEPTH_LIMIT; i++)
        text_printf(&chain, PRAGMA("reject n%d : n%d"), i, i + 1);
    text_puts(&chain, "%%\n");
    for (int i = 0; i <= REJECT_DEPTH_LIMIT + 1; i++)
        text_printf(&chain, "n%d: 'a';\n", i);
    expect_error(arena, text_string(&chain), 1, "nested more than");

    Text tangle = {.arena = arena};
    for (int i = 0; i < 500; i++)
        text_printf(&tangle, PRAGMA("class C%d = [\\u{%x}-\\u{%x}]") "%%token C%d\n", i, 0x100 + i,
                    0x300 + i, i);
    text_puts(&tangle, SCANNERLESS "%%\ns: C0;");
    expect_error(arena, text_string(&tangle), 1, "too many parts");
}

static void hostile_grammars_end(Arena *arena)
{
    Text doubling = {.arena = arena};
    text_puts(&doubling, SCANNERLESS "%%\ns: n0 | n0;\n");
    for (int i = 0; i < 60; i++)
        text_printf(&doubling, "n%d: n%d n%d;\n", i, i + 1, i + 1);
    text_puts(&doubling, "n60: 'a';");
    const Grammar *grammar = grammar_from(arena, text_string(&doubling));
    Settings quick = {.effort = EFFORT_QUICK};
    CU_ASSERT_EQUAL(check_grammar(arena, grammar, &quick)->verdict, VERDICT_UNDECIDED);
    CU_ASSERT_EQUAL(check_grammar(arena, grammar, &generator)->verdict, VERDICT_UNDECIDED);

    /* The automaton of the 30th character from the end has a billion states. */
    Text window = {.arena = arena};
    text_puts(&window, WORDS PRAGMA("reject w : k") "%%\ns: w | w; w: ls; ls: L | ls L; k: ls 'a'");
    for (int i = 0; i < 30; i++)
        text_puts(&window, " L");
    CU_ASSERT_EQUAL(verdict_on(arena, text_string(&window)), VERDICT_AMBIGUOUS);

    expect_ambiguity(arena, SCANNERLESS "%%\ns: n s | '(' s ')' | 'a'; n: %empty;", "a");
}

/* Without this follow the grammar is still unambiguous, but only lr1 can tell. */
static void precision_is_honoured(Arena *arena)
{
    const char *folder = getenv("top_srcdir");
    ReadErrors errors = {0};
    const Source *whole = source_load(
        arena,
        arena_printf(arena, "%s/testsuite-grammars/scannerless/oberon0.y", folder ? folder : "."),
        &errors);
    const char *line = strstr(whole->text, "// ambcheck: follow \"BEGIN\"");
    line = line ? line : whole->text; /* Then every precision proves it, and the test fails. */
    const Grammar *grammar =
        grammar_from(arena, arena_printf(arena, "%.*s%s", (int)(line - whole->text), whole->text,
                                         strchr(line, '\n')));
    for (Precision precision = PRECISION_LR0; precision <= PRECISION_LR1; precision++) {
        const Analysis *analysis = check_grammar(
            arena, grammar, &(Settings){.engines = 1U << ENGINE_NU, .precision = precision});
        CU_ASSERT_FATAL(analysis->filter != NULL);
        CU_ASSERT_EQUAL(analysis->filter->precision, precision);
        CU_ASSERT_EQUAL(analysis->verdict == VERDICT_HARMLESS, precision == PRECISION_LR1);
    }
}

int main(void)
{
    static const Test tests[] = {
        TEST(precision_is_honoured),
        TEST(characters_that_behave_alike_are_one_token),
        TEST(classes_are_ambiguous_where_they_meet),
        TEST(harmless_white_space_is_not_replaced_by_nothing),
        TEST(a_string_is_not_replaced_by_the_empty_one),
        TEST(the_finders_keep_to_a_length),
        TEST(a_follow_may_be_a_sequence),
        TEST(pragmas_hold_for_recursive_uses),
        TEST(rejects_nest),
        TEST(a_reject_may_be_context_free),
        TEST(precedence_restricts_operands),
        TEST(brackets_and_tails_are_told_apart),
        TEST(token_grammars_keep_their_conflicts),
        TEST(faults_are_located),
        TEST(hostile_grammars_end),
    };
    return run_tests("scannerless", tests, COUNT_OF(tests));
}
