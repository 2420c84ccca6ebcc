#!/usr/bin/env python3
"""Lexers: finding and reading them, examples as text, the lexer warning, and scanning input."""

import unittest

from harness import ProgramTest

STATEMENTS = """\
%token IF ELSE NAME NUMBER
%%
stmt: IF '(' expr ')' stmt | IF '(' expr ')' stmt ELSE stmt | expr ';' ;
expr: NUMBER | NAME ;
"""
SCANNER = """\
%%
when        return IF;
otherwise   return ELSE;
[a-z]+      return NAME;
[0-9]+      return NUMBER;
[();]       return yytext[0];
[ \\n]      ;
"""


def any_of(*tokens, head=""):
    """A grammar of all the sequences of some tokens."""
    names = " ".join(token for token in tokens if token[0] != "'")
    return f"{head}\n%token {names}\n%%\ns: %empty{''.join(f' | s {t}' for t in tokens)};\n"


class LexerTest(ProgramTest):
    def entry(self, grammar, lexer=None, *words, name="scan.l", status=None):
        named = [f"--lexer={self.write(name, lexer)}"] if lexer else []
        return self.report(*named, *words, self.write("g.y", grammar), status=status)["files"][0]

    def spellings(self, *arguments, **more):
        return self.entry(*arguments, **more)["lexer"]["spellings"]

    def said(self, *arguments, kind="lexer", **more):
        remarks = self.entry(*arguments, **more)["remarks"]
        return [remark["message"] for remark in remarks if remark["kind"] == kind]

    def scanned(self, grammar, lexer, text, *words, **more):
        return self.entry(grammar, lexer, f"--parse={self.write('in', text)}", *words, **more)[
            "inputs"
        ][0]

    def tokens(self, *arguments, **more):
        scanned = self.scanned(*arguments, **more)
        self.assertTrue(scanned["accepted"], scanned)
        return " ".join(scanned["sentence"])

    def spelled(self, grammar, lexer, sentence):
        return self.entry(grammar, lexer, f"--parse-tokens={self.write('in', sentence)}")["inputs"][
            0
        ]


