#!/usr/bin/env python3
"""Definition, references, rename, outline, completion and hover.  In a text, ¦ is the cursor."""

import random
import re
import signal
import sys
import unittest

from harness import PROGRAM, SCALE, SOURCE, ProgramTest, needs

sys.path.append(str(SOURCE / "bench"))
from lsp_client import URI, Client, edited, offset_of, position_of  # noqa: E402

CALC = """\
%union { int number; char *name; }
%token <number> NUM "number"
%token <name> ID
%type <number> exp term
%left '+' '-'
%left '*'
%start input
%%
input: exp { print($exp, @exp); /* $exp */ puts("$exp"); } ;
exp[sum]: exp[left] '+' term { $sum = $left + $term; }
   | term { mark(); } '-' "number" { $$ = $1 - $4; }
   | term
   ;
term: '(' exp ')' { $term = $[exp]; } | error { $$ = 0; } ;
term: ID '*' NUM { $$ = value($ID) * $NUM; } ;
"""


def at(text, before, after=""):
    """The text with the cursor between the first `before` and `after` that stand together."""
    assert before + after in text
    return text.replace(before + after, f"{before}¦{after}", 1)


class NavigationTest(ProgramTest):
    CAPABILITIES = {}

    def setUp(self):
        super().setUp()
        signal.alarm(300)
        self.client = Client([PROGRAM, "--effort=quick"], self.CAPABILITIES)
        self.addCleanup(lambda: self.assertEqual(self.client.close(), 0))
        self.client.open("")
        self.text = ""

    def ask(self, method, marked, **more):
        text = marked.replace("¦", "")
        if text != self.text:
            self.text = text
            self.client.change({"text": text})
        position = position_of(text, max(0, marked.find("¦")))
        params = {"textDocument": {"uri": URI}, "position": position, **more}
        return self.client.request(f"textDocument/{method}", params)

    def quoted(self, place):
        begin, end = (offset_of(self.text, place[side]) for side in ("start", "end"))
        return self.text[begin:end]

    def places(self, method, marked, **more):
        """Each as "LINE:TEXT"."""
        found = [each["range"] for each in self.ask(method, marked, **more)["result"]]
        return [f"{place['start']['line'] + 1}:{self.quoted(place)}" for place in found]

    def renamed(self, marked, name):
        reply = self.ask("rename", marked, newName=name)
        self.assertNotIn("error", reply)
        return edited(self.text, reply["result"]["changes"][URI])

    def offered(self, marked):
        return [item["label"] for item in self.ask("completion", marked)["result"]]

    def hover(self, marked):
        return self.ask("hover", marked)["result"]["contents"]["value"]


class Definition(NavigationTest):
    def test_each_kind_of_name(self):
        for before, after, expected in [
            ("'+' te", "rm", ["14:term", "15:term"]),
            ("'+' term", " {", ["14:term", "15:term"]),
            ("%start ", "input", ["9:input"]),
            ("'*' N", "UM", ["2:NUM"]),
            ("'-' \"n", "umber", ["2:NUM"]),
            ("$le", "ft", ["10:left"]),
            ("$s", "um", ["10:sum"]),
            ("+ $te", "rm", ["10:term"]),
            ("- $", "4", ['11:"number"']),
            ("{ $", "$ = $1", ["10:exp"]),
            ("ma", "rk()", []),
            ("/* $e", "xp", []),
        ]:
            with self.subTest(before + after):
                self.assertEqual(self.places("definition", at(CALC, before, after)), expected)

    def test_columns_are_in_utf16(self):
        text = "%%\n/* \U0001F600 */ s: /* \U0001F600 */ t¦;\n/* é\U0001F600 */ t: 'x';\n"
        self.assertEqual(self.places("definition", text), ["3:t"])

    def test_a_template(self):
        text = "%rule pair(x): x x;\n%%\ns: pa¦ir(t);\nt: 'x';\n"
        self.assertEqual(self.places("definition", text), ["1:pair"])
        self.assertEqual(self.renamed(text, "two"), text.replace("¦", "").replace("pair", "two"))


class References(NavigationTest):
    def test_a_symbol_with_its_names_in_actions(self):
        lines = [4, 9, 9, 9, 10, 10, 14, 14]
        self.assertEqual(
            self.places("references", at(CALC, "'(' ", "exp")), [f"{n}:exp" for n in lines]
        )

    def test_a_token_with_its_alias(self):
        found = self.places(
            "references", at(CALC, "$N", "UM"), context={"includeDeclaration": False}
        )
        self.assertEqual(found, ['2:"number"', '11:"number"', "15:NUM", "15:NUM"])

    def test_a_number_stands_for_one_part(self):
        text = "%%\ns: a a { f($¦1, $2, @1); } | a { f($1); };\na: 'x';\n"
        self.assertEqual(self.places("documentHighlight", text), ["2:a", "2:$1", "2:@1"])


