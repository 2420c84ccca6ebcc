/* Pairs of grammars, and what the comparison of their parsers should say. */
#include "compare/compare.h"
#include "tests/support/reading.h"

static const char *compared_with(Arena *arena, const char *old, const char *new,
                                 CompareOptions options)
{
    static const char *const kinds[] = {"lost", "reparsed", "gained"};
    const Tables *tables[] = {tables_from(arena, old), tables_from(arena, new)};
    ReadErrors errors = {0};
    options.sources[BEFORE] = source_decode(arena, "old.y", old, strlen(old), &errors);
    options.sources[AFTER] = source_decode(arena, "new.y", new, strlen(new), &errors);
    Budget budget = {.limit = 5000000};
    const Comparison *comparison = compare_parsers(arena, tables[0], tables[1], &options, &budget);
    if (comparison->verdict != COMPARISON_DIFFERENT)
        return comparison->verdict == COMPARISON_SAME ? "same" : "undecided";
    Text text = {.arena = arena};
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++) {
        const ParserChange *change = comparison_first(comparison, kind);
        if (!change)
            continue;
        Version version = kind == CHANGE_GAINED ? AFTER : BEFORE;
        Sentence sentence = change->outcomes[version].sentence;
        text_printf(&text, "%s%s %s", text.chars.len ? "; " : "", kinds[kind],
                    symbols_text(arena, tables[version]->grammar,
                                 (IdList){sentence.tokens, sentence.length}, 100));
    }
    return text_string(&text);
}

/* The shortest sentence of each kind of change, or the verdict if there is none. */
static const char *compared(Arena *arena, const char *old, const char *new)
{
    return compared_with(arena, old, new, (CompareOptions){0});
}

#define SUMS "%token N\n%%\ne: e '+' e | e '*' e | N;"
#define TOKENS "%token A B C X Y IF ELSE\n"

static void precedence(Arena *arena)
{
    const char *usual = "%left '+'\n%left '*'\n" SUMS;
    EXPECT(compared(arena, usual, usual), "same");
    EXPECT(compared(arena, usual, "%left '*'\n%left '+'\n" SUMS), "reparsed N '+' N '*' N");
    EXPECT(compared(arena, usual, "%right '+'\n%left '*'\n" SUMS), "reparsed N '+' N '+' N");
    EXPECT(compared(arena, usual, "%nonassoc '+'\n%left '*'\n" SUMS), "lost N '+' N '+' N");
    EXPECT(compared(arena, "%nonassoc '+'\n%left '*'\n" SUMS, usual), "gained N '+' N '+' N");
    EXPECT(compared(arena, SUMS, "%right '+' '*'\n" SUMS), "same");
    EXPECT(compared(arena, usual, "%token N\n%%\ne: e '+' t | t; t: t '*' f | f; f: N;"), "same");
    EXPECT(compared(arena, usual, "%token N\n%%\ne: t '+' e | t; t: t '*' f | f; f: N;"),
           "reparsed N '+' N '+' N");
}

static void dangling_else(Arena *arena)
{
    const char *plain = TOKENS "%%\ns: IF s | IF s ELSE s | X;";
    EXPECT(compared(arena, plain,
                    TOKENS "%%\ns: open | closed; closed: IF closed ELSE closed | X;"
                           "open: IF s | IF closed ELSE open;"),
           "same");
    EXPECT(compared(arena, plain, TOKENS "%left ELSE\n%left IF\n%%\ns: IF s | IF s ELSE s | X;"),
           "lost IF X ELSE X");
}

static void refactorings(Arena *arena)
{
    const char *list = TOKENS "%%\ns: A l B; l: %empty | l i; i: X | Y {} C;";
    EXPECT(compared(arena, list, TOKENS "%%\nt: A m B; j: Y {} C | X; m: m j | %empty;"), "same");
    EXPECT(compared(arena, list, TOKENS "%%\ns: A l B; l: %empty | l X | l Y C;"), "same");
    EXPECT(compared(arena, list, TOKENS "%%\ns: A l B | A B; l: i | l i; i: X | Y {} C;"), "same");
    EXPECT(compared(arena, list, TOKENS "%%\ns: A l B; l: %empty | i l; i: X | Y {} C;"),
           "reparsed A X B");
    EXPECT(compared(arena, "%token N\n%%\ns: N;", "%token N \"number\"\n%%\ns: \"number\";"),
           "same");
    EXPECT(compared(arena, "%token N\n%%\ns: N;", "%token M\n%%\ns: M;"), "lost N; gained M");
}