class Finding(LexerTest):
    def files(self, *words, grammar=STATEMENTS):
        return self.entry(grammar, None, *words)["lexer"]["files"]

    def test_a_flex_file_beside_the_grammar(self):
        self.write("scan.l", SCANNER)
        self.write("config.l", "%%\n[a-z]+ return KEY;\n= return EQUALS;\n[0-9]+ return NUMBER;\n")
        self.assertEqual(self.files(), ["scan.l"])
        self.assertIn("found beside the grammar", self.check("g.y", status=1).stdout)
        self.assertEqual(self.files("--no-lexer"), [])
        (self.folder / "scan.l").unlink()
        self.assertEqual(self.files(), [])

    def test_two_that_suit(self):
        self.write("a.l", SCANNER)
        self.write("b.l", SCANNER)
        self.assertEqual(self.files(), [])
        self.assertIn("choose with --lexer", self.said(STATEMENTS, kind="lexer-note")[0])
        self.write("g.l", SCANNER)
        self.assertEqual(self.files(), ["g.l"])

    def test_the_pragma_is_relative_to_the_grammar(self):
        self.write("src/lex/words", SCANNER)
        self.write("src/g.y", "/* ambcheck: lexer lex/words */\n" + STATEMENTS)
        entry = self.report("src/g.y", status=1)["files"][0]
        self.assertEqual(entry["lexer"]["files"], ["src/lex/words"])
        self.write("g.y", "/* ambcheck: lexer gone.l */\n" + STATEMENTS)
        self.assertRegex(self.check("g.y", status=2).stderr, r"^g.y:1:\d+: error: there is no file")

    def test_a_bad_file_is_an_error_only_if_it_is_named(self):
        self.write("g.y", STATEMENTS)
        self.write("scan.l", SCANNER + "[z-a] ;\n")
        self.assertIn("scan.l:8:2: error: ", self.check("--lexer=scan.l", "g.y", status=2).stderr)
        self.assertIn(
            "scan.l:8:2: note: this lexer is not used", self.check("g.y", status=1).stdout
        )

    def test_an_error_names_a_character_that_is_hard_to_see(self):
        self.write("a.l", "%%\nif\u00a0{ return IF; }\n")
        said = self.check("--lexer=a.l", self.write("g.y", STATEMENTS), status=2).stderr
        self.assertIn("this line has U+00A0: it looks like a space", said)

    def test_errors_are_located(self):
        self.write("g.y", STATEMENTS)
        for name, text, expected in [
            ("a.l", "D [0-9]\n", "1:8: error: no '%%' begins"),
            ("a.l", "%%\n{D}+ ;\n", "2:1: error: {D} is not defined"),
            ("a.l", "D a{D}\n%%\n{D} ;\n", "1:4: error: {D} is defined by itself"),
            ("a.l", "D [0-9\n%%\n{D} ;\n", "1:6: error: this is not closed"),
            ("a.l", "%%\n(ab ;\n", "2:1: error: this pattern is not complete"),
            ("a.l", "%%\na) ;\n", "2:2: error: the end of the pattern should"),
            ("a.l", '%%\n"ab ;\n', "2:1: error: this is not closed"),
            ("a.l", "%%\n<X>a ;\n", "2:2: error: the start condition X is not declared"),
            ("a.l", "%%\na{3,1} ;\n", "2:2: error: flex does not allow these bounds"),
            ("a.l", "%%\n[[:word:]] ;\n", "2:2: error: there is no class"),
            ("a.l", "%%\na { if (x) {\n}\n", "2:2: error: this action is never closed"),
            ("a.l", "%%\n/* note */\n", "2:1: error: a comment among the rules must be indented"),
            ("a.l", "%{\nint x;\n%%\n", "1:1: error: this '%{' is never closed"),
            ("a.l", "%%\n" + "(" * 999, "2:397: error: the pattern nests deeper"),
            ("notes.txt", "Nothing to see.\n", "1:1: error: this is no flex file"),
            ("other.y", STATEMENTS, "1:1: error: this is no flex file"),
        ]:
            with self.subTest(text[:30]):
                done = self.check(f"--lexer={self.write(name, text)}", "g.y", status=2)
                self.assertIn(f"{name}:{expected}", done.stderr)

    def test_an_automaton_that_explodes(self):
        doubling = "".join(f"D{n + 1} {{D{n}}}{{D{n}}}\n" for n in range(40))
        for lexer in (
            "%%\n[ab]*a[ab]{30} ;\n",
            "%%\n((a{999}){999}){999} ;\n",
            f"D0 a\n{doubling}%%\n{{D40}} ;\n",
        ):
            entry = self.entry(STATEMENTS, lexer, status=1)
            self.assertEqual([remark["kind"] for remark in entry["remarks"]], ["lexer-note"])
            self.assertIn("too large", entry["remarks"][0]["message"])


class Syntax(LexerTest):
    """What the random specifications of flex_random.py do not have."""

    def test_layout(self):
        lexer = """\
/* %% */
%top{
  struct { int x; } y;
}
%option noyywrap prefix="a b" nocaseful
%Start ONE
%x TWO
%e 2000
  static int n;
END b$
%%
%{
  int unused;
%}
  /* A comment
     of two lines. */
(?x: a a /* twice */ a ) %{ return A; %}
a(?#once)c   { char *s = "}"; char c = '}'; BEGIN TWO; return B; }
{END}        return C;
<TWO>
{
  <*>x       { BEGIN(INITIAL); return A; }
  \\u        return B;
}
\\n
"""
        grammar = any_of("A", "B", "C")
        for text in lexer, lexer.replace("\n", "\r\n"), "\ufeff" + lexer.rstrip():
            self.assertEqual(self.tokens(grammar, text, "AAAacuxb\n"), "A B B A C")

    def test_posix_repetition(self):
        lexer = "%option posix-compat\n%%\nab{2} return A;\n. return B;\n"
        self.assertEqual(self.tokens(any_of("A", "B"), lexer, "abababb"), "A B B B")


