#!/usr/bin/env python3
"""Bison accepts what --reconstruct writes, and it is ambiguous if the original is."""

import unittest

from harness import CLEAN, DANGLING, ProgramTest, needs

AWKWARD = {
    "aliases": '%token PLUS "+" END 0 "end"\n%%\ne: e "+" e | e "bare" e | e END e | \'n\';\n',
    "characters": "%%\ne: e '\\n' e | e '\\'' e | e '\\\\' e | e '\\x7f' e | error;\n",
    "actions": "%%\ne: e { a(); } '+' e | e { b(); } '+' e | 'n';\n",
    "precedence": "%left '+'\n%precedence NEG\n%%\ne: e '+' e | '-' e %prec NEG | e '?' e | 'n';\n",
    "glr": "%glr-parser\n%%\ne: e '+' e %dprec 1 | e '*' e %merge <pick> | 'n';\n",
    "starts": "%start a b\n%%\na: a a | 'a';\nb: b b | 'b';\n",
    "dangling": DANGLING,
}


@needs("bison")
class Reconstruct(ProgramTest):
    def rebuild(self, grammar):
        self.check("--engine=nu", "--reconstruct=out.y", self.write("in.y", grammar))
        self.command("bison", "-Wnone", "-o", "out.c", "out.y")
        return self.report("--exit-zero", "out.y")["files"][0]["verdict"]

    def test_ambiguous_grammars(self):
        for name, grammar in AWKWARD.items():
            with self.subTest(name):
                self.assertEqual(self.rebuild(grammar), "ambiguous")

    def test_no_rule_is_left(self):
        self.assertEqual(self.rebuild(CLEAN), "unambiguous")


if __name__ == "__main__":
    unittest.main(verbosity=2)
