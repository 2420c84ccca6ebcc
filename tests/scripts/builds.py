#!/usr/bin/env python3
"""--wrap, and the example project built by the real tools against an installed copy."""

import os
import shutil
import signal
import unittest

from harness import AMBIGUOUS, BUILD, CLEAN, INVALID, SOURCE, ProgramTest, needs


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


@needs("make", "bison", "cc")
class Example(ProgramTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.command("make", "-C", BUILD, "install", f"prefix={self.prefix}")
        self.env["PATH"] = f"{self.prefix}/bin{os.pathsep}{os.environ['PATH']}"
        for path in (SOURCE / "examples/calc").iterdir():
            self.write(f"calc/{path.name}", path.read_bytes())

    def build(self, *words, cwd="calc", fails=False):
        done = self.command(*words, cwd=cwd, status=None if fails else 0)
        self.assertEqual(done.returncode != 0, fails, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def assert_calculates(self, program):
        self.assertEqual(self.command(self.folder / program, input="1+2*3\n").stdout, "7\n")

    def spoil(self):
        self.write("calc/calc.y", self.read("calc/calc.y").replace("%left '*'\n", ""))

    def test_make_with_yacc_set(self):
        make = ("make", "YACC=yacc-ambcheck --wrap bison -y", "calc.c")
        self.build(*make)
        self.spoil()
        self.assertRegex(self.build(*make, fails=True), r"(?m)^calc.y:\d+:\d+: warning: ambiguous")

    def test_the_make_fragment(self):
        make = ("make", "-f", "plain.mk", f"prefix={self.prefix}")
        self.build(*make)
        self.assert_calculates("calc/calc")
        self.assertIn("calc.y: unambiguous", self.build(*make, "ambcheck"))
        self.spoil()
        self.assertIn("warning: ambiguous", self.build(*make, fails=True))
        self.build(*make, "-B", "AMBCHECK=")
        self.env["AMBCHECKFLAGS"] = "--effort=quick"
        self.build(*make, "ambcheck-baseline")
        self.assertIn("--baseline=calc.baseline --wrap", self.build(*make, "-B"))

    @needs("autoreconf", "automake")
    def test_automake(self):
        self.env["ACLOCAL_PATH"] = f"{self.prefix}/share/aclocal"
        self.build("autoreconf", "-i")
        (self.folder / "out").mkdir()
        self.build("../calc/configure", "--enable-ambcheck", cwd="out")
        self.build("make", cwd="out")
        self.assert_calculates("out/calc")
        self.assertIn("calc.y: unambiguous", self.build("make", "ambcheck", cwd="out"))
        self.spoil()
        said = self.build("make", cwd="out", fails=True)
        self.assertRegex(said, r"(?m)^\.\./calc/calc.y:\d+:\d+: warning: ambiguous")
        self.build(
            "make", "ambcheck", "AMBCHECKFLAGS=--effort=quick --write-baseline=known", cwd="out"
        )
        self.build("make", "AMBCHECKFLAGS=--effort=quick --baseline=known", cwd="out")

    @needs("cmake")
    def test_cmake(self):
        self.build("cmake", "-B", "build")
        self.build("cmake", "--build", "build")
        self.assert_calculates("calc/build/calc")
        self.assertNotIn("Checking the grammars", self.build("cmake", "--build", "build"))
        self.spoil()
        for _ in range(2):
            self.assertIn("warning: ambiguous", self.build("cmake", "--build", "build", fails=True))

    @needs("git", "pre-commit")
    def test_pre_commit(self):
        self.env["PRE_COMMIT_HOME"] = str(self.folder / "cache")
        shutil.copy(SOURCE / ".pre-commit-hooks.yaml", self.prefix)
        author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for folder in ("prefix", "calc"):
            self.build("git", "init", cwd=folder)
            self.build(
                "git", "add", ".pre-commit*", "*.y" if folder == "calc" else "*.mk", cwd=folder
            )
            self.build("git", *author, "commit", "--no-gpg-sign", "-m", "Begin", cwd=folder)
        self.assertIn("Passed", self.build("pre-commit", "run", "--all-files"))
        self.spoil()
        said = self.build("pre-commit", "try-repo", self.prefix, "--all-files", fails=True)
        self.assertIn("warning: ambiguous", said)


if __name__ == "__main__":
    unittest.main(verbosity=2)
