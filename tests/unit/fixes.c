/* The edits that are proposed, and the trial that keeps bad ones out. */
#include "fix/check/check.h"
#include "tests/support/results.h"

static const Diagnostic *finding_in(Arena *arena, DialectKind dialect, const char *text)
{
    CheckOptions *options = NEW(arena, CheckOptions);
    options->read.dialect = dialect_get(dialect);
    const FileResult *result = analyze_file(arena, source_of(arena, text), options);
    CU_ASSERT_FATAL(result->findings.len == 1);
    return result->findings.at;
}

/* The text after the fix that a policy takes for its one finding, or NULL. */
static const char *under(Arena *arena, DialectKind dialect, FixPolicy policy, const char *text)
{
    const Diagnostic *finding = finding_in(arena, dialect, text);
    for (int i = 0; i < finding->nfixes; i++)
        if (finding->fixes[i].policies >> policy & 1)
            return fixed_text(arena, source_of(arena, text), &finding->fixes[i]);
    return NULL;
}

static const char *kept(Arena *arena, const char *text)
{
    return under(arena, DIALECT_BISON, POLICY_KEEP, text);
}

static const char *meant(Arena *arena, const char *text)
{
    return under(arena, DIALECT_BISON, POLICY_INTENT, text);
}

/* The text after the nth fix of its one finding. */
static const char *after(Arena *arena, int nth, const char *text)
{
    const Diagnostic *finding = finding_in(arena, DIALECT_BISON, text);
    if (nth >= finding->nfixes || !finding->fixes[nth].nedits)
        return NULL;
    return fixed_text(arena, source_of(arena, text), &finding->fixes[nth]);
}

static void a_dangling_else_keeps_actions_and_comments(Arena *arena)
{
    ASSERT_TEXT(kept(arena, "%token IF ELSE X\n%expect 1 /* else */\n\n%%\n"
                            "s: IF '(' X ')' s[body] { f($body); } // short\n"
                            " | IF '(' X ')' s ELSE s | X;"),
                "%token IF ELSE X\n%expect 0 /* else */\n"
                "%precedence BELOW_ELSE\n%precedence ELSE\n\n%%\n"
                "s: IF '(' X ')' s[body] %prec BELOW_ELSE { f($body); } // short\n"
                " | IF '(' X ')' s ELSE s | X;");
}

static void a_new_level_goes_among_the_old(Arena *arena)
{
    ASSERT_TEXT(kept(arena, "%left '+' // sums\n%left '*' /* products */\n%left '.'\n%%\n"
                            "e: e '+' e | e '*' e | e '.' 'n' | e '!' | 'n';"),
                "%left '+' // sums\n%left '*' /* products */\n%precedence '!'\n%left '.'\n%%\n"
                "e: e '+' e | e '*' e | e '.' 'n' | e '!' | 'n';");
}

/* Today '%' is above '*' on its right and below '+' on its left, which no one level can say. */
static void a_new_operator_as_it_parses_today_or_as_usual(Arena *arena)
{
    const char *text = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | e '%' e | 'n';";
    ASSERT_TEXT(kept(arena, text), "%precedence LOW_E\n%left '+'\n%left '*'\n%precedence '%'\n"
                                   "%%\ne: e '+' e | e '*' e | e '%' e %prec LOW_E | 'n';");
    ASSERT_TEXT(meant(arena, text),
                "%left '+'\n%left '*' '%'\n%%\ne: e '+' e | e '*' e | e '%' e | 'n';");
}

static void unary_minus_gets_a_level_of_its_own(Arena *arena)
{
    ASSERT_TEXT(
        meant(arena,
              "%token PLUS MINUS POW\n%%\ne: e PLUS e | e MINUS e | e POW e | MINUS e | 'n';"),
        "%token PLUS MINUS POW\n%left PLUS MINUS\n%precedence UNARY\n%right POW\n%%\n"
        "e: e PLUS e | e MINUS e | e POW e | MINUS e %prec UNARY | 'n';");
}

static void other_ways_to_lack_precedence(Arena *arena)
{
    ASSERT_TEXT(kept(arena, "%precedence '+'\n%%\ne: e '+' e | 'n';"),
                "%right '+'\n%%\ne: e '+' e | 'n';");
    ASSERT_TEXT(
        kept(arena, "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';"),
        "%no-default-prec\n%precedence LOW_E\n%left '+'\n%%\ne: e '+' e %prec LOW_E | 'n';");
    ASSERT_TEXT(kept(arena, "%token NEG\n%left '+'\n%%\ne: e '+' e | '-' e %prec NEG | 'n';"),
                "%token NEG\n%precedence NEG\n%left '+'\n%%\ne: e '+' e | '-' e %prec NEG | 'n';");
    ASSERT_TEXT(kept(arena, "%%\ne: e op e | 'n'; op: '+' | '-';"),
                "%precedence LOW_E\n%precedence '+' '-'\n%%\n"
                "e: e op e %prec LOW_E | 'n'; op: '+' | '-';");
    ASSERT_TEXT(kept(arena, "%%\n%left '+';\ne: e '+' e | e '!' | 'n';"),
                "%%\n%left '+';\n%precedence '!';\ne: e '+' e | e '!' | 'n';");
}

