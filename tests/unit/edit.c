/* Edits follow the file's layout, keep its comments, and leave the grammar that was asked for. */
#include "yacc-frontend/edit.h"
#include "base/random.h"
#include "tests/support/reading.h"

typedef struct {
    Arena *arena;
    const SyntaxTree *tree;
    const SyntaxAlternative *at;
    SyntaxEditor *editor;
} Editing;

static Editing open_text(Arena *arena, const char *text)
{
    const SyntaxTree *tree = grammar_from(arena, text)->tree;
    return (Editing){arena, tree, tree->alternatives, editor_new(arena, tree)};
}

static const char *result(const Editing *editing)
{
    const Edit *edits;
    int count;
    if (!editor_finish(editing->editor, &edits, &count))
        return "refused";
    return source_edit(editing->arena, editing->tree->source, edits, count)->text;
}

static const SyntaxSymbol *symbol_named(const Editing *editing, const char *name)
{
    const SyntaxSymbol *symbol = editing->tree->symbols;
    while (strcmp(symbol->name, name) != 0)
        symbol++;
    return symbol;
}

static const NewAlternative pair[] = {{"'x'", "{ x(); }", NULL}, {"", NULL, NULL}};

static const char *with_rule(Arena *arena, const char *rules)
{
    Editing e = open_text(arena, arena_printf(arena, "%%%%\n%s", rules));
    edit_insert_rule(e.editor, e.tree->rules, NULL, "name", pair, 2);
    return result(&e) + strlen("%%\n") + strlen(rules);
}

static void a_new_rule_looks_like_its_neighbour(Arena *arena)
{
    EXPECT(with_rule(arena, "s: 'a' | 'b';\n"), "name: 'x' { x(); } | /* empty */;\n");
    EXPECT(with_rule(arena, "s: 'a'   { a(); }\n | 'b'\n ;\n"),
           "name: 'x' { x(); }\n    | /* empty */\n    ;\n");
    EXPECT(with_rule(arena, "s:\n  'a'      { a(); }\n| %empty\n;\n"),
           "name:\n  'x'      { x(); }\n| %empty\n;\n");
    EXPECT(with_rule(arena, "s\t: 'a'\n\t\t{ a(); }\n\t| /*EMPTY*/\n\t| 'b'\n\t;\n"),
           "name\t: 'x'\n\t\t{ x(); }\n\t| /*EMPTY*/\n\t;\n");
    EXPECT(with_rule(arena, "s:\n\t'a' { a(); } |\n\t'b';\n"),
           "name:\n\t'x' { x(); } |\n\t/* empty */;\n");
    EXPECT(with_rule(arena, "s\n  : 'a'\n  | 'b'"), "\nname\n  : 'x' { x(); }\n  | /* empty */\n");

    Editing e = open_text(arena, "%%\n// One.\ns: t; // Two.\n\nt: 'a';\n");
    edit_insert_rule(e.editor, e.tree->rules, "Why.", "u", pair, 1);
    EXPECT(result(&e), "%%\n// One.\ns: t; // Two.\n\n// Why.\nu: 'x' { x(); };\n\nt: 'a';\n");
}

static void replacements_keep_comments(Arena *arena)
{
    Editing e = open_text(arena, "%%\ns: 'a' /* in */ 'b'  { f(); } /* after */\n | 'c'\n ;\n");
    edit_replace_alternative(e.editor, e.at, pair, 2);
    EXPECT(result(&e),
           "%%\ns: 'x' /* in */      { x(); } /* after */\n | /* empty */\n | 'c'\n ;\n");

    e = open_text(arena, "%%\ns: /* empty */ { f(); } | 'c';");
    edit_replace_alternative(e.editor, e.at, &(NewAlternative){"'d'", NULL, "not a*/b"}, 1);
    EXPECT(result(&e), "%%\ns: 'd' /* not a* /b */ | 'c';");
}

