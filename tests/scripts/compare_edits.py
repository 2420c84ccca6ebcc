#!/usr/bin/env python3
"""--compare on seeded edits, held against Bison's tables of both versions.

usage: compare_edits.py [GRAMMAR...]

Each sentence that is shown is replayed, and each proof is attacked with random sentences that go
through what was edited.  A grammar must have one alternative on a line and no code, as those of
the corpus do.  Without any, a small one is used.  AMBCHECK_TEST_SCALE sets the number of edits.
"""

import copy
import random
import re
import sys
import unittest
from collections import Counter
from pathlib import Path

from compare_tables import BisonParser, phrases_cross
from harness import SCALE, ProgramTest, needs

GRAMMARS = [name for name in sys.argv[1:] if name.endswith(".y")]
SMALL = """\
%token ID NUM IF ELSE WHILE OR AND
%right '='
%left OR
%left AND
%nonassoc '<'
%left '+' '-'
%left '*'
%precedence NEG
%start block
%%
""" + "".join(
    f"{name}\n  : " + "\n  | ".join(bodies.split(" | ")) + "\n  ;\n"
    for name, bodies in {
        "block": "%empty | block stmt",
        "stmt": "IF test stmt | IF test stmt ELSE stmt | WHILE test stmt | '{' block '}' | e ';'",
        "test": "'(' e ')'",
        "e": "ID '=' e | e OR e | e AND e | e '<' e | e '+' e | e '-' e | e '*' e | "
        "'-' e %prec NEG | atom",
        "atom": "ID | NUM | ID '(' arguments ')' | '(' e ')'",
        "arguments": "%empty | list",
        "list": "e | list ',' e",
    }.items()
)
WORD = re.compile(r"""'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*"|%d?prec \S+|\S+""")
LEVELS = ("%left", "%right", "%nonassoc", "%precedence")
SAMPLES = 150


class Grammar:
    def __init__(self, text):
        head, _, body = text.partition("\n%%\n")
        self.head = [line for line in head.split("\n") if not line.startswith("%expect")]
        self.rules, name = [], None
        for line in body.split("\n"):
            if line.startswith(("  :", "  |")):
                words = [word for word in WORD.findall(line[3:]) if word != "%empty"]
                self.rules.append((name, words))
            elif line and not line.startswith(("  ;", "%%")):
                name = line.strip()
        self.start = next(line.split()[1] for line in self.head if line.startswith("%start"))
        self.aliases = {}
        for line in self.head:
            words = WORD.findall(line)
            if line.startswith("%token") and words[-1].startswith('"'):
                self.aliases[words[1]] = words[-1]

    def text(self):
        rules = "".join(f"{name}: {' '.join(words)};\n" for name, words in self.rules)
        return "\n".join(self.head) + "\n%%\n" + rules

    def levels(self):
        return [n for n, line in enumerate(self.head) if line.startswith(LEVELS)]


def symbols_in(words):
    return [word for word in words if not word.startswith(("%", "{}"))]


def rules_with(grammar, symbols):
    return [
        (name, words)
        for name, words in grammar.rules
        if name in symbols or any(word.split()[-1] in symbols for word in words)
    ]


# Each edit changes a grammar, and returns the symbols that it touched; or None if it cannot.


def drop(grammar, chance):
    counts = Counter(name for name, _ in grammar.rules)
    number = chance.choice([n for n, (name, _) in enumerate(grammar.rules) if counts[name] > 1])
    return {grammar.rules.pop(number)[0]}


def add(grammar, chance):
    name, words = chance.choice([rule for rule in grammar.rules if symbols_in(rule[1])])
    words = symbols_in(words)
    extra = chance.choice([word for _, others in grammar.rules for word in symbols_in(others)])
    place = chance.randrange(len(words) + 1)
    grammar.rules.append((name, words[:place] + [extra] + words[place + chance.randrange(2) :]))
    return {name}


