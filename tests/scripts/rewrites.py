#!/usr/bin/env python3
"""Rewrites, held against the parsers that Bison builds before and after them.

Seeded random grammars get actions that hash their operands, log their turn, read locations and own
memory.  Whatever the old parser accepts, the new one must accept with the same value and the same
log; what only the new one accepts, the old rules must derive; and nothing may leak.  After a syntax
error both must recover alike, unless a caution says otherwise.
"""

import itertools
import random
import re
import unittest
from dataclasses import dataclass

from harness import SCALE, ProgramTest, needs

TOKENS = "abcd"
LONGEST = 6
WORDS = ["".join(s) for n in range(LONGEST + 1) for s in itertools.product(TOKENS, repeat=n)]
# No grammar has an x, so there both parsers begin to recover, if they have come so far.
SENTENCES = WORDS + [word[:cut] + "xd" + word for word in WORDS[:341] for cut in (0, 1, 2)]
# Shapes that need more lookahead, or overlap.  Lower case stands for any token, W, X and Y for
# new nonterminals, Z for an old one, and ! for a mid-rule action.
SHAPES = [
    "X p q | Y p r ; X: s ; Y: s",
    "X p | Y q ; X: | X r | X s ; Y: | r",
    "p X Y q ; X: r | r s X ; Y: | s",
    "X Y ; X: | X p q ; Y: | Y p r",
    "X p q | r p s ; X: r | Z q",
    "X | p Y q ; X: r | p X q ; Y: X | Y s X",
    "p ! q r | p ! q s",
    "p ! q r s | p q r p",
    "X Y p ; X: | q ; Y: | q | r",
    "X | Y ; X: p | q Z ; Y: p | r",
    "X p ; X: | q | X q",
    "p Z | p Z q Z | r",
    "X q W | Y W ; X: p ; Y: p ; W: q | r | W s",
    "X q | Y ! W s ; X: p ; Y: p | r ; W: | q W | r",
    "X q | Y q | Y r Y ; X: p | s ; Y: p | s | q",
    "X ; X: p | X q X | q X | r X X",
]
REWRITES = "inline|write out|make the list|fold|share|move a"
SETTLES = re.compile("%dprec|%prec|%left|%right|%nonassoc|delete")
CHANGES, READS_ON = "error recovery", "may now be read further"

COMMON = r"""
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __cplusplus
#include <iostream>
#include <memory>
#include <vector>
#endif
typedef unsigned long Hash;
static Hash journal, answer;
#include "counting.h"
static const char *input, *next;
static Hash mix(Hash a, Hash b) { return (a ^ a >> 29) * 0x9e3779b97f4a7c15 + b + 1; }
static void note(Hash event) { journal = mix(journal, event); }
"""
# In a header, where the program cannot see it, so that it takes box() and take() to be pure.
COUNTING = """
static long alive;
#define malloc(size) (alive++, malloc(size))
#define free(block) (alive--, free(block))
"""
BOXES = r"""
typedef struct { Hash hash; } Box;
static Box *box(Hash hash) { Box *b = malloc(sizeof *b); b->hash = hash; return b; }
static Hash take(Box *b) { Hash hash = b->hash; free(b); return hash; }
"""
MAIN = r"""
int main(void)
{
    char line[99];
    while ((input = next = fgets(line, sizeof line, stdin))) {
        journal = answer = errors = 0;
        int status = PARSE;
        const char *verdict = status ? "no" : errors ? "recovered" : "yes";
        printf("%s %lx %lx %ld\n", verdict, answer, journal, alive);
    }
}
"""
C_LEXER = r"""
static int errors;
void yyerror(const char *message) { (void)message; errors++; }
int yylex(void)
{
    int c = *next == '\n' ? 0 : *next++;
    yylloc.first_column = 2 * (next - input);
    yylloc.last_column = yylloc.first_column + 1;
    if (c && c != 'x') yylval.box = box(next - input);
    return c;
}
#define PARSE yyparse()
"""
CXX_LEXER = r"""
static int errors;
void yy::parser::error(const std::string &) { errors++; }
int yylex(yy::parser::value_type *value)
{
    int c = *next == '\n' ? 0 : *next++;
    if (c && c != 'x') value->emplace<Owned>(box(next - input));
    return c;
}
#define PARSE yy::parser().parse()
"""
CXX_BOXES = r"""
struct Box { Hash hash; Box(Hash h) : hash(h) { alive++; } ~Box() { alive--; } };
typedef std::unique_ptr<Box> Owned;
static Owned box(Hash hash) { return Owned(new Box(hash)); }
static Hash take(Owned b) { return b->hash; }
"""
C_DECLARATIONS = """%locations
%union { Box *box; unsigned char byte; }
%destructor { take($$); } <box>
%code { int yylex(void); void yyerror(const char *); }
"""
CXX_DECLARATIONS = """%language "c++"
%define api.value.type variant
%define api.value.automove
%code { int yylex(yy::parser::value_type *); }
"""