class Actions(LexerTest):
    def test_ways_to_name_a_token(self):
        lexer = """\
%{
#define PASTED(name) return TOK_##name
#define BOTH(...) do { note(__VA_ARGS__); return __VA_ARGS__; } while (0)
#include "gen/macros.h"
%}
%%
a return yy::parser::make_A(yytext, loc);
b return yy::parser::token::TOK_B;
c { PASTED(C); }
d return parser::symbol_type(token::TOK_D, loc);
e return (yylval->kind = static_cast<int>(TOK_E));
f BOTH(TOK_F);
g FROM_HEADER(TOK_G);
h return 'h';
i return 300;
j {
#if 0
    return TOK_A;
#else
    return TOK_J;
#endif
  }
"""
        self.write("macros.h", "#define TOK_G 260\n#define FROM_HEADER(t) return t\n")
        head = "%define api.token.prefix {TOK_}\n%token I 300"
        grammar = any_of(*"ABCDEFG", "'h'", "I", "J", head=head)
        scanned = self.scanned(grammar, lexer, "abcdefghij")
        self.assertEqual(
            (" ".join(scanned["sentence"]), scanned["notes"]), ("A B C D E F G 'h' I J", [])
        )
        self.assertEqual(self.said(grammar, lexer), [])

    def test_variables_of_the_scanner(self):
        for variable, head in ("depth", "static int depth;"), ("(yyextra->depth)", ""):
            lexer = f"""\
%{{
{head}
%}}
%x NESTED
%%
"(*"          {{ {variable} = 1; BEGIN(NESTED); }}
<NESTED>"(*"  {variable}++;
<NESTED>"*)"  if (--{variable} == 0) BEGIN(INITIAL);
<NESTED>.     ;
a             return A;
"""
            scanned = self.scanned(any_of("A"), lexer, "a(*a(*a*)a*)a")
            self.assertEqual((scanned["sentence"], scanned["notes"]), (["A", "A"], []))

    def test_the_parser_chooses_among_outcomes(self):
        grammar = "%token TYPE NAME\n%%\ns: TYPE NAME;\n"
        lexer = '%%\n[a-z]+ { if (is_type(yytext)) return TYPE; return NAME; }\n" " ;\n'
        scanned = self.scanned(grammar, lexer, "size n")
        self.assertEqual(scanned["sentence"], ["TYPE", "NAME"])
        self.assertIn("code at scan.l:2 that cannot be run", scanned["notes"][0]["message"])

    def test_the_parser_may_change_the_start_condition(self):
        grammar = "%token A B\n%%\ns: A { want_b(); } B;\n"
        lexer = "%x X\n%%\nw return A;\n<X>w return B;\n%%\nvoid want_b(void) { BEGIN(X); }\n"
        scanned = self.scanned(grammar, lexer, "ww")
        self.assertEqual(scanned["sentence"], ["A", "B"])
        self.assertIn("the parser changes the start condition", scanned["notes"][0]["message"])
        self.assertNotIn("unreachable", self.spelled(grammar, lexer, "A B"))

    def test_what_cannot_be_followed_is_unknown(self):
        for action in (
            "return table[0];",
            "ELSEWHERE();",
            "goto done;",
            "{ if (x) GIVE(y); return A; }",
        ):
            with self.subTest(action):
                self.assertEqual(self.said(any_of("A", "B"), f"%%\na return A;\n! {action}\n"), [])
        scanned = self.scanned(any_of("A"), "%%\na return A;\n! return table[0];\n", "aa!")
        self.assertEqual((scanned["status"], scanned["error"]["column"]), ("undecided", 3))

    def test_actions_that_never_end(self):
        for action in "while (1) ;", "yyless(0);", "again();", "{ yymore(); yyless(0); REJECT; }":
            lexer = f"%%\na return A;\nb {action}\n%%\nvoid again(void) {{ BEGIN(0); again(); }}\n"
            self.assertEqual(self.scanned(any_of("A"), lexer, "ab")["sentence"], ["A"])

    def test_a_token_that_ends_with_the_next_character(self):
        lexer = """\
%x IN AFTER
%%
'          BEGIN(IN);
<IN>[^']   ;
<IN>'      BEGIN(AFTER);
<AFTER>'   BEGIN(IN);
<AFTER>.   { yyless(0); BEGIN(INITIAL); return TEXT; }
<AFTER><<EOF>> { BEGIN(INITIAL); return TEXT; }
" "        ;
"""
        self.assertEqual(self.tokens(any_of("TEXT"), lexer, "'it''s' ''"), "TEXT TEXT")
        self.assertEqual(self.spelled(any_of("TEXT"), lexer, "TEXT TEXT")["source"], "'a' 'b'")

    def test_keywords_from_a_table(self):
        lexer = SCANNER.replace("when ", "@ ").replace("return NAME", "return look_up(yytext)")
        table = self.write("words.h", 'WORD("si", IF, 1)\nWORD("sinon", ELSE, 1)\n')
        found = self.tokens(STATEMENTS, lexer, "si (a) b; sinon c;", f"--lexer={table}")
        self.assertEqual(found, "IF '(' NAME ')' NAME ';' ELSE NAME ';'")

    def test_errors_in_the_input(self):
        for rule, message in [
            ('. yyerror("what?");', "the lexer rejects `é`, at scan.l:8"),
            ("%%\n", None),
            ("\\xc3 return '#';", "`é` is no token of the grammar"),
        ]:
            scanned = self.scanned(STATEMENTS, SCANNER + rule, "when (1)\n  é a;")
            place = scanned["error"] if message else scanned["notes"][0]
            self.assertEqual((place["line"], place["column"]), (2, 3))
            self.assertIn(message or "no rule of scan.l matches `é`", place["message"])
        error = self.scanned(STATEMENTS, SCANNER, "when (1)\n otherwise")["error"]
        self.assertEqual((error["line"], error["column"], error["index"]), (2, 2, 4))

    def test_a_token_at_the_end_of_the_input(self):
        grammar, lexer = "%token A END\n%%\ns: A END;\n", "%%\na return A;\n<<EOF>> return END;\n"
        self.assertEqual(self.tokens(grammar, lexer, "a"), "A END")
        self.assertEqual(self.spelled(grammar, lexer, "A END")["source"], "a")

    def test_without_a_flex_file(self):
        scanned = self.scanned(STATEMENTS, None, "if (count) 12;")
        self.assertEqual(" ".join(scanned["sentence"]), "IF '(' NAME ')' NUMBER ';'")
        self.assertIn("the real lexer may differ", scanned["notes"][0]["message"])


