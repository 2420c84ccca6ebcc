/* The grammars of other generators: read where they mean the same, else named. */
#include "tests/support/reading.h"

static void names_cause(Arena *arena, const char *text, const char *place, const char *cause)
{
    const char *errors = errors_of(arena, text, NULL);
    if (!starts_with(errors, place) || !strstr(errors, cause))
        EXPECT(errors, arena_printf(arena, "%s ... %s", place, cause));
    else
        CU_PASS(the cause is named);
}

static void old_and_berkeley_yacc(Arena *arena)
{
    const char *text = "\\{ int a; \\}\n%ident \"v\"\n%TOKEN A, B$1\n%term <t> C\n%type <t> C\n"
                       "%< '+'\n%> '^'\n%2 '<'\n\\binary '>'\n%0 D\n%pure_parser\n\\\\\n"
                       "%{ int local; %}\n"
                       "s: A B$1 = { f(); } | s '==' \"=\\\n=\" %= '^';";
    EXPECT(rules_of(arena, text), "s: A B$1 | s: s \"==\" \"==\"");
    const Grammar *grammar = grammar_from(arena, text);
    const Symbol *lender = &grammar->symbols[grammar->rules[2].prec];
    CU_ASSERT(lender->precedence == 2 && lender->assoc == ASSOC_RIGHT);
    CU_ASSERT_EQUAL(grammar->declared.levels[3].assoc, ASSOC_NONASSOC);
}

static void btyacc(Arena *arena)
{
    EXPECT(rules_of(arena, "%%\ns: 'a' [ YYVALID; ] { a[1]; } | 'b' [ f(\"]\"); ] 'c' {} {};"),
           "s: 'a' | $@1: %empty | s: 'b' $@1 'c'");
    EXPECT(rules_of(arena, "%%\ns: [ $$ = 1; ] { f(); };"), "@1: %empty | s: @1");
    names_cause(arena, "%%\ns: t($1);", "2:6:", "btyacc's inherited attributes");
    names_cause(arena, "%type <a> t(<b>)\n", "1:12:", "btyacc's inherited attributes");
    names_cause(arena, "%include a.y\n", "1:1:", "preprocessor");
}

static void goyacc(Arena *arena)
{
    EXPECT(rules_of(arena, "%{\npackage main\nvar a = `\"\n%}`\n%}\n%token <t>\n%token A\n"
                           "%error A ';' A : \"no\"\n%%\ns: A '\\u03bb' '\xce\xbb' { f(`}'`) }\n"
                           "%%\nvar b = `'`"),
           "s: A '\\u03bb' '\\u03bb'");
    EXPECT(rules_of(arena, "%{\npackage a.b;\n%}\n%%\ns: { ` } 'a' { ` };"),
           "$@1: %empty | s: $@1 'a'");
}

static void jay(Arena *arena)
{
    EXPECT(rules_of(arena, "%{\nclass P {\n%}\n%token <List<int>> A\n%type <List<int>> s, t\n%%\n"
                           "s: t { $$ = $<List<int>>1; }\nt: A\n%%\n}"),
           "s: t | t: A");
}

static void lrama(Arena *arena)
{
    EXPECT(rules_of(arena, "%no-stdlib\n%after-shift f\n%before-reduce g\n%error-token { } <t>\n"
                           "%%\ns: 'a' { $$ = $:1; }[m] <t> 'b' { } <u>;"),
           "$@1: %empty | s: 'a' $@1 'b'");
}

static void templates(Arena *arena)
{
    EXPECT(rules_of(arena, "%token A\n  @PURE_PARSER@ /* or not */\n%%\ns: A;"), "s: A");
    names_cause(arena, "%left A @MORE@\n%%\ns: A;", "1:9:", "template placeholder");
    names_cause(arena, "%define lr.type @TYPE@\n%%\ns: ;", "1:17:", "template placeholder");
    names_cause(arena, "%%\ns: ;\n@RULES@\n", "3:1:", "template placeholder");
    names_cause(arena, "#ifdef A\n", "1:1:", "preprocessor");
}

static void other_generators_are_named(Arena *arena)
{
    names_cause(arena, "%include { int a; }\n%left PLUS.\ne(A) ::= e(B) PLUS e. { A = B; }\n",
                "3:1:", "for Lemon");
    names_cause(arena,
                "{\nmodule P where\nf' = 1\n}\n%name p\n%tokentype { T }\n%%\nE : int { $1 }",
                "6:1:", "for Happy");
    names_cause(arena, "class Calc\n  token A\nrule\n  e: A\nend\n", "3:1:", "for Racc");
    /* A Bison grammar may quote any of them. */
    names_cause(arena, "/*\ne ::= a\n*/\n%%\ne: 'a\n", "5:4:", "quote");
}

int main(void)
{
    static const Test tests[] = {
        TEST(old_and_berkeley_yacc),
        TEST(btyacc),
        TEST(goyacc),
        TEST(jay),
        TEST(lrama),
        TEST(templates),
        TEST(other_generators_are_named),
    };
    return run_tests("dialects", tests, COUNT_OF(tests));
}
