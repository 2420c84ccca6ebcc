#!/usr/bin/env python3
"""--try-keywords, held against Bison."""

import itertools
import json
import random
import re
import unittest

from compare_tables import BisonParser
from harness import SCALE, ProgramTest, needs

SQL = """\
%token IDENT SELECT FROM AS OFFSET BY ORDER DESC
%token ABORT CACHE DATA EACH FAMILY GLOBAL HOLD ZONE
%%
query
  : SELECT name alias from order offset
  ;
alias: %empty | name | AS label;
from: %empty | FROM name;
order: %empty | ORDER BY name | ORDER BY name DESC;
offset: %empty | OFFSET name;
name: IDENT | unreserved;
label: name | reserved;
unreserved
  : ABORT { $$ = "abort"; }
  | CACHE { $$ = "cache"; }
  | DATA { $$ = "data"; }
  | EACH { $$ = "each"; }
  | FAMILY { $$ = "family"; }
  | GLOBAL { $$ = "global"; }
  | HOLD { $$ = "hold"; }
  | ZONE { $$ = "zone"; }
  ;
reserved
  : AS
  | DESC
  | FROM
  | OFFSET
  | ORDER
  | SELECT
  ;
"""
KEYWORDS = ["ALTER", "BEGIN", "CLOSE"]


def random_grammar(chance):
    """With `WORDS` where keywords are to be added."""
    levels = "".join(
        f"{chance.choice(['%token', '%left', '%right', '%nonassoc'])} {token}\n"
        for token in chance.sample(KEYWORDS, len(KEYWORDS))
    )
    bodies = [
        " ".join(
            [keyword] + chance.choices(KEYWORDS + ["name", "name", "e"], k=chance.randrange(3))
        )
        for keyword in KEYWORDS
    ]
    bodies += [f"e {chance.choice(KEYWORDS)} name", "name ';'", "';' name name"]
    return f"%token IDENT\n{levels}%%\ne: {' | '.join(bodies)};\nname: IDENT WORDS;\n"


class KeywordTest(ProgramTest):
    def advice(self, grammar, nonterminal):
        report = self.report(f"--try-keywords={nonterminal}", self.write("g.y", grammar))
        return {keyword["token"]: keyword for keyword in report["files"][0]["keywords"]}

    def conflicts(self, grammar):
        said = self.command(
            "bison", "-Wnone", "-Wconflicts-sr", "-Wconflicts-rr", self.write("b.y", grammar)
        )
        return sum(map(int, re.findall(r"(\d+) \w+/reduce conflict", said.stderr)))


class Advice(KeywordTest):
    def test_each_kind_of_answer(self):
        advice = self.advice(SQL, "unreserved")
        self.assertEqual([token for token in advice if advice[token]["free"]], ["BY"])
        self.assertEqual(advice["DESC"]["movable_from"], ["reserved"])
        self.assertEqual(advice["DESC"]["clash"], "ambiguous")
        self.assertNotIn("movable_from", advice["OFFSET"])
        self.assertIn("OFFSET", advice["OFFSET"]["sentence"])

    def test_the_text_shows_both_readings(self):
        grammar = "%token IDENT NOT\n%%\ne: name | NOT e | name name;\nname: IDENT;\n"
        text = self.check("--try-keywords=name", self.write("g.y", grammar)).stdout
        self.assertRegex(text, r"NOT cannot be added: .*\n  input: +NOT IDENT\n")
        self.assertIn("by `e: NOT e`", text)

    def test_keywords_that_exclude_each_other(self):
        grammar = "%token IDENT AFTER BEFORE\n%%\nx: name name | ';' AFTER ',' | ';' BEFORE ',';\n"
        grammar += "x: ',' y; y: name name | AFTER BEFORE;\nname: IDENT;\n"
        advice = self.advice(grammar, "name")
        self.assertEqual([keyword["free"] for keyword in advice.values()], [True, True])
        self.assertEqual(sorted(keyword["together"] for keyword in advice.values()), [False, True])

    def test_precedence_that_hides_the_conflict(self):
        grammar = "%token IDENT\n%left NOT\n%%\ne: name NOT ';' | NOT NOT ',';\nname: IDENT;\n"
        keyword = self.advice(grammar, "name")["NOT"]
        self.assertEqual((keyword["clash"], keyword["sentence"]), ("lost", ["NOT", "NOT", "','"]))

    @needs("patch", "bison")
    def test_the_patch(self):
        patch = self.check("--try-keywords=unreserved", "--diff", self.write("g.y", SQL)).stdout
        self.command("patch", "-p0", input=patch)
        new = self.read("g.y")
        self.assertIn('"abort"; }\n  | BY { $$ = "by"; }\n  | CACHE', new)
        self.assertIn("  : AS\n  | FROM\n", new)
        self.assertEqual(self.conflicts(new), 0)
        report = self.report("--compare=-", "g.y", input=SQL)
        self.assertEqual(report["files"][0]["comparison"]["ruled_out"], ["lost", "reparsed"])
        self.assertEqual(self.check("--try-keywords=unreserved", "--diff", "g.y").stdout, "")

    def test_the_other_formats(self):
        def written(name):
            return self.check("--try-keywords=unreserved", f"--format={name}", "g.y").stdout

        self.write("g.y", SQL)
        self.assertEqual(len(json.loads(written("sarif"))["runs"][0]["results"]), 7)
        self.assertIn("BY can be added to unreserved", written("html"))
        self.assertIn("digraph", written("dot"))

    def test_what_is_no_nonterminal(self):
        self.write("g.y", SQL + "spare: BY;\n")
        for name, message in ("nothing", "no nonterminal"), ("BY", "a token"), ("spare", "useless"):
            self.assertIn(message, self.check(f"--try-keywords={name}", "g.y", status=2).stderr)


@needs("bison")
class AgainstBison(KeywordTest):
    def keeps_input(self, old, new):
        """By brute force.  The new rules come last, so the old ones keep their numbers."""
        before, after = (BisonParser(self.folder / self.write("p.y", text)) for text in (old, new))
        for length in range(6):
            for sentence in itertools.product(KEYWORDS + ["IDENT", "';'"], repeat=length):
                parses = before.parses(sentence)
                if parses and parses != after.parses(sentence):
                    return False
        return True

    def test_random_grammars(self):
        seen = set()
        for seed in range(max(3, 8 * SCALE // 100)):
            template = random_grammar(random.Random(seed))
            old = template.replace("WORDS", "")
            advice, conflicts = self.advice(old, "name"), self.conflicts(old)
            together = [token for token in advice if advice[token]["together"]]
            for tokens in [[token] for token in advice] + [together] * (len(together) > 1):
                with self.subTest(seed=seed, tokens=tokens):
                    new = template.replace("WORDS", "".join(f"| {token}" for token in tokens))
                    keyword = advice[tokens[0]]
                    free = self.conflicts(new) <= conflicts and self.keeps_input(old, new)
                    self.assertEqual(keyword["free"], free, new)
                    seen.add(keyword["free"])
        self.assertEqual(seen, {True, False})


if __name__ == "__main__":
    unittest.main()