class Spellings(LexerTest):
    def test_keyword_tables(self):
        for name, table in {
            "k.gperf": 'struct k;\n%%\nsi, {IF, IF}, 0\n# no, ELSE\n"sinon", 3, ELSE\n%%\n',
            "k.c": 'struct k t[] = { {"si", NAME, IF}, {"sinon", 0, ELSE}, };',
            "reversed.c": 'struct k t[] = { {IF, "si"}, {ELSE, "sinon"} };',
            "map.go": 'var k = map[string]int{\n"si": IF,\n"sinon": ELSE,\n}',
            "switch.go": 'switch s {\ncase "si": return IF\ncase "sinon": return ELSE\n}',
            "if.c": 'if (!strcmp(s, "si")) return IF; if (strcmp(s, "sinon") == 0) { return ELSE; }'
            ' if (strcmp(s, "no")) return NAME; error("bad name: %s", NAME);',
        }.items():
            with self.subTest(name):
                found = self.spellings(STATEMENTS, table, name=name)
                self.assertEqual(
                    [found.get(t) for t in ("IF", "ELSE", "NAME")], ["si", "sinon", None]
                )

    def test_operators_of_a_hand_written_lexer_are_guesses(self):
        code = """int yylex(void) { switch (c) {
            case '<': if (peek() == '-') { yylval.op = C; return A; } return follow('>', B, '<');
            case '~': return C; } }"""
        lexer = self.entry(any_of("A", "B", "C") + "%%\n" + code)["lexer"]
        self.assertEqual(
            (lexer["spellings"], lexer["guesses"]), ({}, {"A": "<-", "B": "<>", "C": "~"})
        )

    def test_aliases_pragmas_and_names(self):
        head = """/* ambcheck: spell V "$a" "$b" */
%token A "while" B "'do' of a loop" C "end of line" D "identifier" INT "int" """
        tokens = "V A B C D INT T_LPAREN KW_FOR NUMBER REAL_LITERAL".split()
        lexer = self.entry(any_of(*tokens, head=head))["lexer"]
        self.assertEqual(sorted(lexer["spellings"].values()), ["$a", "do", "int", "while"])
        self.assertEqual(sorted(lexer["guesses"].values()), ["(", "1", "1.5", "c", "for", "x"])
        spelled = self.spelled(any_of(*tokens, head=head), None, "V V V")
        self.assertEqual((spelled["source"], "source_guessed" in spelled), ("$a $b $a", False))
        self.assertTrue(self.spelled(any_of(*tokens, head=head), None, "D")["source_guessed"])

    def test_a_word_is_not_taken_for_a_mark(self):
        guesses = self.entry(any_of("KEY_SYM", "KEY_IF", "CONTEXT", "CON_INT"))["lexer"]["guesses"]
        self.assertEqual(list(guesses.values()), ["key", "if", "context", "1"])

    def test_a_guessed_name_is_no_other_token(self):
        self.assertEqual(
            self.spelled(any_of("ID", "'x'", "Y"), None, "ID 'x' ID")["source"], "z x u"
        )

    def test_a_guess_between_delimiters(self):
        grammar = any_of("ID", "'/'", "'('", "REGEXP")
        sentence = "'(' '/' REGEXP '/' '/' ID '/' ID"
        self.assertEqual(self.spelled(grammar, None, sentence)["source"], "(/a/ / x / y")

    def test_the_pragma_chooses_among_the_words_of_a_rule(self):
        grammar = '/* ambcheck: spell NAME "left" "when" "right" */\n' + STATEMENTS
        self.assertEqual(self.spelled(grammar, SCANNER, "NAME NAME")["source"], "left right")

    def test_text_that_takes_care(self):
        lexer = """\
%x STR
%%
x|y          return KEY;
[a-z]+/"("   return CALL;
[a-z]+       return NAME;
"--"         return DOWN;
[-(]         return *yytext;
\\"          BEGIN(STR);
<STR>[^"]+   ;
<STR>\\"     { BEGIN(INITIAL); return TEXT; }
^#           return HASH;
[ \\n]       ;
"""
        grammar = any_of("KEY", "CALL", "NAME", "DOWN", "TEXT", "HASH", "'-'", "'('")
        for sentence, text in {
            "CALL '(' TEXT TEXT": 'x("a" "b"',
            "NAME '(' '-' '-' DOWN": "a (- - --",
            "KEY HASH": "x\n#",
        }.items():
            self.assertEqual(self.spelled(grammar, lexer, sentence)["source"], text)


