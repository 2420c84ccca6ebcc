/* The syntax tree has all of the text, knows what each reference means, and survives errors. */
#include "base/random.h"
#include "tests/support/reading.h"

static const char sample[] = "%{\n#include \"a.h\" /* $1 */\n%}\n"
                             "%union { int n; }\n"
                             "%token <n> NUM 300 \"number\", ID // two\n"
                             "%type <n> exp\n"
                             "%left '+'\n"
                             "%destructor { free($$); } <n> ID\n"
                             "%ifdef OTHER\n%token UNSEEN\n%endif\n"
                             "%%\n"
                             "/* ambcheck: spell ID \"x\" */\n"
                             "exp[sum]: exp[left] '+' <n>{ $$ = @1; } exp %prec '+'\n"
                             "    { $sum = $left + $<n>4 + $3; \"$1\"; /* $2 */ $<n>0; $<n>-1; }\n"
                             "  | \"number\"\n"
                             "  ;\n"
                             "list: /* empty */ | list ID ;\n"
                             "%%\nint a;\n";

static const SyntaxTree *tree_of(Arena *arena, const char *text)
{
    ReadErrors errors = {0};
    return read_syntax(arena, source_decode(arena, "test.y", text, strlen(text), &errors), NULL);
}

static int offset_of(const char *text, const char *part)
{
    return (int)(strstr(text, part) - text);
}

/* Each rule as "name: part part | part;". */
static const char *outline(Arena *arena, const char *text)
{
    const SyntaxTree *tree = tree_of(arena, text);
    Text out = {.arena = arena};
    for (const SyntaxRule *rule = tree->rules; rule < tree->rules + tree->nrules; rule++) {
        text_printf(&out, "%s%s", rule > tree->rules ? " " : "", rule->symbol->name);
        for (int i = 0; i < rule->nalternatives; i++) {
            const SyntaxAlternative *alternative = &rule->alternatives[i];
            text_puts(&out, i ? " |" : ":");
            for (int k = 0; k < alternative->nparts; k++)
                text_printf(&out, " %s",
                            alternative->parts[k].symbol ? alternative->parts[k].symbol->name
                                                         : "{}");
        }
        text_puts(&out, ";");
    }
    return text_string(&out);
}

static void references_are_found_and_resolved(Arena *arena)
{
    const SyntaxTree *tree = tree_of(arena, sample);
    Text all = {.arena = arena};
    for (int i = 0; i < tree->alternatives->nparts; i++) {
        const SyntaxCode *code = &tree->alternatives->parts[i].code;
        for (const SyntaxReference *at = code->references;
             code->nreferences && at < code->references + code->nreferences; at++)
            text_printf(&all, "%s=%c%d ", slice(arena, sample, at->range), "RPBI"[at->target],
                        at -> number);
    }
    EXPECT(text_string(&all), "$$=R0 @1=P1 $sum=R0 $left=P1 $<n>4=P4 $3=P3 $<n>0=B0 $<n>-1=B-1 ");
    EXPECT(slice(arena, sample, syntax_reference_at(tree, offset_of(sample, "n>4"))->tag), "n");
    CU_ASSERT_PTR_NULL(syntax_reference_at(tree, offset_of(sample, "$2")));
    CU_ASSERT_EQUAL(syntax_reference_at(tree, offset_of(sample, "$$);"))->target, TARGET_RESULT);

    tree = tree_of(arena, "%{\npackage p\n%}\n%%\ns: s s { $s@2 + $s } | ;");
    const SyntaxReference *go = tree->alternatives->action->code.references;
    CU_ASSERT(go[0].number == 2 && go[1].number == 1);
}

static void symbols_know_their_mentions(Arena *arena)
{
    const SyntaxTree *tree = tree_of(arena, sample);
    const SyntaxSymbol *number = syntax_mention_at(tree, offset_of(sample, "NUM"))->symbol;
    const SyntaxSymbol *id = syntax_mention_at(tree, offset_of(sample, "ID"))->symbol;
    Text roles = {.arena = arena};
    for (int i = 0; i < tree->nmentions; i++)
        if (tree->mentions[i].symbol == number || tree->mentions[i].symbol == id)
            text_printf(&roles, "%s=%c ", slice(arena, sample, tree->mentions[i].range),
                        "DRLSUPG"[tree->mentions[i].role]);
    EXPECT(text_string(&roles), "NUM=D \"number\"=D ID=D ID=L ID=G \"number\"=U ID=U ");
    EXPECT(number->spelling, "\"number\"");
    EXPECT(number->type, "n");
    CU_ASSERT_PTR_EQUAL(syntax_code_for(tree, DECLARATION_DESTRUCTOR, number),
                        &tree->declarations[5]);
    CU_ASSERT_PTR_NULL(syntax_code_for(tree, DECLARATION_DESTRUCTOR, tree->rules[1].symbol));
    CU_ASSERT_EQUAL(tree->alternatives->prec_symbol->level->assoc, ASSOC_LEFT);
    CU_ASSERT_EQUAL(tree->rules[1].symbol->definition.begin, offset_of(sample, "list:"));
}