static void a_marker_avoids_names_in_use(Arena *arena)
{
    ASSERT_TEXT(kept(arena, "%{\n#define LOW_S 1\n%}\n%%\ns: 'i' s | 'i' s ':' s | 'x';"),
                "%{\n#define LOW_S 1\n%}\n%precedence LOW_S_2\n%precedence ':'\n%%\n"
                "s: 'i' s %prec LOW_S_2 | 'i' s ':' s | 'x';");
}

static void deleting_an_alternative(Arena *arena)
{
    ASSERT_TEXT(kept(arena, "%%\ns: 'a' { f(); }\n | 'b'\n | 'a' { f(); }\n | 'a'\n ;\n"),
                "%%\ns: 'a' { f(); }\n | 'b'\n ;\n");
    ASSERT_TEXT(kept(arena, "%%\ns\n  : %empty\n  | l\n  ;\nl: %empty | l 'x';"),
                "%%\ns\n  : l\n  ;\nl: %empty | l 'x';");
    ASSERT_TEXT(kept(arena, "%%\ns: /* none */\n | l;\nl: %empty | l 'x';"),
                "%%\ns: l;\nl: %empty | l 'x';");
    ASSERT_TEXT(kept(arena, "%%\ns: 'a' | 'b';\ns: 'a';\n"), "%%\ns: 'a' | 'b';\n");
}

static void only_an_action_that_never_runs_is_deleted(Arena *arena)
{
    ASSERT_TEXT(kept(arena, "%%\ns: 'a' { f(); } | 'a' { g(); };"), "%%\ns: 'a' { f(); };");
}

static void plain_yacc_gets_one_level_and_no_precedence_directive(Arena *arena)
{
    ASSERT_TEXT(
        under(arena, DIALECT_YACC, POLICY_SAFE, "%token ELSE\n%%\ns: 'i' s | 'i' s ELSE s | 'x';"),
        "%token ELSE\n%right ELSE\n%%\ns: 'i' s %prec ELSE | 'i' s ELSE s | 'x';");
    CU_ASSERT_PTR_NULL(under(arena, DIALECT_BTYACC, POLICY_KEEP, "%%\ne: e '+' e | 'n';"));
}

static void a_mistake_is_not_made_permanent(Arena *arena)
{
    static const char *const texts[] = {
        "%%\ne: e '+' e | e '*' e | 'n';",
        "%token OP\n%%\ne: e OP e | 'n';",
        "%left '+'\n%left '*'\n%%\ne: e op e | 'n'; op: '+' | '*';",
        "%left CALL\n%%\ne: e e %prec CALL | 'n';",
        "%left '+'\n%%\ne: e \"+\" e | 'n';",
    };
    for (int i = 0; i < COUNT_OF(texts); i++) {
        CU_ASSERT_PTR_NULL(under(arena, DIALECT_BISON, POLICY_SAFE, texts[i]));
        CU_ASSERT_PTR_NOT_NULL(kept(arena, texts[i]));
        CU_ASSERT((meant(arena, texts[i]) != NULL) == (i != 1));
    }
    CU_ASSERT_PTR_NOT_NULL(under(arena, DIALECT_BISON, POLICY_SAFE, "%%\ne: e '=' e | 'n';"));
}

static void a_new_reading_is_shown_before_and_after(Arena *arena)
{
    const Fix *fix = finding_in(arena, DIALECT_BISON, "%%\ne: e '-' e | 'n';")->fixes;
    ASSERT_TEXT(fix->before, "n - [n - n]");
    ASSERT_TEXT(fix->after, "[n - n] - n");
}

static void an_operator_takes_the_level_of_its_kin(Arena *arena)
{
    const char *rules = "%%\ne: e '+' e { a(); } | e '*' e { m(); } | e BY e { m(); } | 'n';";
    ASSERT_TEXT(meant(arena, arena_printf(arena, "%%token BY\n%%left '+'\n%%left '*'\n%s", rules)),
                arena_printf(arena, "%%token BY\n%%left '+'\n%%left '*' BY\n%s", rules));
}

