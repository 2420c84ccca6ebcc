#!/usr/bin/env python3
"""Fixes and remarks, tried on parsers that Bison really builds; and the manual's grammars."""

import itertools
import random
import re
import unittest

from harness import SOURCE, ProgramTest, needs

# Each line of input is a sentence of character tokens.  Actions write to the same line.
DRIVER = r"""
%%
static const char *next;
int yylex(void) { return *next == '\n' ? 0 : *next++; }
void yyerror(const char *message) { (void)message; }
int main(void)
{
    char line[999];
    while ((next = fgets(line, sizeof line, stdin)))
        puts(yyparse() ? " rejected" : " accepted");
    return 0;
}
"""
PROLOGUE = "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n"
OPERATORS = "+-*/%^<>&|"
CALCULATOR = (
    "%%\ne: 'n' { putchar('n'); }\n | '(' e ')'\n | '-' e { putchar('~'); } /* minus */\n"
    + "".join(f" | e '{sign}' e {{ putchar('{sign}'); }}\n" for sign in OPERATORS)
    + " ;\n"
)


def strings(alphabet, longest):
    lengths = range(longest + 1)
    return ["".join(s) for n in lengths for s in itertools.product(alphabet, repeat=n)]


def expression(chance, depth):
    if depth == 0:
        return "n"
    left, right = expression(chance, depth - 1), expression(chance, chance.randrange(depth))
    return chance.choice([f"-{left}", f"({left})"] + 4 * [left + chance.choice(OPERATORS) + right])


def typed(tokens):
    return "".join(token[1] for token in tokens)


class Manual(ProgramTest):
    def test_each_cause_has_a_grammar_and_a_cure(self):
        page = (SOURCE / "man/causes.man").read_text()
        page = page.replace(r"\(aq", "'").replace(r"\-", "-").replace("\\&", "")
        entries = [entry.split("\n", 1) for entry in page.split(".SS ")[1:]]
        table = (SOURCE / "src/diagnose/ambiguity/cause.c").read_text()
        causes = dict(re.findall(r'CAUSE_\w+\] = \{"([a-z-]+)",\s+"([a-z -]+)"', table))
        self.assertEqual([name for name, _ in entries], list(causes.values()))
        for name, body in entries:
            with self.subTest(name):
                ill, cured = re.findall(r"\.EX\n(.*?)\.EE", body, re.DOTALL)
                (file,) = self.report(self.write("ill.y", ill), status=1)["files"]
                self.assertEqual([causes[found["cause"]] for found in file["findings"]], [name])
                self.check("--require-proof", self.write("cured.y", cured))