static void each_rule_knows_its_origin(Arena *arena)
{
    const Grammar *grammar = grammar_from(arena, sample);
    CU_ASSERT_PTR_NULL(grammar->rules[0].syntax.alternative);
    CU_ASSERT_PTR_EQUAL(grammar->rules[1].syntax.midrule, &grammar->tree->alternatives->parts[2]);
    for (RuleId id = 2; id < grammar->nrules_written; id++) {
        const Rule *rule = &grammar->rules[id];
        CU_ASSERT_EQUAL(rule->syntax.alternative->id, id);
        CU_ASSERT_EQUAL(rule->syntax.alternative->rule->symbol->id, rule->lhs);
        for (int i = 0; i < rule->length; i++)
            CU_ASSERT_PTR_EQUAL(rule->syntax.alternative->parts[i].symbol,
                                grammar->symbols[rule->rhs[i]].written);
    }
}

static void half_typed_text_has_a_tree(Arena *arena)
{
    EXPECT(outline(arena, "%%\na: b { f(\n | c\n ;\nd: e { g(); };"), "a: b {} | c; d: e {};");
    EXPECT(outline(arena, "%%\na: b { \"x }\nd: e;"), "a: b {}; d: e;");
    EXPECT(outline(arena, "%%\na: b ' c | d %prec ; e: f"), "a: b c | d; e: f;");
    EXPECT(outline(arena, "%%\na: b;\nname\nc: d[ | e;\nf"), "a: b; c: d | e;");
    EXPECT(outline(arena, "%tok A\n%type <x\n%{\n%%\na: b;"), "a: b;");
    const char *text = "%token A \"a\n B\n%%\na: A ! B;\nb: ;";
    const SyntaxTree *tree = tree_of(arena, text);
    CU_ASSERT(tree->broken && tree->declarations->broken);
    CU_ASSERT(tree->alternatives[0].broken && !tree->alternatives[1].broken);
    CU_ASSERT(syntax_mention_at(tree, offset_of(text, "B;"))->symbol->token);
}

static bool is_sound(Arena *arena, const SyntaxTree *tree)
{
    Text printed = {.arena = arena};
    syntax_print(&printed, tree);
    bool sound = strcmp(text_string(&printed), tree->source->text) == 0;
    for (int i = 0; i < tree->nmentions; i++)
        sound &= syntax_mention_at(tree, tree->mentions[i].range.begin) == &tree->mentions[i];
    for (int i = 0; i < tree->nalternatives; i++)
        for (int k = 0; k < tree->alternatives[i].nparts; k++)
            sound &= syntax_part_at(tree, tree->alternatives[i].parts[k].extent.begin) ==
                     &tree->alternatives[i].parts[k];
    if (!sound)
        fprintf(stderr, "%s\n", tree->source->text);
    return sound;
}

static void any_text_is_printed_as_it_was(Arena *arena)
{
    static const char *const scraps[] = {"{",           "}",
                                         "\"",          "'",
                                         "/*",          "*/",
                                         "%%",          "%{",
                                         "<",           "[",
                                         "(",           ")",
                                         "?",           ";",
                                         "|",           ":",
                                         "\n",          "\n%ifdef A\n",
                                         "\n%else\n",   "\n%endif\n",
                                         "%rule f(X):", "%rule %inline exp:",
                                         " f(f(X)) ",   "%prec ",
                                         "$",           "\xc3\x97",
                                         "\n#line 7\n", "\\",
                                         "%start ID ",  "%nterm error "};
    for (size_t length = 0; length < sizeof sample; length++)
        CU_ASSERT(is_sound(arena, tree_of(arena, arena_strndup(arena, sample, length))));
    Random random = {1};
    for (int round = 0; round < test_cases(5000); round++) {
        Arena *scratch = arena_child(arena);
        const char *text = sample;
        for (int changes = 1 + random_below(&random, 4); changes > 0; changes--) {
            int length = (int)strlen(text), at = random_below(&random, length);
            int gone = random_below(&random, 4);
            text = arena_printf(scratch, "%.*s%s%s", at, text,
                                scraps[random_below(&random, COUNT_OF(scraps))],
                                text + MIN(at + gone, length));
        }
        const SyntaxTree *tree = tree_of(scratch, text);
        CU_ASSERT_FATAL(is_sound(scratch, tree));
        CU_ASSERT(*errors_of(scratch, text, NULL) || !tree->broken);
        arena_free(scratch);
    }
}

int main(void)
{
    static const Test tests[] = {
        TEST(references_are_found_and_resolved), TEST(symbols_know_their_mentions),
        TEST(each_rule_knows_its_origin),        TEST(half_typed_text_has_a_tree),
        TEST(any_text_is_printed_as_it_was),
    };
    return run_tests("syntax tree", tests, COUNT_OF(tests));
}