static void choices_among_rules(Arena *arena)
{
    const char *first = TOKENS "%%\ns: a | b; a: X {1}; b: X {2};";
    EXPECT(compared(arena, first, TOKENS "%%\ns: a | b; b: X {2}; a: X {1};"), "reparsed X");
    EXPECT(compared(arena, first, TOKENS "%%\ns: d | c; d: X {2}; c: X {1};"), "reparsed X");
    EXPECT(compared(arena, first, TOKENS "%%\ns: a; a: X {1};"), "same");
    EXPECT(compared(arena, TOKENS "%%\ns: X {1} | X {2};", TOKENS "%%\ns: X {2};"), "reparsed X");
    EXPECT(compared(arena, TOKENS "%%\ns: X {1} | X {2};", TOKENS "%%\ns: X {2} | X {1};"),
           "reparsed X");
    EXPECT(compared(arena, TOKENS "%%\ns: A p | B p; p: X Y;",
                    TOKENS "%%\ns: A X Y | A p | B p; p: X Y;"),
           "reparsed A X Y");
}

static void markers(Arena *arena)
{
    const char *old = TOKENS "%%\ns: a X | b Y; a: {1}; b: {2};";
    EXPECT(compared(arena, old, TOKENS "%%\ns: b X | a Y; a: {1}; b: {2};"), "reparsed X");
    EXPECT(compared(arena, old, TOKENS "%%\ns: X b | Y a; a: {1}; b: {2};"), "reparsed X");
    EXPECT(compared(arena, TOKENS "%%\ns: m X | A b; m: a; a: {1}; b: {2}; s: B a;",
                    TOKENS "%%\ns: m X | A b; m: b; a: {1}; b: {2}; s: B a;"),
           "reparsed X");
    const char *optional = TOKENS "%%\ns: p o | A p; p: X Y; o: %empty | B;";
    EXPECT(compared(arena, optional, TOKENS "%%\ns: X Y o | A p; p: X Y; o: %empty | B;"), "same");
    EXPECT(compared(arena, optional, TOKENS "%%\ns: X Y o | A X Y; o: %empty | B;"), "same");
}

/* One parser is ready for the optional part while the other still has a copied rule to reduce by.
 */
static void a_split_before_an_optional_part(Arena *arena)
{
    EXPECT(
        compared(arena, TOKENS "%%\ns: A e o | B e; e: X | e C p; p: Y; o: %empty | ELSE;",
                 TOKENS
                 "%%\ns: A f o | B e; e: X | e C p; f: X | f C p; p: q; q: Y; o: %empty | ELSE;"),
        "same");
}

static void expect_same(Arena *arena, const char *one, const char *other)
{
    EXPECT(compared(arena, one, other), "same");
    EXPECT(compared(arena, other, one), "same");
}

static void copied_mid_rule_actions(Arena *arena)
{
    expect_same(arena, TOKENS "%%\ns: t {1} X; t: A {2} o; o: %empty | B;",
                TOKENS "%%\ns: t {1} X; t: A {2} p | A {2} q; p: B; q: %empty;");
    expect_same(arena, TOKENS "%%\ns: a; a: {1} A l B | {2} C; l: X | a l l;",
                TOKENS "%%\ns: a | c; a: {1} A l B; c: {2} C; l: X | a l l | c l l;");
    expect_same(arena, TOKENS "%%\ns: A t | B o; t: IF {1} t {2} o | X; o: %empty;",
                TOKENS "%%\ns: A t | B o; t: IF {1} t {2} {} | X; o: %empty;");
    EXPECT(compared(arena, TOKENS "%%\ns: A {1} X | A {2} X;", TOKENS "%%\ns: A {2} X | A {1} X;"),
           "reparsed A X");
}

