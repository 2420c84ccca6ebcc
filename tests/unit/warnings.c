/* Each category of warning: a grammar, and what is said of it. */
#include "diagnose/warnings/dead.h"
#include "tests/support/results.h"

static const FileResult *checked(Arena *arena, const char *warnings, const char *text)
{
    CheckOptions options = {.settings.effort = EFFORT_QUICK, .warnings.off = UINT32_MAX};
    CU_ASSERT_FATAL(!warning_options_parse(arena, &options.warnings, warnings));
    return result_of(arena, text, &options);
}

/* The open warnings' messages, each with its input after it, and a line to each. */
static const char *said(Arena *arena, const char *warnings, const char *text)
{
    const FileResult *result = checked(arena, warnings, text);
    Text out = {.arena = arena};
    for (const Diagnostic *at = result->remarks.at; at != VEC_END(result->remarks); at++) {
        if (at->level == LEVEL_NOTE || at->status != STATUS_OPEN)
            continue;
        text_printf(&out, "%s%s", out.chars.len ? "\n" : "", at->message);
        if (at->sentence.tokens)
            text_printf(&out, " | %s",
                        symbols_text(arena, result->analysis->grammar,
                                     (IdList){at->sentence.tokens, at->sentence.length}, 20));
    }
    return text_string(&out);
}

static const char *tidied(Arena *arena, const char *warnings, const char *text)
{
    const FileResult *result = checked(arena, warnings, text);
    CU_ASSERT_FATAL(result->remarks.len > 0 && result->remarks.at->nfixes == 1);
    return fixed_text(arena, result->source, result->remarks.at->fixes);
}

static void a_later_option_wins(Arena *arena)
{
    WarningOptions options = {0};
    CU_ASSERT(category_is_on(&options, WARN_DEAD_RULE) && !category_is_on(&options, WARN_VALUE));
    warning_options_parse(arena, &options, "all,no-value,error,no-error=dead-rule");
    CU_ASSERT(category_is_on(&options, WARN_UNUSED_TOKEN) && !category_is_on(&options, WARN_VALUE));
    CU_ASSERT(category_is_error(&options, WARN_LEXER));
    CU_ASSERT(category_is_on(&options, WARN_DEAD_RULE));
    CU_ASSERT(!category_is_error(&options, WARN_DEAD_RULE));
    warning_options_parse(arena, &options, "none,no-error,error=value");
    CU_ASSERT(!category_is_on(&options, WARN_DEAD_RULE) &&
              !category_is_error(&options, WARN_LEXER));
    CU_ASSERT(category_is_on(&options, WARN_VALUE) && category_is_error(&options, WARN_VALUE));
    CU_ASSERT(warning_options_parse(arena, &options, "all,") != NULL);
    CU_ASSERT(warning_options_parse(arena, &options, "error=") != NULL);
}

static void precedence_shuts_out_a_plain_use(Arena *arena)
{
    ASSERT_TEXT(said(arena, "rejects-valid-input",
                     "%left LOW\n%left '<' '>'\n%%\n"
                     "e: 'n' | v %prec LOW | e '<' e | v '<' v '>' '!'; v: 'x';"),
                "the parser rejects valid input: precedence shuts out a plain use of "
                "'e: e '<' e' | 'x' '<' 'n'");
}

static void what_precedence_is_for_is_no_warning(Arena *arena)
{
    const char *defaults = "rejects-valid-input,dead-rule";
    ASSERT_TEXT(said(arena, defaults, "%nonassoc '<'\n%left '+'\n%%\ne: 'n' | e '<' e | e '+' e;"),
                "");
    ASSERT_TEXT(said(arena, defaults, "%%\ns: 'i' s | 'i' s 'e' s | 'x';"), "");
    ASSERT_TEXT(said(arena, defaults, "%glr-parser\n%%\ns: a 'x' 'y' | 'x' 'z'; a: %empty;"), "");
}