class Examples(LexerTest):
    def test_the_readings_are_on_the_text(self):
        self.write("g.l", SCANNER)
        self.write("g.y", STATEMENTS)
        report = self.check("g.y", status=1).stdout
        self.assertIn("1. when (x) [ when (y) z; otherwise u; ]", report)
        self.assertIn("2. when (x) [ when (y) z; ] otherwise u;", report)
        self.assertNotIn("IF '(' NAME", report)
        self.assertIn("IF '(' NAME ')' IF '(' NAME", self.check("-v", "g.y", status=1).stdout)

    def test_a_name_comes_before_a_built_in(self):
        grammar = "%token RANDOM ID\n%%\ne: RANDOM | e '[' e ']' | '-' e | v;\nv: w;\nw: ID;\n"
        (finding,) = self.entry(grammar)["findings"]
        self.assertEqual(finding["source"], "-x[y]")
        self.assertEqual(finding["source_readings"], ["- « x[y] »", "« -x » [y]"])

    def test_no_token_that_the_lexer_never_returns(self):
        grammar = "%token ID\n%%\ne: ID | '(' ')' | e '%' e | e '+' e;\n"
        (finding,) = self.entry(grammar, "%%\n[()+] return *yytext;\n")["findings"]
        self.assertEqual(finding["sentence"], "'(' ')' '+' '(' ')' '+' '(' ')'".split())

    def test_another_witness_is_looked_for(self):
        grammar = "%token A B\n%%\ns: p t | q u;\np: 'k';\nq: 'k';\n"
        grammar += "t: 'm' A | 'm' B B B;\nu: 'm' A | 'm' B B B;\n"
        self.assertEqual(self.entry(grammar)["findings"][0]["sentence"], ["'k'", "'m'", "A"])
        (finding,) = self.entry(grammar, "%%\n[km] return *yytext;\nb return B;\n")["findings"]
        self.assertEqual(finding["source"].replace(" ", ""), "kmbbb")

    def test_no_text_reaches_the_witness(self):
        grammar = "%token NL\n%%\ns: a | b;\na: NL NL;\nb: NL NL;\n"
        entry = self.entry(grammar, "%option nodefault\n%%\n\\n+ return NL;\n", status=1)
        self.assertEqual(
            (entry["verdict"], entry["findings"][0]["unreachable"]), ("ambiguous", True)
        )
        self.assertIn("scan.l never returns NL after NL", self.check("g.y", status=1).stdout)
        entry = self.entry(grammar, '%%\n\\n+ return NL;\n" " ;\n', status=1)
        self.assertEqual(entry["findings"][0]["source"], "\n \n")


