/* From the text of pragmas to the model. */
#include "grammar/pragmas.h"
#include "tests/support/reading.h"

static const char *with_pragma(Arena *arena, const char *pragma)
{
    return arena_printf(
        arena, "/* ambcheck: %s */\n%%token L a.b\n%%%%\ns: L a.b 'x' \"if\";\nk: L;", pragma);
}

static const char *set_text(Arena *arena, CharSet set)
{
    Text text = {.arena = arena};
    for (int i = 0; i < set.nranges; i++)
        text_printf(&text, "[%x-%x]", set.ranges[i].low, set.ranges[i].high);
    return text_string(&text);
}

static const char *class_of(Arena *arena, const char *class)
{
    const char *text = with_pragma(arena, arena_printf(arena, "class L = %s", class));
    return set_text(arena, grammar_from(arena, text)->pragmas->classes[0].chars);
}

static const char *follow_of(Arena *arena, const char *pragma)
{
    const Grammar *grammar = grammar_from(arena, with_pragma(arena, pragma));
    const FollowPragma *follow = &grammar->pragmas->follows[0];
    Text text = {.arena = arena};
    text_puts(&text, symbol_name(grammar, follow->symbol));
    for (int i = 0; i < follow->length; i++) {
        const FollowElement *element = &follow->sequence[i];
        text_printf(&text, " %s",
                    element->token == NO_SYMBOL ? set_text(arena, element->chars)
                                                : symbol_name(grammar, element->token));
    }
    return text_string(&text);
}

static void classes_are_sorted_ranges(Arena *arena)
{
    EXPECT(class_of(arena, "[b-dac-f_]"), "[5f-5f][61-66]");
    EXPECT(class_of(arena, "[^\\na-z]"), "[0-9][b-60][7b-10ffff]");
    EXPECT(class_of(arena, "[^]"), "[0-10ffff]");
    EXPECT(class_of(arena, "[-\\]\\\\ \\t+-]"), "[9-9][20-20][2b-2b][2d-2d][5c-5d]");
    EXPECT(class_of(arena, "[\xc3\xa9\\u{1F600}-\\u{1f64f}]"), "[e9-e9][1f600-1f64f]");
}

static void follows_are_sequences(Arena *arena)
{
    EXPECT(follow_of(arena, "follow s -/- [/].[*]"), "s [2f-2f] [2a-2a]");
    EXPECT(follow_of(arena, "follow \"if\"-/-L.a.b.L . '\\170'"), "\"if\" L a.b L 'x'");
    EXPECT(follow_of(arena, "follow s -/- \"ab\".\"if\""), "s [61-61] [62-62] \"if\"");
}

static void pragmas_may_be_in_any_comment(Arena *arena)
{
    const Grammar *grammar =
        grammar_from(arena, "%{ // ambcheck: scannerless\n%}\n"
                            "/** Words.\n * ambcheck: class L = [a-z]\n"
                            " * ambcheck: reject s :\n *     k\n **/\n"
                            "%token L IF \"i\\146\"\n%%\nk: IF;\ns: L L;\n%start s;\n"
                            "%%\n/*ambcheck:follow s -/- L*/ char *no = \"/* ambcheck: no */\";");
    const Pragmas *pragmas = grammar->pragmas;
    CU_ASSERT_FATAL(pragmas->nclasses == 1 && pragmas->nrejects == 1 && pragmas->nfollows == 1);
    CU_ASSERT(pragmas->scannerless && pragmas->rejects[0].symbol == grammar->start);
    EXPECT(symbol_name(grammar, pragmas->rejects[0].rejected), "k");
    Spelling spelling = pragmas->spellings[grammar_find(grammar, "IF")];
    CU_ASSERT(spelling.length == 2 && spelling.chars[0] == 'i' && spelling.chars[1] == 'f');
    CU_ASSERT_PTR_NULL(grammar_from(arena, "/* see ambcheck: it helps */\n%%\ns: ;")->pragmas);
}

#define REFUSED(pragma, errors) EXPECT(errors_of(arena, with_pragma(arena, pragma), NULL), errors)