/* The dangling 'e' comes first in the input, but either reading of it would do. */
static void the_last_choice_is_blamed(Arena *arena)
{
    ASSERT_TEXT(said(arena, "rejects-valid-input",
                     "%%\ntop: 'i' 'i' 'x' 'e' 'x' t | s t '!'; s: 'i' s | 'i' s 'e' s | 'y';"
                     "t: a 'p' 'q' | 'p' 'r'; a: %empty;"),
                "the parser rejects valid input: on 'p' it shifts where 'a: %empty' is needed | "
                "'y' 'p' 'q' '!'");
}

static void a_parser_that_never_stops(Arena *arena)
{
    const FileResult *result =
        checked(arena, "rejects-valid-input", "%%\ns: %empty | s s | 'b' s;");
    CU_ASSERT_FATAL(result->remarks.len > 0);
    CU_ASSERT(strstr(result->remarks.at->because, "for ever") != NULL);
}

static void a_rule_is_dead_though_a_state_reduces_by_it(Arena *arena)
{
    ASSERT_TEXT(said(arena, "dead-rule", "%%\nv: c o ']'; c: 'n' | 'n' ',' c; o: %empty | ',';"),
                "the parser can never use 'o: ','' | 'n' ',' ']'");
    ASSERT_TEXT(said(arena, "dead-rule", "%%\ns: a ';' | b error ';'; a: 'x'; b: 'x';"), "");
}

static void useless_nonterminals(Arena *arena)
{
    ASSERT_TEXT(said(arena, "useless-rule", "%%\ns: 'x' | l;\nl: l 'y';\nu: v;\nv: 'z';"),
                "'s: l' is useless, since 'l' derives nothing\n"
                "'l' derives no string of tokens\n"
                "no rule uses 'u', and it is not the start symbol\n"
                "'v' is used only by useless rules");
    ASSERT_TEXT(tidied(arena, "useless-rule", "%%\ns: 'x';\nu: 'y' | u 'y';\n"), "%%\ns: 'x';\n");
}

static void tokens_that_look_like_one(Arena *arena)
{
    const char *text = "%left '+'\n%%\ne: 'n' | e \"+\" e;\n";
    ASSERT_TEXT(said(arena, "token-spelling", text), "\"+\" and '+' are different tokens");
    ASSERT_TEXT(tidied(arena, "token-spelling", text), "%left '+'\n%%\ne: 'n' | e '+' e;\n");
    ASSERT_TEXT(said(arena, "token-spelling", "%token IF\n%%\ns: \"if\";"),
                "\"if\" and IF are different tokens");
    ASSERT_TEXT(said(arena, "token-spelling", "%token PLUS \"+\"\n%%\ns: '+';"),
                "'+' and \"+\" are different tokens");
    ASSERT_TEXT(said(arena, "token-spelling", "%token NEG \"-\"\n%%\ns: NEG 'n' '-' 'n';"), "");
}

static void precedence_that_decides_nothing(Arena *arena)
{
    const char *text = "%left '+'\n%right NEG\n%precedence A B\n%%\n"
                       "e: 'n' | e '+' e | '-' e %prec NEG | A B;\n";
    ASSERT_TEXT(said(arena, "useless-precedence",
                     "%left '+'\n%right NEG\n%left A B\n%%\n"
                     "e: 'n' %prec '+' | e '+' e | '-' e %prec NEG | A B;\n"),
                "the associativity of NEG decides nothing\n"
                "the precedence of A and B decides nothing\n"
                "'%prec '+'' decides nothing");
    CU_ASSERT(strstr(tidied(arena, "useless-precedence", text), "%precedence NEG") != NULL);
    ASSERT_TEXT(tidied(arena, "useless-precedence", "%left A\n%%\ns: A;\n"),
                "%token A\n%%\ns: A;\n");
}

static void unused_tokens(Arena *arena)
{
    ASSERT_TEXT(said(arena, "unused-token", "%token A B\n%left C\n%%\ns: A %prec C;"),
                "B is declared, but is in no rule");
}

