#!/usr/bin/env python3
"""JSON, SARIF, HTML and dot, read back by other programs.

Each SARIF log is also validated against the SARIF 2.1.0 schema, if there is a copy of it: the file
that SARIF_SCHEMA names, or else ~/.cache/sarif-schema-2.1.0.json.
"""

import html.parser
import json
import os
import re
import resource
import unittest
import xml.etree.ElementTree
from pathlib import Path

from harness import AMBIGUOUS, CLEAN, DANGLING, INVALID, PALINDROMES, SANITIZED, SHORT
from harness import ProgramTest, needs

# As Bison spells it, with the quotes and the backslashes.
AWKWARD_TOKEN = r'"</pre><script>x()</script>&lt;\\N\"{0}é"'
AWKWARD = f"%token OP {AWKWARD_TOKEN} NUM\n%%\ne: e OP e | NUM; /* </span><img src=x> */\n"
SCHEMA = Path(os.environ.get("SARIF_SCHEMA", "~/.cache/sarif-schema-2.1.0.json")).expanduser()


def dangling_tails(count):
    """That many ambiguities, all on one line."""
    starts = " | ".join(f"s{i}" for i in range(count))
    rule = 's{0}: "i{0}" s{0} | "i{0}" s{0} "e" s{0} | "x{0}";'
    return f"%% s: {starts}; " + " ".join(map(rule.format, range(count))) + "\n"


def edited(text, edits):
    """Apply (line, column, end line, end column, text) edits, whose columns count characters."""
    starts = [0] + [match.end() for match in re.finditer("\n", text)]
    for line, column, end_line, end_column, new in sorted(edits, key=lambda e: e[:2])[::-1]:
        begin, end = starts[line - 1] + column - 1, starts[end_line - 1] + end_column - 1
        text = text[:begin] + new + text[end:]
    return text


class Json(ProgramTest):
    def test_an_ambiguous_grammar(self):
        self.write("g.y", "%token ID\n%%\ns: a ';'\n | b ';';\na: ID;\nb: ID;\n")
        report = self.report("g.y", status=1)
        (file,) = report["files"]
        self.assertEqual(report["version"], 1)
        self.assertEqual((file["verdict"], file["rules"], file["states"]), ("ambiguous", 4, 8))
        (conflict,), (finding,) = file["conflicts"], file["findings"]
        self.assertEqual((conflict["state"], conflict["token"]), (1, "';'"))
        self.assertEqual(conflict["sentence"], ["ID", "';'"])
        self.assertCountEqual(conflict["parses"], [[3, 1], [4, 2]])
        self.assertEqual((finding["nonterminal"], finding["status"]), ("s", "open"))
        self.assertEqual((finding["example"], finding["column"]), (["ID", "';'"], 4))
        self.assertCountEqual([finding["line"], finding["other"]["line"]], [3, 4])

    def test_a_scannerless_grammar_is_reported_as_written(self):
        self.write("g.y", '/* ambcheck: scannerless */\n%%\ns: "ab" | \'a\' "b";\n')
        (file,) = self.report("g.y", status=1)["files"]
        self.assertEqual((file["rules"], file["conflicts"]), (2, []))
        self.assertEqual([finding["text"] for finding in file["findings"]], ["ab"])

    def test_every_file_has_an_entry(self):
        names = [self.write("a.y", INVALID), "absent.y", self.write("b.y", CLEAN)]
        files = self.report(*names, status=2)["files"]
        self.assertEqual([file["file"] for file in files], names)
        self.assertEqual([file["verdict"] for file in files], ["error", "error", "unambiguous"])
        self.assertIn("missing", files[0]["errors"][0]["message"])

    def test_columns_count_characters_and_edits_apply(self):
        text = "%token NUM\n%%\n/* é語 */\te: e '+' e | NUM;\n"
        finding = self.report(self.write("g.y", text), status=1)["files"][0]["findings"][0]
        self.assertEqual(finding["column"], 13)
        self.assertIn("g.y:3:20: warning", self.check("g.y", status=1).stdout)
        keys = ("line", "column", "end_line", "end_column", "text")
        edits = [[edit[key] for key in keys] for edit in finding["fixes"][0]["edits"]]
        self.check(self.write("fixed.y", edited(text, edits)))

    def test_the_filter(self):
        self.write("g.y", "%token NUM\n%%\ns: e ';';\ne: e '+' e | NUM;\n")
        file = self.report("--precision=slr1", "g.y", status=1)["files"][0]
        self.assertEqual(file["filter"], {"precision": "slr1", "harmless_rules": [1, 3]})