@dataclass(frozen=True)
class Flavour:
    declarations: str
    helpers: str
    lexer: str
    tags: tuple[str, str]  # Of a value that owns memory, and of one that is cut to a byte.
    compiler: tuple[str, ...]
    locations: bool


C = Flavour(C_DECLARATIONS, BOXES, C_LEXER, ("box", "byte"), ("cc", "-xc"), True)
GLR = Flavour("%glr-parser\n" + C_DECLARATIONS, BOXES, C_LEXER, C.tags, C.compiler, False)
CXX = Flavour(
    CXX_DECLARATIONS, CXX_BOXES, CXX_LEXER, ("Owned", "unsigned char"), ("c++", "-xc++"), False
)


def random_rules(chance):
    """Pairs of a left side and symbols.  The first left side is the start symbol."""
    rules, names = [], []
    for number in range(chance.choice((1, 1, 2))):
        top, tokens = f"part{number}", chance.sample(TOKENS, 4)
        meaning = {letter: f"{letter.lower()}{number}" for letter in "WXY"}
        meaning["Z"] = chance.choice(names + [top])
        meaning |= {letter: f"'{token}'" for letter, token in zip("pqrs", tokens)} | {"!": "!"}
        for block in f"T: {chance.choice(SHAPES)}".split(";"):
            left, right = block.split(":")
            for words in right.split("|"):
                rules.append((meaning.get(left.strip(), top), [meaning[w] for w in words.split()]))
        names.append(top)
    for _ in range(chance.randrange(3)):
        lefts = sorted({left for left, _ in rules})
        symbols = lefts + 2 * [f"'{token}'" for token in TOKENS]
        rules.append((chance.choice(lefts), chance.choices(symbols, k=chance.randrange(1, 4))))
    return [("whole", [name]) for name in names] + sorted(rules, key=lambda rule: rule[0])


def alternative(chance, number, rule, bytes_, flavour):
    left, symbols = rule
    words, value = [], str(number)
    for place, symbol in enumerate(symbols, 1):
        name = f"${place}"
        if symbol == "!":
            words.append("{ note(7); }")
            continue
        if chance.random() < 0.2:
            symbol, name = f"{symbol}[v{place}]", f"$v{place}"
        words.append(symbol)
        value = f"mix({value}, {name if symbols[place - 1] in bytes_ else f'take({name})'})"
    if flavour.locations and symbols and "!" not in symbols and chance.random() < 0.1:
        place = chance.choice(["$", str(chance.randrange(len(symbols)) + 1)])
        value = f"mix({value}, 99 * @{place}.first_column + @{place}.last_column)"
    action = f"$$ = {value if left in bytes_ else f'box({value})'};"
    if chance.random() < 0.12:
        action = f"note({number}); /* not $1 */ {action}"
    if len(symbols) == 1 and (left in bytes_) == (symbols[0] in bytes_) and chance.random() < 0.5:
        return words[0].partition("[")[0]
    return f"{' '.join(words) or '%empty'} {{ {action} }}"


