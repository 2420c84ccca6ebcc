#!/usr/bin/env python3
"""The scannerless grammars are proved, and each variant without one restriction is ambiguous."""

import unittest

from harness import SCALE, SOURCE, ProgramTest, needs

FOLDER = SOURCE / "testsuite-grammars" / "scannerless"

# The start of the line to leave out, and a pattern for the text of some finding.
VARIANTS = {
    "declaration.y": {
        "follow identifier": "^aaa;$",
        'follow "int"': "inta",
        'follow "float"': "floata",
        "reject identifier": "^(int|float) a;$",
    },
    "json.y": {"follow ws": r" [{}\[\]]"},
    "oberon0.y": {
        "follow ident": "aOR|aDIV|aMOD|aEND",
        'follow "IF"': r"IF\w",
        'follow "UNTIL"': r"UNTIL\w",
        'follow "VAR"': r"VAR\w",
        "follow lone_star": r"\*\).*\*\)",
        "follow lone_parenthesis": r"\(\*.*\(\*",
        "reject ident": "TRUE|FALSE",
        "%left '+'": "[-+].*[-+]",
        "%nonassoc": "[=#<>].*[=#<>]",
    },
    "c.y": {
        'follow "else"': r"else\w",
        "follow '+'": r"\+\+",
        "follow hex_escape": r"\\x\w\w",
        "reject identifier": "int|void|char|auto",
    },
}


class Scannerless(ProgramTest):
    OPTIONS = ()

    def variant(self, name, dropped):
        lines = (FOLDER / name).read_text().splitlines(keepends=True)
        kept = [
            line for line in lines if not line.removeprefix("// ambcheck: ").startswith(dropped)
        ]
        self.assertEqual(len(kept), len(lines) - 1)
        return self.write(name, "".join(kept))

    def test_each_grammar_is_proved(self):
        self.assertEqual(sorted(path.name for path in FOLDER.iterdir()), sorted(VARIANTS))
        for name in VARIANTS:
            report = self.report("--require-proof", FOLDER / name)["files"][0]
            self.assertEqual(report["verdict"], "unambiguous")

    @needs("bison")
    def test_bison_accepts_them(self):
        for name in VARIANTS:
            self.command("bison", "-Wnone", "-o", "parse.c", FOLDER / name)

    def test_each_variant_is_ambiguous(self):
        for name, variants in VARIANTS.items():
            count = max(1, len(variants) * SCALE // 100)
            for dropped, pattern in list(variants.items())[:count]:
                with self.subTest(grammar=name, dropped=dropped):
                    report = self.report(self.variant(name, dropped), status=1)["files"][0]
                    texts = "\n".join(finding["text"] for finding in report["findings"])
                    self.assertRegex(texts, f"(?m){pattern}")

    def test_a_needless_restriction_can_go(self):
        for dropped in ('follow "OR"', 'follow "ARRAY"'):
            self.check("--require-proof", self.variant("oberon0.y", dropped))

    def test_the_report_shows_the_text_and_its_division(self):
        report = self.check(self.variant("declaration.y", 'follow "int"'), status=1).stdout
        self.assertIn('["int": int][identifier: a]', report)
        self.assertIn("[identifier: inta]", report)
        self.assertIn("inta\N{OPEN BOX}a;", report)

    def test_the_generator_does_not_depend_on_threads(self):
        options = (
            "--engine=pda",
            "--no-filter",
            "--length=27",
            self.variant("oberon0.y", "follow lone_star"),
        )
        one, several = (self.report(threads, *options, status=1) for threads in ("-j1", "-j3"))
        self.assertEqual(one, several)


if __name__ == "__main__":
    unittest.main(verbosity=2)
