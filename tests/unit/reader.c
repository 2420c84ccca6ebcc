/* Bison's syntax, and its numbering of symbols and rules. */
#include "tests/support/reading.h"

static void symbols_are_ordered_by_their_places(Arena *arena)
{
    /* %token moves a token from its first mention, and so does a nonterminal's first rule. */
    EXPECT(symbols_of(arena, "%left B A\n%type <t> y\n%token C B\n%%\nx: y 'c' A B C;\ny: ;"),
           "A C B 'c' $accept x y");
    EXPECT(symbols_of(arena, "%left \"+\"\n%token A PLUS \"+\"\n%%\ns: A PLUS \"*\";"),
           "\"+\" A \"*\" $accept s");
    EXPECT(symbols_of(arena, "%%\ns: t {} u;\nu: ;\nt: ;\n%nterm s;"), "$accept $@1 u t s");
    EXPECT(symbols_of(arena, "%type <t> unused\n%%\ns: t;\nt: ;"), "$accept s t unused");
}

static void line_directives_reorder_symbols(Arena *arena)
{
    EXPECT(symbols_of(arena, "#line 50\n%token A\n#line 10\n%token B\n%%\ns: A B;"),
           "B A $accept s");
    EXPECT(symbols_of(arena, "%token A\n#line 9 \"a.y\"\n%token B\n%%\ns: A B;"), "B A $accept s");
}

static void aliases_name_their_tokens(Arena *arena)
{
    const char *text = "%token <n> NUM 300 \"number\" ID _(\"name\")\n%%\ns: NUM \"number\" ID;";
    EXPECT(rules_of(arena, text), "s: \"number\" \"number\" \"name\"");
    EXPECT(grammar_from(arena, text)->symbols[3].identifier, "NUM");
    EXPECT(grammar_from(arena, text)->symbols[3].type, "n");
    EXPECT(rules_of(arena, "%token A \"x\" B \"x\"\n%%\ns: A B;"), "s: \"x\" B");
    EXPECT(rules_of(arena, "%left A \"x\"\n%%\ns: A \"x\";"), "s: A \"x\"");
}

static void the_end_of_input_can_be_named(Arena *arena)
{
    EXPECT(rules_of(arena, "%%\ns: YYEOF YYerror error YYUNDEF;"),
           "s: $end error error $undefined");
    EXPECT(grammar_from(arena, "%token END 0\n%%\ns: ;")->symbols[SYMBOL_END].name, "END");
    EXPECT(grammar_from(arena, "%token YYEOF 0 \"eof\"\n%%\ns: ;")->symbols[SYMBOL_END].name,
           "\"eof\"");
}

static void a_character_has_one_name(Arena *arena)
{
    EXPECT(symbols_of(arena, "%%\ns: 'A' '\\101' '\\x41' '\\u0041' '\\'' '\\\"' '\\\\' '\\12' "
                             "'\\177' '\\xe9' '\\?';"),
           "'A' '\\'' '\"' '\\\\' '\\n' '\\177' '\\351' '?' $accept s");
    EXPECT(symbols_of(arena, "%%\ns: \"A\" \"\\101\";"), "\"A\" \"\\101\" $accept s");
}

static void code_is_skipped(Arena *arena)
{
    EXPECT(rules_of(arena,
                    "%{ char *s = \"%}\"; /* %} */ // %}\n%}\n"
                    "%code requires { struct a { int b; }; }\n"
                    "%union tag { char c; }\n%define api.value.type {a<b>}\n"
                    "%param {int a} {int b}\n%initial-action { f('}'); }\n"
                    "%token <std::map<a, std::function<b()->c>>> T\n"
                    "%printer { p($$); } <*> <> T <x>\n%name-prefix=\"x\"\n%defines\n"
                    "%%\n"
                    "s: T { \"\\\"}\" '\\'' /* } */ // } \\\n } still a comment\n <% %> a<<%b }\n"
                    " | T T { \"a\\\n}\" /\\\n* } *\\\n/ }\n"
                    "%%\n} %% { \"'\""),
           "s: T | s: T T");
}

static void semicolons_are_optional(Arena *arena)
{
    EXPECT(rules_of(arena, "%%\na[x] /* c */ : b[y] c\nb [z]\n: ;; | 'b'\nc: %empty\n%token T;"),
           "a: b c | b: %empty | b: 'b' | c: %empty");
}

static void midrule_actions_become_rules(Arena *arena)
{
    EXPECT(rules_of(arena, "%%\ns: {} 'a' {} {} | 'b' {} %prec 'a';"),
           "$@1: %empty | $@2: %empty | s: $@1 'a' $@2 | s: 'b'");
    EXPECT(symbols_of(arena, "%%\ns: { $<u>$ = 1; } {} <t>{} {}[m] {}[a.b] { \"$$\" /* $6 */ }\n"
                             "   { @1; @6; $<u>2; $<u>m.x; $<u>[a.b]; };"),
           "$accept s @1 @2 $@3 @4 @5 $@6");
    const Grammar *grammar = grammar_from(arena, "%%\ns: <t>{} %?{ p } 'a' %?{ q };");
    CU_ASSERT(grammar->symbols[grammar->rules[1].lhs].midrule);
    EXPECT(grammar->symbols[grammar->rules[1].lhs].type, "t");
    CU_ASSERT(!grammar->rules[1].predicate && grammar->rules[2].predicate);
    CU_ASSERT(grammar->rules[3].predicate && grammar->rules[3].length == 3);
}

