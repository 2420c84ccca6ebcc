#!/usr/bin/env python3
"""--parse-tokens, held against the parsers that Bison builds."""

import itertools
import json
import random
import unittest
from collections import Counter

from harness import DANGLING, SCALE, SOURCE, ProgramTest, needs

CALC = """\
%token NUM LE "<="
%nonassoc '<' LE
%left '+'
%left '*'
%precedence NEG
%%
e: e '+' e | e '*' e | e '<' e | e LE e | '-' e %prec NEG | '(' e ')' | NUM;
"""
TWO_AHEAD = "%token ID\n%%\nrules: rule | rules rule;\nrule: ID ':' ids;\nids: %empty | ids ID;\n"

# Each line is a sentence.  The parser prints its reductions, and then how it ended.
PROLOGUE = r"""
%define parse.error custom
%{
#include <stdio.h>
static const char *line, *next;
static int yylex(void) { return *next == '\n' ? (next = line + 99, 0) : *next++; }
static void yyerror(const char *message) { printf("%s", message); }
#define join(one, other) 0
%}
"""
EPILOGUE = r"""
%%
static int yyreport_syntax_error(const yypcontext_t *context)
{
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    printf("error %d", next == line + 99 ? -1 : (int)(next - line) - 1);
    while (count-- > 0)
        printf(" %s", expected[count] ? yysymbol_name(expected[count]) : "$end");
    return 0;
}
int main(void)
{
    char buffer[100];
    while ((line = next = fgets(buffer, sizeof buffer, stdin))) {
        yyparse();
        puts("");
    }
}
"""
TOKENS = "abc"


def random_grammar(chance, glr):
    """Without a cycle or hidden left recursion, on which Bison's parsers would loop."""
    levels = ["%left", "%right", "%nonassoc", "%precedence"]
    text = "%glr-parser\n" if glr else "%define parse.lac full\n"
    for token in chance.sample(TOKENS, len(TOKENS)):
        text += f"{chance.choice(levels + 3 * ['%token'])} '{token}'\n"
    tokens = [f"'{token}'" for token in TOKENS]
    rules = []
    for name, later in ("s", "x"), ("x", "y"), ("y", chance.choice(tokens)):
        rules += [(name, later), (name, chance.choice(tokens) + " o")]
        for _ in range(chance.randint(1, 2)):
            symbols = chance.choices(tokens + ["s", "x", "y", name], k=chance.randint(2, 3))
            rules.append((name, " ".join(symbols)))
    text += "%%\n"
    for number, (name, body) in enumerate(rules + [("o", "%empty"), ("o", "'c'")], 1):
        if glr and chance.random() < 0.85:
            body += f" %dprec {chance.randint(1, 6)}"
        if glr and chance.random() < 0.15:
            body += " %merge <join>"
        text += f'{name}: {body} {{ printf("{number} "); }};\n'
    return text


class InputTest(ProgramTest):
    def parse(self, grammar, *lines, status=None):
        sentences = self.write("in.txt", "".join(f"{line}\n" for line in lines))
        report = self.report(
            f"--parse-tokens={sentences}", self.write("g.y", grammar), status=status
        )
        return report["files"][0]["inputs"]

    def text(self, grammar, line, *options, **more):
        self.write("g.y", grammar)
        return self.check("--parse-tokens=-", "g.y", *options, input=f"{line}\n", **more)


