/* Each dialect is told from its file and read as its generator reads it; other files are named. */
#include "tests/support/reading.h"

static void names_cause(Arena *arena, const char *text, const char *place, const char *cause)
{
    const char *errors = errors_of(arena, text, NULL);
    if (!starts_with(errors, place) || !strstr(errors, cause))
        EXPECT(errors, arena_printf(arena, "%s ... %s", place, cause));
    else
        CU_PASS(the cause is named);
}

static const Grammar *read_as(Arena *arena, const char *text, ReadOptions options)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "test.y", text, strlen(text), &errors);
    const Grammar *grammar = read_grammar(arena, source, &options, &errors);
    CU_ASSERT_PTR_NOT_NULL_FATAL(grammar);
    return grammar;
}

static const char *dialect_of(Arena *arena, const char *text)
{
    const Dialect *dialect = grammar_from(arena, text)->tree->dialect;
    return dialect == dialect_portable() ? "portable" : dialect->name;
}

static void the_dialect_is_told_from_the_file(Arena *arena)
{
    EXPECT(dialect_of(arena, "%token A\n%left '+'\n%%\ns: A;"), "portable");
    EXPECT(dialect_of(arena, "%pure-parser\n%expect 0\n%token A \"a\"\n%%\ns: A;"), "portable");
    EXPECT(dialect_of(arena, "%%\ns: 'a'[x];"), "portable");
    EXPECT(dialect_of(arena, "%expect 0\n%%\ns: 'a'[x];"), "bison");
    EXPECT(dialect_of(arena, "%%\ns: %empty;"), "bison");
    EXPECT(dialect_of(arena, "%%\na-b: ;"), "bison");
    EXPECT(dialect_of(arena, "%< '+'\n%%\ns: ;"), "yacc");
    EXPECT(dialect_of(arena, "%%\ns: [ f(); ];"), "btyacc");
    EXPECT(dialect_of(arena, "%%\ns: { YYVALID; };"), "btyacc");
    EXPECT(dialect_of(arena, "%{\npackage p\n%}\n%%\ns: ;"), "goyacc");
    EXPECT(dialect_of(arena, "%%\ns: 'a'* list('b');"), "lrama");
    EXPECT(dialect_of(arena, "%{\npackage p\n%}\n%token A \"ADD\"\n%%\ns: ;"), "portable");
    EXPECT(dialect_of(arena, "%{\n/* Part of the\npackage p\n */\n%}\n%%\ns: ;"), "portable");
    EXPECT(dialect_of_program("/usr/bin/byacc")->name, "yacc");
    CU_ASSERT_PTR_NULL(dialect_of_program("/bison/yacc"));
}

static void strings_mean_what_the_generator_says(Arena *arena)
{
    const char *text = "%token A \"a\"\n%%\ns: A \"a\" 'a';";
    const SymbolId *bison = grammar_from(arena, text)->rules[1].rhs;
    CU_ASSERT(bison[0] == bison[1] && bison[1] != bison[2]);
    const SymbolId *yacc =
        read_as(arena, text, (ReadOptions){.dialect = dialect_named("yacc")})->rules[1].rhs;
    CU_ASSERT(yacc[0] != yacc[1] && yacc[1] == yacc[2]);
    const Grammar *go = read_as(arena, text, (ReadOptions){.dialect = dialect_named("goyacc")});
    CU_ASSERT(go->rules[1].rhs[0] != go->rules[1].rhs[1]);
}

static void berkeley_yacc_takes_the_last_declaration(Arena *arena)
{
    const Grammar *grammar = read_as(arena, "%left A\n%right A\n%%\ns: A B;",
                                     (ReadOptions){.dialect = dialect_named("yacc")});
    CU_ASSERT_EQUAL(grammar->symbols[grammar->rules[1].rhs[0]].assoc, ASSOC_RIGHT);
    CU_ASSERT(is_token(grammar, grammar->rules[1].rhs[1]));
}

static void the_skeleton_decides_whether_the_parser_is_glr(Arena *arena)
{
    const char *glr = "%glr-parser\n%%\ns: ;",
               *lalr = "%glr-parser\n%skeleton \"lalr1.cc\"\n%%\ns: ;";
    CU_ASSERT(grammar_from(arena, glr)->declared.glr);
    CU_ASSERT(!grammar_from(arena, lalr)->declared.glr);
    CU_ASSERT(!read_as(arena, glr, (ReadOptions){.skeleton = "/a/yacc.c"})->declared.glr);
    CU_ASSERT(read_as(arena, lalr, (ReadOptions){.skeleton = "glr.cc"})->declared.glr);
    CU_ASSERT(!grammar_from(arena, "%skeleton \"glr.c\"\n%%\ns: ;")->declared.glr);
}

static void sections_are_chosen_by_defines(Arena *arena)
{
    const char *text = "%%\ns: t {\n%ifdef A\n }\n%else\n }\n%endif\n"
                       "%ifdef A\n | 'a'\n%ifndef B\n | 'b'\n%else\n ?!{\n%endif B\nt: ;\n%endif";
    const Define a = {"A", NULL, false};
    CU_ASSERT_EQUAL(read_as(arena, text, (ReadOptions){.defines = &a, .ndefines = 1})->nrules, 5);
    EXPECT(errors_of(arena, text, NULL),
           "2:4: 't' is defined only in an %ifdef section that is left out; choose the sections "
           "with -D (this file has -D A)");
    EXPECT(rules_of(arena, "%define A\n%%\n%ifdef A\ns: 'a';\n%else\ns: 'b';\n%endif\n"), "s: 'a'");
    EXPECT(rules_of(arena, "/*\n%ifdef A\n*/\n%%\ns: 'a';"), "s: 'a'");
    names_cause(arena, "%ifdef A\n%%\ns: ;", "1:1:", "has no %endif");
    names_cause(arena, "%%\ns: ;\n%else\n", "3:1:", "has no %ifdef");
    names_cause(arena, "%ifdef A\n%else\n%else\n%endif\n", "3:1:", "only one %else");
}

