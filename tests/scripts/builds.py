#!/usr/bin/env python3
"""The example project built by the real tools against an installed copy."""

import os
import re
import shutil
import unittest

from harness import AMBIGUOUS, BUILD, CLEAN, SOURCE, ProgramTest, needs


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

    def test_the_make_fragment_keeps_what_yacc_was(self):
        self.write("spy", '#!/bin/sh\necho "ran <$MARK> $*"\n')
        (self.folder / "spy").chmod(0o755)
        include = f"include {self.prefix}/share/yacc-ambcheck/yacc-ambcheck.mk"
        for lines, words, ran in [
            (["YACC = ./spy -o $@", include], [], "<> -o p.c"),
            (["YACC = ./spy", include, "YACC += -d", include], [], "<> -d"),
            (["YACC := ./spy -p '$$x'", include], [], "<> -p $x"),
            (["YACC = MARK=m ./spy -p '\\#'", include], [], "<m> -p #"),
            (["YACC = ./spy $(LATER)", include, "LATER = -t"], [], "<> -t"),
            ([include], ["YACC=./spy -o $@"], "<> -o p.c"),
            (["override YACC = ./spy -l", include], [], "<> -l"),
        ]:
            with self.subTest(lines):
                self.write("Makefile", "\n".join([*lines, "p.c: p.y", "\t$(YACC) $<", ""]))
                self.write("p.y", CLEAN)
                self.assertIn(f"ran {ran} p.y\n", self.build("make", *words, cwd="."))
                self.write("p.y", AMBIGUOUS)
                self.assertIn("ambiguous", self.build("make", *words, cwd=".", fails=True))

    @needs("autoreconf")
    def test_autoconf_alone(self):
        self.env["ACLOCAL_PATH"] = f"{self.prefix}/share/aclocal"
        macros = "AC_INIT([p], [1])", "YACC_AMBCHECK([$(MORE)])", "AC_CONFIG_FILES([Makefile])"
        self.write("calc/configure.ac", "\n".join([*macros, "AC_OUTPUT\n"]))
        rules = "calc.c: calc.y\n\t@YACC@ -o $@ calc.y\nAMBCHECK_GRAMMARS = calc.y\n"
        self.write("calc/Makefile.in", rules + "@YACC_AMBCHECK_RULES@\n")
        self.build("autoreconf", "-i")
        self.build("./configure")
        self.build("make")
        self.assertIn("yyparse", self.read("calc/calc.c"))
        self.assertIn("calc.y: unambiguous", self.build("make", "ambcheck"))
        self.spoil()
        self.assertIn("warning: ambiguous", self.build("make", fails=True))
        self.build("make", "MORE=--exit-zero")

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
        self.build("cmake", "--build", "build", "--target", "calc-ambcheck-baseline")
        self.build("cmake", "--build", "build")
        (self.folder / "calc/calc.baseline").unlink()
        self.assertIn("warning: ambiguous", self.build("cmake", "--build", "build", fails=True))

    @needs("cmake")
    def test_cmake_can_ask_for_a_version(self):
        version = re.search(r"[\d.]+", self.check("--version").stdout)[0]
        for wanted, fails in ("0.1", False), (f"{version} EXACT", False), ("999", True):
            lines = "cmake_minimum_required(VERSION 3.13)", "project(p NONE)"
            find = f"find_package(YaccAmbcheck {wanted} REQUIRED)\n"
            self.write("p/CMakeLists.txt", "\n".join([*lines, find]))
            self.build("cmake", "-B", "build", cwd="p", fails=fails)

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


@needs("git")
@unittest.skipUnless((SOURCE / ".gitignore").exists(), "not a checkout")
class Checkout(ProgramTest):
    def ignored(self, names):
        shutil.copy(SOURCE / ".gitignore", self.folder)
        self.command("git", "init")
        done = self.command("git", "check-ignore", "--stdin", input="\n".join(names), status=None)
        return done.stdout.splitlines()

    def test_git_ignores_what_a_build_in_the_checkout_would_leave(self):
        """That is, what make can make.  A developer may keep other files in the build's folder."""
        names = [
            "Makefile",
            "config.h",
            "config.log",
            "config.status",
            "stamp-h1",
            "test-suite.log",
        ]
        for folder in BUILD.iterdir():
            if folder.is_dir() and (SOURCE / folder.name).is_dir() and BUILD != SOURCE:
                names += [str(p.relative_to(BUILD)) for p in folder.rglob("*") if p.is_file()]
        names += [p.name for p in BUILD.iterdir() if p.is_file() and os.access(p, os.X_OK)]
        names = [name for name in names if name != "quickstart"]
        self.assertEqual(set(names) - set(self.ignored(names)), set())

    def test_but_no_source(self):
        listed = self.command("git", "-C", SOURCE, "ls-files", status=None).stdout.splitlines()
        self.assertEqual(self.ignored([*listed, "tests/unit/new.c"]), [])


if __name__ == "__main__":
    unittest.main(verbosity=2)