def grammar_text(seed, flavour):
    chance = random.Random(seed)
    rules = random_rules(chance)
    lefts = sorted({left for left, _ in rules})
    bytes_ = {left for left in lefts if left != "whole" and chance.random() < 0.3}
    lines = [f"%code requires {{{COMMON}{flavour.helpers}}}", flavour.declarations]
    lines.append(f"%token <{flavour.tags[0]}> " + " ".join(f"'{token}'" for token in TOKENS))
    lines += [f"%type <{flavour.tags[left in bytes_]}> {left}" for left in lefts]
    if chance.random() < 0.3:
        lines += [f"%{chance.choice(['left', 'right'])} '{t}'" for t in chance.sample(TOKENS, 2)]
    lines += ["%%", "start: whole { answer = take($1); }"]
    if seed % 3 == 0 and flavour is C:
        lines.append("  | error 'd' whole { answer = take($2) + take($3); }")
    last = None
    for number, rule in enumerate(rules):
        lines.append("  | " if rule[0] == last else f"  ;\n{rule[0]}\n  : ")
        lines[-1] += alternative(chance, number, rule, bytes_, flavour)
        last = rule[0]
    return rules, "\n".join(lines + ["  ;", "%%", flavour.lexer, MAIN])


def language(rules, longest):
    """The sentences of the rules, up to a length."""
    phrases = {left: set() for left, _ in rules} | {f"'{t}'": {t} for t in TOKENS} | {"!": {""}}
    grown = True
    while grown:
        before = sum(map(len, phrases.values()))
        for left, symbols in rules:
            made = {""}
            for symbol in symbols:
                made = {a + b for a in made for b in phrases[symbol] if len(a + b) <= longest}
            phrases[left] |= made
        grown = sum(map(len, phrases.values())) > before
    return phrases["whole"]


def is_cyclic(rules):
    """A nonterminal derives itself, so that the old parser may reduce for ever."""
    empty, derives = {"!"}, set()
    for _ in rules:
        empty |= {left for left, symbols in rules if empty.issuperset(symbols)}
    for left, symbols in rules:
        for place, symbol in enumerate(symbols):
            if empty.issuperset(symbols[:place] + symbols[place + 1 :]):
                derives.add((left, symbol))
    for _ in rules:
        derives |= {(a, d) for a, b in derives for c, d in derives if b == c}
    return any(left == symbol for left, symbol in derives)