class Sarif(ProgramTest):
    def log(self, *words, status):
        log = json.loads(self.check("--format=sarif", *words, status=status).stdout)
        if SCHEMA.is_file():
            import jsonschema

            schema = json.loads(SCHEMA.read_text(encoding="utf-8"))
            jsonschema.validate(log, schema, format_checker=jsonschema.FormatChecker())
        self.assertEqual(log["version"], "2.1.0")
        (run,) = log["runs"]
        for result in run["results"]:
            rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
            self.assertEqual(rule["id"], result["ruleId"])
            self.assertTrue(rule["fullDescription"]["text"])
            self.assertTrue(result["partialFingerprints"]["primaryLocationLineHash"])
            for place in result.get("relatedLocations", []):
                self.assertIn(f"]({place['id']})", result["message"]["text"])
        self.assertEqual(run["invocations"][0]["executionSuccessful"], status != 2)
        return run["results"]

    def test_a_finding_has_both_rules_and_a_fix_that_works(self):
        (result,) = self.log(self.write("a b.y", DANGLING), status=1)
        places = [where["physicalLocation"] for where in result["locations"]]
        places += [where["physicalLocation"] for where in result["relatedLocations"]]
        self.assertCountEqual([place["region"]["startLine"] for place in places], [3, 4])
        self.assertEqual(places[0]["artifactLocation"]["uri"], "a%20b.y")
        keys = ("startLine", "startColumn", "endLine", "endColumn")
        edits = [
            [*(change["deletedRegion"][key] for key in keys), change["insertedContent"]["text"]]
            for change in result["fixes"][0]["artifactChanges"][0]["replacements"]
        ]
        self.assertEqual(self.log(self.write("fixed.y", edited(DANGLING, edits)), status=0), [])

    def test_fingerprints_survive_edits_and_differ_between_findings(self):
        moved = DANGLING.replace("stmt: IF", "\n\nstmt: '{' stmt '}'\n | IF")
        names = [self.write(f"{i}.y", text) for i, text in enumerate([DANGLING, moved, AMBIGUOUS])]
        first, second, other = (r["partialFingerprints"] for r in self.log(*names, status=1))
        self.assertEqual(first, second)
        self.assertNotEqual(first, other)

    def test_no_two_results_of_a_file_share_a_fingerprint(self):
        self.write("g.y", dangling_tails(5))
        self.write("known", "yacc-ambcheck baseline 1\nrule a: b\nrule a: b\n")
        for words, status in (["g.y"], 1), (["--baseline=known", "g.y"], 1):
            prints = [r["partialFingerprints"] for r in self.log(*words, status=status)]
            self.assertGreaterEqual(len(prints), 5)
            self.assertEqual(len({p["primaryLocationLineHash"] for p in prints}), len(prints))

    def test_errors_and_undecided_conflicts(self):
        names = [self.write("a.y", CLEAN), self.write("b.y", INVALID), "absent.y"]
        results = self.log(*SHORT, "-Wnone", *names, self.write("c.y", PALINDROMES), status=2)
        kinds = [(result["ruleId"], result["level"]) for result in results]
        self.assertEqual(kinds, [("invalid-grammar", "error")] * 2 + [("undecided", "note")])

    def test_accepted_findings_are_left_out_or_suppressed(self):
        self.write("g.y", AMBIGUOUS)
        self.check("--write-baseline=known", "g.y")
        self.assertEqual(self.log("--baseline=known", "g.y", status=0), [])
        (result,) = self.log("-v", "--baseline=known", "g.y", status=0)
        self.assertEqual(result["suppressions"][0]["kind"], "external")
        self.write("g.y", AMBIGUOUS.replace("e: e", "e: /* ambcheck: accept it is a sum */ e"))
        self.assertEqual(self.log("g.y", status=0), [])
        (suppression,) = self.log("-v", "g.y", status=0)[0]["suppressions"]
        self.assertEqual(suppression["kind"], "inSource")
        self.assertIn("it is a sum", suppression["justification"])
        stale = self.log("--baseline=known", self.write("g.y", CLEAN), status=0)
        self.assertEqual({result["ruleId"] for result in stale}, {"stale-baseline"})

    def test_braces_are_not_placeholders(self):
        (result,) = self.log(self.write("g.y", AWKWARD), status=1)
        self.assertIn("{{0}}", result["message"]["text"])


