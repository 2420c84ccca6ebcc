#!/usr/bin/env python3
"""--certificate and yacc-ambcheck-verify, with Bison's own XML; and --trace."""

import re
import unittest

from harness import AMBIGUOUS, BUILD, SCALE, SOURCE, ProgramTest, needs

VERIFY = str(BUILD / "yacc-ambcheck-verify")
LOOKAHEAD = "%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'n';\nb: 'n';\n"
# Each has one harmless conflict, with the number of conflicts in all.
GRAMMARS = [
    (LOOKAHEAD, 1),
    ("%%\ns: a l 'y' | b r 'z'; a: %empty; b: %empty; l: 'x' | l 'x'; r: 'x' | 'x' r;", 1),
    ("%%\ns: a e 'y' | b e 'z'; a: %empty; b: %empty; e: e '+' e | 'n';", 2),
    ("%token END 0\n%%\nt: s END; s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';", 1),
    ("%nonassoc '<'\n%%\ns: a e 'y' | b e 'z'; a: %empty; b: %empty; e: e '<' e | 'n';", 1),
    ("%left 'j'\n%%\nt: t join t %prec 'j' | t join t 'u' | 'n'; join: 'j';", 1),
    ("%define lr.type canonical-lr\n%%\ns: w | 'n' 'x' 'y' | a 'x' 'z'; w: w 'k'; a: 'n' {};", 1),
    ("%token X \"<a & b>\"\n%start s t\n%%\ns: a X 'y' | b X 'z'; a:; b:; t: 't';", 1),
]
# A forged proof for `s: a | b; a: 'n'; b: 'n';` that follows both parsers to the very end.
FORGED = """\
yacc-ambcheck-certificate 1
proof
harmless 1 0
set 0 0
base 0 1
base 1 0
cell 2 3 1
cell 3 4 1
cell 4 2 1
base 5 2
frame 0 2 2 0
pair root 1 0 0 pop 1 6 0 pop 1 7 exit
pair root 0 0 2 free 3 free first
pair root 0 0 4 ready 3 free second
pair root 0 0 4 ready 4 ready call 0
pair 0 fresh 0 5 ready 5 ready shift
qed
end
"""
# What a search would write for EARLY_END if it overlooked that a lexer returns END again.
EARLY_END = "%token END 0\n%%\ns: a END | b; a: 'a'; b: 'a';"
EARLY_END_PROOF = """\
yacc-ambcheck-certificate 1
proof leaves
harmless 1 0 # END
set 0 0
base 0 1
base 1 0
cell 2 3 1
cell 3 4 1
cell 4 2 1
base 5 3
base 6 2
frame 0 3 2 0
pair root 1 0 0 pop 1 6 0 pop 1 7 exit
pair root 0 0 2 ready 3 free second
pair root 0 0 2 ready 4 ready call 0
pair 0 fresh 0 5 ready 6 ready shift
qed
end
"""


