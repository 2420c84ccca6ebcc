/* What the reader refuses, and where it points. */
#include "base/limits.h"
#include "tests/support/reading.h"

#define REFUSED(text, errors) EXPECT(errors_of(arena, text, NULL), errors)

static void syntax_errors_are_located(Arena *arena)
{
    REFUSED("", "1:1: the file is empty");
    REFUSED("\n", "2:1: syntax error: unexpected end of file; the rules must follow a %% line");
    REFUSED("s: 'a';", "1:1: syntax error: unexpected 's'; the rules must follow a %% line");
    REFUSED("%expect x", "1:9: syntax error: unexpected 'x'; expected a number");
    REFUSED("%%\ns: 'a' %prec ;",
            "2:14: syntax error: unexpected ';'; expected a name, a string or a character");
    REFUSED("%%\ns: a\xc2\xa0"
            "b;",
            "2:5: syntax error: unexpected character U+00A0: it looks like a space, but is none");
    REFUSED("%%\ns: a\xef\xbf\xbd;", "2:5: syntax error: unexpected character U+FFFD: a zero byte, "
                                     "or what is left of text that was decoded wrongly");
    REFUSED("%tokens A\n%%\ns: ;", "1:1: unknown directive %tokens");
    REFUSED("%%\ns: 1a;", "2:4: a name cannot begin with a digit");
    REFUSED("%%\ns: s[a b];", "2:5: a label is one name in brackets");
    REFUSED("%%\ns: <t> 'a';", "2:4: syntax error: in a rule, a <tag> belongs next to an action");
    REFUSED("%expect 9999999999\n%%\ns: ;", "1:9: the number 9999999999 is too large");
    REFUSED("%%\n%token A;", "1:1: the grammar has no rules");
}

static void what_is_left_open_is_shown_where_it_opens(Arena *arena)
{
    REFUSED("%%\ns: { {}\n", "2:4: this '{' is never closed");
    REFUSED("%{\n%%\n", "1:1: this '%{' is never closed");
    REFUSED("%token <a\n%%\n", "1:8: this '<' is never closed");
    REFUSED("%%\ns: /* a\n", "2:4: this comment is never closed");
    REFUSED("%%\ns: \"a\n;", "2:4: this quote is not closed on its line");
    REFUSED("%%\ns: { 'a }\n;", "2:6: this quote is not closed on its line");
    REFUSED("%%\ns: ;\n%%\n\"", "4:1: this quote is never closed");
}

static void literals_are_checked(Arena *arena)
{
    REFUSED("%%\ns: '';", "2:4: empty character literal");
    REFUSED("%%\ns: 'a | ';",
            "2:4: 'a | ' is more than one character; a longer token takes double quotes");
    REFUSED("%%\ns: \"a\\q\";", "2:6: invalid escape \\q");
    REFUSED("%%\ns: '\\0';", "2:5: invalid escape \\0: its value must be from 1 to 255");
    REFUSED("%%\ns: '\\x100';", "2:5: invalid escape \\x100: its value must be from 1 to 255");
}

static void symbols_must_be_defined(Arena *arena)
{
    REFUSED(
        "%%\nstmt: smtt stmts\n | x;",
        "2:7: undefined symbol 'smtt': it is no token and has no rules; did you mean 'stmt'?; "
        "2:12: undefined symbol 'stmts': it is no token and has no rules; did you mean 'stmt'?; "
        "3:4: undefined symbol 'x': it is no token and has no rules");
    REFUSED("%start t\n%%\ns: ;", "1:8: undefined symbol 't': it is no token and has no rules");
    REFUSED("%%\ns: s 'a';", "2:1: the start symbol 's' derives no sentence");
    REFUSED("%start s t\n%%\ns: ;\nt: t;", "1:10: the start symbol 't' derives no sentence");
    REFUSED("%token T\n%start T\n%%\ns: ;", "2:8: the start symbol 'T' is a token");
}

