"""What the tests of the command line share: the program, a scratch folder, and some grammars."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("top_srcdir", Path(__file__).resolve().parents[2]))
BUILD = Path(os.environ.get("top_builddir", SOURCE / "build"))
PROGRAM = os.environ.get("AMBCHECK", str(BUILD / "yacc-ambcheck"))
SCALE = int(os.environ.get("AMBCHECK_TEST_SCALE", "100"))


def make_variable(name):
    return (BUILD / "Makefile").read_text().partition(f"\n{name} =")[2].partition("\n")[0]


SANITIZED = "-fsanitize" in make_variable("CFLAGS")

CLEAN = "%token NUM\n%left '+'\n%%\ne: e '+' e | NUM;\n"
AMBIGUOUS = "%token NUM\n%%\ne: e '+' e\n | NUM\n ;\n"
INVALID = "%%\ne: missing;\n"
DANGLING = """\
%token IF THEN ELSE ID
%%
stmt: IF ID THEN stmt
    | IF ID THEN stmt ELSE stmt
    | ID
    ;
"""
# Unambiguous, but no search can show that: with SHORT it is undecided, and ENDLESS does not end.
PALINDROMES = "%%\np: 'a' p 'a' | 'b' p 'b' | 'c' p 'c' | %empty;\n"
SHORT = ("--engine=earley", "--length=3")
ENDLESS = ("--engine=earley", "--length=500")


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return unittest.skipIf(missing, f"not installed: {' '.join(missing)}")


class ProgramTest(unittest.TestCase):
    maxDiff = None
    OPTIONS = ("--effort=quick",)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="ambcheck-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        inherited = ("MAKE", "MFLAGS", "AMBCHECK", "NO_COLOR", "YACC", "CFLAGS", "GIT_", "DESTDIR")
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(inherited)}
        self.env["PATH"] = f"{Path(PROGRAM).parent}{os.pathsep}{self.env['PATH']}"

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def command(self, *words, status=0, cwd=".", **more):
        """Run a command, and check its exit status unless that is None."""
        defaults = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, input="", timeout=300)
        done = subprocess.run(
            words,
            cwd=self.folder / cwd,
            env=self.env,
            encoding="utf-8",
            errors="surrogateescape",
            **{**defaults, **more},
        )
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def check(self, *words, **more):
        return self.command(PROGRAM, *self.OPTIONS, *words, **more)

    def report(self, *words, **more):
        return json.loads(self.check("--format=json", *words, **more).stdout)
