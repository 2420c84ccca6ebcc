/* The rewrites one by one: the text that each makes, and what stops it. */
#include "fix/refactor.h"
#include "tests/support/results.h"

static const char *repaired(Arena *arena, FixPolicy policy, const char *text)
{
    RepairOptions how = {.policy = policy};
    return repair_grammar(arena, source_of(arena, text), &(CheckOptions){0}, &how)->source->text;
}

static const char *safely(Arena *arena, const char *text)
{
    return repaired(arena, POLICY_SAFE, text);
}

static FileContext *context_of_text(Arena *arena, const char *text)
{
    ReadErrors errors = {0};
    return decide_file(arena, source_of(arena, text), NEW(arena, CheckOptions), &errors);
}

/* The text with the nonterminal at the first `place` inlined; or why that cannot be. */
static const char *inlined(Arena *arena, const char *text, const char *place)
{
    FileContext *file = context_of_text(arena, text);
    Fix fix;
    const char *why_not;
    if (!file)
        return "no grammar";
    if (!refactor_inline(file, (int)(strstr(text, place) - text), &fix, &why_not))
        return why_not;
    return fixed_text(arena, file->source, &fix);
}

static const char *extracted(Arena *arena, const char *text, const char *symbols)
{
    FileContext *file = context_of_text(arena, text);
    int begin = (int)(strstr(text, symbols) - text);
    Fix fix;
    const char *why_not;
    if (!refactor_extract(file, (Range){begin, begin + (int)strlen(symbols)}, &fix, &why_not))
        return why_not;
    return fixed_text(arena, file->source, &fix);
}

#define ASSERT_HAS(text, part) ASSERT_TEXT(strstr(text, part) ? (part) : (text), part)

static void references_are_renumbered_but_not_in_strings(Arena *arena)
{
    ASSERT_TEXT(inlined(arena,
                        "%%\ns: 'a' x 'b'[end] { f($2, $3, \"$3\", $end, @3); /* $3 */ } ;\nx: 'c' "
                        "'d' { $$ = $2; } ;\n",
                        "x:"),
                "%%\ns: 'a' 'c' 'd' 'b'[end] { f($3, $4, \"$3\", $end, @4); /* $3 */ } ;\n");
}

static void a_variable_keeps_the_type_of_a_value(Arena *arena)
{
    const char *rules = "%token <real> N\n%type <real> s\n%type <whole> x\n%%\n"
                        "s: x '!' { $$ = $1 * 2; } ;\nx: N { $$ = $1 / 2; } ;\n";
    ASSERT_HAS(
        inlined(arena, arena_printf(arena, "%%union { int whole; double real; }\n%s", rules), "x:"),
        "s: N '!' { int x_value = $1 / 2; $$ = x_value * 2; }");
    ASSERT_HAS(inlined(arena,
                       arena_printf(arena, "%%union { int other, whole; double real; }\n%s", rules),
                       "x:"),
               "{ YYSTYPE x_value; x_value.whole = $1 / 2; $$ = x_value.whole * 2; }");
    ASSERT_HAS(
        inlined(arena,
                arena_printf(arena,
                             "%%{\npackage main\n%%}\n%%union {\n whole int\n real float64\n}\n%s",
                             rules),
                "x:"),
        "{ var x_value int = $1 / 2; $$ = x_value * 2; }");
}

static void constants_and_lone_calls_need_no_variable(Arena *arena)
{
    ASSERT_HAS(
        inlined(arena,
                "%union { T *p; }\n%token <p> N\n%type <p> s x\n%%\ns: x '!' { $$ = f($1); } ;\n"
                "x: %empty { $$ = NULL; } | N { $$ = one($1); } ;\n",
                "x:"),
        "s: '!' { $$ = f(NULL); } | N '!' { $$ = f(one($1)); }");
}

static void the_default_action_is_written_out(Arena *arena)
{
    ASSERT_HAS(inlined(arena,
                       "%%\nt: s { g($1); } ;\ns: x '!' { h(); } ;\nx: '(' 'n' { $$ = $2; } ;\n",
                       "x:"),
               "s: '(' 'n' '!' { $$ = $2; h(); }");
}