static void a_rule_takes_the_precedence_of_its_last_token(Arena *arena)
{
    const char *rules = "%%\ne: e '+' e ')' e | '-' e %prec '*' | e '*' e | ;\n%right '*';\n";
    const Grammar *grammar = grammar_from(arena, arena_printf(arena, "%%left '+'\n%s", rules));
    SymbolId times = grammar_find(grammar, "'*'");
    CU_ASSERT_EQUAL(grammar->rules[1].prec, grammar_find(grammar, "')'"));
    CU_ASSERT(grammar->rules[2].prec == times && grammar->rules[3].prec == times);
    CU_ASSERT_EQUAL(grammar->rules[4].prec, NO_SYMBOL);
    CU_ASSERT(grammar->symbols[times].precedence == 2 &&
              grammar->symbols[times].assoc == ASSOC_RIGHT);

    grammar = grammar_from(arena, arena_printf(arena, "%s%%no-default-prec;", rules));
    CU_ASSERT(grammar->rules[2].prec != NO_SYMBOL && grammar->rules[3].prec == NO_SYMBOL);
}

static void each_start_symbol_gets_a_token(Arena *arena)
{
    const char *text = "%start b a\n%start b\n%%\na: 'a';\nb: 'b';";
    EXPECT(symbols_of(arena, text), "YY_PARSE_a 'a' YY_PARSE_b 'b' $accept a b");
    EXPECT(rules_of(arena, text), "$accept: YY_PARSE_a a $end | a: 'a' | b: 'b'");
}

static void ranges_cover_what_is_written(Arena *arena)
{
    const char *text = "%glr-parser %expect 2 %left 'x' 'y' /**/\n%%\n"
                       "s: 'x'[a] {m} s[b] %prec 'y' %dprec 2 %merge <f> {z} /**/\n | /**/ {e} ;";
    const Grammar *grammar = grammar_from(arena, text);
    const Declarations *declared = &grammar->declared;
    CU_ASSERT(declared->glr && declared->expect == 2 && declared->expect_rr == -1);
    EXPECT(slice(arena, text, declared->expect_range), "%expect 2");
    EXPECT(slice(arena, text, declared->levels[0].range), "%left 'x' 'y'");
    CU_ASSERT_PTR_EQUAL(text + declared->rules_offset, strstr(text, "%%"));

    const RuleSyntax *syntax = &grammar->rules[2].syntax;
    EXPECT(slice(arena, text, syntax->body), "'x'[a] {m} s[b]");
    EXPECT(slice(arena, text, syntax->whole), "'x'[a] {m} s[b] %prec 'y' %dprec 2 %merge <f> {z}");
    EXPECT(slice(arena, text, syntax->rhs[1]), "{m}");
    EXPECT(slice(arena, text, syntax->prec), "%prec 'y'");
    EXPECT(slice(arena, text, syntax->dprec), "%dprec 2");
    EXPECT(slice(arena, text, syntax->action), "{z}");
    EXPECT(grammar->rules[2].merge, "f");
    syntax = &grammar->rules[3].syntax;
    EXPECT(slice(arena, text, syntax->separator), "|");
    CU_ASSERT(syntax->body.begin == syntax->separator.end &&
              syntax->body.end == syntax->body.begin);
}

static LrType type_with(Arena *arena, const char *text, const Define *defines, int count)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "test.y", text, strlen(text), &errors);
    const Grammar *grammar =
        read_grammar(arena, source, &(ReadOptions){.defines = defines, .ndefines = count}, &errors);
    return grammar ? grammar->declared.lr_type : (LrType)-1;
}

static void defines_follow_bison(Arena *arena)
{
    const char *plain = "%%\ns: ;", *ielr = "%define lr.type \"ielr\"\n%%\ns: ;";
    const Define defines[] = {{"lr.type", "canonical-lr", true}, {"lr.type", "{ielr}", false}};
    CU_ASSERT_EQUAL(type_with(arena, plain, NULL, 0), LR_LALR);
    CU_ASSERT_EQUAL(type_with(arena, ielr, NULL, 0), LR_IELR);
    CU_ASSERT_EQUAL(type_with(arena, ielr, defines, 1), LR_CANONICAL);
    CU_ASSERT_EQUAL(type_with(arena, plain, defines, 2), LR_IELR);
    CU_ASSERT_EQUAL(type_with(arena, ielr, defines + 1, 1), LR_IELR);
    EXPECT(errors_of(arena, ielr,
                     &(ReadOptions){.defines = &(Define){"lr.type", "lalr", false}, .ndefines = 1}),
           "1:1: 'lr.type' is already defined as 'lalr' by -D; use -F to override the file");
    EXPECT(errors_of(arena, plain,
                     &(ReadOptions){.defines = &(Define){"lr.type", NULL, false}, .ndefines = 1}),
           "1:1: 'lr.type' is '' on the command line, but must be lalr, ielr or canonical-lr");
    CU_ASSERT(grammar_from(arena, "%define lr.keep_unreachable_states\n%%\ns: ;")
                  ->declared.keep_unreachable_states);
}

int main(void)
{
    static const Test tests[] = {
        TEST(symbols_are_ordered_by_their_places),
        TEST(line_directives_reorder_symbols),
        TEST(aliases_name_their_tokens),
        TEST(the_end_of_input_can_be_named),
        TEST(a_character_has_one_name),
        TEST(code_is_skipped),
        TEST(semicolons_are_optional),
        TEST(midrule_actions_become_rules),
        TEST(a_rule_takes_the_precedence_of_its_last_token),
        TEST(each_start_symbol_gets_a_token),
        TEST(ranges_cover_what_is_written),
        TEST(defines_follow_bison),
    };
    return run_tests("reader", tests, COUNT_OF(tests));
}