static void values(Arena *arena)
{
    const char *head = "%union {int i; char *s;}\n%token <i> N\n%token <s> S\n%type <i> e\n%%\n";
    static const char *const cases[][2] = {
        {"e: N | e '+' N { $$ = $1 + $3; } | S { free($1); YYERROR; };", ""},
        {"e: S;", "the default action copies S, of type <s>, to 'e', of type <i>"},
        {"e: %empty;", "$$ is never set, though 'e' has the type <i>"},
        {"e: N { f($1); /* $$ */ };", "$$ is never set, though 'e' has the type <i>"},
        {"e: N S { $$ = $N; g(@2); };", "$2, the <s> of S, is never used"},
        {"e: S t { $$ = 1; }; t: 'x' { f($<s>0); };", ""},
        {"e: 'x' { f(); } 'y' { $$ = $<i>2; };", "$2 is used, but this action never sets its $$"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        ASSERT_TEXT(said(arena, "value", arena_printf(arena, "%s%s", head, cases[i][0])),
                    cases[i][1]);
}

static void the_audit_groups_by_declaration(Arena *arena)
{
    const FileResult *result =
        checked(arena, "precedence-rejects",
                "%left P\n%left '+' '*'\n%%\ns: e | l '+' '!' | l '*' '!' | m '+' '!' '!';\n"
                "l: '(' e %prec P; m: '[' e %prec P; e: 'n' | e '+' 'n' | e '*' 'n';");
    CU_ASSERT_FATAL(result->remarks.len == 1);
    CU_ASSERT(result->remarks.at->sentence.length == 4);
    CU_ASSERT(strstr(result->remarks.at->message, "also loses input on '*'") != NULL);
    CU_ASSERT_FATAL(result->remarks.at->nrelated == 1);
    CU_ASSERT(result->remarks.at->related->sentence.length == 5);
}

static void a_pragma_accepts_a_warning_and_what_follows_from_it(Arena *arena)
{
    const FileResult *result =
        checked(arena, "all,error",
                "%%\ns: a 'x' 'y' | 'x' 'z';\na: %empty /* ambcheck: accept not yet */;");
    CU_ASSERT(result->remarks.len == 3 && !result_fails(result));
    for (int i = 0; i < result->remarks.len; i++)
        ASSERT_TEXT(result->remarks.at[i].reason, "not yet");
}

/* A grammar with one finding, and part of the reason why its declarations do not help. */
static void why_a_declaration_did_nothing(Arena *arena)
{
    static const char *const cases[][2] = {
        {"%left '+'\n%%\ne: 'n' | e o e; o: '+';", "inside the nonterminal 'o'"},
        {"%left '-'\n%%\ne: 'n' | e '-' e | u e; u: '!' | '~';", "inside the nonterminal 'u'"},
        {"%left A\n%%\ne: 'n' | e e %prec A;", "'n' has no level"},
        {"%left '+'\n%%\ne: 'n' | e \"+\" e;", "the rules use \"+\""},
        {"%left PLUS\n%%\ne: 'n' | e '+' e;", "a level to PLUS, but the rules use '+'"},
        {"%left ','\n%%\ne: 'n' | e ',' e | '(' l ')'; l: e | l ',' e;", "'l: e' has none"},
        {"%right '?'\n%%\ne: 'n' | e '?' e ':' e;", "that is ':', which has none"},
        {"%token U\n%left '+'\n%%\ne: 'n' | e '+' e | '-' e %prec U;", "U, which has no level"},
        {"%precedence '+'\n%%\ne: 'n' | e '+' e;", "no associativity"},
        {"%no-default-prec\n%left '+'\n%%\ne: 'n' | e '+' e;", "%no-default-prec"},
        {"%left 'e'\n%%\ns: 'x' | 'i' s | 'i' s 'e' s %prec 'e';", "is not looked at here"},
        {"%left A\n%left B\n%%\ns: a | b; a: 'x' %prec A; b: 'x' %prec B;", "reduce/reduce"},
        {"%glr-parser\n%%\ns: a | b; a: 'x' %dprec 1; b: 'x' %dprec 2;", "never meet"},
        {"%glr-parser\n%%\ns: a %dprec 1 | b; a: 'x'; b: 'x';", "only the first has a %dprec"},
        {"%%\ns: a %dprec 1 | b %dprec 2; a: 'x'; b: 'x';", "without %glr-parser"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const FileResult *result = checked(arena, "none", cases[i][0]);
        CU_ASSERT_FATAL(result->findings.len == 1);
        const char *because = result->findings.at->because;
        if (!because || !strstr(because, cases[i][1]))
            ASSERT_TEXT(because, cases[i][1]);
    }
    CU_ASSERT(!checked(arena, "none", "%%\ne: 'n' | e '+' e;")->findings.at->because);
}

static void an_action_that_forces_a_choice_is_the_cause(Arena *arena)
{
    static const char *const cases[][2] = {
        {"%%\ns: a | b | 'x'; a: 'i' { f(); } s; b: 'i' { f(); } s 'e' s;", "mid-rule-action"},
        {"%%\ns: 'i' s | 'i' { f(); } s 'e' s | 'x';", "mid-rule-action"},
        {"%%\ns: 'i' { f(); } 'x' | 'i' { g(); } 'x';", "two-rules"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const FileResult *result = checked(arena, "none", cases[i][0]);
        CU_ASSERT_FATAL(result->findings.len == 1);
        ASSERT_TEXT(result->findings.at->ambiguity->cause_id, cases[i][1]);
    }
}

static void unrelated_mistakes_are_separate_findings(Arena *arena)
{
    static const char *const texts[] = {
        "%left '<' '+'\n%%\ne: 'n' | e r e | e '+' e | e '%' e; r: '<';",
        "%left '<' '>' '*'\n%%\ns: e | v '<' v '>' v | v '*' v; e: v | e '<' e | e '>' e | e '*' e;"
        "v: 'x';",
    };
    for (int i = 0; i < COUNT_OF(texts); i++)
        CU_ASSERT(checked(arena, "none", texts[i])->findings.len == 2);
}

/* To list the like conflicts of each warning is quadratic, and must not outlast --timeout. */
static void a_timeout_ends_the_listing_of_conflicts(Arena *arena)
{
    const char *text = "%%\ns: a 'x' 'p' | a 'y' 'p' | 'n' 'x' 'q' | 'n' 'y' 'q'; a: 'n';";
    Stop stop = {0};
    CheckOptions options = {.settings.stop = &stop};
    FileContext *file = decide_file(arena, source_of(arena, text), &options, &(ReadErrors){0});
    const Conflict *cell = &file->analysis->tables->conflicts[0];
    Move move = {cell->state, cell->token, cell->actions[1]};
    CU_ASSERT(conflicts_like(file, move).len == 2);
    stop_request(&stop, STOP_TIMEOUT);
    CU_ASSERT(conflicts_like(file, move).len == 1);
}

int main(void)
{
    static const Test tests[] = {
        TEST(a_later_option_wins),
        TEST(precedence_shuts_out_a_plain_use),
        TEST(what_precedence_is_for_is_no_warning),
        TEST(the_last_choice_is_blamed),
        TEST(a_rule_is_dead_though_a_state_reduces_by_it),
        TEST(a_parser_that_never_stops),
        TEST(useless_nonterminals),
        TEST(tokens_that_look_like_one),
        TEST(precedence_that_decides_nothing),
        TEST(unused_tokens),
        TEST(values),
        TEST(the_audit_groups_by_declaration),
        TEST(a_pragma_accepts_a_warning_and_what_follows_from_it),
        TEST(why_a_declaration_did_nothing),
        TEST(an_action_that_forces_a_choice_is_the_cause),
        TEST(unrelated_mistakes_are_separate_findings),
        TEST(a_timeout_ends_the_listing_of_conflicts),
    };
    return run_tests("warnings", tests, COUNT_OF(tests));
}