static void declarations_must_agree(Arena *arena)
{
    REFUSED("%token s\n%%\ns: ;",
            "3:1: 's' is a token, so it cannot have rules or be a nonterminal");
    REFUSED("%%\ns: %prec s;", "2:4: 's' is a nonterminal, so it cannot be used as a token");
    REFUSED("%left A\n%right A\n%%\ns: ;", "2:8: 'A' already has a precedence, from line 1");
    REFUSED("%left A\n%left \"a\"\n%token A \"a\"\n%%\ns: ;",
            "3:10: 'A' already has a precedence, from line 1");
    REFUSED("%token A 43\n%%\ns: '+';", "3:4: '+' has the number 43, which 'A' has too");
    REFUSED("%token A 1 A 2\n%%\ns: ;", "1:14: 'A' already has the number 1");
    REFUSED("%token <a> A <b> A\n%%\ns: ;", "1:18: 'A' already has the type <a>");
    REFUSED("%nterm s \"s\"\n%%\ns: ;", "1:10: a nonterminal cannot have a string alias");
    REFUSED("%define lr.typ ielr\n%%\ns: ;", "1:1: unknown variable 'lr.typ'");
    REFUSED("%define a b\n%define a c\n%%\ns: ;", "2:1: 'a' is already defined as 'b'");
    REFUSED("%%\ns: %empty {} {};", "2:4: %empty in a rule that is not empty");
    REFUSED("%%\ns: %prec 'a' %prec 'a';", "2:14: a rule can have only one %prec");
    REFUSED("%%\ns: %dprec 0;", "2:4: %dprec takes a positive number");
}

static void bad_references_are_explained(Arena *arena)
{
    REFUSED("%%\ns: 'a' { $7; };", "2:10: $7 is out of range: this action follows 1 symbol");
    REFUSED("%%\ns: { @1; } 'a';", "2:6: @1 is out of range: this action follows 0 symbols");
    REFUSED("%%\ns: s s { $s; } | ;",
            "2:10: $s could be $$ or $1; write a number, or give one of them a [label]");
    REFUSED("%%\ns: t[x] { $t; };\nt: ;", "2:11: $t is hidden by the label [x]; use that");
    REFUSED("%%\ns: t.u { $t.u; };\nt.u: ;",
            "2:10: $t is not in this rule; write $[t.u] for that name");
    REFUSED("%%\ns: { $t; } t;\nt: ;",
            "2:6: $t comes after this mid-rule action, so it has no value yet");
    REFUSED("%%\ns: { $x; };", "2:6: $x names no symbol or label of this rule; if the file is not "
                               "for Bison, use --dialect=yacc");
    REFUSED("%type <a> s\n%%\ns: 'a' { $1; };",
            "3:10: $1 has no type: declare one, as in %token <tag> 'a'");
    REFUSED("%type <a> s\n%%\ns: { $$; } 'a';", "3:6: $$ has no type: write it, as in $<tag>$; if "
                                                "the file is not for Bison, use --dialect=yacc");
    REFUSED("%{\npackage p\n%}\n%%\ns: 'a' { $x; $1.f; };", "");
}

static void check_limit(Arena *arena, const char *before, const char *middle, int most,
                        const char *message)
{
    REFUSED(repeated(arena, before, middle, most, ""), "");
    const char *errors = errors_of(arena, repeated(arena, before, middle, most + 1, ""), NULL);
    CU_ASSERT_PTR_NOT_NULL(strstr(errors, message));
}

static void limits_are_exact(Arena *arena)
{
    check_limit(arena, "%%\ns:", " 'a'", LIMIT_RULE_LENGTH, "longer than the limit of 10000");
    check_limit(arena, "%%\ns:", "|", LIMIT_RULES - 1, "more than the limit of 200000 rules");
    const char *open = repeated(arena, "%%\ns: ", "{", LIMIT_NESTING, "");
    REFUSED(repeated(arena, open, "}", LIMIT_NESTING, ""), "");
    REFUSED(repeated(arena, open, "{", 1, ""),
            "2:10004: brackets nest deeper than the limit of 10000");
}

static void symbols_are_limited(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%token");
    for (int i = 0; i < LIMIT_SYMBOLS; i++)
        text_printf(&text, " T%d", i);
    text_puts(&text, "\n%%\ns: ;");
    const char *errors = errors_of(arena, text_string(&text), NULL);
    EXPECT(strrchr(errors, ':'), ": the grammar has more than the limit of 200000 symbols");
}

static void errors_stop_at_a_limit(Arena *arena)
{
    const char *errors = errors_of(arena, repeated(arena, "%%\ns:", " %empty", 99, ""), NULL);
    EXPECT(strrchr(errors, ':'), ": too many errors; stopping here");
}

int main(void)
{
    static const Test tests[] = {
        TEST(syntax_errors_are_located),    TEST(what_is_left_open_is_shown_where_it_opens),
        TEST(literals_are_checked),         TEST(symbols_must_be_defined),
        TEST(declarations_must_agree),      TEST(limits_are_exact),
        TEST(symbols_are_limited),          TEST(errors_stop_at_a_limit),
        TEST(bad_references_are_explained),
    };
    return run_tests("reader errors", tests, COUNT_OF(tests));
}