@needs("bison", "cc")
class AgainstBison(InputTest):
    def compare(self, glr):
        words = [w for n in range(6) for w in itertools.product(TOKENS, repeat=n)]
        seen = Counter()
        for seed in range(max(6, 14 * SCALE // 100)):
            grammar = PROLOGUE + random_grammar(random.Random(seed), glr) + EPILOGUE
            inputs = self.parse(grammar, *(" ".join(word) or "%empty" for word in words))
            self.command("bison", "-Wnone", "-o", "g.c", "g.y")
            self.command("cc", "-o", "g", "g.c")
            real = self.command("./g", input="".join("".join(w) + "\n" for w in words)).stdout
            for word, ours, theirs in zip(words, inputs, real.splitlines(), strict=True):
                with self.subTest(seed=seed, word=word):
                    seen[self.agree(glr, word, ours, theirs)] += 1
        return seen

    def agree(self, glr, word, ours, theirs):
        if "ambiguous" in theirs:
            # It may come upon an ambiguity before a syntax error further on.
            self.assertFalse(ours["accepted"])
            return ours["status"]
        if "error" in theirs:
            index, *expected = theirs.partition("error ")[2].split()
            self.assertEqual(ours["error"]["index"], len(word) if index == "-1" else int(index))
            if not glr:
                self.assertCountEqual(ours["error"]["expected"], expected)
            self.assertEqual("choice" in ours["error"], ours["error"]["derived"])
            return "shut out" if ours["error"]["derived"] else "rejected"
        kinds = {choice["by"] for choice in ours["choices"]}
        if glr and ours["status"] == "ambiguous":
            # Readings that all lose may still stop the parser, if it meets them first.
            self.assertTrue(kinds & {"dprec", "merge"})
            return "order"
        self.assertTrue(ours["accepted"])
        if "merge" not in kinds:
            self.assertEqual(ours["parse"], [int(rule) for rule in theirs.split()])
        return "dprec" if "dprec" in kinds else ours["status"]

    def test_deterministic_parsers(self):
        self.assertEqual(
            set(self.compare(False)), {"accepted", "ambiguous", "rejected", "shut out"}
        )

    def test_glr_parsers(self):
        self.assertLessEqual(
            {"accepted", "ambiguous", "rejected", "dprec"}, set(self.compare(True))
        )


class Reports(InputTest):
    def test_the_tree_and_what_settled_it(self):
        self.assertEqual(
            self.text(CALC, "- NUM * NUM").stdout,
            """\
-:1:1: note: accepted
  the parser builds: [ '-' NUM ] '*' NUM
    e: e '*' e                                            '-' NUM '*' NUM
      e: '-' e                                            '-' NUM
        e: NUM                                            NUM
      e: NUM                                              NUM
  the rules alone also allow: '-' [ NUM '*' NUM ]
-:1:7: note: the parser reduces by 'e: '-' e' rather than shift '*', \
since %prec NEG (line 5) binds tighter than '*' (line 4)

g.y: 1 input accepted
""",
        )

    def test_an_ambiguous_input_fails_and_has_both_trees(self):
        one, two = self.parse(
            DANGLING, "IF ID THEN ID", "if id then if id then id else id", status=1
        )
        self.assertEqual((one["status"], one["parse"]), ("accepted", [3, 1]))
        self.assertEqual((two["status"], two["accepted"]), ("ambiguous", True))
        self.assertEqual((two["parse"], two["other"]["parse"]), ([3, 3, 2, 1], [3, 1, 3, 2]))
        self.assertEqual([(c["by"], c["index"]) for c in two["choices"]], [("default", 7)])

    def test_only_the_inputs_decide_the_status(self):
        self.assertEqual(self.text(DANGLING, "ID", "--quiet").stdout, "")
        self.text(DANGLING, "ID ID", "--exit-zero")

    def test_the_choice_that_shuts_an_input_out_is_named_and_no_other(self):
        (chain,) = self.parse(CALC, "NUM + NUM * NUM < NUM <= NUM", status=1)
        self.assertEqual((chain["error"]["index"], chain["error"]["choice"]["index"]), (7, 7))
        self.assertIn("%nonassoc", chain["error"]["choice"]["message"])
        self.assertEqual(chain["error"]["choice"]["declaration"]["line"], 2)
        (rules,) = self.parse(TWO_AHEAD, "ID : ID ID : ID", status=1)
        self.assertEqual((rules["error"]["index"], rules["error"]["choice"]["index"]), (4, 3))
        self.assertEqual(rules["error"]["choice"]["by"], "default")
        self.assertIn("other", rules)

    def test_an_input_that_the_rules_do_not_derive(self):
        report = self.text(CALC, "( NUM", status=1).stdout
        self.assertIn(":1:6: error: rejected: unexpected end of input; expected ", report)
        self.assertIn("the rules do not derive it", report)

    def test_tokens_are_taken_however_they_are_clear(self):
        forms = ["NUM LE '(' NUM ')'", 'NUM "<=" "(" NUM ")"', "num<=(NUM)", "\tNUM '<=' ( Num ) "]
        inputs = self.parse(CALC, "# a comment", "", *forms, status=0)
        self.assertEqual(
            [one["sentence"] for one in inputs], 4 * [["NUM", '"<="', "'('", "NUM", "')'"]]
        )

    def test_a_word_that_is_no_token_is_a_located_error(self):
        for grammar, line, message in (
            (CALC, "NUM + NMU", ":1:7: error: NMU is no token of the grammar; did you mean NUM?"),
            (CALC, "NUM + FOO", ":1:7: error: FOO is no token of the grammar\n"),
            (CALC, "e", ":1:1: error: e is no token of the grammar, but a nonterminal"),
            (CALC, "NUM 'x", ":1:5: error: ' is no token"),
            ("%%\ns: '+' \"+\";\n", "'+' +", ":1:5: error: + could be '+' or \"+\""),
        ):
            self.assertIn(f"-{message}", self.text(grammar, line, status=2).stderr)
        self.assertIn("gone:", self.check("--parse-tokens=gone", "g.y", status=2).stderr)
        self.check("--parse-tokens=-", "-", status=2)

    def test_several_start_symbols(self):
        grammar = "%start s t\n%%\ns: 'a';\nt: 'b';\n"
        inputs = self.parse(grammar, "a", "YY_PARSE_t b", "b", status=1)
        self.assertEqual([one.get("parse") for one in inputs], [[2], [3], None])

    def test_a_parser_that_loops_is_said_to(self):
        grammar = "%%\ns: e s 'a' | f 'b';\ne: %empty;\nf: %empty;\n"
        self.assertIn("in a loop", self.text(grammar, "b a", status=3).stdout)

    def test_a_long_ambiguous_input_is_still_found_to_be(self):
        line = " + ".join(3000 * ["x"])
        self.assertIn(
            "1 input ambiguous", self.text("%%\ne: e '+' e | 'x';\n", line, status=1).stdout
        )

    def test_a_scannerless_grammar_takes_text(self):
        grammar = (SOURCE / "testsuite-grammars/scannerless/json.y").read_text()
        good, bad = self.parse(grammar, '{"é": [1, true]}', "[1 2]", status=1)
        self.assertEqual((good["status"], bad["error"]["index"]), ("accepted", 3))

    @needs("dot")
    def test_the_other_formats(self):
        line = "IF ID THEN IF ID THEN ID ELSE ID"
        page = self.text(DANGLING, line, "--format=html", status=1).stdout
        self.assertEqual(page.count('<div class="tree">'), 2)
        graph = self.text(DANGLING, line, "--format=dot", status=1).stdout
        self.assertEqual(self.command("dot", "-Tsvg", input=graph).stdout.count(">ELSE<"), 2)
        log = json.loads(self.text(DANGLING, line, "--format=sarif", status=1).stdout)
        self.assertEqual([found["level"] for found in log["runs"][0]["results"]], ["warning"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