@needs("bison", "cc")
class RealParsers(ProgramTest):
    def grammar(self, text):
        return self.write("g.y", PROLOGUE + text + DRIVER)

    def parse(self, sentences, *flags):
        """What the parser of g.y says to each sentence."""
        self.command("bison", *flags, "-o", "g.c", "g.y")
        self.command("cc", "-o", "g", "g.c")
        return self.command("./g", input="".join(s + "\n" for s in sentences)).stdout.splitlines()

    def assert_fix_keeps_parser(self, text, sentences):
        self.grammar(text)
        before = self.parse(sentences)
        done = self.check("--fix=keep", "g.y")
        after = self.parse(sentences, "-Werror=conflicts-sr", "-Werror=conflicts-rr")
        for sentence, old, new in zip(sentences, before, after, strict=True):
            self.assertEqual(old.split()[-1], new.split()[-1], sentence)
            if old.endswith("accepted"):
                self.assertEqual(old, new, sentence)
        self.assertEqual({line.split()[-1] for line in after}, {"accepted", "rejected"})
        return done.stdout + done.stderr

    def test_a_calculator_parses_as_before(self):
        chance = random.Random(1)
        sentences = strings("n-(*)", 6) + [expression(chance, 5) for _ in range(2000)]
        said = self.assert_fix_keeps_parser(CALCULATOR, sentences)
        self.assertRegex(said, "how the operators group today.*may not be what you mean")
        self.assertIn(CALCULATOR, self.read("g.y"))

    def test_a_dangling_else_with_a_count(self):
        rules = "s: 'i' s { putchar('1'); } | 'i' s 'e' s { putchar('2'); } | 'x';"
        self.assert_fix_keeps_parser(f"%expect 1\n%%\n{rules}", strings("iex", 8))

    def test_a_duplicate_and_a_list_within_a_list(self):
        rules = "t: l | t l { putchar('t'); }; l: w | l w { putchar('l'); }; w: 'a' | 'b' | 'a';"
        self.assert_fix_keeps_parser(f"%%\n{rules}", strings("abc", 5))

    def test_dprec_ends_the_glr_parsers_complaint(self):
        rules = "s: a { putchar('a'); } | b { putchar('b'); };"
        self.grammar(f"%glr-parser\n%%\n{rules} a: 'x' {{}} | 'y'; b: 'x' {{}} | 'z';")
        self.assertEqual(self.parse("xyz"), [" rejected", "a accepted", "b accepted"])
        self.check("--fix", "g.y")
        self.assertEqual(self.parse("xyz"), ["a accepted", "a accepted", "b accepted"])

    def test_dprec_keeps_the_values_that_it_gives(self):
        self.grammar(
            "%glr-parser\n%%\ne: e '+' e %dprec 2 { putchar('+'); }\n"
            " | e '*' e %dprec 1 { putchar('*'); } | 'n';"
        )
        for policy in ("safe", "keep", "intent"):
            self.check(f"--fix={policy}", "g.y", status=None)
            self.assertEqual(self.parse(["n*n+n", "n+n*n"]), ["*+ accepted", "*+ accepted"])

    def test_a_rule_for_recovery_stays_in_use(self):
        self.grammar("%%\nstep: s | s 'u' s | error; s: 's' | error { putchar('e'); };")
        before = self.parse(["su?", "?", "sus"])
        self.assertEqual(before[0], "e accepted")
        self.check("--fix=keep", "g.y")
        self.assertEqual(self.parse(["su?", "?", "sus"], "-Werror=conflicts-rr"), before)

    def test_a_list_is_not_left_without_its_base(self):
        rules = "s: a ';' | b ';'; a: %empty | 'x' a; b: %empty | 'x' b;"
        self.assert_fix_keeps_parser(f"%%\n{rules}", strings("x;", 4))
        self.command("bison", "-Werror", "-Wall", "-o", "g.c", "g.y")

    def remarks(self, kind, *options):
        (file,) = self.report(*options, "g.y")["files"]
        return [remark for remark in file["remarks"] if remark["kind"] == kind]

    def assert_rejected_until(self, text, cure, advice):
        self.grammar(text)
        (remark,) = self.remarks("rejects-valid-input")
        self.assertIn(advice, remark["advice"])
        sentence = typed(remark["sentence"])
        self.assertEqual(self.parse([sentence]), [" rejected"])
        self.grammar(f"{cure}\n{text}")
        self.assertEqual(self.parse([sentence]), [" accepted"])
        self.assertEqual(self.remarks("rejects-valid-input"), [])

    def test_two_tokens_of_lookahead(self):
        text = "%%\ns: label ':' 'a' | 'n' ':' 'b'; label: 'n';"
        self.assert_rejected_until(text, "%glr-parser", "spell that phrase out")

    def test_merged_states(self):
        text = "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'; x: 'e'; y: 'e';"
        self.assert_rejected_until(text, "%define lr.type ielr", "lr.type ielr")

    def test_what_precedence_costs(self):
        self.grammar("%right '+'\n%%\ns: e | e '+' '!';\ne: e '+' e | 'n';")
        self.assertEqual(self.remarks("precedence-rejects"), [])
        (remark,) = self.remarks("precedence-rejects", "--audit-precedence")
        self.assertEqual(typed(remark["sentence"]), "n+n+!")
        self.assertEqual(self.parse(["n+n+!", "n+!"]), [" rejected", " accepted"])

    def test_a_shift_that_precedence_removes(self):
        self.grammar("%left '+'\n%%\ne: e '+' e | e '+' e '+' '!' | 'n';")
        (remark,) = self.remarks("precedence-rejects", "--audit-precedence")
        self.assertEqual(self.parse([typed(remark["sentence"])]), [" rejected"])

    def test_nonassoc_is_meant(self):
        self.grammar("%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | '(' e ')' | 'n';")
        self.assertEqual(self.remarks("precedence-rejects", "--audit-precedence"), [])
        self.assertEqual(self.parse(["n<n+n<n"]), [" rejected"])


if __name__ == "__main__":
    unittest.main()
