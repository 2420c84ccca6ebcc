#!/usr/bin/env python3
"""A report is the same on any number of threads."""

import unittest

from harness import SCALE, SOURCE, ProgramTest
from keywords import SQL


class Threads(ProgramTest):
    def test_reports_do_not_depend_on_them(self):
        grammars = sorted((SOURCE / "tests/cases").rglob("*.y"))[:: 1 if SCALE >= 100 else 3]
        grammars.append(self.write("invalid.y", "%%\ns: undefined;\n"))
        one, four = (
            self.report(f"-j{count}", "--effort=normal", *grammars, status=2) for count in (1, 4)
        )
        self.assertLessEqual({"ambiguous", "unambiguous"}, {f["verdict"] for f in one["files"]})
        self.assertEqual(one, four)

    def test_nor_do_thousands_of_witnesses(self):
        rules = "".join(f' | e "o{i}" e\n' for i in range(36))
        grammar = self.write("g.y", f"%%\ne: 'n'\n{rules} ;\n")
        one, four = (self.report(f"-j{count}", grammar, status=1) for count in (1, 4))
        self.assertEqual(len(one["files"][0]["conflicts"]), 36 * 36)
        self.assertEqual(one, four)

    def test_nor_does_the_advice_on_keywords(self):
        words = "--try-keywords=unreserved", self.write("g.y", SQL)
        one, four = (self.report(f"-j{count}", *words) for count in (1, 4))
        self.assertEqual({k["free"] for k in one["files"][0]["keywords"]}, {False, True})
        self.assertEqual(one, four)


if __name__ == "__main__":
    unittest.main(verbosity=2)
