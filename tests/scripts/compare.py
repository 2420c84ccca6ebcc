#!/usr/bin/env python3
"""--compare and --since: what they say, in each format, and what they do with bad input."""

import json
import os
import unittest

from harness import DANGLING, PROGRAM, ProgramTest, needs

LOGIC = "%token ID AND OR\n%left OR\n%left AND\n%%\ne: e OR e\n | e AND e\n | '!' ID\n | ID\n ;\n"
SWAPPED = LOGIC.replace("%left OR\n%left AND", "%left AND\n%left OR")

# To remove the first rule cures an ambiguity, and lets a pattern take in what follows it.
MATCH = """\
%token VAR STRING REGEX EQ
%nonassoc EQ '~'
%left STRING
%%
test: test '~' REGEX
    | test '~' test
    | test EQ test
    | test STRING
    | REGEX
    | VAR
    ;
"""

SQL = """\
%token IDENT SELECT FROM AS ABORT ACCESS ACTION ADD AFTER ALSO ASSERT AT
%%
query: SELECT name alias from;
alias: %empty | AS label;
from: %empty | FROM name;
name: IDENT | unreserved;
label: IDENT | unreserved | reserved;
unreserved: ABORT | ACCESS | ACTION | ADD | AFTER | ALSO | ASSERT | AT;
reserved: SELECT | FROM | AS;
"""


class CompareTest(ProgramTest):
    def text(self, old, new, *options, **more):
        names = self.write("old.y", old), self.write("new.y", new)
        return self.check(f"--compare={names[0]}", names[1], *options, **more).stdout

    def compare(self, old, new, status):
        report = json.loads(self.text(old, new, "--format=json", status=status))
        return report["files"][0]["comparison"]

    def shortest(self, comparison):
        changes = reversed(comparison["changes"])
        return {change["kind"]: " ".join(change["sentence"]) for change in changes}


class Changes(CompareTest):
    def test_swapped_levels(self):
        self.assertEqual(
            self.text(LOGIC, SWAPPED, status=1).splitlines()[:7],
            (
                "new.y:3:1: warning: OR now binds more tightly than AND; "
                "before, it bound less tightly than AND\n"
                "    3 | %left OR\n"
                "      | ^~~~~~~~\n"
                "  reparsed: ID AND ID OR ID\n"
                "  as text:  x and y or z\n"
                "  before:   [ ID AND ID ] OR ID\n"
                "  now:      ID AND [ ID OR ID ]"
            ).splitlines(),
        )

    def test_a_cure_that_changes_and_loses_input(self):
        comparison = self.compare(MATCH, MATCH.replace("test '~' REGEX\n    | ", ""), 1)
        sentences = {(c["kind"], " ".join(c["sentence"])) for c in comparison["changes"]}
        self.assertIn(("reparsed", "VAR '~' REGEX STRING"), sentences)
        self.assertIn(("lost", "VAR '~' REGEX EQ VAR"), sentences)
        [edit] = comparison["edits"]
        self.assertEqual((edit["kind"], edit["old"]["line"]), ("rule-removed", 5))

    def test_each_edit_has_its_own_changes(self):
        new = SWAPPED.replace("'!' ID", "'(' e ')'")
        comparison = self.compare(LOGIC, new, 1)
        kinds = {
            (comparison["edits"][change["edit"]]["kind"], change["kind"])
            for change in comparison["changes"]
        }
        self.assertEqual(
            kinds, {("precedence", "reparsed"), ("rule-removed", "lost"), ("rule-added", "gained")}
        )

    def test_kinds_of_edit(self):
        twins = "%%\ns: a | b;\na: 'x';\nb: 'x';\n"
        ranked = "%glr-parser\n" + twins.replace("a | b", "a %dprec 1 | b %dprec 2")
        ahead = "%%\ns: a 'p' 'q' | b 'p' 'r';\na: 'x';\nb: 'x';\n"
        for old, new, kind, line in [
            (LOGIC, LOGIC.replace("%left OR", "%right OR"), "precedence", 2),
            (LOGIC, LOGIC.replace("e OR e", "e OR e %prec AND"), "precedence", 5),
            (LOGIC, LOGIC.replace("'!' ID", "'!' '!' ID"), "rule-changed", 7),
            (twins, "%%\ns: a | b;\nb: 'x';\na: 'x';\n", "rule-order", 3),
            (ranked, ranked.replace("%dprec 1", "%dprec 3"), "ranking", 3),
            (ahead, "%start a\n" + ahead, "start-symbol", 4),
            ("%glr-parser\n" + ahead, ahead, "parser-type", 2),
        ]:
            with self.subTest(kind):
                [edit] = self.compare(old, new, 1)["edits"]
                self.assertEqual((edit["kind"], edit["line"]), (kind, line))

    def test_a_gain_alone_passes(self):
        comparison = self.compare(LOGIC, LOGIC.replace("| ID", "| ID | '(' e ')'"), 0)
        self.assertEqual(self.shortest(comparison), {"gained": "'(' ID ')'"})
        self.assertEqual(comparison["ruled_out"], ["lost", "reparsed"])

    def test_a_glr_parser_that_turns_ambiguous_loses_input(self):
        old = "%glr-parser\n" + LOGIC
        text = self.text(old, old.replace("%left OR\n", ""), status=1)
        self.assertIn("now:      the GLR parser reports an ambiguity\n  either:", text)

    def test_error_rules_are_compared_and_recovery_is_not(self):
        old = LOGIC.replace("| ID", "| ID | error")
        self.assertEqual(self.shortest(self.compare(old, LOGIC, 1)), {"lost": "error"})
        self.assertIn("recovers", self.compare(old, old, 0)["caveat"])

    def test_undecided_fails_only_if_a_proof_is_required(self):
        scannerless = "/* ambcheck: scannerless */\n%%\ns: 'a';\n"
        self.assertEqual(self.compare(scannerless, scannerless, 0)["verdict"], "undecided")
        self.text(scannerless, scannerless, "--require-proof", status=3)


