#!/usr/bin/env python3
"""Hold the warnings against Bison: against its own warnings, and against the parsers it builds.

With grammar files as arguments, this checks those in place of the ones in tests/cases.
"""

import re
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import SCALE, SOURCE, ProgramTest, needs

GIVEN = [Path(name).resolve() for name in sys.argv[1:]]
CASES = GIVEN or sorted((SOURCE / "tests/cases").rglob("*.y"))
KINDS = {
    "nonterminal useless in grammar": "useless-rule",
    "rule useless in grammar": "useless-rule",
    "useless precedence": "useless-precedence",
    "useless associativity": "useless-precedence",
    "rule useless in parser": "dead-rule",
}
# It prints, for each line of token numbers, what yyparse returns and how many errors it reported.
DRIVER = r"""
#include <stdio.h>
static int token, errors;
int yylex(void) { return token && scanf("%d", &token) == 1 ? token : 0; }
void yyerror(const char *message) { errors += message != NULL; }
int main(void) {
    for (int c; (c = getchar()) != EOF;) {
        token = 1, errors = 0;
        int status = yyparse();
        while (yylex()) continue;
        printf("%d %d\n", status, errors);
    }
}
"""


def bare_grammar(xml):
    """The grammar in Bison's report without its code, and the number of each token."""
    root = xml.getroot()
    tokens = list(root.iter("terminal"))
    names = {t.get("name"): f"T{t.get('symbol-number')}" for t in tokens[1:]}
    names["error"] = "error"
    names[tokens[0].get("name")] = "YYEOF"
    numbers = {name: 1000 + int(own[1:]) for name, own in names.items() if own[0] == "T"}
    lines = [f"%token {names[name]} {number}" for name, number in numbers.items()]
    levels = {}
    for token in tokens:
        if token.get("prec"):
            level = levels.setdefault(int(token.get("prec")), [f"%{token.get('assoc')}"])
            level.append(names[token.get("name")])
    lines += [" ".join(levels[level]) for level in sorted(levels)]
    rules = [rule for rule in root.find("grammar/rules") if "grammar" not in rule.get("usefulness")]

    def spell(name):
        return names.setdefault(name, f"n{len(names)}")

    lines += [f"%start {spell(rules[0].find('rhs/symbol').text)}", "%%"]
    for rule in rules[1:]:
        symbols = " ".join(spell(symbol.text) for symbol in rule.iter("symbol"))
        prec = f"%prec {spell(rule.get('percent_prec'))}" if rule.get("percent_prec") else ""
        lines.append(f"{spell(rule.find('lhs').text)}: {symbols} {prec};")
    return "\n".join(lines), numbers


@needs("bison")
class AgainstBison(ProgramTest):
    OPTIONS = ("-Wall", "--no-lexer") if GIVEN else ("-Wall", "--no-lexer", "--effort=quick")

    def remarks(self, path):
        file = self.report(path, status=None)["files"][0]
        return file.get("remarks") if file.get("dialect") in ("bison", "yacc") else None

    def bison(self, *words):
        return self.command("bison", "-fno-caret", "-o", "p.c", *words, status=None)

    def test_every_line_that_bison_warns_of_has_our_warning(self):
        count = 0
        for path in CASES if GIVEN else CASES[:: max(1, 100 // SCALE)]:
            remarks = self.remarks(path)
            if remarks is None or "ambcheck: scannerless" in path.read_text(errors="replace"):
                continue
            ours = {(remark["line"], remark["kind"]) for remark in remarks}
            pattern = rf"^{re.escape(str(path))}:(\d+)\S* warning: ({'|'.join(KINDS)})"
            for line, words in re.findall(pattern, self.bison("-Wall", path).stderr, re.M):
                count += 1
                with self.subTest(f"{path}:{line}: {words}"):
                    self.assertTrue((int(line), KINDS[words]) in ours)
        print(f"{count} of Bison's warnings", end=" ", file=sys.stderr)
        self.assertTrue(count or GIVEN or SCALE < 100)

    def run_parser(self, path, sentences):
        """Whether the compiled parser takes each sentence without an error."""
        self.bison("--xml=p.xml", path)
        text, numbers = bare_grammar(ElementTree.parse(self.folder / "p.xml"))
        kept = r"^%(?:glr-parser|no-default-prec|define\s+lr\.type\s+\S+)"
        head = "\n".join(re.findall(kept, path.read_text(errors="replace"), re.M))
        prologue = "%{\nint yylex(void); void yyerror(const char *);\n%}"
        self.bison(self.write("bare.y", f"{prologue}\n{head}\n{text}\n%%\n{DRIVER}"))
        self.command("cc", "-w", "-DYYMAXDEPTH=400", "-o", "p", "p.c")
        lines = [">" + "".join(f" {numbers[token]}" for token in s) + " 0" for s in sentences]
        output = self.command("./p", input="".join(lines)).stdout
        return [line == "0 0" for line in output.splitlines()]

    @needs("cc")
    def test_the_compiled_parser_rejects_each_input(self):
        count = 0
        for path in CASES if GIVEN else CASES[:: max(1, 300 // SCALE)]:
            places = [
                place
                for remark in self.remarks(path) or []
                for place in [remark, *remark.get("related", [])]
            ]
            sentences = [place["sentence"] for place in places if "sentence" in place]
            if sentences:
                count += len(sentences)
                with self.subTest(path):
                    self.assertEqual(self.run_parser(path, sentences), [False] * len(sentences))
        print(f"{count} inputs", end=" ", file=sys.stderr)
        self.assertTrue(count or GIVEN or SCALE < 100)

    @needs("cc")
    def test_a_glr_parser_with_hidden_left_recursion_fails(self):
        self.write("g.y", "%glr-parser\n%%\ns: o s 'x' | 'y';\no: %empty;\n")
        [remark] = self.remarks(self.folder / "g.y")
        self.assertIn("memory", remark["message"])
        self.assertEqual(self.run_parser(self.folder / "g.y", [remark["sentence"]]), [False])
        self.write("g.y", "%glr-parser\n%%\ns: o 'y' 'x' | 'y';\no: %empty;\n")
        self.assertEqual(self.remarks(self.folder / "g.y"), [])
        self.assertEqual(self.run_parser(self.folder / "g.y", [["'y'", "'x'"]]), [True])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1], verbosity=2)