static void lrama_templates_are_expanded(Arena *arena)
{
    EXPECT(rules_of(arena, "%%\ns: 'a'? 'b'+;"),
           "option_'a': %empty | option_'a': 'a' | nonempty_list_'b': 'b' | "
           "nonempty_list_'b': nonempty_list_'b' 'b' | s: option_'a' nonempty_list_'b'");
    EXPECT(rules_of(arena, "%rule pair(X, Y) <t>: X ioption(Y) { };\n%%\ns: pair(s, 'a') | ;"),
           "pair_s_'a': s | pair_s_'a': s 'a' | s: pair_s_'a' | s: %empty");
    EXPECT(rules_of(arena, "%%\ns: op 'a' op;\n%rule %inline op: '+' | ;"),
           "s: '+' 'a' '+' | s: '+' 'a' | s: 'a' '+' | s: 'a'");
    EXPECT(rules_of(arena, "%no-stdlib\n%left 'a'\n%%\ns: 'a' { } %prec 'a';"),
           "$@1: %empty | s: 'a' $@1");
    names_cause(arena, "%no-stdlib\n%%\ns: 'a'*;",
                "3:4:", "no %rule defines 'list' with 1 parameter");
    names_cause(arena, "%rule %inline i: i i;\n%%\ns: i;", "3:4:", "expands without end");
}

static void an_instance_points_to_what_was_written(Arena *arena)
{
    const char *text = "%rule two(X): X ',' X;\n%%\ns: two('a') 'b'*;";
    const Grammar *grammar = grammar_from(arena, text);
    EXPECT(slice(arena, text, grammar->rules[1].syntax.body), "X ',' X");
    EXPECT(slice(arena, text, grammar->symbols[grammar->rules[1].lhs].range), "two('a')");
    EXPECT(slice(arena, text, grammar->rules[2].syntax.body), "'b'*");
    CU_ASSERT(grammar->rules[1].syntax.expanded && !grammar->rules[4].syntax.expanded);
}

static void forgotten_quotes_are_not_lrama(Arena *arena)
{
    names_cause(arena, "%%\ne: e + e | 'n';", "2:6:", "needs quotes");
    names_cause(arena, "%%\ne: e+e | 'n';", "2:5:", "needs quotes");
    names_cause(arena, "%%\ne: ( e ) | 'n';", "2:4:", "needs quotes");
    names_cause(arena, "%token F\n%%\ne: F(e) | 'n';", "3:5:", "needs quotes");
    CU_ASSERT_PTR_NOT_NULL(
        strstr(errors_of(arena, "%%\ns: 'a'*;", &(ReadOptions){.dialect = dialect_named("bison")}),
               "only for Lrama"));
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
    EXPECT(rules_of(arena, "%{\npackage p\n%}\n%struct { a int }\n%type <tree.A> \xce\xb1\n"
                           "%type <tree.B> \xce\xb1\n%%\n\xce\xb1: '\xc3\x97';"),
           "\xce\xb1: '\xc3\x97'");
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
    names_cause(arena, "#ifdef A\n", "1:1:", "preprocessor, probably cpp");
    names_cause(arena, "%token A\nm4_define(B, C)\n%%\ns: ;", "2:1:", "probably m4");
    names_cause(arena, "{{{ KEYWORDS }}}\n%%\ns: ;", "1:1:", "probably a template engine");
    names_cause(arena, "%token A TOKEN(A)\n%%\ns: ;",
                "1:15:", "a macro for the project's preprocessor");
}

static void other_generators_are_named(Arena *arena)
{
    names_cause(arena, "%include { int a; }\n%left PLUS.\ne(A) ::= e(B) PLUS e. { A = B; }\n",
                "3:1:", "for Lemon");
    names_cause(arena,
                "{\nmodule P where\nf' = 1\n}\n%name p\n%tokentype { T }\n%%\nE : int { $1 }",
                "6:1:", "for Happy");
    names_cause(arena, "class Calc\n  token A\nrule\n  e: A\nend\n", "3:1:", "for Racc");
    names_cause(arena, "%lex\n%%\n\\s+ /* skip */\n/lex\n%%\ne: 'n';", "1:1:", "for Jison");
    /* A Bison grammar may quote any of them. */
    names_cause(arena, "/*\ne ::= a\n*/\n%%\ne: 'a\n", "5:4:", "quote");
}

int main(void)
{
    static const Test tests[] = {
        TEST(the_dialect_is_told_from_the_file),
        TEST(strings_mean_what_the_generator_says),
        TEST(berkeley_yacc_takes_the_last_declaration),
        TEST(the_skeleton_decides_whether_the_parser_is_glr),
        TEST(sections_are_chosen_by_defines),
        TEST(lrama_templates_are_expanded),
        TEST(an_instance_points_to_what_was_written),
        TEST(forgotten_quotes_are_not_lrama),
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
