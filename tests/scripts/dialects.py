#!/usr/bin/env python3
"""Each dialect against its real generator: what it refuses, counts and parses, and its fixes."""

import itertools
import random
import re
import unittest

from harness import SCALE, ProgramTest, needs

TOKENS = "abcd"
GO_PROLOGUE = "%{\npackage main\n%}\n%union {\n n int\n}\n"


def cases(usual):
    return range(max(2, usual * SCALE // 100))


def random_grammar(seed, action=lambda number: ""):
    """Few symbols and much precedence, so that three actions often meet.  No rule is useless."""
    draw = random.Random(seed)
    names = ["s", "t", "u"][: draw.randint(1, 3)]
    tokens = [f"'{token}'" for token in TOKENS]
    ranked = draw.sample(tokens, draw.randint(0, len(tokens)))
    text = "%token " + " ".join(tokens) + "\n"
    text += "".join(f"%{draw.choice(['left', 'right', 'nonassoc'])} {t}\n" for t in ranked)
    text += "%%\n"
    number = 0
    for place, name in enumerate(names):
        later = names[place + 1 :]
        bodies = [[draw.choice(tokens)] + later[:1]]
        for _ in range(draw.randint(1, 3)):
            body = draw.choices(names + tokens[:2], k=draw.choice([0, 1, 2, 2, 3, 3]))
            # Without a token, only later names: a cycle would make the parsers loop.
            if body[:1] in ([n] for n in names[: place + 1]) and not set(body[1:2]) & set(tokens):
                body.insert(1, draw.choice(tokens))
            if body[:1] in ([n] for n in later) and len(body) > 1:
                body.insert(1, draw.choice(tokens))
            bodies.append(body)
        written = []
        for body in bodies:
            number += 1
            prec = ["%prec", draw.choice(ranked)] if ranked and draw.random() < 0.4 else []
            written.append(" ".join(body + prec + [action(number)]))
        text += f"{name}: " + "\n | ".join(written) + "\n ;\n"
    return text


def counted(output):
    kinds = ("shift/reduce", "reduce/reduce")
    return tuple(sum(map(int, re.findall(rf"(\d+) {kind}", output))) for kind in kinds)


class Generators(ProgramTest):
    def byacc(self, name):
        return counted(self.command("byacc", "-o", "out.c", name).stderr)

    def btyacc(self, name):
        return counted(self.command("btyacc", name).stderr)

    def goyacc(self, name):
        return counted(self.command("goyacc", "-o", "out.go", name).stdout)

    def lrama(self, name):
        self.command("lrama", "-o", "out.c", "--report=states", "--report-file=out.txt", name)
        report = self.read("out.txt")
        return tuple(
            len(re.findall(rf"^ *Conflict on .*? {kind}\(", report, re.M))
            for kind in ("shift/reduce", r"reduce\(.*\)/reduce")
        )

    def bison(self, name):
        return counted(self.command("bison", "-Werror=yacc", "-o", "out.c", name).stderr)


# goyacc overlooks three of the four reduce/reduce conflicts here.
OVERLOOKED = """%%
s: 'a' t | t | t 'c' s t | t 'a' t ;
t: 'c' u | | 'a' 'b' 'b' ;
u: 'a' | t 'a' | | s 'd' u ;
"""
TEMPLATES = """%union { int n; }
%token NUM ID
%type <n> e
%rule sum(X) <n>: sum(X) '+' sum(X) | X | op X;
%rule %inline op: '*' | '/';
%%
prog: stmt* ID? ;
stmt: sum(NUM) { } ';' | ID | { } '!' delimited('(', e, ')') <n> ioption(';')
    | '?' separated_list(',', sum(ID)) ','? ';' | '.' ID+ ;
e: e op e | ID;
"""


class Counts(Generators):
    def compare(self, generator, dialect, count, prologue=""):
        texts = [OVERLOOKED, *map(random_grammar, cases(count))]
        names = [self.write(f"{number}.y", prologue + text) for number, text in enumerate(texts)]
        report = self.report(f"--dialect={dialect}", "--engine=lrk", "-Wnone", *names, status=None)
        self.assertEqual(len(report["files"]), len(names))
        for entry in report["files"]:
            ours = (entry["shift_reduce"], entry["reduce_reduce"])
            self.assertEqual(ours, generator(entry["file"]), self.read(entry["file"]))

    @needs("byacc")
    def test_byacc(self):
        self.compare(self.byacc, "yacc", 120)

    @needs("btyacc")
    def test_btyacc(self):
        self.compare(self.btyacc, "btyacc", 20)

    @needs("goyacc")
    def test_goyacc(self):
        self.compare(self.goyacc, "goyacc", 40, GO_PROLOGUE)

    @needs("lrama")
    def test_lrama(self):
        self.compare(self.lrama, "lrama", 6, "%union { int n; }\n")

    @needs("lrama")
    def test_templates_give_the_states_of_lrama(self):
        name = self.write("g.y", TEMPLATES)
        entry = self.report("--engine=lrk", "-Wnone", name, status=None)["files"][0]
        self.assertEqual((entry["shift_reduce"], entry["reduce_reduce"]), self.lrama(name))
        report = self.read("out.txt")
        self.assertEqual(entry["states"], len(re.findall(r"^State \d+$", report, re.M)))
        states = set(map(int, re.findall(r"^State (\d+) conflicts", report, re.M)))
        self.assertEqual({conflict["state"] for conflict in entry["conflicts"]}, states)


C_PROLOGUE = """%{
#include <stdio.h>
static char line[99], *next;
static int steps, rules[999];
#define STEP(rule) if (steps == 999) YYABORT; rules[steps++] = rule
#define yylex(...) (*next == '\\n' ? 0 : *next++)
#define yyerror(...)
%}
%union { int n; }
"""
C_MAIN = """%%
int main(void) {
    while (steps = 0, (next = fgets(line, sizeof line, stdin))) {
        for (int i = 0, accepted = !yyparse(); accepted && i < steps; i++)
            printf("%d ", rules[i]);
        puts("");
    }
}
"""
GO_MAIN = """package main
import ("bufio"; "fmt"; "os"; "strings")
var line string
var rules []int
func step(rule int) bool { rules = append(rules, rule); return len(rules) > 999 }
func next() (c int) { if line != "" { c, line = int(line[0]), line[1:] }; return }
var parsers = map[string]func() int{}
func main() {
    for input := bufio.NewScanner(os.Stdin); input.Scan(); {
        line, rules = input.Text(), nil
        if parsers[os.Args[1]]() != 0 { rules = nil }
        fmt.Println(strings.Trim(fmt.Sprint(rules), "[]"))
    }
}
"""
GO_LEXER = """%%
type PLex struct{}
func (PLex) Lex(*PSymType) int { return next() }
func (PLex) Error(string) {}
func init() { parsers["P"] = func() int { return PParse(PLex{}) } }
"""
SENTENCES = [
    s for n in range(1, 7) for s in itertools.product(TOKENS[: 4 if n < 4 else 2], repeat=n)
]


class Parsers(Generators):
    """The real parser accepts what we say that it accepts, and reduces by the same rules."""

    def compare(self, dialect, name, *program):
        text = "".join("".join(sentence) + "\n" for sentence in SENTENCES)
        theirs = [
            list(map(int, x.split()))
            for x in self.command(*program, input=text).stdout.splitlines()
        ]
        tokens = "".join(" ".join(f"'{t}'" for t in sentence) + "\n" for sentence in SENTENCES)
        report = self.report(
            f"--dialect={dialect}", "--parse-tokens=-", name, input=tokens, status=None
        )
        ours = [
            entry["parse"] if entry["accepted"] else [] for entry in report["files"][0]["inputs"]
        ]
        self.assertEqual(len(ours), len(theirs))
        for sentence, mine, real in zip(SENTENCES, ours, theirs):
            self.assertEqual(mine, real, f"{sentence}\n{self.read(name)}")

    def compare_in_c(self, dialect, generator, grammars):
        for grammar in grammars:
            generator(self.write("g.y", C_PROLOGUE + grammar + C_MAIN))
            self.command("cc", "-w", "-DYYLEX_IS_DECLARED", "-DYYERROR_IS_DECLARED", "out.c")
            self.compare(dialect, "g.y", "./a.out")

    def in_c(self, count):
        # Rule 1 has no precedence, and rule 2 beats the shift of 'b' in the same cell.
        three_way = (
            "%left 'b'\n%left 'c'\n%token 'a' 'd'\n%%\ns: t 'b' {STEP(1);} | u 'b' {STEP(2);}"
            "| 'a' 'b' 'b' {STEP(3);};\nt: 'a' {STEP(4);};\nu: 'a' %prec 'c' {STEP(5);};\n"
        )
        chain = "%nonassoc 'b'\n%token 'a' 'c' 'd'\n%%\ns: s 'b' s {STEP(1);} | 'a' {STEP(2);};\n"
        return [three_way, chain] + [
            random_grammar(s, "{{ STEP({}); }}".format) for s in cases(count)
        ]

    @needs("byacc", "cc")
    def test_byacc(self):
        self.compare_in_c("yacc", self.byacc, self.in_c(5))

    @needs("lrama", "cc")
    def test_lrama(self):
        self.compare_in_c("lrama", self.lrama, self.in_c(2))

    @needs("goyacc", "go")
    def test_goyacc(self):
        names = [f"p{seed}" for seed in cases(4)]
        for seed, name in enumerate(names):
            rules = random_grammar(seed, "{{ if step({}) {{ return 1 }} }}".format)
            lexer = re.sub(r"\bP(?=[A-Z\"])", name, GO_LEXER)
            self.write(f"{name}.y", GO_PROLOGUE + rules + lexer)
            self.command("goyacc", "-p", name, "-o", f"{name}.go", f"{name}.y")
        self.write("main.go", GO_MAIN)
        self.env.setdefault("HOME", str(self.folder))
        self.command("go", "build", "-o", "all", "main.go", *(f"{name}.go" for name in names))
        for name in names:
            self.compare("goyacc", f"{name}.y", "./all", name)


ELSE = "%token IF ELSE X\n%%\nstmt: IF X stmt\n    | IF X stmt ELSE stmt\n    | X\n    ;\n"
TYPED_LIST = """\
%token <n> X
%type <n> list items comma
%%
list: items comma { $$ = $1 + $2; }
    ;
items: X
    | items ',' X { $$ = $1 + $3; }
    ;
comma: /* empty */ { $$ = 0; }
    | ',' { $$ = 1; }
    ;
"""
OPTIONAL = """\
%token <n> X
%type <n> s label
%%
s: label X ';' { $$ = $1 + $2; } ;
label: /* empty */ { $$ = 0; } | X ':' { $$ = $1; } ;
"""
UNION = "%union { int n; }\n"


class Fixes(Generators):
    """A generator that took a file takes it after --fix, and finds fewer conflicts."""

    def fixed(self, generator, text, *options):
        name = self.write("g.y", text)
        before = sum(generator(name))
        self.check("--fix=keep", *options, name, status=None)
        after = sum(generator(name))
        if self.read(name) != text:
            self.assertLess(after, before, f"{text}\n{self.read(name)}")
        return after

    def cures(self, generator, prologue, count, *options):
        for rules in (ELSE, TYPED_LIST, OPTIONAL):
            self.assertEqual(self.fixed(generator, prologue + rules, *options), 0, self.read("g.y"))
        for seed in cases(count):
            self.fixed(generator, prologue + random_grammar(seed), *options)

    @needs("byacc")
    def test_byacc(self):
        self.cures(self.byacc, UNION, 6, "--dialect=yacc")

    @needs("byacc", "bison")
    def test_a_posix_file_stays_one(self):
        self.cures(self.byacc, UNION, 2)
        self.cures(self.bison, UNION, 2)

    @needs("goyacc")
    def test_goyacc(self):
        self.cures(self.goyacc, GO_PROLOGUE, 6)
        self.assertEqual(self.fixed(self.goyacc, GO_PROLOGUE + "%%\ne: e '×' e | 'n';\n"), 0)

    @needs("lrama")
    def test_lrama(self):
        self.cures(self.lrama, UNION, 2, "--dialect=lrama")
        self.assertEqual(self.fixed(self.lrama, "%expect 1\n%%\ne: e '\\13' e | 'n';\n"), 0)

    @needs("lrama")
    def test_a_template_is_left_alone(self):
        template = "%rule sum(X): sum(X) '+' sum(X) | X;\n"
        rules = ELSE.replace("| X\n", "| X sum('a') ';' | X sum('b') ';'\n")
        self.assertLess(self.fixed(self.lrama, template + rules), 3)
        self.assertIn(template, self.read("g.y"))

    def test_a_section_is_left_alone(self):
        section = "%ifdef SUM\n | stmt '+' stmt %prec X\n%endif\n"
        name = self.write("g.y", ELSE.replace("    ;\n", section + "    ;\n"))
        self.check("--fix=keep", "-DSUM", name, status=None)
        self.assertIn(section, self.read(name))

    def test_no_token_gets_a_second_precedence_in_another_configuration(self):
        name = self.write("g.y", "%ifdef A\n%left '+'\n%endif\n%%\ne: e '+' e | 'n';\n")
        self.check("--fix=keep", name, status=None)
        self.check("-DA", name)

    @needs("btyacc")
    def test_a_backtracking_parser_keeps_the_conflicts_that_it_needs(self):
        # The parser takes "ababc" only by trying the reduction after the shift has failed.
        rules = "%%\ns: e | e 'b' 'c' [ YYVALID; ];\ne: e 'b' e | 'a';\n"
        name = self.write("g.y", rules)
        self.check("--fix=keep", name, status=None)
        self.assertEqual(self.read(name), rules)
        self.assertEqual(self.btyacc(name), (1, 0))


def random_references(seed):
    """One rule with labels, mid-rule actions and types, and a reference or two of any form."""
    draw = random.Random(seed)
    names = ["s", "a", "a", "b", "a.b", "a-b"]
    declarations = ["%union { int t; }", "%type <t> s a", "%type <t> b", "%printer { $<t>$; } b"]
    declarations += ["%destructor { $$; $1; } <t>", "%define api.value.type {int}"]

    def label():
        return draw.choice(["", "", "", "[x]", "[a]", "[x.y]"])

    def action(chance):
        if draw.random() > chance:
            return '{ "$9"; /* $nothing */ }'
        name = draw.choice(names + ["x", "x", "x.y", "b->c", "b.c", ".a"])
        target = draw.choice(["$", "$", "1", "1", "2", "3", "0", "-1", name, name, f"[{name}]"])
        return f"{{ {draw.choice(['$', '$', '$', '$<t>', '@'])}{target}; }}"

    parts = [
        draw.choice(names + [action(0.5), "<t>" + action(0.5)]) + label()
        for _ in range(draw.randint(0, 3))
    ]
    return (
        "".join(draw.sample([line + "\n" for line in declarations], draw.choice([0, 0, 1])))
        + f"%%\ns{label()}: {' '.join(parts)} {action(0.9)};\ns: ;\na: ;\nb: ;\na.b: ;\na-b: ;\n"
    )


class References(ProgramTest):
    def compare(self, dialect, generator, texts):
        names = [self.write(f"{number}.y", text) for number, text in enumerate(texts)]
        report = self.report(f"--dialect={dialect}", "--engine=lrk", "-Wnone", *names, status=None)
        refused = []
        for entry in report["files"]:
            done = self.command(*generator, "-o", "out.c", entry["file"], status=None)
            refused.append(done.returncode != 0)
            context = f"{self.read(entry['file'])}{done.stderr}{entry.get('errors')}"
            self.assertEqual(bool(entry.get("errors")), refused[-1], context)
        self.assertEqual(set(refused), {False, True})

    @needs("bison")
    def test_we_refuse_what_bison_refuses(self):
        texts = ["%%\ns: 'a' { $7; };", "%%\ns: 'a' { $1; };"]
        texts += map(random_references, cases(120))
        self.compare("bison", ("bison", "-fsyntax-only"), texts)

    @needs("byacc")
    def test_we_refuse_what_byacc_refuses(self):
        heads = ["", "%union { int t; }\n", "%type <t> s\n", "%token <t> A\n"]
        references = ["$$", "$1", "$2", "$0", "$-1", "$<t>2", "$<t>0"]
        texts = [
            f"%token A\n{head}%%\ns: A {{ {reference}; }} {tail};\n"
            for head, reference, tail in itertools.product(heads, references, ["", "A"])
        ]
        self.compare("yacc", ("byacc",), texts)


if __name__ == "__main__":
    unittest.main()