static void no_rule_is_deleted_that_adds_to_the_language(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%%\ns: one | other;\none: '<' word { f(); } | '[' { g(); };\n"
                     "other: '<' name;\nname: inner;\ninner: 'Z' { h(); }");
    for (int pass = 0; pass < 2; pass++) {
        for (int c = 'a'; c <= 'z'; c++)
            text_printf(&text, " | '%c' { h(); }", c);
        text_puts(&text, pass ? ";\n" : ";\nword: 'Y' { h(); }");
    }
    const char *fixed = after(arena, 0, text_string(&text));
    CU_ASSERT(fixed && strstr(fixed, "s: one | other;") && strstr(fixed, "word: 'Y' { h(); };"));
    CU_ASSERT_PTR_NULL(after(arena, 1, text_string(&text)));
}

static void dprec_in_a_glr_grammar(Arena *arena)
{
    const char *rest = "a: 'x' | 'y'; b: 'x' | 'z';";
    const char *text = arena_printf(arena, "%%glr-parser\n%%%%\ns: a { f(); } | b; %s", rest);
    ASSERT_TEXT(
        kept(arena, text),
        arena_printf(arena, "%%glr-parser\n%%%%\ns: a %%dprec 2 { f(); } | b %%dprec 1; %s", rest));
}

static void a_loss_is_shown_or_the_fix_dropped(Arena *arena)
{
    const char *rules = "%%\ns: a 'b' | a 'b' 'c' | 'a' 'b' { f(); }; a: 'a' { g(); };";
    const Diagnostic *finding = only_finding(arena, rules);
    const Fix *shift = finding->fixes;
    while (shift < finding->fixes + finding->nfixes - 1 && !strstr(shift->title, "prefer shifting"))
        shift++;
    ASSERT_TEXT(shift->caveat, "the grammar will no longer allow this, which Bison's "
                               "parser already rejects: `a b c`");
    CU_ASSERT(shift > finding->fixes);
    CU_ASSERT_PTR_NOT_NULL(strstr(fixed_text(arena, source_of(arena, rules), shift), "`a b c` */"));
    finding = only_finding(arena, arena_printf(arena, "%%glr-parser\n%s", rules));
    for (int i = 0; i < finding->nfixes; i++)
        CU_ASSERT_PTR_NULL(strstr(finding->fixes[i].title, "%prec LOW_A"));
}

/* Try putting `new` in place of the first `old`. */
static RejectReason reject_to(Arena *arena, const char *text, const char *old, const char *new,
                              FixCandidate candidate)
{
    ReadErrors errors = {0};
    FileContext *file =
        decide_file(arena, source_of(arena, text), &(CheckOptions){.all_fixes = true}, &errors);
    int at = (int)(strstr(text, old) - text);
    VEC_PUSH(arena, candidate.edits, (Edit){{at, at + (int)strlen(old)}, new});
    Fixer fixer = fixer_new(file);
    FixTarget target = target_of_group(arena, file->groups.at);
    return check_candidate(&fixer, &target, &candidate).rejected;
}

