#!/usr/bin/env python3
"""The files under editors/, in the real editors."""

import json
import shutil
import sys
import unittest
import zipfile

from harness import SOURCE, ProgramTest, needs

EDITORS, DRIVERS = SOURCE / "editors", SOURCE / "tests/editors"

# Before each rule stand characters that bytes, UTF-16 and the screen all count differently.
GRAMMAR = """\
%token IF THEN ELSE ID
%%
stmt:\t/* é \U0001F600 */ IF ID THEN stmt
    |\t/* 表 */ IF ID THEN stmt ELSE stmt
    | ID
    ;
"""
RULES = ["IF ID THEN stmt", "IF ID THEN stmt ELSE stmt"]
SUMS = """\
%token <n> NUM
%type <n> term exp
%%
exp: /* \U0001F600 */ exp '+' term { $$ = $1 + $term; }
   | /* é */ term
   ;
term: NUM | '(' exp ')' { $$ = $2; } ;
"""
# The quoted line looks like a message.
BROKEN = "%%\ne:\tmissing; /* a.y:1:1: error: no */\n"


class EditorTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("parse.y", GRAMMAR)
        # Vim's commands would need the spaces in a path escaped.
        (self.folder / "editors").symlink_to(EDITORS)
        (self.folder / "drivers").symlink_to(DRIVERS)
        self.env = {k: v for k, v in self.env.items() if not k.startswith(("XDG_", "VIM"))}
        self.env.update(HOME=str(self.folder), LC_ALL="C.UTF-8", SHELL="/bin/sh")

    def assert_both_rules(self, seen):
        places = [line.split(" ", 1) for line in seen.splitlines()]
        self.assertEqual([kind for kind, _ in places], ["w", "n"])
        self.assertCountEqual([text for _, text in places], RULES)


@needs("nvim")
class Neovim(EditorTest):
    def play(self, scenario):
        return self.command(
            *("nvim", "--headless", "--clean", "-n", "--cmd", "set rtp+=editors/nvim"),
            *("--cmd", f"let g:scenario = '{scenario}'", "-c", "luafile drivers/neovim.lua"),
        )

    def test_navigation_while_a_rule_is_half_typed(self):
        self.write("parse.y", SUMS)
        lines = self.play("navigate").stdout.splitlines()
        self.assertEqual(lines[:2], ["definition 7", "references 2 4 4 5 7 8"])
        self.assertEqual(lines[2], "outline %token NUM exp term more")
        self.assertRegex(lines[3], "nonterminal <n> term, with 2 rules / shortest phrase: NUM")
        self.assertEqual(lines[4], "completion factor")
        self.assertEqual(
            self.read("parse.y"), f"{SUMS}more: term {{ $$ = \n".replace("term", "factor")
        )

    def test_a_refactoring(self):
        self.write("parse.y", SUMS)
        self.assertRegex(self.play("inline").stdout, "^inline 'term")
        self.assertEqual(self.read("parse.y").count("'(' exp ')'"), 2)
        self.assertEqual(self.check("parse.y").stdout, "parse.y: unambiguous: no conflicts\n")

    def test_a_diagnostic_comes_is_fixed_and_goes(self):
        self.check("parse.y", status=1)
        done = self.play("fix")
        marked, message = done.stdout.splitlines()[:2]
        self.assertIn(marked, RULES)
        self.assertIn("ambiguous: 'stmt'", message)
        self.assertIn("unambiguous", self.check("parse.y").stdout)


@needs("vim")
class Vim(EditorTest):
    def quickfix(self, name):
        self.command(
            *("vim", "--clean", "-es", "-n", "--cmd", "set rtp+=editors/vim"),
            *("-S", "drivers/quickfix.vim", name),
        )
        return self.read("seen")

    def test_the_quickfix_list_leads_to_both_rules(self):
        self.assert_both_rules(self.quickfix(self.write("my parser.y", GRAMMAR)))

    def test_an_error_is_one_entry(self):
        self.assertRegex(self.quickfix(self.write("parse.y", BROKEN)), r"^e missing;.*\n\Z")


@needs("emacs")
class Emacs(EditorTest):
    def drive(self, function):
        done = self.command(
            *("emacs", "--batch", "-f", "package-initialize", "-L", EDITORS / "emacs"),
            *("-l", DRIVERS / "emacs.el", "parse.y", "-f", function),
            status=None,
        )
        if done.returncode == 77:
            self.skipTest("not installed: Eglot")
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_plain_compilation_mode_leads_to_both_rules(self):
        self.assert_both_rules(self.drive("test-plain-compile"))

    def test_the_command_leads_to_both_rules(self):
        self.assert_both_rules(self.drive("test-command"))

    def test_an_error_is_one_message(self):
        self.write("parse.y", BROKEN)
        self.assertRegex(self.drive("test-command"), r"^e missing;.*\n\Z")

    def test_eglot_marks_a_rule(self):
        self.assertIn(self.drive("test-eglot"), RULES)


@needs("npm")
@unittest.skipUnless(
    (EDITORS / "vscode/node_modules").is_dir(), "needs npm install in editors/vscode"
)
class VisualStudioCode(EditorTest):
    def test_the_client_packs_with_its_library(self):
        shutil.copytree(EDITORS / "vscode", self.folder / "client", symlinks=True)
        self.command("npm", "run", "package", cwd="client")
        with zipfile.ZipFile(self.folder / "client/yacc-ambcheck.vsix") as package:
            manifest = json.loads(package.read("extension/package.json"))
            self.assertIn(f"extension/{manifest['main'].removeprefix('./')}", package.namelist())
            self.assertIn(
                "extension/node_modules/vscode-languageclient/node.js", package.namelist()
            )


if __name__ == "__main__":
    result = unittest.main(exit=False, verbosity=2).result
    sys.exit(
        1 if not result.wasSuccessful() else 77 if len(result.skipped) == result.testsRun else 0
    )