static const char *without(Arena *arena, const char *rules, unsigned which)
{
    Editing e = open_text(arena, arena_printf(arena, "%%%%\n%s", rules));
    for (int i = 0; i < e.tree->nalternatives; i++)
        if (which >> i & 1)
            edit_delete_alternative(e.editor, &e.at[i]);
    return result(&e) + strlen("%%\n");
}

static void deletions_leave_no_gaps(Arena *arena)
{
    const char *lines = "s: 'a'\n | 'b' { b(); }\n | 'c'\n ;\n";
    EXPECT(without(arena, lines, 1), "s: 'b' { b(); }\n | 'c'\n ;\n");
    EXPECT(without(arena, lines, 2), "s: 'a'\n | 'c'\n ;\n");
    EXPECT(without(arena, lines, 3), "s: 'c'\n ;\n");
    EXPECT(without(arena, lines, 6), "s: 'a'\n ;\n");
    EXPECT(without(arena, "s: 'a' | 'b' | 'c';", 2), "s: 'a' | 'c';");
    EXPECT(without(arena, "s: 'a' | 'b' | 'c';", 4), "s: 'a' | 'b';");
    EXPECT(without(arena, "s: /* empty */\n | 'b';", 1), "s: 'b';");
    EXPECT(without(arena, "s: 'a' // why\n | 'b';", 1), "s: // why\n   'b';");
    EXPECT(without(arena, "s: 'a';\n\nt: 'b'\n | ;\n\nu: ;\n", 6), "s: 'a';\n\nu: ;\n");
}

static void annotations_precede_the_action(Arena *arena)
{
    Editing e = open_text(arena, "%%\ns: 'a'{ } | /* empty */ | 'b' %prec 'b' | 'c' %dprec 1;");
    edit_annotate(e.editor, &e.at[0], e.at[0].prec, "%prec X");
    edit_annotate(e.editor, &e.at[1], e.at[1].prec, "%prec Y");
    edit_annotate(e.editor, &e.at[2], e.at[2].prec, "%prec Z");
    edit_annotate(e.editor, &e.at[3], e.at[3].dprec, "");
    EXPECT(result(&e), "%%\ns: 'a' %prec X { } | /* empty */ %prec Y | 'b' %prec Z | 'c';");
}

static void levels_go_between_their_neighbours(Arena *arena)
{
    Editing e = open_text(arena, "%left A /* a */\n%left B\n%expect 1\n\n%%\ns: ;\n%left C;\n");
    for (int level = 0; level < 4; level++)
        edit_declare_level(e.editor, level, arena_printf(arena, "%%right L%d", level));
    edit_declare_last(e.editor, "%token T");
    EXPECT(result(&e),
           "%right L0\n%left A /* a */\n%right L1\n%left B\n%right L2\n%expect 1\n%token T\n\n"
           "%%\ns: ;\n%left C;\n%right L3;\n");
}

static void types_and_destructors_follow_their_symbols(Arena *arena)
{
    const char *text = "%type <a> s t\n%type  <b>  u\n%type <c> v <d> w\n"
                       "%destructor { f($$); } u\n%destructor { } <a>\n%%\ns: ;";
    Editing e = open_text(arena, text);
    edit_declare_like(e.editor, "s2", symbol_named(&e, "s"));
    edit_declare_like(e.editor, "u2", symbol_named(&e, "u"));
    edit_undeclare(e.editor, symbol_named(&e, "t"));
    edit_undeclare(e.editor, symbol_named(&e, "v"));
    EXPECT(result(&e), "%type <a> s s2\n%type  <b>  u\n%type  <b>  u2\n%type <d> w\n"
                       "%destructor { f($$); } u u2\n%destructor { } <a>\n%%\ns: ;");
    e = open_text(arena, text);
    edit_undeclare(e.editor, symbol_named(&e, "u"));
    EXPECT(result(&e), "%type <a> s t\n%type <c> v <d> w\n%destructor { } <a>\n%%\ns: ;");
}