static void each_reject_is_raised(Arena *arena)
{
    const char *sums = "%%\ne: e '+' e | e '*' e | 'n';";
    const char *tail = "%%\ns: 'i' s | 'i' s 'e' s | 'x';";
    const char *both = "%%\ns: 'i' s | 'i' s 'e' s | '(' e ')'; e: e '+' e | 'n';";
    const char *level = "%left '-'\n%%\ns: 'i' s | 'i' s 'e' s | '(' e ')'; e: e '-' e | 'n';";
    FixCandidate plain = {0}, turning = {.reorders = true}, dprec = {.kind = CANDIDATE_DPREC};
    const struct {
        const char *text, *new;
        FixCandidate candidate;
        RejectReason rejected;
    } cases[] = {
        {sums, "%right '+' '*'\n%%", plain, REJECT_NONE},
        {sums, "%left '+' '*'\n%%", turning, REJECT_NONE},
        {sums, "%right '+' '+'\n%%", plain, REJECT_INVALID},
        {sums, "%precedence '+' '*'\n%%", plain, REJECT_NO_FEWER},
        {sums, "%left '+' '*'\n%%", plain, REJECT_TURNS_PARSER},
        {sums, "%nonassoc '+' '*'\n%%", turning, REJECT_LOSES_WITNESS},
        {sums, "%nonassoc '+'\n%left '*'\n%%", turning, REJECT_LOSES_SENTENCE},
        {sums, "%right '+'\n%%", plain, REJECT_FINDING_STAYS},
        {sums, "%glr-parser\n%%", dprec, REJECT_FINDING_STAYS},
        {tail, "%left 'i' 'e'\n%%", turning, REJECT_LOSES_WITNESS},
        {both, "%right 'i' 'e'\n%left '+'\n%%", turning, REJECT_TURNS_PARSER},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        ASSERT_TEXT(
            arena_printf(arena, "%d: %d", i,
                         reject_to(arena, cases[i].text, "%%", cases[i].new, cases[i].candidate)),
            arena_printf(arena, "%d: %d", i, cases[i].rejected));
    CU_ASSERT(reject_to(arena, level, "%left '-'", "%right 'i' 'e'", plain) == REJECT_NEW_CONFLICT);
}

static const RepairOptions keep = {.policy = POLICY_KEEP};

static void repair_goes_round_until_nothing_is_left(Arena *arena)
{
    const Source *source =
        source_of(arena, "%token IF ELSE\n%expect 7\n%%\nargs: %empty | list;\n"
                         "list: %empty | list e ',';\n"
                         "e: IF '(' e ')' e | IF '(' e ')' e ELSE e | e '+' e | 'n' | 'n';");
    const Repair *repair = repair_grammar(arena, source, &(CheckOptions){0}, &keep);
    CU_ASSERT(repair->result->analysis->tables->nconflicts == 0);
    CU_ASSERT(repair->applied.len >= 3);
    CU_ASSERT_PTR_NOT_NULL(strstr(repair->source->text, "%expect 0\n"));
}

static void repair_keeps_only_its_last_round(Arena *arena)
{
    const CheckOptions options = {0};
    const Source *source = source_of(arena, "%%\ne: 'i' e | 'i' e 'e' e | e '+' e | 'n' | 'n';");
    size_t at_first = arena_room(arena);
    const Repair *repair = repair_grammar(arena, source, &options, &keep);
    size_t repaired = arena_room(arena);
    CU_ASSERT(repair->applied.len >= 2);
    CU_ASSERT(repair_grammar(arena, repair->source, &options, &keep)->applied.len == 0);
    size_t all_rounds = at_first - repaired, one_round = repaired - arena_room(arena);
    CU_ASSERT(all_rounds < 2 * one_round);
}

#define LETTERS "/* ambcheck: scannerless */\n/* ambcheck: class L = [a-z] */\n%token L\n"

static void pragmas_for_a_scannerless_grammar(Arena *arena)
{
    ASSERT_TEXT(
        after(arena, 0, LETTERS "%%\ns: \"int\" gap id | id;\nid: L | L id; gap: %empty | ' ';"),
        LETTERS "/* ambcheck: follow \"int\" -/- [a-z] */\n"
                "%%\ns: \"int\" gap id | id;\nid: L | L id; gap: %empty | ' ';");
    ASSERT_TEXT(after(arena, 0, LETTERS "%%\ns: \"nil\" | id;\nid: L | id L;"),
                LETTERS "/* ambcheck: reject id : \"nil\" */\n"
                        "%%\ns: \"nil\" | id;\nid: id_chars ;\nid_chars: L | id_chars L;");
    ASSERT_TEXT(after(arena, 0, LETTERS "%%\ne: e gap '-' gap e | L; gap: %empty | ' ';"),
                LETTERS "%left '-'\n%%\ne: e gap '-' gap e | L; gap: %empty | ' ';");
}

static void a_pragma_that_breaks_words_is_refused(Arena *arena)
{
    FixCandidate pragma = {.kind = CANDIDATE_PRAGMA};
    const char *text = LETTERS "%%\ns: id | s gap id; id: L | id L; gap: %empty | ' ';";
    CU_ASSERT(reject_to(arena, text, "%%", "/* ambcheck: follow id -/- [a-z] */\n%%", pragma) ==
              REJECT_LOSES_WITNESS);
    CU_ASSERT(reject_to(arena, text, "%%", "/* ambcheck: follow id -/- [0-9] */\n%%", pragma) ==
              REJECT_FINDING_STAYS);
}

int main(void)
{
    static const Test tests[] = {
        TEST(a_dangling_else_keeps_actions_and_comments),
        TEST(a_new_level_goes_among_the_old),
        TEST(a_new_operator_as_it_parses_today_or_as_usual),
        TEST(unary_minus_gets_a_level_of_its_own),
        TEST(other_ways_to_lack_precedence),
        TEST(a_marker_avoids_names_in_use),
        TEST(deleting_an_alternative),
        TEST(only_an_action_that_never_runs_is_deleted),
        TEST(plain_yacc_gets_one_level_and_no_precedence_directive),
        TEST(a_mistake_is_not_made_permanent),
        TEST(a_new_reading_is_shown_before_and_after),
        TEST(an_operator_takes_the_level_of_its_kin),
        TEST(no_rule_is_deleted_that_adds_to_the_language),
        TEST(dprec_in_a_glr_grammar),
        TEST(a_loss_is_shown_or_the_fix_dropped),
        TEST(each_reject_is_raised),
        TEST(repair_goes_round_until_nothing_is_left),
        TEST(repair_keeps_only_its_last_round),
        TEST(pragmas_for_a_scannerless_grammar),
        TEST(a_pragma_that_breaks_words_is_refused),
    };
    return run_tests("explain_fixes", tests, COUNT_OF(tests));
}