/* While one parser waits to make the empty `l`, the other could finish the whole list. */
static void an_empty_rule_is_inlined_at_the_end_of_a_list(Arena *arena)
{
    expect_same(arena, TOKENS "%%\ns: l; l: %empty | X l;",
                TOKENS "%%\ns: l; l: %empty | X | X X l;");
    expect_same(arena, TOKENS "%%\ns: l; l: %empty | X t; t: l;",
                TOKENS "%%\ns: l; l: %empty | X t; t: a | b; a: %empty; b: X t;");
}

/* No two phrases cross, and each difference has a new rule in it. */
static void tokens_that_move_between_phrases(Arena *arena)
{
    EXPECT(compared(arena, TOKENS "%%\ns: IF t; t: IF X | IF X ELSE X;",
                    TOKENS "%%\ns: IF t | IF t ELSE X; t: IF u; u: X;"),
           "reparsed IF IF X ELSE X");
    EXPECT(compared(arena, TOKENS "%%\ns: a b; a: A | A X; b: %empty;",
                    TOKENS "%%\ns: a b; a: A; b: %empty | X;"),
           "reparsed A X");
    EXPECT(
        compared(arena, TOKENS "%%\ns: a b; a: A X; b: %empty;", TOKENS "%%\ns: a b; a: A; b: X;"),
        "reparsed A X");
}

static void dead_ends_and_loops(Arena *arena)
{
    EXPECT(compared(arena,
                    "%nonassoc 'x'\n%%\ns: 'a' t | 'b'; t: u 'x' | 'x' 'y' t; u: %empty %prec 'x';",
                    "%%\ns: 'b';"),
           "same");
    /* The second parser reduces for ever, so it is not the same, though no run can show that. */
    EXPECT(compared(arena, TOKENS "%start s\n%%\ns: a; a: X;",
                    TOKENS "%start s\n%%\nb: a; s: a; a: X | b;"),
           "undecided");
}

static void folding(Arena *arena)
{
    const char *old = TOKENS "%%\ns: a C; a: A b; b: X;";
    const char *new = TOKENS "%%\ns: a2; a2: A b2; b2: X C;";
    EXPECT(compared(arena, old, new), "reparsed A X C");
    EXPECT(compared_with(arena, old, new, (CompareOptions){.allow_regrouping = true}), "same");
}

#define GLR "%glr-parser\n" TOKENS "%%\na: X; b: X; c: Y;\n%start s;\n"

static void glr_parsers(Arena *arena)
{
    const char *ranked = GLR "s: a %dprec 1 | b %dprec 2 | A c;";
    EXPECT(compared(arena, ranked, GLR "s: b %dprec 7 | a %dprec 3 | A Y;"), "same");
    EXPECT(compared(arena, ranked, GLR "s: a %dprec 2 | b %dprec 1 | A c;"), "reparsed X");
    EXPECT(compared(arena, ranked, GLR "s: a | b | A c;"), "lost X");
    EXPECT(compared(arena, GLR "s: a | b | A c;", ranked), "gained X");
    EXPECT(compared(arena, GLR "s: a A B | b A C;", TOKENS "%%\ns: a A B | b A C; a: X; b: X;"),
           "lost X A C");
}

static void error_rules(Arena *arena)
{
    EXPECT(compared(arena, TOKENS "%%\ns: X | error Y;", TOKENS "%%\ns: X;"), "lost error Y");
}

static void gains_can_be_ignored(Arena *arena)
{
    CompareOptions options = {.ignore_gained = true};
    EXPECT(compared_with(arena, TOKENS "%%\ns: X;", TOKENS "%%\ns: X | Y;", options), "same");
    EXPECT(compared_with(arena, TOKENS "%%\ns: X | Y;", TOKENS "%%\ns: X;", options), "lost Y");
}

int main(void)
{
    static const Test tests[] = {TEST(precedence),
                                 TEST(dangling_else),
                                 TEST(refactorings),
                                 TEST(choices_among_rules),
                                 TEST(dead_ends_and_loops),
                                 TEST(folding),
                                 TEST(markers),
                                 TEST(copied_mid_rule_actions),
                                 TEST(an_empty_rule_is_inlined_at_the_end_of_a_list),
                                 TEST(a_split_before_an_optional_part),
                                 TEST(tokens_that_move_between_phrases),
                                 TEST(glr_parsers),
                                 TEST(error_rules),
                                 TEST(gains_can_be_ignored)};
    return run_tests("compare", tests, COUNT_OF(tests));
}