static void references_are_renumbered(Arena *arena)
{
    Editing e = open_text(arena, "%%\ns: 'a'[x] t 'b'[p.q] { $<v>$ = $<v>1 + $<v>t.f + @[p.q] + "
                                 "$<v>0; \"$1\" /* $2 */ @x; };\nt: ;");
    const int numbers[] = {10, 1, 2};
    EXPECT(code_renumber(arena, e.tree, &e.at->action->code, numbers, false),
           "{ $<v>$ = $<v>10 + $<v>1.f + @2 + $<v>0; \"$1\" /* $2 */ @10; }");
    EXPECT(code_renumber(arena, e.tree, &e.at->action->code, numbers, true),
           "{ $<v>$ = $<v>10 + $<v>t.f + @[p.q] + $<v>0; \"$1\" /* $2 */ @x; }");
}

static void names_are_the_files_own(Arena *arena)
{
    const Grammar *grammar = grammar_from(
        arena, "%token LE \"<=\" GE \">=\"\n%%\ns: '\\13' LE \"<=\" \"<=\" GE { THEN; };");
    const SymbolId *rhs = grammar->rules[1].rhs;
    EXPECT(symbol_spelling(grammar, rhs[0]), "'\\13'");
    EXPECT(symbol_spelling(grammar, rhs[1]), "\"<=\"");
    EXPECT(symbol_spelling(grammar, rhs[4]), "GE");
    EXPECT(fresh_name(arena, grammar->tree, "THEN"), "THEN_2");
    EXPECT(fresh_name(arena, grammar->tree, "s-tail"), "s_tail");
}

static void shared_text_is_not_edited(Arena *arena)
{
    Editing e = open_text(arena, "%%\ns: 'a' | u\n%ifndef X\n | t\n%endif\n;\nt: ;\nu: ;");
    CU_ASSERT(!alternative_locked(e.tree, &e.at[1]) && alternative_locked(e.tree, &e.at[2]));
    CU_ASSERT(symbol_locked(e.tree, symbol_named(&e, "t")) &&
              !symbol_locked(e.tree, symbol_named(&e, "u")));
    edit_delete_alternative(e.editor, &e.at[2]);
    EXPECT(result(&e), "refused");

    e = open_text(arena, "%ifdef X\n%left '+'\n%endif\n%%\ns: s '+' s | s '*' s | ;");
    edit_declare_level(e.editor, 0, "%left '*'");
    EXPECT(result(&e), "%ifdef X\n%left '+'\n%endif\n%left '*'\n%%\ns: s '+' s | s '*' s | ;");
    e.editor = editor_new(arena, e.tree);
    edit_declare_level(e.editor, 0, "%left '*' '+'");
    EXPECT(result(&e), "refused");

    e = open_text(arena, "%rule %inline i: 'a' | 'b';\n%%\ns: i | t?;\nt: 'c';");
    CU_ASSERT(alternative_locked(e.tree, &e.at[0]) && alternative_locked(e.tree, &e.at[2]) &&
              !alternative_locked(e.tree, &e.at[3]) &&
              symbol_locked(e.tree, symbol_named(&e, "t")));

    e = open_text(arena, "%%\ns: 'a' | 'b';");
    edit_replace_alternative(e.editor, e.at, pair, 1);
    edit_delete_alternative(e.editor, e.at);
    EXPECT(result(&e), "refused");
}

/* White space and comments of any kind.  Each comment has a number of its own. */
static void put_gap(Text *text, Random *random, int *ncomments)
{
    static const char *const gaps[] = {" ", " ", "", "\t", "\n", "\n  ", "\n\n", "   "};
    text_puts(text, gaps[random_below(random, COUNT_OF(gaps))]);
    if (random_below(random, 6) == 0)
        text_printf(text, random_below(random, 2) ? "/* c%d. */" : "// c%d.\n", (*ncomments)++);
}