def swap(grammar, chance):
    if len(grammar.levels()) < 2:
        return None
    one, other = chance.sample(grammar.levels(), 2)
    grammar.head[one], grammar.head[other] = grammar.head[other], grammar.head[one]
    return set(WORD.findall(f"{grammar.head[one]} {grammar.head[other]}"))


def associate(grammar, chance):
    if not grammar.levels():
        return None
    number = chance.choice(grammar.levels())
    old, tokens = grammar.head[number].split(None, 1)
    grammar.head[number] = f"{chance.choice([new for new in LEVELS[:3] if new != old])} {tokens}"
    return set(WORD.findall(tokens))


def rename(grammar, chance):
    names = sorted({name for name, _ in grammar.rules} - {grammar.start})
    new = {name: f"renamed_{n}" for n, name in enumerate(chance.sample(names, len(names) // 4))}
    grammar.rules = [
        (new.get(name, name), [new.get(word, word) for word in words])
        for name, words in grammar.rules
    ]
    return set(new) | set(new.values())


def inline(grammar, chance):
    """All the uses of a nonterminal that is not recursive, one in each rule."""
    bodies = {}
    for name, words in grammar.rules:
        bodies.setdefault(name, []).append(words)
    uses = Counter(word for _, words in grammar.rules for word in words)
    fit = [
        name
        for name, own in bodies.items()
        if 0 < uses[name] * len(own) < 200
        and all(name not in words and words == symbols_in(words) for words in own)
    ]
    gone = chance.choice(fit)
    rules = []
    for name, words in grammar.rules:
        at = words.index(gone) if gone in words else None
        for body in [None] if at is None else bodies[gone]:
            rules.append((name, words if at is None else words[:at] + body + words[at + 1 :]))
    hosts = {name for name, words in grammar.rules if gone in words}
    grammar.rules = rules
    return hosts


EDITS = drop, add, swap, associate, rename, inline


class Sampler:
    """Random sentences of the bare rules that use one of some chosen rules."""

    def __init__(self, grammar, chance):
        self.grammar, self.chance = grammar, chance
        self.bodies, self.shortest, self.parents = {}, {}, {grammar.start: None}
        for name, words in grammar.rules:
            self.bodies.setdefault(name, []).append(symbols_in(words))
        while self.improve():
            pass
        reached = [grammar.start]
        for name in reached:
            for body in chance.sample(self.bodies[name], len(self.bodies[name])):
                for place, symbol in enumerate(body if self.derives(body) else ()):
                    if symbol in self.bodies and symbol not in self.parents:
                        self.parents[symbol] = (name, body, place)
                        reached.append(symbol)

    def derives(self, body):
        return all(symbol in self.shortest or symbol not in self.bodies for symbol in body)

    def improve(self):
        improved = False
        for name, bodies in self.bodies.items():
            for body in filter(self.derives, bodies):
                tokens = [token for symbol in body for token in self.shortest.get(symbol, [symbol])]
                if name not in self.shortest or len(tokens) < len(self.shortest[name]):
                    self.shortest[name], improved = tokens, True
        return improved

    def expand(self, body, depth, favoured):
        tokens = []
        for symbol in body:
            choices = favoured.get(symbol) if self.chance.random() < 0.5 else None
            choice = self.chance.choice(choices or self.bodies.get(symbol, [None]))
            if depth and choice is not None and self.derives(choice):
                tokens += self.expand(choice, depth - 1, favoured)
            else:
                tokens += self.shortest.get(symbol, [symbol])
        return tokens

    def sentences(self, rules, count):
        favoured = {}
        for name, words in rules:
            if name in self.parents and self.derives(symbols_in(words)):
                favoured.setdefault(name, []).append(symbols_in(words))
        for _ in range(count if favoured else 0):
            name = self.chance.choice(list(favoured))
            body = self.chance.choice(favoured[name])
            tokens = self.expand(body, self.chance.randrange(4), favoured)
            while self.parents[name]:
                name, body, place = self.parents[name]
                tokens = self.expand(body[:place], 0, {}) + tokens
                tokens += self.expand(body[place + 1 :], self.chance.randrange(2), favoured)
            yield [self.grammar.aliases.get(token, token) for token in tokens[:200]]


@needs("bison")
class SeededEdits(ProgramTest):
    def replay(self, change, parsers):
        for side, parser in zip(("old", "new"), parsers):
            said, parses = change[side], parser.parses(change["sentence"])
            rules = [[rule for rule, _, _ in parse] for parse in parses]
            if said["accepted"]:
                self.assertIn(said["parse"], rules)
            else:
                self.assertEqual(len(parses) > 0, said.get("ambiguous", False))
        accepted = change["old"]["accepted"], change["new"]["accepted"]
        kinds = {(True, False): "lost", (False, True): "gained", (True, True): "reparsed"}
        self.assertEqual(change["kind"], kinds[accepted])

    def attack(self, ruled_out, sentence, parsers, same_rules):
        """Returns whether some parser accepts the sentence."""
        old, new = (parser.parses(sentence) for parser in parsers)
        if old is None or new is None:
            return False
        if old and not new:
            self.assertNotIn("lost", ruled_out, sentence)
        elif new and not old:
            self.assertNotIn("gained", ruled_out, sentence)
        elif len(old) == len(new) == 1 and "reparsed" in ruled_out:
            self.assertFalse(old != new if same_rules else phrases_cross(*old, *new), sentence)
        return bool(old or new)

    def try_edit(self, old, old_parser, edit, chance, counts):
        new = copy.deepcopy(old)
        touched = edit(new, chance)
        if not touched:
            return
        done = self.check("--compare=old.y", self.write("new.y", new.text()), status=None)
        if "derives no" in done.stderr:
            return
        report = self.report("--compare=old.y", "new.y", status=done.returncode)
        comparison = report["files"][0]["comparison"]
        counts[edit.__name__, comparison["verdict"]] += 1
        if comparison["verdict"] == "undecided" or "obstacle" in comparison:
            print(f"{self.name} {edit.__name__}: {done.stdout.splitlines()[-1]}")
        if edit is rename:
            self.assertEqual((comparison["verdict"], done.returncode), ("same", 0), done.stdout)
        parsers = old_parser, BisonParser(self.folder / "new.y")
        for change in comparison["changes"]:
            self.replay(change, parsers)
            counts["sentences replayed"] += 1
        for grammar in (old, new) if comparison["ruled_out"] else ():
            for sentence in Sampler(grammar, chance).sentences(
                rules_with(grammar, touched), SAMPLES
            ):
                counts["accepted samples"] += self.attack(
                    comparison["ruled_out"], sentence, parsers, edit in (swap, associate, rename)
                )

    def test_verdicts_hold_on_bisons_tables(self):
        counts = Counter()
        texts = {Path(name).stem: Path(name).read_text() for name in GRAMMARS} or {"small": SMALL}
        for self.name, text in texts.items():
            old = Grammar(text)
            parser = BisonParser(self.folder / self.write("old.y", old.text()))
            for seed in range(max(1, (2 if GRAMMARS else 3) * SCALE // 100)):
                for edit in EDITS:
                    with self.subTest(grammar=self.name, edit=edit.__name__, seed=seed):
                        chance = random.Random(f"{self.name} {edit.__name__} {seed}")
                        self.try_edit(old, parser, edit, chance, counts)
        for what in sorted(counts, key=str):
            print(counts[what], *(what if isinstance(what, tuple) else [what]))
        verdicts = Counter(what[1] for what in counts.elements() if isinstance(what, tuple))
        self.assertLessEqual(20 * verdicts["undecided"], verdicts.total())
        self.assertGreater(min(counts["sentences replayed"], counts["accepted samples"]), 0)


if __name__ == "__main__":
    unittest.main(argv=[word for word in sys.argv if word not in GRAMMARS])