class Rename(NavigationTest):
    def test_a_nonterminal_with_its_references_but_not_comments_or_strings(self):
        expected = re.sub(r"\bexp\b(?! \*/|\")", "expr", CALC)
        for before, after in ("%type <number> e", "xp"), ("@e", "xp"), ("$[", "exp"):
            self.assertEqual(self.renamed(at(CALC, before, after), "expr"), expected)

    def test_a_label(self):
        for old in "left", "sum":
            expected = re.sub(rf"(?<=[$[]){old}", "it", CALC)
            self.assertEqual(self.renamed(at(CALC, "$", old), "it"), expected)
            self.assertEqual(self.renamed(at(CALC, "[", old), "it"), expected)

    def test_a_label_that_is_spelled_as_a_symbol_is_another_name(self):
        text = "%%\ns: ¦a { f($a); } | b[a] { f($a); };\na: 'x'; b: 'y';\n"
        expected = "%%\ns: c { f($c); } | b[a] { f($a); };\nc: 'x'; b: 'y';\n"
        self.assertEqual(self.renamed(text, "c"), expected)

    def test_a_token_keeps_its_alias_and_the_author_hears_of_the_lexer(self):
        self.assertEqual(self.renamed(at(CALC, "N", "UM"), "INT"), CALC.replace("NUM", "INT"))
        said = self.client.receive(lambda message: message.get("method") == "window/showMessage")
        self.assertIn("NUM in the lexer", said["params"]["message"])

    def test_what_would_change_the_grammar_is_refused(self):
        term = at(CALC, "'+' te", "rm")
        for marked, name, why in [
            (term, "exp", "already has"),
            (term, "NUM", "already has"),
            (term, "error", "already has"),
            (term, "left", "reference at line 10"),
            (term, "two words", "not a valid name"),
            (term, "1st", "not a valid name"),
            (term, "", "not a valid name"),
            (at(CALC, "$", "left"), "term", "reference at line 10"),
            (at(CALC, "$", "ID"), "a.b", "not a valid name"),
            (at(CALC, "'", "+'"), "plus", "literal"),
            (at(CALC, "| e", "rror"), "oops", "built in"),
            (at(CALC, "$", "4"), "four", "no symbol or label"),
            ("%%\ns: ¦a\n%ifdef X\n | a a\n%endif\n;\na: 'x';\n", "b", "line 4"),
        ]:
            with self.subTest(name):
                self.assertIn(why, self.ask("rename", marked, newName=name)["error"]["message"])

    @needs("bison")
    def test_bison_makes_the_same_parser_after_any_rename(self):
        def parser(text):
            self.command("bison", "-l", "-o", "g.c", self.write("g.y", text))
            return re.search(
                r"(?s)switch \(yyn\).*", re.sub(r"(?sm)/\*.*?\*/|^ +", "", self.read("g.c"))
            )[0]

        before = parser(CALC)
        for old in "exp", "term", "input", "left", "sum":
            for new in "fresh", "with.dot", "with-dash":
                marked = re.sub(rf"(?<!%)\b{old}\b", f"¦{old}", CALC, count=1)
                self.assertEqual(parser(self.renamed(marked, new)), before)


class Outline(NavigationTest):
    CAPABILITIES = {
        "textDocument": {
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
            "rename": {"prepareSupport": True},
        }
    }

    def test_tokens_and_rules(self):
        entries = self.ask("documentSymbol", CALC)["result"]
        names = ["%token", "%token", "%left", "%left", "input", "exp", "term", "term"]
        self.assertEqual([entry["name"] for entry in entries], names)
        self.assertEqual([token["name"] for token in entries[2]["children"]], ["'+'", "'-'"])
        self.assertEqual(entries[5]["detail"], "<number>")
        self.assertRegex(self.quoted(entries[5]["range"]), r"(?s)^exp\[sum\]:.*\| term\n   ;$")

    def test_a_rename_can_be_prepared(self):
        self.assertEqual(self.client.offers["renameProvider"], {"prepareProvider": True})
        self.assertEqual(self.quoted(self.ask("prepareRename", at(CALC, "$le"))["result"]), "left")
        self.assertIn("error", self.ask("prepareRename", at(CALC, "ma", "rk")))