static const char *random_file(Arena *arena, Random *random, int *ncomments)
{
    static const char *const bodies[] = {"'a'", "'b' 'c'", "", "/* empty */", "// empty\n"};
    Text text = {.arena = arena};
    text_puts(&text, "%%\ns: 'z';\n");
    for (int rule = 0; rule < 3; rule++) {
        text_printf(&text, " r%d", rule);
        for (int i = 0, count = 1 + random_below(random, 3); i < count; i++) {
            put_gap(&text, random, ncomments);
            text_puts(&text, i ? "|" : ":");
            put_gap(&text, random, ncomments);
            text_puts(&text, bodies[random_below(random, COUNT_OF(bodies))]);
            put_gap(&text, random, ncomments);
            text_puts(&text, random_below(random, 2) ? "{ f(); }" : "");
        }
        put_gap(&text, random, ncomments);
        text_puts(&text, random_below(random, 4) ? ";" : "");
        put_gap(&text, random, ncomments);
    }
    return text_string(&text);
}

/* Ask for something at random, and add the rules that should come of it to `expected`. */
static void edit_at_random(Editing *e, Random *random, const SyntaxAlternative *at, Text *expected)
{
    const char *name = at->rule->symbol->name;
    int choice = random_below(random, 6);
    if (choice < 3)
        edit_replace_alternative(e->editor, at, pair, choice);
    else
        text_printf(expected, " | %s: %s", name,
                    range_is_empty(at->body) ? "%empty" : syntax_text(e->arena, e->tree, at->body));
    if (choice == 3)
        edit_annotate(e->editor, at, at->prec, "%prec 'a'");
    for (int i = 0; choice < 3 && i < choice; i++)
        text_printf(expected, " | %s: %s", name, i ? "%empty" : "'x'");
    if (random_below(random, 4) == 0) {
        edit_insert_alternative(e->editor, at, (NewAlternative){"'y'", NULL, "new"});
        text_printf(expected, " | %s: 'y'", name);
    }
    if (at == at->rule->alternatives + at->rule->nalternatives - 1 &&
        random_below(random, 3) == 0) {
        edit_insert_rule(e->editor, at->rule, "new", "added", pair, 1);
        text_puts(expected, " | added: 'x'");
    }
}

static void any_edits_in_any_layout_give_the_rules_asked_for(Arena *arena)
{
    for (int seed = 0; seed < test_cases(4000); seed++) {
        Arena *scratch = arena_child(arena);
        Random random = {(uint64_t)seed};
        int ncomments = 0;
        const char *text = random_file(scratch, &random, &ncomments);
        Editing e = open_text(scratch, text);
        Text expected = {.arena = scratch};
        text_puts(&expected, "s: 'z'");
        for (int i = 1; i < e.tree->nalternatives; i++)
            edit_at_random(&e, &random, &e.at[i], &expected);
        const char *edited = result(&e);
        bool right = !*errors_of(scratch, edited, NULL) &&
                     strcmp(rules_of(scratch, edited), text_string(&expected)) == 0;
        for (int i = 0; i < ncomments; i++)
            right &= strstr(edited, arena_printf(scratch, " c%d.", i)) != NULL;
        if (!right)
            fprintf(stderr, "%s\n--- became\n%s\n--- not\n%s\n", text, edited,
                    text_string(&expected));
        CU_ASSERT_FATAL(right);
        arena_free(scratch);
    }
}

int main(void)
{
    static const Test tests[] = {
        TEST(a_new_rule_looks_like_its_neighbour),
        TEST(replacements_keep_comments),
        TEST(deletions_leave_no_gaps),
        TEST(annotations_precede_the_action),
        TEST(levels_go_between_their_neighbours),
        TEST(types_and_destructors_follow_their_symbols),
        TEST(references_are_renumbered),
        TEST(names_are_the_files_own),
        TEST(shared_text_is_not_edited),
        TEST(any_edits_in_any_layout_give_the_rules_asked_for),
    };
    return run_tests("edits", tests, COUNT_OF(tests));
}