class Findings(CompareTest):
    def test_old_findings_pass_even_if_their_rules_are_renamed_or_split(self):
        split = DANGLING.replace("IF ID THEN", "head") + "head: IF ID THEN;\n"
        for new in DANGLING, DANGLING.replace("stmt", "statement"), split:
            comparison = self.compare(DANGLING, new, 0)
            self.assertEqual(
                (comparison["verdict"], comparison["came"], comparison["went"]), ("same", [], [])
            )

    def test_a_new_finding_fails_though_the_parser_is_the_same(self):
        new = DANGLING.replace("    | ID\n", "    | ID\n    | name\n") + "name: ID;\n"
        comparison = self.compare(DANGLING, new, 1)
        self.assertEqual(comparison["verdict"], "same")
        self.assertEqual([came["kind"] for came in comparison["came"]].count("ambiguity"), 1)
        self.assertEqual(self.text(DANGLING, new, status=1).count("warning: ambiguous"), 1)

    def test_a_finding_that_went(self):
        text = self.text(DANGLING, "%right THEN ELSE\n" + DANGLING)
        self.assertRegex(text, r"old.y:\d+:\d+: note: this finding is gone: 'stmt' reads two ways")
        self.assertRegex(text, r"new.y: same: .*1 finding is gone")

    def test_input_that_was_shut_out_before_is_no_new_warning(self):
        old = "%token N\n%%\ns: a 'p' 'q' | b 'p' 'r';\na: N;\nb: N;\n"
        new = "%left 'p'\n%left N\n%%\ns: a 'p' 'q' | N 'p' 'r';\na: N;\n"
        self.assertIn("rejects valid input", self.check(self.write("g.y", new)).stdout)
        self.assertEqual(self.compare(old, new, 0)["came"], [])

    def test_a_new_warning_fails_only_as_an_error(self):
        unused = LOGIC + "spare: ID;\n"
        self.assertEqual(self.compare(LOGIC, unused, 0)["came"][0]["kind"], "useless-rule")
        self.text(LOGIC, unused, "-Werror", status=1)
        self.text(unused, "\n" + unused, "-Werror", status=0)


class NewKeywords(CompareTest):
    def with_limit(self, list_name):
        new = SQL.replace("%token", "%token LIMIT").replace("alias from;", "alias from limit;")
        return new.replace(f"\n{list_name}:", f"\n{list_name}: LIMIT |") + "limit: | LIMIT '1';\n"

    def test_a_reserved_keyword_breaks_names(self):
        [keyword] = self.compare(SQL, self.with_limit("reserved"), 1)["new_keywords"]
        self.assertEqual(
            [(place["nonterminal"], place["sentence"]) for place in keyword["places"]],
            [("name", ["SELECT", "LIMIT"])],
        )
        self.assertIn(
            "LIMIT is a new keyword, and input that uses `limit` as a name breaks in name\n",
            self.text(SQL, self.with_limit("reserved"), status=1),
        )

    def test_an_unreserved_keyword_is_proved_harmless(self):
        [keyword] = self.compare(SQL, self.with_limit("unreserved"), 0)["new_keywords"]
        self.assertEqual((keyword["harmless"], keyword["places"]), (True, []))

    def test_a_keyword_that_takes_over_a_name_is_reparsed(self):
        new = LOGIC.replace("%token", '%token TRUE "true"').replace("| ID\n", "| ID | TRUE\n")
        [keyword] = self.compare(LOGIC, new, 1)["new_keywords"]
        self.assertEqual({place["kind"] for place in keyword["places"]}, {"lost", "reparsed"})

    def test_a_token_that_only_looks_like_a_keyword_does_not_fail(self):
        new = LOGIC.replace("%token", "%token WIDGET").replace("| ID\n", "| ID | WIDGET '?'\n")
        self.assertIn("if the new token WIDGET is a keyword", self.text(LOGIC, new))

    def test_a_keyword_may_move_between_lists(self):
        reserved = SQL.replace(" | AT;", ";").replace("FROM | AS;", "FROM | AS | AT;")
        self.assertEqual(self.shortest(self.compare(reserved, SQL, 0)), {"gained": "SELECT AT"})
        self.assertEqual(self.shortest(self.compare(SQL, reserved, 1)), {"lost": "SELECT AT"})