class Completion(NavigationTest):
    def test_symbols(self):
        marked = CALC.replace("| term\n", "| term te¦\n")
        self.assertLessEqual({"term", "exp", "NUM", '"number"', "'+'"}, set(self.offered(marked)))
        self.assertNotIn("te", self.offered(marked))
        item = next(i for i in self.ask("completion", marked)["result"] if i["label"] == "term")
        self.assertEqual(item["detail"], "nonterminal <number>")
        self.assertIn("| term term\n", edited(self.text, [item["textEdit"]]))

    def test_what_fits_the_place(self):
        for typed, expected in [
            ("term %prec ¦", ["'+'", "'-'", "'*'"]),
            ("term %pr¦", ["%prec", "%empty", "%dprec", "%merge"]),
            ("term ID[x] { $¦ }", ["$$", "$sum", "$1", "$term", "$2", "$x"]),
            ("term term { $$ = @¦", ["@$", "@sum", "@1", "@2"]),
            ("term { f($t¦); } ID { }", ["$$", "$1", "$term"]),
            ("term { $<¦ }", ["number", "name"]),
            ("term { te¦ }", []),
            ("term /* te¦ */", []),
            ("term // te¦", []),
        ]:
            with self.subTest(typed):
                self.assertCountEqual(
                    self.offered(CALC.replace("| term\n", f"| {typed}\n")), expected
                )
        self.assertCountEqual(
            self.offered(CALC.replace("%start input", "%start ¦")), ["exp", "term", "input"]
        )
        self.assertIn("%token", self.offered("%to¦\n%%\n"))
        self.assertEqual(self.offered("%token A\n%%¦"), [])


class Hover(NavigationTest):
    def test_a_token(self):
        self.assertRegex(self.hover(at(CALC, "* $N")), '\ntoken <number> NUM "number"\n')
        self.assertIn("%left, level 1 of 2 (the loosest), with '-'", self.hover(at(CALC, "'", "+")))

    def test_a_nonterminal_has_its_shortest_phrase_without_the_error_token(self):
        said = self.hover(at(CALC, "exp te", "rm"))
        self.assertIn("nonterminal <number> term, with 3 rules\n", said)
        self.assertIn("shortest phrase: ID '*' \"number\"\n", said)
        said = self.hover("%%\n¦s: \"if\" '(' \"true\" ')' t;\nt: ';' | t t;\n")
        self.assertRegex(said, r"as text: if ?\( ?true ?\) ?;")

    def test_a_reference(self):
        for before, after, expected in [
            ("- $", "4", '$4 is the value of "number", at position 4\ntoken <number>'),
            ("$le", "ft", "$left is the value of exp, at position 1\nnonterminal"),
            ("@e", "xp", "@exp is the location of exp, at position 1\n"),
            ("{ $", "$ = $1", "$$ is the value of the left side, exp\n"),
        ]:
            self.assertIn(expected, self.hover(at(CALC, before, after)))
        self.assertIn("mid-rule action at position 1", self.hover("%%\ns: {} 'x' { $¦1; };"))
        self.assertIn("nothing that this action can see", self.hover("%%\ns: 'x' { $¦2; };"))

    def test_a_phrase_of_any_length(self):
        rules = "".join(f"n{i}: n{i + 1} n{i + 1};\n" for i in range(60))
        self.assertIn("'x' 'x' ...\n", self.hover(f"%%\n¦{rules}n60: 'x';"))
        self.assertIn("phrase: %empty\n", self.hover(f"%%\n¦{rules}n60: ;"))


class HalfTyped(NavigationTest):
    FAULTS = [
        "new",
        "new:",
        "new: ID {",
        "new: ID { f($1",
        "new: '",
        'new: "',
        "new: ID[",
        "new: %pr",
        "%type <",
        "new: ID |",
        "new: (",
        "}",
    ]

    def test_the_rules_around_a_fault_are_still_known(self):
        for fault in self.FAULTS:
            with self.subTest(fault):
                text = CALC.replace("term: '('", f"{fault}\nterm: '('")
                marked = at(text, "'+' te", "rm")
                self.assertEqual(self.places("definition", marked), ["15:term", "16:term"])
                self.assertEqual(self.renamed(marked, "factor"), text.replace("term", "factor"))
                self.assertIn("shortest phrase: ID", self.hover(marked))
                names = [entry["name"] for entry in self.ask("documentSymbol", text)["result"]]
                self.assertEqual(names[-2:], ["term", "term"])

    def test_a_name_after_a_fault_in_its_alternative_is_renamed_too(self):
        text = "%%\ns: ¦a | 'x' ) a ;\na: 'y';\n"
        self.assertEqual(self.renamed(text, "b"), "%%\ns: b | 'x' ) b ;\nb: 'y';\n")

    def test_every_request_is_answered_at_any_place_of_any_text(self):
        chance = random.Random(1)
        methods = "definition references documentHighlight rename completion hover documentSymbol"
        for _ in range(3 * SCALE):
            begin = chance.randrange(len(CALC))
            end = chance.choice([begin + chance.randrange(12), len(CALC)])
            text = CALC[:begin] + chance.choice(["", *"{}$@%'\"<[|:;", "é", "/*"]) + CALC[end:]
            for cursor in min(begin + 1, len(text)), chance.randrange(len(text) + 1):
                for method in methods.split():
                    reply = self.ask(method, f"{text[:cursor]}¦{text[cursor:]}", newName="fresh")
                    if method != "rename":
                        self.assertIn("result", reply, (method, text, cursor))
                    elif "result" in reply:
                        edits = reply["result"]["changes"][URI]
                        self.assertEqual(len({self.quoted(edit["range"]) for edit in edits}), 1)


if __name__ == "__main__":
    unittest.main()
