#!/usr/bin/env python3
"""Grammars far from what anyone writes end, in a gigabyte, with an honest verdict."""

import resource
import unittest

from harness import SANITIZED, SCALE, ProgramTest

SUM = "e: e '+' e | 'n';"


def limit_memory():
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1000000 * 1024,) * 2)


def doubling(last):
    """n0 derives 2**60 copies of `last`."""
    return "".join(f"n{i}: n{i + 1} n{i + 1};" for i in range(60)) + f"n60: {last};"


def alternatives(pattern, count):
    return " | ".join(pattern.format(i) for i in range(count))


def optional_tails(count):
    """Any subset of `count` tokens can follow the innermost rule."""
    rules = (f'n{i}: "a" n{i + 1} o{i} | "b" n{i + 1}; o{i}: | "t{i}";' for i in range(count))
    return f"s: n0 | e; {SUM} {''.join(rules)} n{count}: 'x';"


class Limits(ProgramTest):
    OPTIONS = ("--effort=normal",) if SCALE >= 100 else ("--effort=quick",)

    def verdict(self, rules, *options, status):
        self.write("g.y", f"%%\n{rules}\n")
        return self.report(*options, "g.y", status=status, preexec_fn=limit_memory)["files"][0]

    def test_a_witness_too_long_to_show_leaves_the_conflict_undecided(self):
        for last in "'x'", "%empty":
            report = self.verdict(f"s: n0 e; {SUM} {doubling(last)}", status=0)
            self.assertEqual(report["verdict"], "undecided")
            notes = {attempt["engine"]: attempt["note"] for attempt in report["attempts"]}
            self.assertIn("a phrase that reads two ways", notes["paired"])

    def test_long_sentences_do_not_stop_a_proof(self):
        rules = f"s: a n0 'y' | b n0 'z'; a: %empty; b: %empty; {doubling('error')}"
        self.assertEqual(self.verdict(rules, status=0)["verdict"], "unambiguous")

    def test_a_deep_chain_of_rules(self):
        depth = 20000 if SCALE >= 100 else 3000
        chain = "".join(f"c{i}: c{i + 1};" for i in range(depth))
        report = self.verdict(f"s: c0 | 'x'; {chain} c{depth}: 'x';", "--effort=normal", status=1)
        self.assertEqual(sorted(map(len, report["conflicts"][0]["parses"])), [1, depth + 2])

    def test_long_rules(self):
        tail = " 'x'" * 5000
        report = self.verdict(f"s: a{tail} | b{tail}; a: ; b: ;", "--effort=normal", status=1)
        self.assertEqual(len(report["conflicts"][0]["sentence"]), 5000)

    def test_a_long_reading_is_shown_around_its_difference(self):
        half = " 'x'" * 1000
        self.write("g.y", f"%%\ns:{half} a{half} |{half} b{half}; a: 'n'; b: 'n';\n")
        lines = self.check("g.y", status=1).stdout.splitlines()
        self.assertRegex(lines[3], r"^  1\. \.\.\. (x )+\[a: n\]( x)+ \.\.\.")
        self.assertLess(max(map(len, lines)), 800)
        self.assertIn(f"{half} [b: 'n']{half}\n", self.check("-v", "g.y", status=1).stdout)

    def test_thousands_of_actions_in_one_conflict(self):
        rules = "".join(f"a{i}: 'x';" for i in range(3000))
        report = self.verdict(f"s: {alternatives('a{}', 3000)}; {rules}", status=1)
        self.assertEqual(report["conflicts"][0]["sentence"], ["'x'"])

    def test_an_ambiguity_among_the_last_of_many_actions_is_not_called_harmless(self):
        rules = "".join(f"a{i}: 'x';" for i in range(200))
        starts = " | ".join(f"a{i} ';' \"t{min(i, 198)}\"" for i in range(200))
        report = self.verdict(f"s: {starts}; {rules}", status=None)
        self.assertNotEqual(report["verdict"], "unambiguous")

    def test_thousands_of_conflicts(self):
        operators = alternatives('e "o{}" e', 80)
        report = self.verdict(f"e: 'n' | {operators};", "--effort=normal", status=1)
        self.assertEqual([c["verdict"] for c in report["conflicts"]], ["ambiguous"] * 6400)

    def test_an_automaton_that_explodes(self):
        self.assertEqual(self.verdict(optional_tails(30), status=1)["verdict"], "ambiguous")
        options = "-Dlr.type=canonical-lr", "--max-memory=64M"
        done = self.check(*options, "g.y", status=2, preexec_fn=limit_memory)
        self.assertIn("memory", done.stderr)

    def test_the_lr1_filter_on_such_an_automaton_keeps_to_its_budget(self):
        options = "--engine=nu", "--precision=lr1", "--effort=quick"
        self.assertEqual(
            self.verdict(optional_tails(30), *options, status=0)["verdict"], "undecided"
        )


if __name__ == "__main__":
    unittest.main()
