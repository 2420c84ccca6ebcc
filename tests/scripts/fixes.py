#!/usr/bin/env python3
"""--fix and --diff."""

import os
import stat
import subprocess
import unittest

from harness import AMBIGUOUS, CLEAN, DANGLING, INVALID, PROGRAM, SCALE, ProgramTest, needs

COMMENTED = "/* café */\n" + DANGLING + "stmt: stmt '&' ID '!' e;\ne: e '+' e | ID;\n"
FORMS = {
    "plain": lambda text: text.encode(),
    "no final newline": lambda text: text.rstrip("\n").encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "Latin-1": lambda text: text.encode("latin-1"),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
}


class Fixes(ProgramTest):
    def fixed(self, text):
        self.assertIn("fixed: ", self.check("--fix=keep", self.write("fixed.y", text)).stderr)
        self.check("fixed.y")
        return self.read("fixed.y")

    @needs("bison")
    def test_expect_rr_still_counts_a_conflict_that_nonassoc_overrules(self):
        text = self.fixed(
            "%glr-parser\n%expect-rr 4\n%nonassoc '<'\n%%\n"
            "s: p '<' | q '<' 'x' | r '<' 'y' | 'a' '<' 'z' | u '1' '1' | v '1' '2' | w '1' '3'\n"
            " | 'd' | 'd';\np: 'a' %prec '<'; q: 'a'; r: 'a'; u: 'b'; v: 'b'; w: 'b';\n"
        )
        self.assertIn("%expect-rr 3\n", text)
        self.command("bison", "fixed.y")

    def test_the_file_keeps_its_form(self):
        expected = self.fixed(COMMENTED)
        for name, form in FORMS.items():
            with self.subTest(name):
                self.check("--fix=keep", self.write("g.y", form(COMMENTED)))
                self.assertEqual((self.folder / "g.y").read_bytes(), form(expected))

    @needs("patch")
    def test_the_patch_does_what_fix_does(self):
        expected = self.fixed(COMMENTED)
        for name, form in FORMS.items():
            with self.subTest(name), open(self.folder / "fix.patch", "wb") as patch:
                path = self.folder / self.write("src/é g.y", form(COMMENTED))
                self.check("--diff=keep", "src/é g.y", stdout=patch, status=1)
                self.assertEqual(path.read_bytes(), form(COMMENTED))
                self.command("patch", "-p0", "--fuzz=0", "-i", "fix.patch")
                self.assertEqual(path.read_bytes(), form(expected))

    def test_permissions_and_links_are_kept(self):
        target = self.folder / self.write("real/g.y", AMBIGUOUS)
        target.chmod(0o640)
        (self.folder / "link.y").symlink_to("real/g.y")
        self.check("--fix=keep", "link.y")
        self.assertTrue((self.folder / "link.y").is_symlink())
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o640)
        self.assertRegex(target.read_text(), "%left|%right")

    def test_a_file_with_nothing_to_fix_is_not_touched(self):
        for text, status in [(CLEAN, 0), (INVALID, 2)]:
            path = self.folder / self.write("g.y", text)
            before = path.stat()
            self.check("--fix=keep", "g.y", status=status)
            self.assertEqual(self.check("--diff=keep", "g.y", status=status).stdout, "")
            self.assertEqual(path.stat().st_ino, before.st_ino)

    def test_a_save_meanwhile_is_kept_even_if_only_line_ends_differ(self):
        text = "%%\ns: e | w;\ne: e '+' e | 'n';\nw: %empty | w 'a' | w 'b' | w 'c' | w 'd';\n"
        saved = FORMS["CRLF"](text)
        words = "--fix=keep", "--format=json", "--engine=earley", "--source", "--length=7", "g.y"
        self.write("g.y", text)
        with subprocess.Popen(
            [PROGRAM, *words], cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        ) as process:
            # It has read the file by now, and cannot end until its examples have been read.
            os.read(process.stderr.fileno(), 1)
            self.write("g.y", saved)
            errors = process.communicate(timeout=120)[1]
        self.assertEqual(process.returncode, 2)
        self.assertIn(b"it has changed meanwhile", errors)
        self.assertEqual((self.folder / "g.y").read_bytes(), saved)

    def test_accepted_findings_are_left_alone(self):
        self.check("--write-baseline=known", self.write("g.y", AMBIGUOUS))
        self.check("--fix=keep", "--baseline=known", "g.y")
        self.assertEqual(self.read("g.y"), AMBIGUOUS)


SUMS = "%token NUM\n%%\ne: e '+' e | e '*' e | NUM;\n"
TWO = "%token IF ELSE NUM\n%%\ns: IF s | IF s ELSE s | e ';';\ne: e '-' e | NUM;\n"


