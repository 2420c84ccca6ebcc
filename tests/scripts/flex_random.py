#!/usr/bin/env python3
"""The model of a flex file, held against the scanners that flex builds from random ones."""

import itertools
import os
import random
import re
import unittest

from harness import SCALE, ProgramTest, needs

SPECIFICATIONS = max(2, 20 * SCALE // 100)
SEED = int(os.environ.get("AMBCHECK_TEST_SEED", "1"))
LETTERS = "aabbcAB1+ \n"
TOKENS = ["P", "Q", "R", "S"] + [f"'{c}'" for c in "abcAB1+"]
GRAMMAR = "%token P Q R S OTHER\n%%\ns: %empty\n" + "".join(f" | s {t}\n" for t in TOKENS) + ";\n"

PROLOGUE = r"""%option noyywrap stack
%{
enum { P = 300, Q, R, S };
static int depth;
#define ECHO
#define GIVE(token) do { return (token); } while (0)
#define ENTER_AND(condition, token) { BEGIN condition; return token; }
static int classify(int c);
static void skip_to_plus(void);
%}
%s SOFT
%x HARD
"""
# It scans each text of its input, which end in a '|', and prints a line of tokens.
EPILOGUE = r"""%%
static int classify(int c)
{
    switch (c) {
    case 'a': case 'A': return P;
    case 'b': break;
    default: return R;
    }
    return YY_START == HARD ? S : Q;
}
static void skip_to_plus(void)
{
    int c;
    while ((c = input()) != '+' && c > 0)
        continue;
}
#include "main.c"
"""
MAIN = r"""
int main(void)
{
    char *text = NULL;
    size_t room = 0;
    for (ssize_t length; (length = getdelim(&text, &room, '|', stdin)) > 0; puts("")) {
        if (length == 1)
            continue;
        FILE *file = yyin = fmemopen(text, length - 1, "r");
        depth = 0;
        for (int token; (token = yylex());)
            token < P ? printf("'%c' ", token) : printf("%c ", 'P' + token - P);
        yylex_destroy();
        fclose(file);
        yy_more_flag_reset;
    }
}
"""

SINGLES = r"""a a b b c A 1 \+ "+" "ab" "a+" \n [[:blank:]] . [ab] [^a] [a-c] [^\n] [A-B1]
[-+] []a] [a^] \x61 \142 [[:alpha:]] [[:^digit:]] [[:space:]]
[[:upper:]1] [a-c]{-}[b] [a]{+}[1] (?s:.)""".split()
REPEATS = ["*", "+", "?", "{2}", "{1,2}", "{0,2}", "{2,}"]


class Specification:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.names = []
        lines = ["%option case-insensitive"] * self.chance(0.2)
        for name in ("D1", "d-2")[: self.random.randint(0, 2)]:
            lines.append(f"{name}\t{self.choice(2)}  ")
            self.names.append(name)
        lines.append("%%")
        # Flex does not support all of these together, nor with trailing context.
        self.special = self.random.choice(["plain", "trail", "trail", "REJECT", "more", "input"])
        for _ in range(self.random.randint(3, 7)):
            if self.chance(0.15):
                lines += [
                    f"{self.conditions() or '<HARD>'}{{",
                    "  " + self.rule(),
                    self.rule(),
                    "}",
                ]
            else:
                lines.append(self.rule())
        lines += ["<HARD><<EOF>> { BEGIN(INITIAL); return S; }"] * self.chance(0.2)
        self.rules = "\n".join(lines)
        self.text = f"{PROLOGUE}{self.rules}\n{EPILOGUE}"

    def chance(self, probability):
        return self.random.random() < probability

    def single(self, depth):
        if depth and self.chance(0.25):
            return self.random.choice(["(", "(", "(?i:", "(?-i:"]) + self.choice(depth - 1) + ")"
        if self.names and self.chance(0.2):
            return "{" + self.random.choice(self.names) + "}"
        return self.random.choice(SINGLES)

    def series(self, depth):
        return "".join(
            self.single(depth) + self.random.choice(REPEATS) * self.chance(0.3)
            for _ in range(self.random.choice([1, 1, 2, 3]))
        )

    def choice(self, depth):
        return "|".join(self.series(depth) for _ in range(self.random.choice([1, 1, 1, 2])))

    def conditions(self):
        return self.random.choice(["", "", "", "", "<*>", "<HARD>", "<SOFT>", "<INITIAL,HARD>"])

    def action(self):
        one, two = self.random.sample("PQRS", 2)
        condition = self.random.choice(["INITIAL", "SOFT", "HARD", "0"])
        plain = [
            f"return {one};",
            f"{{ /* }} */ return {one}; }}",
            f"GIVE({one});",
            "",
            f"BEGIN({condition});",
            f"ENTER_AND({condition}, {one})",
            f"{{\n  depth++;\n  yy_push_state({condition});\n}}",
            f"{{ if (depth > 0) {{ --depth; yy_pop_state(); }} else return {one}; }}",
            "if (*yytext > ' ') return yytext[0];",
            "return classify(yytext[yyleng - 1]);",
            f"return yyleng > 1 && yytext[1] != 'a' ? {one} : {two};",
            f'{{ if (!strcmp(yytext, "ab")) return {one}; else if (yyleng == 2) return {two}; }}',
        ]
        special = {
            "REJECT": [f"{{ if (yyleng != 2) REJECT; return {one}; }}", "REJECT;"],
            "more": ["yymore();", f"{{ if (yyleng > 2) yyless(yyleng - 1); return {one}; }}"],
            "input": ["skip_to_plus();"],
        }
        return self.random.choice(plain + 2 * special.get(self.special, []))

    def rule(self):
        pattern = self.choice(2)
        if self.special == "trail" and self.chance(0.4):
            fixed, loose = self.random.choice(SINGLES), self.series(0)
            head = self.random.choice(SINGLES) + loose
            pattern = self.random.choice([f"{head}/{fixed}", f"{fixed}/{loose}", f"{head}$"])
        elif self.special != "trail" and self.chance(0.15):
            pattern += f" |\n{self.choice(1)}"
        return f"{self.conditions()}{'^' * self.chance(0.1)}{pattern}  {self.action()}"


@needs("flex", "cc")
class RandomScanners(ProgramTest):
    def real_tokens(self, texts):
        done = self.command("./scanner", input="".join(f"{text}|" for text in texts), timeout=20)
        return [line.split() for line in done.stdout.split("\n")[:-1]]

    def hold_scanning(self, specification):
        """The tokens of random texts.  Returns what the real scanner made of them."""
        choose = specification.random
        texts = ["".join(choose.choices(LETTERS, k=choose.randint(0, 9))) for _ in range(60)]
        words = [f"--parse={self.write(f'text{i}', text)}" for i, text in enumerate(texts)]
        inputs = self.report("--lexer=s.l", *words, "s.y", status=None)["files"][0]["inputs"]
        decided = 0
        for text, real, model in zip(texts, self.real_tokens(texts), inputs, strict=True):
            # What input() gives at the end of the input depends on the version of flex.
            if model["accepted"] or specification.special != "input":
                self.assertTrue(model["accepted"], (text, model))
                self.assertEqual([TOKENS[rule - 2] for rule in model["parse"][1:]], real, text)
                decided += 1
        return decided

    def hold_spelling(self, seen):
        """Each text gives its tokens, and no text gives those that are said to have none."""
        sentences = [s for n in (1, 2, 3) for s in itertools.product(TOKENS[:5], repeat=n)]
        self.write("sentences", "".join(" ".join(sentence) + "\n" for sentence in sentences))
        report = self.report("--lexer=s.l", "--parse-tokens=sentences", "s.y", status=None)
        inputs = list(zip(sentences, report["files"][0]["inputs"], strict=True))
        spelled = [
            (sentence, entry["source"])
            for sentence, entry in inputs
            if "source" in entry and "source_note" not in entry
        ]
        for (sentence, text), real in zip(spelled, self.real_tokens(t for _, t in spelled)):
            self.assertEqual(list(sentence), real, text)
        unreachable = {sentence for sentence, entry in inputs if entry.get("unreachable")}
        self.assertEqual(unreachable & seen, set())
        return len(spelled), len(unreachable), len(seen & set(sentences) - {s for s, _ in spelled})

    def hold_warnings(self, said, seen):
        never = re.findall(r"s\.l never returns (\S+),", said)
        self.assertEqual(set(never) & {token for sentence in seen for token in sentence}, set())
        return len(never)

    def test_random_specifications(self):
        self.write("s.y", GRAMMAR)
        short = [
            "".join(t) for n in range(5) for t in itertools.product(sorted({*LETTERS}), repeat=n)
        ]
        totals = [0] * 5
        for seed in range(1000 * SEED, 1000 * SEED + SPECIFICATIONS):
            specification = Specification(seed)
            self.write("s.l", specification.text)
            # Flex does not forget a pending yymore() when its scanner is destroyed.
            reset = "yy_more_flag = 0" if "yymore" in specification.text else ""
            self.write("main.c", MAIN.replace("yy_more_flag_reset", reset))
            remarks = self.report("--lexer=s.l", "s.y")["files"][0]["remarks"]
            said = " ".join(remark["message"] for remark in remarks)
            # With "dangerous trailing context", flex does not do what its manual says.
            if "too large" in said or "dangerous" in self.command("flex", "-os.c", "s.l").stderr:
                continue
            self.command("cc", "-w", "-o", "scanner", "s.c")
            with self.subTest(seed=seed, specification=specification.rules):
                seen = set(map(tuple, self.real_tokens(short)))
                counts = (
                    self.hold_scanning(specification),
                    *self.hold_spelling(seen),
                    self.hold_warnings(said, seen),
                )
                totals = [total + count for total, count in zip(totals, counts)]
        print("scanned, spelled, proved to have no text, missed, never returned:", totals)
        scanned, spelled, unreachable, _, never = totals
        self.assertTrue(scanned and spelled and unreachable and never)


if __name__ == "__main__":
    unittest.main()
