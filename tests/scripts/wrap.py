#!/usr/bin/env python3
"""--wrap, with its reading of a command held against the generators themselves."""

import re
import shutil
import signal
import string
import unittest

from harness import AMBIGUOUS, CLEAN, INVALID, ProgramTest, needs


class Wrap(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("clean.y", CLEAN)
        self.write("bad.y", AMBIGUOUS)
        self.write("spy", '#!/bin/sh\nprintf "<%s>" "$@"; cat; echo spoke >&2; exit 7\n')
        (self.folder / "spy").chmod(0o755)

    def test_the_command_has_its_arguments_streams_and_status(self):
        done = self.check("--wrap", "./spy", "-d", "clean.y", "-o", "a b", input="in", status=7)
        self.assertEqual((done.stdout, done.stderr), ("<-d><clean.y><-o><a b>in", "spoke\n"))

    def test_the_command_has_its_signals(self):
        self.write("spy", "#!/bin/sh\nkill -PIPE $$\n")
        self.check("--wrap", "./spy", "clean.y", status=-signal.SIGPIPE)

    def test_the_grammar_is_found_among_the_options(self):
        for words in [
            "bad.y",
            "-dvo clean.y bad.y",
            "bad.y -b clean.y",
            "bad.y --output clean.y",
            "bad.y --report-file clean.y",
            "bad.y --skel clean.y",
            "--defines bad.y",
            "-H bad.y -p clean.y",
            "-Wno-other -x bad.y",
            "-Wyacc -gu.dot bad.y",
            "-r bad.y",
            "-Tautomaton bad.y",
            "-H clean.y bad.y",
            "--from-a-later-release -Quiet bad.y",
            "-y -- bad.y",
        ]:
            with self.subTest(words):
                done = self.check("--wrap", "./spy", *words.split(), status=1)
                self.assertEqual(done.stdout, "")
                self.assertIn("bad.y:3:4: warning: ambiguous", done.stderr)

    def test_a_command_that_makes_no_parser_just_runs(self):
        for words in ["", "--version", "--print-datadir", "--update bad.y"]:
            self.check("--wrap", "./spy", *words.split(), status=7)

    def test_our_options_come_before(self):
        done = self.check("--exit-zero", "--wrap", "./spy", "bad.y", status=7)
        self.assertIn("warning: ambiguous", done.stderr)
        self.check("--wrap", "./spy", "--exit-zero", "bad.y", status=1)

    def test_the_commands_definitions_count(self):
        self.write("g.y", "%%\ns: 'a' x 'a' | 'a' y 'b' | 'b' x 'b' | 'b' y 'a';\nx: 'c'; y: 'c';")
        strict = ("--engine=earley", "--length=1", "--require-proof", "--wrap", "./spy", "g.y")
        self.check(*strict, status=3)
        for words in ["-Dlr.type=canonical-lr", "-F lr.type=canonical-lr", "--define lr.type=ielr"]:
            self.check(*strict, *words.split(), status=7)

    def test_trouble(self):
        self.check("--wrap", "./spy", self.write("invalid.y", INVALID), status=2)
        self.assertIn("read twice", self.check("--wrap", "./spy", "-", status=2).stderr)
        self.assertIn("cannot run", self.check("--wrap", "./absent", "clean.y", status=2).stderr)

    def test_assignments_before_the_command_are_its_environment(self):
        self.write("spy", '#!/bin/sh\necho "$A,$B"\n')
        self.assertEqual(self.check("--wrap", "A=1", "B=", "./spy", "clean.y").stdout, "1,\n")
        self.check("--wrap", "A=1", "./spy", "bad.y", status=1)

    def spy_as(self, name):
        shutil.copy(self.folder / "spy", self.folder / name)
        return f"./{name}"

    def test_the_generator_need_not_be_the_first_word(self):
        self.check("--wrap", "./spy", "tool", "goyacc", "-v", "clean.y", "bad.y", status=1)
        self.check("--wrap", "./spy", "-Ilib", "exe/lrama", "bad.y", "--trace", "clean.y", status=1)
        self.check("--wrap", "./spy", self.write("bison.y", AMBIGUOUS), "-d", status=1)

    def test_the_command_tells_the_dialect(self):
        self.write("g.y", "%token IF ELSE\n%%\ns: IF s | IF s ELSE s | 'x';\n")
        bison, byacc = self.spy_as("bison"), self.spy_as("byacc")
        self.assertIn("%precedence", self.check("--wrap", bison, "g.y", status=1).stderr)
        self.assertNotIn("%precedence", self.check("--wrap", byacc, "g.y", status=1).stderr)
        said = self.check("--dialect=bison", "--wrap", byacc, "g.y", status=1).stderr
        self.assertIn("%precedence", said)

    def test_the_commands_skeleton_counts(self):
        self.write("g.y", "%glr-parser\n%%\ns: a 'y' %dprec 1 | b 'y' %dprec 2; a: 'x'; b: 'x';\n")
        self.check("--wrap", self.spy_as("bison"), "g.y", status=7)
        self.check("--wrap", "./bison", "-S", "yacc.c", "g.y", status=1)

    def hold_against(self, generator, help_option):
        """Each option that it has takes the next word, or makes no parser, here as there."""
        said = self.command(generator, help_option, status=None)
        options = set(re.findall(r"(?<= )--[a-z][-a-z]+", said.stdout + said.stderr))
        for letter in string.ascii_letters:
            said = self.command(generator, f"-{letter}", status=None)
            if not re.search("invalid option|not defined", said.stderr):
                options.add(f"-{letter}")
        spy, checked = self.spy_as(generator), 0
        # A syntax error shows whether the generator has read the file.
        self.write("broken.y", "%%\n: ;\n")
        for option in sorted(options):
            for words in (
                [option, "broken.y"],
                [f"{option}automaton", "broken.y"],
                [
                    option,
                    "clean.y",
                    "broken.y",
                ],
            ):
                done = self.command(generator, *words, status=None)
                self.write("clean.y", CLEAN)
                if re.search(r'broken\.y:\d|of "broken\.y"', done.stdout + done.stderr):
                    idle = option in ("-u", "--update", "-E")
                    with self.subTest(words):
                        said = self.check("--wrap", spy, *words, status=7 if idle else 2).stderr
                        self.assertEqual("broken.y:2:" in said, not idle)
                    checked += 1
                self.write("broken.y", "%%\n: ;\n")
        self.assertGreaterEqual(checked, 4)

    @needs("bison")
    def test_bisons_options(self):
        self.hold_against("bison", "--help")

    @needs("byacc")
    def test_byaccs_options(self):
        self.hold_against("byacc", "-h")

    @needs("btyacc")
    def test_btyaccs_options(self):
        self.hold_against("btyacc", "-h")

    @needs("goyacc")
    def test_goyaccs_options(self):
        self.hold_against("goyacc", "-h")


if __name__ == "__main__":
    unittest.main(verbosity=2)