def many_keywords(count):
    """As many findings, of which each takes a round of its own."""
    lines = [f"%token K{n}" for n in range(count)] + ["%%"]
    lines += [f"s: K{n} a{n} '!' | K{n} 'n' '!' '?';\na{n}: 'n';" for n in range(count)]
    return "\n".join(lines) + "\n"


class Policies(ProgramTest):
    def fixes(self):
        (file,) = self.report("g.y", status=None)["files"]
        return [
            fix for found in file["findings"] + file["remarks"] for fix in found.get("fixes", [])
        ]

    def test_a_bare_fix_leaves_a_mistake_and_names_the_command(self):
        done = self.check("--fix", self.write("g.y", SUMS), status=1)
        self.assertEqual(self.read("g.y"), SUMS)
        self.assertIn("--fix=intent", done.stdout)
        self.assertIn("--diff=intent", self.check("--diff", "g.y", status=1).stderr)

    def test_intent_shows_what_it_changes(self):
        done = self.check("--fix=intent", self.write("g.y", SUMS))
        self.assertIn("%left '+'\n%left '*'\n", self.read("g.y"))
        self.assertRegex(done.stderr, r"before: .*\[.*\n.*after:  \[")

    def test_each_policy_applies_the_fix_that_the_report_says(self):
        for policy in ("keep", "intent"):
            self.write("g.y", SUMS)
            (fix,) = [fix for fix in self.fixes() if policy in fix["policies"]]
            by_id = self.check("--diff", f"--pick={fix['id']}", "g.y", status=1).stdout
            self.assertEqual(self.check(f"--diff={policy}", "g.y", status=1).stdout, by_id)

    def test_titles_and_ids_are_distinct(self):
        self.write("g.y", TWO)
        fixes = self.fixes()
        self.assertGreater(len(fixes), 2)
        for key in ("id", "title"):
            self.assertEqual(len({fix[key] for fix in fixes}), len(fixes))

    def test_several_picks(self):
        self.write("g.y", TWO)
        ids = [fix["id"] for fix in self.fixes() if "intent" in fix["policies"]]
        self.assertEqual(len(ids), 2)
        self.check(f"--pick={ids[0]}", "g.y", status=1)
        self.write("g.y", TWO)
        self.check(*(f"--pick={one}" for one in ids), "g.y")

    def test_an_unknown_pick_changes_nothing(self):
        self.write("g.y", TWO)
        good = self.fixes()[0]["id"]
        for bad in ("zzzzzz", "0", good[:5] + "g"):
            done = self.check(f"--pick={good}", f"--pick={bad}", "g.y", status=2)
            self.assertIn(f"no fix with the id '{bad}'", done.stderr)
            self.assertEqual(self.read("g.y"), TWO)

    def test_the_fix_of_a_warning_can_be_picked(self):
        self.write("g.y", "%%\ns: 'a';\nunused: 'b';\n")
        (fix,) = self.fixes()
        self.check("--fix=keep", "g.y")
        self.assertIn("unused", self.read("g.y"))
        self.check(f"--pick={fix['id']}", "g.y")
        self.assertNotIn("unused", self.read("g.y"))

    def test_ask(self):
        for answers, level in [("7\nx\n1\n", "%left"), ("2\n", "%right"), ("s\n", ""), ("", "")]:
            self.write("g.y", SUMS)
            done = self.check("--fix=ask", "g.y", input=answers, status=0 if level else 1)
            self.assertRegex(done.stderr, "reading A: .*\n  reading B: ")
            self.assertIn(level, self.read("g.y"))
            self.assertEqual(self.read("g.y") == SUMS, not level)

    def test_more_than_a_hundred_rounds(self):
        done = self.check("--fix", self.write("g.y", many_keywords(104 if SCALE >= 100 else 5)))
        self.assertIn("no conflicts", done.stdout)

    def test_a_timeout_is_told_and_still_fails(self):
        rules = "".join(
            f"s: K{n} a{n} | K{n} 'n' {{ f(); }};\na{n}: 'n' | 'm';\n" for n in range(900)
        )
        tokens = "".join(f"%token K{n}\n" for n in range(900))
        for seconds in (0.5, 2, 8, 32):
            self.write("g.y", f"{tokens}%%\n{rules}")
            done = self.check("--fix=keep", f"--timeout={seconds}", "g.y", status=None)
            self.assertIn("fixing was cut short (timed out)", done.stderr)
            if "findings left" in done.stderr:
                break
        self.assertEqual(done.returncode, 1)


if __name__ == "__main__":
    unittest.main(verbosity=2)