static void what_stops_inlining(Arena *arena)
{
    static const char *const cases[][2] = {
        {"%%\ns: x y ;\ny: 'b' { g(); } ;\nx: 'a' { f(); } ;", "would run after those of y"},
        {"%%\ns: x y { f($1); } ;\ny: 'b' { emit(); } ;\nx: %empty { $$ = here; } ;",
         "would run after"},
        {"%%\ns: x 'b' ;\nx: 'a' { BEGIN(RAW); } ;", "seems to talk to the lexer"},
        {"%%\ns: 'b' x ;\nx: 'a' { YYERROR; } ;", "steers the parser"},
        {"%%\ns: x y ;\ny: 'b' { $$ = $0; } ;\nx: 'a' 'c' ;", "reads $0 or below"},
        {"%%\ns: 'b' x { f(@2); } ;\nx: 'a' 'c' ;", "uses @2"},
        {"%%\ns: x 'b' { f(@$); } ;\nx: %empty ;", "the location of 's' begins"},
        {"%%\ns: x 'b' ;\nx: 'a' | error ;", "error recovery"},
        {"%%\ns: x { static int n; n++; } ;\nx: 'a' | 'b' ;", "cannot be copied"},
        {"%union { T *p; }\n%token <p> N\n%type <p> x\n%destructor { drop($$); } x\n%%\n"
         "s: x 'b' { f($1); } ;\nx: N { $$ = one($1); } ;",
         "need a %destructor"},
        {"%left '+'\n%left '*'\n%%\ne: e '*' e | x | 'n' ;\nx: e '+' e | x ;", "recursive"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        ASSERT_HAS(inlined(arena, cases[i][0], "x:"), cases[i][1]);
}

static void the_files_own_definitions_are_followed(Arena *arena)
{
    static const char *const cases[][3] = {
        {"#define CHECK(x) if (!(x)) YYERROR", "CHECK($1);", "steers the parser"},
        {"int flag; int yylex(void) { return flag; }", "flag = 1;", "seems to talk to the lexer"},
        {"int n; int f(int x) { return n++; }", "$$ = f($1);", "would run after"},
        {"#define NEXT (++n)", "$$ = NEXT;", "would run after"},
        {"", "$$ = node($1, depth);", "would run after"},
        {"", "if (!$1) break; for (;;) f();", "steers the parser"},
        {"int f(int x) { return x + 1; }", "$$ = f($1);", "x_value = f($1); $$ = g(x_value, $2);"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const char *text = arena_printf(arena,
                                        "%%{\n%s\n%%}\n%%%%\ns: x y { $$ = g($1, $2); } ;\n"
                                        "y: 'b' { $$ = h($1); } ;\nx: 'a' { %s } ;\n",
                                        cases[i][0], cases[i][1]);
        ASSERT_HAS(inlined(arena, text, "x:"), cases[i][2]);
    }
}

static void code_is_pasted_only_where_it_means_the_same(Arena *arena)
{
    static const char *const cases[][3] = {
        {"$$ = ONE;", "f($1);", "double x_value = ONE; f(x_value);"},
        {"$$ = mk($1), say(3);", "f($1);", "x_value = mk($1), say(3); f(x_value);"},
        {"int g = 1;", "f(g);", "{ int g = 1; } f(g);"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const char *text = arena_printf(arena,
                                        "%%union { double d; }\n%%token <d> A\n%%type <d> x\n%%%%\n"
                                        "s: x { %s } ;\nx: A { %s } ;\n",
                                        cases[i][1], cases[i][0]);
        ASSERT_HAS(inlined(arena, text, "x:"), cases[i][2]);
    }
}

static void only_keep_delays_an_effect_past_a_token(Arena *arena)
{
    const char *text = "%%\ns: a 'x' 'y' | 'a' 'x' 'z' | a '?' ;\na: 'a' { mode(1); } ;\n";
    ASSERT_TEXT(safely(arena, text), text);
    ASSERT_HAS(repaired(arena, POLICY_KEEP, text), "s: 'a' 'x' 'y' { mode(1); }");
    ASSERT_HAS(
        safely(arena,
               arena_printf(
                   arena,
                   "%s%%%%\nvoid mode(int m) { puts(m); }\nint yylex(void) { return getchar(); }\n",
                   text)),
        "s: 'a' 'x' 'y' { mode(1); }");
}

static void inlining_may_not_change_what_precedence_decides(Arena *arena)
{
    ASSERT_HAS(inlined(arena,
                       "%left '+'\n%left '*'\n%%\ne: e x e %prec '+' | 'n' ;\nx: '+' | '*' ;",
                       "x:"),
               "e '*' e %prec '+'");
}

static void extracting_symbols(Arena *arena)
{
    const char *text = "%union { int n; }\n%token <n> N\n%%\ns: 'a' '(' N ')' N { f($3, $5); } ;\n";
    const char *done = extracted(arena, text, "'(' N ')'");
    ASSERT_HAS(done, "s: 'a' s_part N { f($2, $3); } ;\ns_part: '(' N ')' { $$ = $2; }");
    ASSERT_HAS(done, "%type <n> s_part");
    ASSERT_HAS(extracted(arena, text, "N ')' N"), "the values of several");
    ASSERT_HAS(extracted(arena, "%%\ns: 'a' 'b' 'c' | 'a' 'b' 'c' 'd' ;", "'a' 'b'"),
               "the parser might lose");
}

static void a_new_nonterminal_is_declared_like_its_base(Arena *arena)
{
    const char *done =
        safely(arena, "%union { T *p; }\n%token <p> K\n%type <p> vars funcs\n%destructor { "
                      "drop($$); } funcs K\n%%\n"
                      "m: vars funcs { f($1, $2); } ;\n"
                      "vars: %empty { $$ = NULL; } | vars K ';' { $$ = add($1, $2); } ;\n"
                      "funcs: %empty { $$ = NULL; } | funcs K '(' { $$ = add($1, $2); } ;\n");
    ASSERT_HAS(done, "K '(' { $$ = add(NULL, $1); }");
    if (strstr(done, "nonempty_funcs:")) {
        ASSERT_HAS(done, "%type <p> nonempty_funcs");
        ASSERT_HAS(done, "funcs K nonempty_funcs");
    }
}

static void a_name_that_may_begin_the_next_item(Arena *arena)
{
    const char *done = repaired(arena, POLICY_KEEP,
                                "%token ID\n%%\nrules: rule | rules rule ;\n"
                                "rule: ID ':' body { define($1, $3); } ;\n"
                                "body: %empty { $$ = NULL; } | body ID { $$ = add($1, $2); } ;\n");
    ASSERT_HAS(done, "rules_id ':' body ID { define($1, $3); $$ = $4; }");
}

static void a_prefix_under_two_names(Arena *arena)
{
    ASSERT_TEXT(safely(arena, "%%\ns: a l '!' | b l ';' ;\nl: 'x' { g(); } ;\na: 'n' { f($1); } "
                              ";\nb: 'n' { f($1); } ;\n"),
                "%%\ns: a l '!' | a l ';' ;\nl: 'x' { g(); } ;\na: 'n' { f($1); } ;\n");
}

static void a_marker_reads_below_itself(Arena *arena)
{
    ASSERT_HAS(
        safely(arena,
               "%union { int n; }\n%token <n> N\n%%\n"
               "s: N 'k' { enter($1); } l 'a' | N 'k' { enter($1); } l 'b' ;\nl: 'x' { g(); } ;\n"),
        "'k' { enter($<n>0); }");
    /* Here the token before it is needed, so the marker has to be empty. */
    ASSERT_HAS(
        safely(arena,
               "%%\ns: 'n' 'k' { enter($1); } l 'a' { f($2); } | 'n' 'k' { enter($1); } l 'b' ;\n"
               "l: 'x' { g(); } ;\n"),
        "/* empty */ { enter($-1); }");
}

static void ielr_where_the_dialect_has_it(Arena *arena)
{
    const char *rules = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd' ;\n"
                        "x: 'e' { $$ = f($1); } ;\ny: 'e' { $$ = g($1); } ;\n";
    ASSERT_HAS(
        safely(arena, arena_printf(arena, "%%define parse.trace\n%%require \"3.0\"\n%s", rules)),
        "%define lr.type ielr");
    CU_ASSERT_PTR_NULL(strstr(repaired(arena, POLICY_KEEP, rules), "ielr"));
}

static void advice_shows_rules_that_were_tried(Arena *arena)
{
    const char *text =
        "%%\ns: a l '!' | 'n' l ';' | a '?' ;\nl: 'x' { g(); } ;\na: 'n' { f(); } ;\n";
    const FileResult *result =
        analyze_file(arena, source_of(arena, text), &(CheckOptions){.all_fixes = true});
    const Fix *advice = NULL;
    for (int r = 0; r < result->remarks.len; r++)
        for (int i = 0; i < result->remarks.at[r].nfixes; i++)
            advice =
                result->remarks.at[r].fixes[i].rules ? &result->remarks.at[r].fixes[i] : advice;
    CU_ASSERT_PTR_NOT_NULL_FATAL(advice);
    ASSERT_TEXT(advice->rules, "s: 'n' l '!' | 'n' l ';' | a '?' ;");
    ASSERT_HAS(advice->title, "would run after those of l");
    ASSERT_TEXT(safely(arena, text), text);
}

static void what_follows_is_split_by_its_first_token(Arena *arena)
{
    const char *done = repaired(arena, POLICY_KEEP,
                                "%%\ns: name '(' ')' | kind decl { f($1, $2); } | '!' decl ;\n"
                                "name: 'n' { BEGIN(A); } ;\nkind: 'n' { BEGIN(B); } ;\n"
                                "decl: '(' ')' | '*' | decl '[' ;\n");
    ASSERT_HAS(done, "s: name '(' ')' | kind decl_no_paren { f($1, $2); }");
    ASSERT_HAS(done, "decl_no_paren: '*' | decl_no_paren '['");
}

static void no_copy_is_left_that_precedence_makes_useless(Arena *arena)
{
    ASSERT_HAS(repaired(arena, POLICY_KEEP,
                        "%left '+'\n%left '*'\n%%\ns: t '*' e | e ;\nt: 'n' { f(); } ;\n"
                        "e: 'n' { g(); } | 'm' | e '+' e | e '*' e ;\n"),
               "e_no_n2: 'm' | e_no_n2 '*' e ;");
}

static void an_operand_that_lacks_nothing_keeps_its_name(Arena *arena)
{
    ASSERT_HAS(repaired(arena, POLICY_KEEP,
                        "%left '+'\n%left '*'\n%%\ns: t '*' 'x' | e ;\nt: 'n' { BEGIN(A); } ;\n"
                        "e: 'n' { BEGIN(B); } | 'm' | e '+' e | e '*' e ;\n"),
               "| e_no_n '+' e | e_no_n2 '*' e ;");
}

static void a_deletion_that_needs_the_proof_of_a_rewrite(Arena *arena)
{
    ASSERT_HAS(
        repaired(arena, POLICY_KEEP,
                 "%%\ns: x 'd' | x 'a' | y 'd' | y 'b' ;\nx: 'a' { f(); } ;\ny: 'a' { g(); } ;\n"),
        "s: x 'd' | x 'a' | y 'b' ;");
}

static void a_plain_use_is_saved_where_not_all_can_be(Arena *arena)
{
    const char *done = safely(
        arena, "%%\ns: label ':' 'a' | 'n' ':' 'b' | label ':' left | 'n' ':' right ;\n"
               "label: 'n' ;\nleft: '(' left ')' | 'x' 'x' ;\nright: '(' right ']' | 'x' 'x' ;\n");
    ASSERT_HAS(done, "s: label_colon 'a' | 'n' ':' 'b' | 'n' ':' right ;");
}

static void operands_of_nonassoc_get_a_nonterminal(Arena *arena)
{
    ASSERT_HAS(safely(arena,
                      "%left '&'\n%nonassoc '<'\n%left '+'\n%%\n"
                      "e: e '&' e | e '<' e | e '<' e '<' e | e '+' e | '(' e ')' | 'n' ;\n"),
               "e_operand: e_operand '+' e_operand | '(' e ')' | 'n'");
    /* `n < ! n` would be lost. */
    const char *prefix =
        "%right '!'\n%nonassoc '<'\n%%\ne: '!' e | e '<' e | e '<' e '<' e | 'n' ;\n";
    ASSERT_TEXT(safely(arena, prefix), prefix);
}

/* With the '<' folded into `e` there would be no conflict, but `n < n < n` would be accepted. */
static void no_tree_that_precedence_shut_out_comes_back(Arena *arena)
{
    const char *text = "%nonassoc '<'\n%%\ne: 'n' | e '<' e | 'n' '<' '>' ;\n";
    ASSERT_TEXT(safely(arena, text), text);
    ASSERT_HAS(repaired(arena, POLICY_KEEP, text), "%nonassoc '<'");
}

static void a_glr_parser_keeps_all_its_parses(Arena *arena)
{
    const char *rules = "%%\ns: label ':' 'a' { f($1); } | 'n' ':' 'b' ;\nlabel: 'n' ;\n";
    ASSERT_HAS(safely(arena, arena_printf(arena, "%%glr-parser\n%s", rules)),
               "s: 'n' ':' 'a' { f($1); } | 'n' ':' 'b' ;");
    static const char *const left_alone[] = {
        "%glr-parser\n%expect 1\n%%\ns: label ':' 'a' | 'n' ':' 'b' ;\nlabel: 'n' ;\n",
        "%glr-parser\n%%\ns: label ':' 'a' | 'n' ':' 'b' ;\nlabel: 'n' %dprec 1 | 'm' %dprec 2 ;\n",
        /* Only precedence would remove this conflict, and it would lose input. */
        "%glr-parser\n%%\np: 'a' p 'a' | 'b' p 'b' | %empty ;\n",
    };
    for (int i = 0; i < COUNT_OF(left_alone); i++)
        ASSERT_TEXT(repaired(arena, POLICY_KEEP, left_alone[i]), left_alone[i]);
}

static void plain_yacc_gets_no_new_warning(Arena *arena)
{
    ASSERT_HAS(repaired(arena, POLICY_KEEP, "%right '='\n%%\ne: e '=' e | e 'k' | 'n' ;\n"),
               "%right '=' 'k'\n");
    ASSERT_HAS(
        repaired(arena, POLICY_KEEP,
                 "%token ELSE\n%left ')' '+'\n%%\ns: '(' e ')' s | '(' e ')' s ELSE s | ';' ;\n"
                 "e: e '+' e | 'n' ;\n"),
        "%right ELSE\n%left ')' '+'\n%%\ns: '(' e ')' s %prec ELSE |");
}

int main(void)
{
    static const Test tests[] = {
        TEST(references_are_renumbered_but_not_in_strings),
        TEST(a_variable_keeps_the_type_of_a_value),
        TEST(constants_and_lone_calls_need_no_variable),
        TEST(the_default_action_is_written_out),
        TEST(what_stops_inlining),
        TEST(the_files_own_definitions_are_followed),
        TEST(code_is_pasted_only_where_it_means_the_same),
        TEST(only_keep_delays_an_effect_past_a_token),
        TEST(inlining_may_not_change_what_precedence_decides),
        TEST(extracting_symbols),
        TEST(a_new_nonterminal_is_declared_like_its_base),
        TEST(a_name_that_may_begin_the_next_item),
        TEST(a_prefix_under_two_names),
        TEST(a_marker_reads_below_itself),
        TEST(ielr_where_the_dialect_has_it),
        TEST(advice_shows_rules_that_were_tried),
        TEST(what_follows_is_split_by_its_first_token),
        TEST(no_copy_is_left_that_precedence_makes_useless),
        TEST(an_operand_that_lacks_nothing_keeps_its_name),
        TEST(a_deletion_that_needs_the_proof_of_a_rewrite),
        TEST(a_plain_use_is_saved_where_not_all_can_be),
        TEST(operands_of_nonassoc_get_a_nonterminal),
        TEST(no_tree_that_precedence_shut_out_comes_back),
        TEST(a_glr_parser_keeps_all_its_parses),
        TEST(plain_yacc_gets_no_new_warning),
    };
    return run_tests("rewrites", tests, COUNT_OF(tests));
}
