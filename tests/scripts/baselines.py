#!/usr/bin/env python3
"""--write-baseline and --baseline."""

import unittest

from harness import AMBIGUOUS, CLEAN, DANGLING, ENDLESS, INVALID, PALINDROMES, SOURCE
from harness import ProgramTest, needs

HEAD = "%token IF THEN ELSE ID\n%start stmt\n%%\n"
RULES = [
    "stmt: IF expr THEN stmt;\n",
    "stmt: IF expr THEN stmt ELSE stmt;\n",
    "stmt: expr ';';\n",
    "expr: expr '+' expr;\n",
    "expr: ID;\n",
]
OLD = HEAD + "".join(RULES)


class Baselines(ProgramTest):
    def statuses(self, *words, status):
        files = self.report(*words, status=status)["files"]
        return [sorted(finding["status"] for finding in file["findings"]) for file in files]

    def test_it_survives_reordered_rules(self):
        self.check("--write-baseline=known", self.write("g.y", OLD))
        self.write("g.y", HEAD + "\n\n" + "".join(reversed(RULES)))
        self.assertEqual(self.statuses("--baseline=known", "g.y", status=0), [["accepted"] * 2])
        self.assertNotIn("stale", self.check("--baseline=known", "g.y").stdout)

    def test_a_new_ambiguity_fails(self):
        self.check("--write-baseline=known", self.write("g.y", OLD))
        # The first two are ambiguous in the states of the old findings.
        for rule in (
            "expr: expr '*' expr",
            "stmt: IF expr THEN stmt ELSE ID '!' | ID '!'",
            "expr: ID",
        ):
            with self.subTest(rule):
                self.check("--baseline=known", self.write("g.y", f"{OLD}{rule};\n"), status=1)

    def test_stale_entries_are_reported_at_their_line(self):
        self.check("--write-baseline=known", self.write("g.y", OLD))
        self.write("g.y", "%left '+'\n" + OLD)
        stale = self.report("--baseline=known", "g.y")["baseline"]["stale"]
        self.assertTrue(stale)
        lines = self.read("known").splitlines()
        text = self.check("--baseline=known", "g.y").stdout
        for entry in stale:
            self.assertEqual(lines[entry["line"] - 1], entry["key"])
            self.assertIn(f"known:{entry['line']}:1: note: stale", text)
            lines[entry["line"] - 1] = ""
        self.write("known", "\n".join(lines))
        self.assertNotIn("stale", self.check("--baseline=known", "g.y").stdout)

    def test_each_of_several_grammars_has_its_own_entries(self):
        self.write("src/a b.y", AMBIGUOUS)
        self.write("src/c.y", DANGLING)
        self.write("ci/.keep", "")
        self.check("--write-baseline=ci/known", "src/a b.y", "src/c.y")
        self.assertIn("\n../src/a%20b.y\t", self.read("ci/known"))
        alone = self.check("--baseline=../ci/known", "a b.y", cwd="src")
        self.assertNotIn("stale", alone.stdout)
        self.check("--baseline=ci/known", self.write("src/c.y", AMBIGUOUS), status=1)

    @needs("git")
    def test_two_branches_merge(self):
        additions = {
            "base": "",
            "ours": "stmt: stmt '&' stmt;\n",
            "theirs": "expr: expr '?' expr;\n",
        }
        for name, rule in additions.items():
            self.check(f"--write-baseline={name}", self.write(f"{name}.y", OLD + rule))
        self.command("git", "merge-file", "--union", "ours", "base", "theirs")
        self.check("--baseline=ours", "ours.y", "theirs.y", "base.y")

    def test_version_1_still_opens(self):
        """Never rewrite these files: users have ones like them."""
        folder = SOURCE / "tests/baselines"
        words = (f"--baseline={folder}/version-1.baseline", folder / "version-1.y")
        self.assertEqual(set(self.statuses(*words, status=0)[0]), {"accepted"})
        self.assertEqual(self.report(*words)["baseline"]["stale"], [])

    def test_a_malformed_one_is_an_error(self):
        self.write("g.y", CLEAN)
        for content, message in [
            ("", "known:1:1: error: not a baseline"),
            (CLEAN, "known:1:1: error: not a baseline"),
            ("yacc-ambcheck baseline 2\n", "version"),
            ("yacc-ambcheck baseline 1\nx\n<<<<<<< HEAD\n", "known:3:1: error: .*merge conflict"),
            (bytes(range(256)), "known:1:1: error: "),
        ]:
            done = self.check("--baseline", self.write("known", content), "g.y", status=2)
            self.assertRegex(done.stderr, message)
        self.assertIn("cannot read", self.check("--baseline=absent", "g.y", status=2).stderr)

    def test_an_unfinished_run_keeps_the_old_one(self):
        self.write("known", "old")
        self.check("--write-baseline=known", self.write("bad.y", INVALID), status=2)
        self.write("g.y", PALINDROMES)
        self.check("--write-baseline=known", *ENDLESS, "--timeout=0.1", "g.y", status=2)
        self.assertEqual(self.read("known"), "old")


if __name__ == "__main__":
    unittest.main(verbosity=2)
