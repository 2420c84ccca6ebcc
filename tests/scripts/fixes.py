#!/usr/bin/env python3
"""--fix and --diff."""

import os
import stat
import subprocess
import unittest

from harness import AMBIGUOUS, CLEAN, DANGLING, INVALID, PROGRAM, ProgramTest, needs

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


if __name__ == "__main__":
    unittest.main(verbosity=2)