@needs("bison")
class Certificates(ProgramTest):
    def prepare(self, grammar):
        self.write("g.y", grammar)
        self.command("bison", "-Wnone", "--xml=g.xml", "g.y")
        return self.report("--certificate=proof", "g.y", status=None)["files"][0]["conflicts"]

    def verify(self, status, report="g.xml", proof="proof"):
        return self.command(VERIFY, report, proof, status=status)

    def test_proofs_hold_on_bisons_tables(self):
        for grammar, conflicts in GRAMMARS[: max(2, SCALE // 10)]:
            with self.subTest(grammar):
                self.assertEqual(sum(c.get("certified", 0) for c in self.prepare(grammar)), 1)
                expected = f"1 of {conflicts} conflicts verified harmless\n"
                self.assertEqual(self.verify(0).stdout, expected)

    def test_the_report_says_which_proofs_are_certified(self):
        self.write("g.y", LOOKAHEAD)
        marked = self.check("-v", "--certificate=proof", "g.y", status=None).stdout
        self.assertIn("needs 2 tokens of lookahead [paired, certified]", marked)
        self.assertNotIn("certified", self.check("-v", "g.y", status=None).stdout)

    def test_a_proof_by_another_method_is_not_certified(self):
        conflicts = self.prepare(
            "/* ambcheck: follow a -/- X */\n%token X\n%%\ns: a X | b X; a: 'n'; b: 'n';"
        )
        self.assertEqual({(c["verdict"], c["certified"]) for c in conflicts}, {("harmless", False)})
        self.assertEqual(self.verify(0).stdout, "0 of 1 conflicts verified harmless\n")

    def test_each_pair_of_a_small_proof_is_needed(self):
        self.prepare(LOOKAHEAD)
        lines = self.read("proof").splitlines(keepends=True)
        pairs = [i for i, line in enumerate(lines) if line.startswith("pair")]
        self.assertEqual(len(pairs), 3)
        for i in pairs:
            done = self.verify(1, proof=self.write("less", "".join(lines[:i] + lines[i + 1 :])))
            self.assertRegex(done.stderr, r"^less:\d+:1: error: the proof fails")
            self.assertEqual(done.stdout, "0 of 1 conflicts verified harmless\n")

    def test_a_changed_grammar_is_refused(self):
        self.prepare(LOOKAHEAD)
        for changed in LOOKAHEAD.replace("'z'", "'y'"), AMBIGUOUS:
            self.command("bison", "-Wnone", "--xml=new.xml", self.write("new.y", changed))
            self.verify(1, report="new.xml")

    def test_a_closed_set_is_refused_if_both_parsers_accept(self):
        self.prepare("%%\ns: a | b; a: 'n'; b: 'n';")
        self.assertIn("forged:16:1:", self.verify(1, proof=self.write("forged", FORGED)).stderr)

    def test_one_parser_may_accept_before_the_other(self):
        self.assertEqual([c["verdict"] for c in self.prepare(EARLY_END)], ["undecided"])
        done = self.verify(1, proof=self.write("forged", EARLY_END_PROOF))
        line = int(done.stderr.split(":")[1])
        self.assertRegex(EARLY_END_PROOF.splitlines()[line - 1], "shift$")

    def test_no_parser_pops_more_than_the_longest_rule(self):
        self.prepare(LOOKAHEAD)
        forged = self.read("proof").replace("pop 1 9", "pop 999999999 9")
        self.assertIn("no such", self.verify(1, proof=self.write("forged", forged)).stderr)

    def test_bad_files(self):
        self.prepare(LOOKAHEAD)
        proof, xml = self.read("proof"), self.read("g.xml")
        later = proof.replace("certificate 1", "certificate 2")
        for text in "", proof[:-4], later, proof + "x", proof.replace("set 0", "set 7"), xml:
            done = self.verify(2, proof=self.write("bad", text))
            self.assertRegex(done.stderr, r"^bad:\d+:\d+: error: ")
        for text in "", "<a/>", xml[:-40], xml.replace('state="1"', 'state="99"'), proof:
            done = self.verify(2, report=self.write("bad", text))
            self.assertRegex(done.stderr, r"^bad:\d+:\d+: error: ")
        self.assertIn("cannot open", self.verify(2, proof="missing").stderr)
        self.verify(2, report=".")
        self.command(VERIFY, status=2)


class Documents(ProgramTest):
    def test_the_checker_shares_no_code(self):
        for path in (SOURCE / "verifier").glob("*.[ch]"):
            for name in re.findall(r'#include "(.*)"', path.read_text()):
                self.assertRegex(name, r"^(verifier/\w+|config)\.h$")

    def test_the_examples_in_the_docs_are_what_is_printed(self):
        self.write("g.y", LOOKAHEAD)
        printed = self.check("--trace", "--certificate=proof", "g.y", status=None).stdout
        trace = printed[: printed.index("no pair is left")]
        for page, text in ("pair-search.md", trace), ("certificates.md", self.read("proof")):
            indented = "".join(f"    {line}" for line in text.splitlines(keepends=True))
            self.assertIn(indented, (SOURCE / "docs" / page).read_text())


if __name__ == "__main__":
    unittest.main(verbosity=2)