class Page(html.parser.HTMLParser):
    """Insists that elements nest, and collects their attributes and the text."""

    def __init__(self, markup):
        super().__init__()
        self.open, self.elements, self.texts = [], [], []
        self.feed(markup)
        assert not self.open, self.open

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        if tag not in ("meta", "br"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag, tag

    def handle_data(self, data):
        self.texts.append(data)

    def values(self, key):
        return [attributes[key] for _, attributes in self.elements if key in attributes]


class Pictures(ProgramTest):
    def page(self):
        grammars = [AWKWARD, DANGLING, INVALID, PALINDROMES]
        names = [self.write(f"<b>{i}.y", text) for i, text in enumerate(grammars)]
        return self.check("--format=html", *names, status=2).stdout

    def assert_text_is_text(self, page):
        self.assertFalse({"script", "img", "link"} & {tag for tag, _ in page.elements})
        self.assertIn(AWKWARD_TOKEN, page.texts)
        self.assertIn("<b>0.y: ", page.texts)
        self.assertEqual(page.values("class").count("tree"), 4)

    def test_the_page_stands_alone(self):
        page = Page(self.page())
        self.assert_text_is_text(page)
        anchors = page.values("id")
        self.assertEqual(len(anchors), len(set(anchors)))
        self.assertTrue(page.values("href"))
        self.assertLessEqual(set(page.values("href")), {f"#{anchor}" for anchor in anchors})
        marked = {more["title"] for tag, more in page.elements if tag == "mark" and more}
        self.assertIn("stmt: IF ID THEN stmt ELSE stmt", marked)

    @needs("chromium")
    def test_a_browser_reads_the_same(self):
        self.write("page.html", self.page())
        # Chromium's sandbox cannot start as root, which is how CI runs.
        flags = ["--headless", "--disable-gpu", "--disable-background-networking"]
        flags += ["--no-sandbox"] * (os.geteuid() == 0) + [f"--user-data-dir={self.folder}/profile"]
        done = self.command("chromium", *flags, "--dump-dom", (self.folder / "page.html").as_uri())
        self.assert_text_is_text(Page(done.stdout))

    @needs("dot")
    def test_graphviz_draws_the_trees(self):
        names = [
            self.write('"a".y', AWKWARD),
            self.write("b.y", CLEAN),
            self.write("c.y", DANGLING),
        ]
        graph = self.check("--format=dot", *names, status=1).stdout
        drawn = self.command("dot", "-Tsvg", input=graph)
        self.assertEqual(drawn.stderr, "")
        texts = list(xml.etree.ElementTree.fromstring(drawn.stdout).itertext())
        self.assertEqual(texts.count(AWKWARD_TOKEN), 4)
        self.assertEqual(texts.count("ELSE"), 2)


class Sizes(ProgramTest):
    def test_the_page_of_a_grammar_on_one_line_grows_with_the_grammar(self):
        small, large = (
            self.check("--format=html", self.write("g.y", dangling_tails(count)), status=1).stdout
            for count in (30, 120)
        )
        self.assertEqual([tag for tag, _ in Page(large).elements].count("article"), 120)
        self.assertLess(len(large), 4.5 * len(small))

    @unittest.skipIf(SANITIZED, "the sanitizer needs more address space")
    def test_a_report_need_not_fit_in_memory(self):
        words = [f'"k{i}"' for i in range(250)]
        statements = "".join(f" | {word} id" for word in words)
        rules = f"l: %empty | l s ';'; s: id id '=' id{statements}; id: {' | '.join(words)};"
        self.write("g.y", f"%%\n{rules}\n")
        room = (80 << 20,) * 2
        limit = dict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, room))
        (file,) = self.report("-j1", "--max-memory=50M", "g.y", **limit)["files"]
        self.assertEqual([c["verdict"] for c in file["conflicts"]], ["harmless"] * 250 * 250)


class TextStaysText(ProgramTest):
    def test_no_line_is_a_command_to_a_ci_runner(self):
        grammar = '%token A "##[error]" B "##vso[task.complete]"\n%%\ne: e A e | e B e | \'n\';\n'
        self.write("::stop::known", "yacc-ambcheck baseline 1\nrule a: b\n")
        for name in "::notice::n.y", "  ::notice::n.y", "\u00a0::notice::n.y":
            self.write(name, grammar)
            done = self.check("--baseline=::stop::known", name, status=1)
            self.assertTrue(done.stdout.startswith(f"./{name}:3:"), done.stdout)
            self.write(name, INVALID)
            text = done.stdout + self.check("--format=json", name, status=2).stderr
            self.assertNotRegex(text, r"(?m)^\s*::|##(vso)?\[")

    def test_a_baseline_spells_out_control_characters_and_old_ones_still_match(self):
        raw = "\x1b[2J\u009b\u202e\t"
        self.write("g.y", f"%token OP \"{raw}\\\\u{{1b}}\"\n%%\ne: e OP e | 'n';\n")
        self.check("--write-baseline=new", "g.y")
        spelled = r"\u{1b}[2J\u{9b}\u{202e}\u{9}"
        self.assertIn(spelled, self.read("new"))
        self.assertTrue(self.read("new").replace("\n", "").isprintable())
        old = re.sub(r"(?m)^(?=.*\\u\{9b)", "\t", self.read("new")).replace(spelled, raw)
        for name in "new", self.write("old", old):
            self.assertEqual(self.report(f"--baseline={name}", "g.y")["baseline"]["stale"], [])


if __name__ == "__main__":
    unittest.main(verbosity=2)
