#!/usr/bin/env python3
"""The -W options: what is printed, in each format, and the exit status."""

import json
import unittest

from harness import ProgramTest

# The parser shifts every 'x', so it rejects "x y".  Z is in no rule.
BROKEN = "%token Z\n%%\ns: a 'x' 'y'\n | 'x' 'z';\na: %empty;\n"


class Warnings(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("g.y", BROKEN)

    def levels(self, *words, status=0):
        remarks = self.report(*words, "g.y", status=status)["files"][0]["remarks"]
        return {remark["kind"]: remark["level"] for remark in remarks}

    def test_a_warning_leaves_the_status_alone(self):
        for words in (), ("-q",):
            lines = self.check(*words, "g.y").stdout.splitlines()
            self.assertRegex(lines[0], r"^g.y:5:4: warning: .* \[-Wrejects-valid-input\]$")
            self.assertIn("but the parser rejects valid input", lines[-1])
            self.assertNotIn("harmless", "".join(lines))

    def test_categories(self):
        usual = {"rejects-valid-input": "warning", "dead-rule": "warning"}
        self.assertEqual(self.levels(), usual)
        self.assertEqual(self.levels("-Wall"), {**usual, "unused-token": "warning"})
        self.assertEqual(self.levels("-Wno-dead-rule"), {"rejects-valid-input": "warning"})
        self.assertEqual(self.levels("-Wnone", "-Werror"), {})
        self.assertIn("dead-rule", self.check("-Wdead", "g.y", status=2).stderr)

    def test_errors(self):
        self.assertEqual(set(self.levels("-Werror", status=1).values()), {"error"})
        levels = self.levels("-Werror=unused-token", status=1)
        self.assertEqual((levels["unused-token"], levels["dead-rule"]), ("error", "warning"))
        self.assertIn("[-Werror=dead-rule]", self.check("-Werror", "g.y", status=1).stdout)
        self.check("-Werror", "--exit-zero", "g.y")

    def test_wrap(self):
        done = self.check("--wrap", "true", "g.y")
        self.assertIn("[-Wrejects-valid-input]", done.stdout + done.stderr)
        self.check("-Werror", "--wrap", "true", "g.y", status=1)

    def test_sarif_has_a_rule_for_each_category(self):
        done = self.check("--format=sarif", "-Werror=dead-rule", "g.y", status=1)
        run = json.loads(done.stdout)["runs"][0]
        found = {result["ruleId"]: result["level"] for result in run["results"]}
        self.assertEqual(found, {"rejects-valid-input": "warning", "dead-rule": "error"})
        for result in run["results"]:
            rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
            self.assertEqual(rule["id"], result["ruleId"])

    def test_html(self):
        page = self.check("--format=html", "g.y").stdout
        self.assertIn("but the parser rejects valid input</h1>", page)
        self.assertIn("[-Wdead-rule]", page)

    def test_a_baseline_accepts_them(self):
        self.check("-Wall", "--write-baseline=known", "g.y")
        self.assertEqual(self.check("-q", "-Wall", "-Werror", "--baseline=known", "g.y").stdout, "")
        self.assertNotIn("stale", self.check("--baseline=known", "g.y").stdout)
        self.write("g.y", BROKEN.replace("Z", "Y"))
        done = self.check("-Wall", "-Werror", "--baseline=known", "g.y", status=1)
        self.assertIn("error: Y is declared", done.stdout)
        self.assertIn("stale entry: warning unused-token: Z", done.stdout)


if __name__ == "__main__":
    unittest.main(verbosity=2)