class Warnings(LexerTest):
    def places(self, grammar, lexer):
        remarks = self.entry(grammar, lexer)["remarks"]
        return [
            (r.get("file", "g.y"), r["line"], r["message"]) for r in remarks if r["kind"] == "lexer"
        ]

    def test_agreement(self):
        self.assertEqual(self.places(STATEMENTS, SCANNER + ". return yytext[0];\n"), [])

    def test_never_returned(self):
        lexer = SCANNER.replace("otherwise   return ELSE;", "")
        message = "scan.l never returns ELSE, so no input can use this rule"
        self.assertEqual(self.places(STATEMENTS, lexer), [("g.y", 3, message)])
        self.write("filter.c", "int yylex(void) { if (dedent) return ELSE; return scan(); }")
        self.assertEqual(self.places(STATEMENTS, lexer), [])

    def test_returned_for_nothing(self):
        lexer = SCANNER + '"&" return AND;\n"#" return yytext[0];\n"?" return LEX_ERROR;\n'
        grammar = "%token AND LEX_ERROR\n" + STATEMENTS
        self.assertEqual(
            self.places(grammar, lexer),
            [
                ("scan.l", line, f"the lexer returns {token}, which no rule of g.y uses")
                for line, token in ((8, "AND"), (9, "'#'"))
            ],
        )

    def test_a_hidden_keyword(self):
        lexer = (
            SCANNER.replace("otherwise   return ELSE;", "")
            + "otherwise return ELSE;\nwhen return IF;\n"
        )
        message = "this rule never returns ELSE: an earlier rule matches `otherwise` too"
        self.assertEqual(self.places(STATEMENTS, lexer), [("scan.l", 8, message)])
        self.assertIn("scan.l:4:1: note: the earlier rule", self.check("g.y", status=1).stdout)
        for action in "{ if (yyleng > 8) REJECT; return NAME; }", "return look_up(yytext);":
            self.assertEqual(self.places(STATEMENTS, lexer.replace("return NAME;", action)), [])

    def test_a_keyword_that_the_table_lacks(self):
        words = [f"W{n}" for n in range(12)]
        grammar = (
            f"%token ID LE {' '.join(words)}\n%%\ns: word LE ID;\nword: {' | '.join(words)};\n"
        )
        table = "".join(f'{{"{word.lower()}", {word}}},\n' for word in words[1:])
        self.assertEqual(
            self.said(grammar, table, name="k.c"),
            ["the rules list W0 among the keywords, but k.c has no word for it"],
        )

    def test_the_category(self):
        self.write("g.y", any_of("A", "B", "C"))
        self.write("g.l", "%%\na return A;\nb return B;\n")
        self.assertIn("never returns C", self.check("g.y").stdout)
        self.check("-Werror=lexer", "g.y", status=1)
        self.assertNotIn("never returns", self.check("-Wno-lexer", "g.y").stdout)


if __name__ == "__main__":
    unittest.main()
