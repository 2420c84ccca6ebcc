"""Bison's own tables, read from the C file that it writes, and a parser that runs on them.

It shares nothing with the program, so it can judge what the program says of a parser.
"""

import json
import re
import subprocess
from pathlib import Path

ARRAY = re.compile(r"^static const [\w *]+?(yy\w+)\[\] =\s*\{(.*?)\n\};", re.M | re.S)
NUMBER = re.compile(r"^(?:#define|static const int) (YY\w+)[ =(]+(-?\d+)", re.M)
STRING = re.compile(r'"(?:[^"\\]|\\.)*"')
MOST_STACKS = 20000


class BisonParser:
    def __init__(self, grammar):
        output = Path(grammar).with_suffix(".c")
        subprocess.run(["bison", "-Wnone", "--token-table", "-o", output, grammar], check=True)
        text = output.read_text(errors="replace")
        arrays = dict(ARRAY.findall(text))
        names = [json.loads(name.replace("\\?", "?")) for name in STRING.findall(arrays["yytname"])]
        self.symbols = {name: number for number, name in enumerate(names)}
        self.table = {
            name: [int(number) for number in body.split(",")]
            for name, body in arrays.items()
            if name != "yytname"
        }
        self.number = {name: int(value) for name, value in NUMBER.findall(text)}
        self.is_glr = "yyconfl" in self.table

    def actions(self, state, token):
        """Each is a state to shift to, or a rule to reduce by as a negative number."""
        base = self.table["yypact"][state]
        index = base + token
        if base == self.number["YYPACT_NINF"] or not self.holds(index, token):
            return [-self.table["yydefact"][state]] if self.table["yydefact"][state] else []
        action = self.table["yytable"][index]
        found = [] if action == self.number["YYTABLE_NINF"] else [action]
        if self.is_glr and self.table["yyconflp"][index]:
            more = self.table["yyconfl"][self.table["yyconflp"][index] :]
            found += [-rule for rule in more[: more.index(0)]]
        return found

    def holds(self, index, key):
        return 0 <= index <= self.number["YYLAST"] and self.table["yycheck"][index] == key

    def goto(self, state, rule):
        nonterminal = self.table["yyr1"][rule] - self.number["YYNTOKENS"]
        index = self.table["yypgoto"][nonterminal] + state
        if self.holds(index, state):
            return self.table["yytable"][index]
        return self.table["yydefgoto"][nonterminal]

    def parses(self, sentence):
        """Each parse as a list of (rule, begin, end), with the rules numbered as in reports."""
        tokens = [self.symbols.get(name, 2) for name in sentence] + [0]
        pending, found = [(((0, 0),), 0, ())], []
        for _ in range(MOST_STACKS + 100 * len(tokens)):
            if not pending:
                return found
            stack, position, nodes = pending.pop()
            if stack[-1][0] == self.number["YYFINAL"]:
                found.append(list(nodes))
                continue
            for action in self.actions(stack[-1][0], tokens[min(position, len(sentence))]):
                if action > 0:
                    pending.append((stack + ((action, position + 1),), position + 1, nodes))
                    continue
                below = stack[: len(stack) - self.table["yyr2"][-action]]
                top = (self.goto(below[-1][0], -action), position)
                node = (-action - 1, below[-1][1], position)
                pending.append((below + (top,), position, nodes + (node,)))
        return None


def phrases_cross(one, other):
    spans = [{(begin, end) for _, begin, end in parse} for parse in (one, other)]
    return any(
        a < c < b < d or c < a < d < b
        for a, b in spans[0] - spans[1]
        for c, d in spans[1] - spans[0]
    )
