#!/usr/bin/env python3
"""Options, exit statuses, the terminal, and the manual's agreement with the program."""

import os
import pty
import re
import unittest

from harness import AMBIGUOUS, BUILD, CLEAN, ENDLESS, INVALID, PALINDROMES, SHORT, SOURCE
from harness import PROGRAM, ProgramTest, needs


class Statuses(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("clean.y", CLEAN)
        self.write("ambiguous.y", AMBIGUOUS)
        self.write("invalid.y", INVALID)
        self.write("undecided.y", PALINDROMES)

    def test_the_first_of_2_1_3_applies(self):
        files = ["invalid.y", "ambiguous.y", "undecided.y", "clean.y"]
        for first, status in enumerate([2, 1, 3, 0]):
            for order in (files[first:], files[first:][::-1]):
                self.check(
                    "--engine=earley", "--length=5", "--require-proof", *order, status=status
                )

    def test_undecided_passes_unless_proof_is_required(self):
        self.assertIn(": note: undecided", self.check(*SHORT, "undecided.y").stdout)
        strict = self.check(*SHORT, "--require-proof", "undecided.y", status=3)
        self.assertIn(": warning: undecided", strict.stdout)

    def test_a_handled_conflict_needs_proof_that_nothing_else_is_there(self):
        self.write("g.y", "%glr-parser %% s: a 'y' %dprec 1 | b 'y' %dprec 2; a: 'x'; b: 'x';")
        self.check("--require-proof", "g.y")
        self.check("--engine=sample", "--timeout=1", "g.y")
        self.check("--engine=sample", "--timeout=1", "--require-proof", "g.y", status=3)

    def test_exit_zero_forgives_findings_but_not_errors(self):
        self.assertIn("warning: ambiguous", self.check("--exit-zero", "ambiguous.y").stdout)
        self.check("--exit-zero", "invalid.y", status=2)

    def test_files_after_a_bad_one_are_checked(self):
        done = self.check("absent.y", "invalid.y", "clean.y", status=2)
        self.assertEqual(done.stdout, "clean.y: unambiguous: no conflicts\n")
        self.assertRegex(done.stderr, r"(?s)^absent.y:1:1: error: .*\ninvalid.y:2:4: error: ")

    def test_a_question_calls_no_entry_of_a_baseline_stale(self):
        self.check("--write-baseline=known", "ambiguous.y")
        for question in "--parse-tokens=-", "--compare=ambiguous.y", "--try-keywords=e":
            report = self.report("--baseline=known", question, "ambiguous.y", input="NUM\n")
            self.assertEqual(report["baseline"]["stale"], [])

    def test_standard_input(self):
        self.assertIn("warning: ambiguous", self.check("-", input=AMBIGUOUS, status=1).stdout)

    def test_a_file_may_be_named_like_an_option(self):
        self.check("--", self.write("--fix", AMBIGUOUS), status=1)

    def test_quiet_prints_only_findings_and_warnings(self):
        self.assertEqual(self.check("-q", "-Wnone", *SHORT, "clean.y", "undecided.y").stdout, "")
        self.assertIn("rejects valid input", self.check("-q", *SHORT, "undecided.y").stdout)
        self.assertIn("warning: ambiguous", self.check("-q", "ambiguous.y", status=1).stdout)

    def test_bad_usage(self):
        mistakes = {
            "--bogus": "unknown option '--bogus'",
            "-Z": "unknown option '-Z'",
            "--format=xml": "expected text, json",
            "--fix=yes": "expected safe, keep",
            "--quiet=yes": "--quiet takes no value",
            "--length": "--length needs a value",
            "--length=-1": "expected a number",
            "--length=3x": "expected a number",
            "-j0": "expected a number",
            "--timeout=0": "seconds",
            "--timeout=nan": "seconds",
            "--max-memory=12Q": "a size",
            "--max-memory=99999999999T": "a size",
            "--seed=18446744073709551616": "whole number",
            "--engine=paired,": "some of paired",
            "--percentage=101": "from 1 to 100",
            "--from=5 --from=5": "from 6 to",
            "--baseline=": "a name",
            "-D=1": "NAME",
            "--fix --diff": "exclude",
            "--fix -": "standard input",
            "--fix --ignore-precedence": "cannot be checked",
            "--diff --format=json": "prints a patch",
            "--reconstruct=out.y clean.y": "one grammar",
            "--reconstruct=./clean.y": "overwrite the grammar",
            "--write-baseline ambiguous.y": "would overwrite 'ambiguous.y'",
            "--write-baseline=-": "name of a file",
            "--lsp": "--lsp takes no FILE",
            "--since=HEAD --fix": "--since cannot be used with --fix",
            "--parse=x --diff": "--parse cannot be used with --diff",
            "--try-keywords=e --diff=keep": "cannot be used with --diff=POLICY",
            "--compare=old.y clean.y": "--compare takes one grammar",
            "--certificate=proof clean.y": "--certificate takes one grammar",
            "--check=NUM": "no useful nonterminal 'NUM'",
        }
        for words, message in mistakes.items():
            with self.subTest(words):
                self.assertIn(message, self.check("clean.y", *words.split(), status=2).stderr)
        self.assertIn("no grammar file", self.check(status=2).stderr)
        said = self.check("--fix", "--wrap", "bison", "clean.y", status=2).stderr
        self.assertIn("--wrap cannot be used with --fix", said)
        self.assertIn("needs a command", self.check("--wrap", status=2).stderr)


class Tuning(ProgramTest):
    # LALR(1) merges two states that LR(1) keeps apart.
    MERGED = "%%\ns: 'a' x 'a' | 'a' y 'b' | 'b' x 'b' | 'b' y 'a';\nx: 'c';\ny: 'c';\n"

    def conflicts(self, *words):
        return len(self.report(*words)["files"][0]["conflicts"])

    def test_define(self):
        self.write("g.y", self.MERGED)
        self.assertEqual(self.conflicts("g.y"), 2)
        self.assertEqual(self.conflicts("-Dlr.type=canonical-lr", "g.y"), 0)

    def test_only_force_define_overrides_the_file(self):
        self.write("g.y", "%define lr.type canonical-lr\n" + self.MERGED)
        self.check("-D", "lr.type=lalr", "g.y", status=2)
        self.assertEqual(self.conflicts("-F", "lr.type=lalr", "g.y"), 2)

    def test_bisons_tables_are_doubted_only_with_split_states_and_a_useless_rule(self):
        for kind in "lalr", "ielr", "canonical-lr":
            for useless in "", "unused: NUM;\n":
                with self.subTest(kind=kind, useless=useless):
                    self.write("g.y", AMBIGUOUS + useless)
                    (file,) = self.report(f"-Dlr.type={kind}", "g.y", status=1)["files"]
                    self.assertEqual("note" in file, bool(useless) and kind != "lalr")

    @needs("bison")
    def test_bison_accepts_the_reconstructed_grammar(self):
        self.write("g.y", "%token NUM\n%%\ns: e | '[' s ']' ';';\ne: e '+' e | NUM;\n")
        self.check("--reconstruct=small.y", "g.y", status=1)
        self.command("bison", "small.y")
        self.check("small.y", status=1)
        self.check("--reconstruct=none/small.y", "g.y", status=2)

    def test_examples_stay_out_of_a_json_report(self):
        words = (*SHORT, "--source", "--no-filter", self.write("g.y", PALINDROMES))
        self.assertIn("'b' 'b'", self.check(*words).stdout)
        self.assertEqual(self.report(*words)["files"][0]["verdict"], "undecided")


class Terminal(ProgramTest):
    def on_terminal(self, *words, status, stream="stdout"):
        self.env["TERM"] = "xterm"
        ours, theirs = pty.openpty()
        self.check(*words, status=status, **{stream: theirs})
        os.write(theirs, b"\0")
        seen = b""
        while not seen.endswith(b"\0"):
            seen += os.read(ours, 65536)
        os.close(ours)
        os.close(theirs)
        return seen[:-1].decode()

    def test_colour(self):
        self.write("g.y", AMBIGUOUS)
        self.assertNotIn("\033", self.check("g.y", status=1).stdout)
        self.assertIn("\033[", self.check("--color", "g.y", status=1).stdout)
        self.assertIn("\033[", self.on_terminal("g.y", status=1))
        self.assertNotIn("\033", self.on_terminal("--color=never", "g.y", status=1))
        self.env["NO_COLOR"] = "1"
        self.assertNotIn("\033", self.on_terminal("g.y", status=1))
        self.assertIn("\033[", self.on_terminal("--color=always", "g.y", status=1))

    def test_progress_shows_only_on_a_terminal_and_is_erased(self):
        words = (*ENDLESS, "--timeout=1.5", self.write("g.y", PALINDROMES))
        self.assertEqual(self.check(*words).stderr, "")
        self.assertRegex(
            self.on_terminal(*words, status=0, stream="stderr"), r"^\[\d+ s\] .*\r\033\[K$"
        )


class Manual(ProgramTest):
    OPTIONS = ()
    PAGE = BUILD / "man/yacc-ambcheck.1"

    def options(self):
        found = re.findall(r"^  (?:-.,|   ) (--[a-zA-Z-]+)", self.check("--help").stdout, re.M)
        self.assertIn("--format", found)
        return found

    def complete(self, *words, program="yacc-ambcheck"):
        script = (
            '. "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
            '_yacc_ambcheck "$1"; echo "${COMPREPLY[@]}"'
        )
        path = SOURCE / "integration/bash/yacc-ambcheck"
        done = self.command("bash", "-c", script, "bash", path, program, *words)
        self.assertEqual(done.stderr, "")
        return done.stdout.split()

    def test_version_and_help(self):
        self.assertRegex(self.check("--version").stdout, r"^yacc-ambcheck \d+\.\d+")
        self.assertLessEqual(max(map(len, self.check("--help").stdout.splitlines())), 80)

    def test_the_page_has_every_option_and_engine(self):
        page = self.PAGE.read_text().replace("\\-", "-")
        tags = " ".join(re.findall(r"^\.TP\n(.*)", page, re.M))
        engines = re.search(r"Engine names:\n(.*\n.*)", self.check("--help").stdout)[1].split()
        for name in self.options() + engines:
            self.assertRegex(tags, rf"{name}\b")

    def test_the_pages_example_is_what_the_program_prints(self):
        page = self.PAGE.read_text().replace("\\(aq", "'").replace("\\-", "-")
        page = page.replace("\\(ha", "^").replace("\\(ti", "~")
        section = page.partition(".SH READING A REPORT")[2]
        grammar, report = re.findall(r"^\.EX\n(.*?)^\.EE", section, re.M | re.S)[:2]
        self.assertEqual(self.check(self.write("parse.y", grammar), status=1).stdout, report)

    @needs("mandoc")
    def test_the_page_is_clean(self):
        self.assertEqual(self.command("mandoc", "-Tlint", self.PAGE).stdout, "")

    @needs("bash")
    def test_completion(self):
        self.write("a.y", "")
        self.write("a.c", "")
        self.assertEqual([word.rstrip("=") for word in self.complete("--")], self.options())
        self.assertEqual(self.complete("--form"), ["--format="])
        self.assertEqual(self.complete("--format", "=", "s"), ["sarif"])
        self.assertEqual(self.complete("--effort", "="), ["quick", "normal", "deep"])
        self.assertEqual(self.complete("--engine", "=", "nu,ea"), ["nu,earley"])
        self.assertEqual(self.complete("--engine", "=", "pai"), ["paired"])
        self.assertEqual(self.complete("--engine", "=", "reu"), ["reuse"])
        self.assertEqual(self.complete("a"), ["a.y"])
        self.assertEqual(self.complete("--format", "j"), ["json"])
        self.assertEqual(self.complete("--fix", "=", "k"), ["keep"])
        self.assertEqual(self.complete("--fix", "a"), ["a.y"])
        self.assertEqual(self.complete("--timeout", "a"), [])
        self.assertEqual(self.complete("-Wall,no-dead"), ["-Wall,no-dead-rule"])
        self.assertEqual(self.complete("-Werror", "=", "dead"), ["dead-rule"])
        self.assertEqual(self.complete("--since", "HE"), ["HEAD"])
        for option in "--baseline", "--lexer", "--parse", "--certificate", "-S":
            self.assertCountEqual(self.complete(option, "a"), ["a.y", "a.c"])

    @needs("bash")
    def test_completion_of_a_program_in_the_home_folder(self):
        self.env["HOME"] = str(self.folder)
        self.env["PATH"] = os.defpath
        os.symlink(PROGRAM, self.folder / "program")
        self.assertEqual(self.complete("--form", program="~/program"), ["--format="])


if __name__ == "__main__":
    unittest.main(verbosity=2)