static void faulty_pragmas_are_located(Arena *arena)
{
    REFUSED("folow s", "1:14: unknown pragma 'folow'; there are scannerless, class, follow, "
                       "reject, accept, lexer and spell");
    REFUSED("scannerless yes",
            "1:26: malformed pragma: expected the end of the comment; the form is 'scannerless'");
    REFUSED("class L [a]",
            "1:22: malformed pragma: expected '='; the form is 'class TOKEN = [a-z]'");
    REFUSED("class l = [a]",
            "1:20: the pragma names 'l', which is not in the grammar; did you mean 'L'?");
    REFUSED("class s = [a]", "1:20: the pragma needs a token here, and 's' is a nonterminal");
    REFUSED("class 'x' = [a]", "1:20: 'x' has a meaning of its own, and cannot be a class");
    REFUSED("class L = [a]\nambcheck: class L = [b]", "2:17: 'L' is a class already");
    REFUSED("class L = []", "1:24: this class is empty");
    REFUSED("class L = [^\\0-\\u{10ffff}]", "1:24: this class is empty");
    REFUSED("class L = [a", "1:24: this class is never closed");
    REFUSED("class L = [z-a]", "1:25: the range z-a runs backwards");
    REFUSED("class L = [\\d]", "1:25: invalid escape \\d in a class");
    REFUSED("class L = [\\u{110000}]", "1:25: invalid escape \\u{110000} in a class");
    REFUSED("follow \"of\" -/- L", "1:21: the pragma names \"of\", which is not in the grammar");
    REFUSED("reject s : s", "1:25: a symbol cannot reject itself");
    REFUSED("reject s :",
            "1:25: malformed pragma: expected a symbol; the form is 'reject SYMBOL : SYMBOL'");
    REFUSED("accept", "1:21: malformed pragma: expected a reason; the form is 'accept REASON'");
    REFUSED("accept all", "1:14: an accept pragma belongs in a rule or just before one");
}

/* A letter for each rule: the first of its reason, or '-'. */
static const char *accepted(Arena *arena, const char *rules)
{
    Text text = {.arena = arena};
    for (text_puts(&text, "%%\n"); *rules; rules++)
        if (*rules >= 'A' && *rules <= 'Z')
            text_printf(&text, "/* ambcheck: accept %c */", *rules);
        else
            text_append(&text, rules, 1);
    const Grammar *grammar = grammar_from(arena, text_string(&text));
    Text letters = {.arena = arena};
    for (RuleId rule = 1; rule < grammar->nrules_written; rule++)
        text_puts(&letters, grammar->rules[rule].accept ? grammar->rules[rule].accept : "-");
    return text_string(&letters);
}

static void accept_finds_its_rule(Arena *arena)
{
    EXPECT(accepted(arena, "A\ns: t | s t;\nt: ;"), "AA-");
    EXPECT(accepted(arena, "s: t | s t;\nA\nt: | 'a' B;"), "--AB");
    EXPECT(accepted(arena, "s: t A\n | s t\nt: ;"), "A--");
    EXPECT(accepted(arena, "s: t\n A\n | s t\nt: ;"), "-A-");
    EXPECT(accepted(arena, "s: t | A s t\nt: ;"), "-A-");
    EXPECT(accepted(arena, "s: t | s t\n A\n ;\nt: ;"), "-A-");
    EXPECT(accepted(arena, "s: t | s t; A\nt: ;"), "-A-");
    EXPECT(accepted(arena, "s: t | s t; A t: | 'a';"), "--AA");
    EXPECT(accepted(arena, "s: t | s t\nt A : | 'a';"), "--AA");
    EXPECT(accepted(arena, "s: | s {} 'a' { A }"), "-AA");
    EXPECT(grammar_from(arena, "%%\ns: /* ambcheck: accept two\n * lines */")->rules[1].accept,
           "two lines");
    EXPECT(errors_of(arena, "%%\ns: ;\n// ambcheck: accept late", NULL),
           "3:14: an accept pragma belongs in a rule or just before one");
}

int main(void)
{
    static const Test tests[] = {
        TEST(classes_are_sorted_ranges),     TEST(follows_are_sequences),
        TEST(pragmas_may_be_in_any_comment), TEST(faulty_pragmas_are_located),
        TEST(accept_finds_its_rule),
    };
    return run_tests("pragmas", tests, COUNT_OF(tests));
}