class Formats(CompareTest):
    NEW = SWAPPED.replace("'!' ID", "e '<' e")

    def test_sarif(self):
        log = json.loads(self.text(LOGIC, self.NEW, "--format=sarif", status=1))
        results = log["runs"][0]["results"]
        self.assertLessEqual({"parser-change", "ambiguity"}, {r["ruleId"] for r in results})
        self.assertIn("before: [ ID AND ID ] OR ID", results[0]["message"]["text"])

    def test_html(self):
        page = self.text(LOGIC, self.NEW, "--format=html", status=1)
        self.assertIn("<figcaption>before<code>[ ID AND ID ] OR ID</code>", page)
        self.assertIn("New findings", page)
        self.assertNotIn("'<'", page)

    @needs("dot")
    def test_dot(self):
        graph = self.text(LOGIC, self.NEW, "--format=dot", status=1)
        drawn = self.command("dot", "-Tsvg", input=graph).stdout
        self.assertIn("reparsed: ID AND ID OR ID (now)", drawn)

    def test_quiet_says_nothing_unless_the_run_fails(self):
        self.assertEqual(self.text(LOGIC, LOGIC.replace("| ID", "| ID | '?'"), "--quiet"), "")
        self.assertIn("reparsed", self.text(LOGIC, SWAPPED, "--quiet", status=1))


class BadInput(CompareTest):
    def test_an_old_version_that_is_no_grammar(self):
        self.write("new.y", LOGIC)
        self.write("bad.y", "%%\ne: missing;\n")
        self.write("binary.y", b"\0\1\2")
        for old, place in ("bad.y", "2:4"), ("absent.y", "1:1"), ("binary.y", "1:1"), (".", "1:1"):
            done = self.check(f"--compare={old}", "new.y", status=2)
            self.assertTrue(done.stderr.startswith(f"{old}:{place}: error: "), done.stderr)

    def test_the_old_version_on_standard_input(self):
        self.check("--compare=-", self.write("new.y", SWAPPED), input=LOGIC, status=1)

    def test_no_git(self):
        self.env["PATH"] = str(self.folder)
        done = self.check("--since=HEAD", self.write("g.y", LOGIC), status=2)
        self.assertIn("--since needs Git", done.stderr)


@needs("git")
class Revisions(ProgramTest):
    def setUp(self):
        super().setUp()
        self.env.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_NOSYSTEM="1")
        self.env["GIT_CEILING_DIRECTORIES"] = str(self.folder)
        self.write("repo/src dir/g.y", LOGIC)
        self.git("init", "-q")
        self.git("add", ".")
        self.git("-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-qm", "first")
        self.grammar = self.write("repo/src dir/g.y", SWAPPED)

    def git(self, *words):
        return self.command("git", *words, cwd="repo")

    def test_from_any_folder_and_through_a_link(self):
        (self.folder / "link.y").symlink_to(self.grammar)
        for cwd, name in (".", self.grammar), ("repo/src dir", "g.y"), (".", "link.y"):
            self.assertIn(
                f"since HEAD:{name}", self.check("--since=HEAD", name, cwd=cwd, status=1).stdout
            )
        self.check("--since=:/first", self.grammar, status=1)

    def test_within_a_hook(self):
        self.env["GIT_DIR"] = ".git"
        self.check("--since=HEAD", "src dir/g.y", cwd="repo", status=1)

    def test_what_git_does_not_have(self):
        for revision, name, message in [
            ("nowhere", self.grammar, "Git knows no revision 'nowhere'"),
            ("HEAD", self.write("repo/new.y", LOGIC), "does not have this file"),
            ("HEAD", self.write("outside/g.y", LOGIC), "not a git repository"),
            ("x" * 9000, self.grammar, "Git knows no revision"),
        ]:
            self.assertIn(message, self.check(f"--since={revision}", name, status=2).stderr)

    def test_a_revision_is_neither_an_option_nor_a_command(self):
        log, git = self.folder / "arguments", self.command("sh", "-c", "command -v git").stdout
        script = f'#!/bin/sh\necho "$@" >> "{log}"\nexec {git.strip()} "$@"\n'
        (self.folder / self.write("bin/git", script)).chmod(0o755)
        self.env["PATH"] = f"{self.folder / 'bin'}{os.pathsep}{self.env['PATH']}"
        for revision in "--output=made", "$(touch made)", "HEAD; touch made", "HEAD\nmade":
            done = self.command(PROGRAM, f"--since={revision}", self.grammar, status=2)
            self.assertIn("Git knows no revision", done.stderr)
        self.assertNotIn("made", log.read_text())
        self.assertEqual(list(self.folder.rglob("made")), [])


if __name__ == "__main__":
    unittest.main()