@needs("bison", "cc")
class RandomGrammars(ProgramTest):
    def run_parser(self, flavour, sanitize):
        warnings = self.command("bison", "-Wall", "-o", "g.c", "g.y").stderr
        flags = ["-fsanitize=address"] if sanitize else []
        self.command(*flavour.compiler, "-w", *flags, "-o", "g", "g.c")
        lines = self.command("./g", input="".join(s + "\n" for s in SENTENCES), status=None).stdout
        kinds = set(
            re.findall(r"warning: (unused value|unset value|type clash|nonterminal)", warnings)
        )
        return [line.split() for line in lines.splitlines()], kinds

    def holds(self, seed, flavour, sanitize):
        """The titles of the fixes, or None if the grammar tests nothing."""
        rules, text = grammar_text(seed, flavour)
        self.write("counting.h", COUNTING)
        self.write("g.y", text)
        done = self.check("--fix=keep", "g.y", status=None)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        fixed = self.read("g.y")
        if fixed == text or is_cyclic(rules) or "derives nothing" in done.stdout:
            return None
        self.assertEqual(self.check("--diff=keep", "g.y", status=None).stdout, "")
        after, new_warnings = self.run_parser(flavour, sanitize)
        self.write("g.y", text)
        before, old_warnings = self.run_parser(flavour, False)
        if len(before) < len(SENTENCES):  # The old parser loops, or runs out of stack.
            return None
        self.assertLessEqual(new_warnings, old_warnings, fixed)
        derived = language(rules, LONGEST)
        accepted = {word for word, old in zip(WORDS, before) if word and old[0] == "yes"}
        for sentence, old, new in zip(SENTENCES, before, after, strict=True):
            where = f"seed {seed} on '{sentence}'\n{done.stderr}\n{fixed}"
            if old[0] == "yes":
                self.assertEqual(old[:3], new[:3], where)
            elif new[0] == "yes":
                # Only %dprec, precedence or a deletion may settle an ambiguity for a GLR parser.
                self.assertTrue(flavour is not GLR or SETTLES.search(done.stderr), where)
                self.assertIn(sentence, derived, where)
            elif old[0] == "recovered" and sentence.partition("xd")[2] in accepted:
                self.assertTrue(old[:2] == new[:2] or CHANGES in done.stderr, where)
            if before[-1][3] == "0":
                self.assertEqual(new[3], "0", f"a leak or a double free: {where}")
        return done.stderr

    def soak(self, flavour, count, first_seed):
        titles, seeds = [], itertools.count(first_seed)
        while len(titles) < max(1, count * SCALE // 100):
            said = self.holds(next(seeds), flavour, sanitize=len(titles) % 8 == 7)
            titles += [said] if said else []
        return "".join(titles)

    def test_c(self):
        titles = self.soak(C, 12, 0)
        for rewrite in ("inline", "take '") if SCALE >= 100 else ():
            self.assertIn(rewrite, titles)

    @needs("c++")
    def test_cxx_variants(self):
        self.soak(CXX, 1, 10000)

    def test_glr(self):
        self.soak(GLR, 2, 20000)

    def test_glr_rules_are_rewritten(self):
        found = 0
        for seed in itertools.count(30000):
            self.write("g.y", grammar_text(seed, GLR)[1])
            if re.search(REWRITES, self.check("--diff=keep", "g.y", status=None).stderr):
                found += self.holds(seed, GLR, sanitize=False) is not None
            if found >= max(1, 2 * SCALE // 100):
                break


# Plain Yacc.  Each recovery notes how much had been read, and an endless parse is given up.
RECOVERING = r"""%%{
#include <stdio.h>
#include <string.h>
#define YYSTYPE unsigned long
static YYSTYPE journal, answer;
static char line[99], stops[99], *next;
static int reductions;
static YYSTYPE mix(YYSTYPE a, YYSTYPE b) { return (a ^ a >> 29) * 0x9e3779b97f4a7c15 + b + 1; }
static void note(int event) { journal = mix(journal, event); }
#define STOP if (strlen(stops) > 40) YYABORT; stops[strlen(stops)] = 'A' + (next - line);
int yylex(void);
void yyerror(const char *message) { (void)message; }
%%}
%s
%%%%
start: list { answer = $1; } ;
%s
%%%%
int yylex(void) { yylval = ++next - line; return next[-1] == '\n' ? 0 : next[-1]; }
int main(void)
{
    while ((next = fgets(line, sizeof line, stdin))) {
        journal = answer = reductions = 0;
        memset(stops, 0, sizeof stops);
        int status = yyparse();
        printf("%%s~ %%d %%lx %%lx\n", stops, status, status ? 0 : answer, status ? 0 : journal);
    }
}
"""
MANGLED = ["".join(s) for n in range(6) for s in itertools.product(TOKENS + "x", repeat=n)]

# Reduce/reduce conflicts whose only cure changes recovery, with part of the caution.
CHANGING = [
    (
        "%right 'c'",
        "list: e | e error 'd' { $$ = mix($1, 1); } ;\n"
        "e: 'd' | e 'c' e { $$ = mix($1, $3); } | 'c' e { $$ = mix(2, $2); }\n"
        " | 'a' e e { $$ = mix($3, $2); } ;",
        "may keep other phrases",
    ),
    (
        "",
        "list: 'b' { note(1); } w 'd' | 'b' { note(1); } w error 'b' | error 'c' ;\nw: | 'a' ;",
        "resume by another rule",
    ),
]


def recovering_grammar(seed):
    chance = random.Random(seed)
    rules = random_rules(chance)
    tokens = [f"'{token}'" for token in TOKENS]
    more = chance.choice([[], [["list", chance.choice(tokens), "whole"]]])
    rules = [("list", symbols) for symbols in [["whole"]] + more] + rules
    for _ in range(chance.choice((1, 1, 2))):
        left, symbols = chance.choice(rules)
        head = symbols[: chance.randrange(len(symbols) + 1)]
        rules.append((left, head + ["error"] + chance.sample(tokens, chance.randrange(2))))
    lines = []
    for number, (left, symbols) in enumerate(rules):
        value = str(number)
        for place, symbol in enumerate(symbols, 1):
            value = value if symbol in ("!", "error") else f"mix({value}, ${place})"
        extras = [""] * 10 + [f"note({number}); "]
        if symbols and set(symbols) <= set(tokens):
            extras.append("if ($1 == 2) YYERROR; ")
        words = " ".join(symbols).replace("!", "{ note(99); }")
        lines.append(f"{left}: {words} {{ {chance.choice(extras)}$$ = {value}; }} ;")
    levels = [f"%{chance.choice(['left', 'right', 'nonassoc'])} {token}" for token in tokens]
    return RECOVERING % (
        "\n".join(chance.sample(levels, chance.choice((0, 0, 2)))),
        "\n".join(lines),
    )


@needs("cc")
class Recovery(ProgramTest):
    def outcomes(self, generator, text):
        self.command(generator, "-o", "g.c", self.write("run.y", text))
        code, count = re.subn(r"(yyerrstatus|yyerrflag) = 3;", r"\g<0> STOP", self.read("g.c"))
        code = code.replace("if (yychar == YYEOF) goto yyabort;", "STOP if (!yychar) YYABORT;")
        code = code.replace("yyreduce:", "yyreduce: if (++reductions > 500) YYABORT;")
        self.assertEqual(count, 1)
        self.command("cc", "-w", "-o", "g", self.write("g.c", code))
        done = self.command("./g", input="".join(s + "\n" for s in MANGLED))
        return [line.split() for line in done.stdout.splitlines()]

    def differences(self, generator, text, policy):
        """What the fixes said, and the inputs that they changed for another reason than that the
        new parser reads on."""
        dialect = "--dialect=" + ("bison" if generator == "bison" else "yacc")
        done = self.check(f"--fix={policy}", dialect, self.write("g.y", text), status=None)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        if not re.search("fixed: (?!prefer)", done.stderr):
            return "", []
        pairs = zip(self.outcomes(generator, text), self.outcomes(generator, self.read("g.y")))
        return done.stderr, [
            sentence
            for sentence, (old, new) in zip(MANGLED, pairs, strict=True)
            if old != new and not (new[0] > old[0] and READS_ON in done.stderr)
        ]

    @needs("bison")
    def test_only_keep_changes_recovery_and_it_says_so(self):
        for levels, rules, how in CHANGING:
            with self.subTest(how):
                text = RECOVERING % (levels, rules)
                said, changed = self.differences("bison", text, "keep")
                self.assertRegex(said, f"caution: .*error recovery changes: .*{how}")
                self.assertNotEqual(changed, [])
                self.assertEqual(self.differences("bison", text, "safe"), ("", []))

    def soak(self, generator, count, seeds):
        while count > 0:
            seed = next(seeds)
            text, policy = recovering_grammar(seed), ("keep", "safe")[seed % 3 == 0]
            if "derives" in self.check(self.write("g.y", text), status=None).stdout:
                continue
            said, changed = self.differences(generator, text, policy)
            if policy == "safe" or CHANGES not in said:
                self.assertEqual(changed[:5], [], f"seed {seed}\n{said}\n{self.read('g.y')}")
                count -= said != ""

    @needs("bison")
    def test_bison(self):
        self.soak("bison", max(1, 4 * SCALE // 100), itertools.count())

    @needs("byacc")
    def test_berkeley_yacc(self):
        self.soak("byacc", max(1, 2 * SCALE // 100), itertools.count(50000))


if __name__ == "__main__":
    unittest.main(verbosity=2)
