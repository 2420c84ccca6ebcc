#!/usr/bin/env python3
"""Show that the time and the memory of --parse-tokens grow linearly with the input.

usage: parse.py PROGRAM [CORPUS_DIR]

The status is 1 if ten times the tokens take over MOST_GROWTH times as much of either.
"""

import sys
import tempfile
from pathlib import Path

from measure import measure

SIZES = (100_000, 1_000_000)
MOST_GROWTH = 13

EXPRESSIONS = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | 'n';\n"
STATEMENTS = """%glr-parser
%%
all: %empty | all one;
one: type '(' 'n' ')' ';' %dprec 2 | call ';' %dprec 1;
type: 'n';
call: 'n' '(' 'n' ')';
"""
# A grammar, the tokens to repeat, and those to end with.
CASES = {
    "operators": (EXPRESSIONS, "n + ( n * n ) *", "n"),
    "operators, rejected at the end": (EXPRESSIONS, "n + ( n * n ) *", ")"),
    "right recursion": ("%%\nlist: 'n' list | 'n';\n", "n", "n"),
    "no precedence": ("%%\ne: e '+' e | 'n';\n", "n +", "n"),
    "GLR with %dprec": (STATEMENTS, "n ( n ) ;", ""),
}


def main(program: str) -> int:
    missed = False
    print(f"{'':32}{'seconds':>16}{'growth':>8}{'MB':>14}{'growth':>8}")
    with tempfile.TemporaryDirectory() as folder:
        grammar, sentence = Path(folder, "g.y"), Path(folder, "input")
        for name, (rules, repeated, ending) in CASES.items():
            grammar.write_text(rules)
            runs = []
            for size in SIZES:
                sentence.write_text(f"{repeated} " * (size // len(repeated.split())) + ending)
                runs.append(measure([program, f"--parse-tokens={sentence}", grammar], repeat=3))
            small, large = runs
            time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
            missed |= max(time, memory) > MOST_GROWTH or large.status > 1
            print(
                f"{name:32}{small.seconds:8.2f}{large.seconds:8.2f}{time:8.1f}"
                f"{small.megabytes:7.0f}{large.megabytes:7.0f}{memory:8.1f}"
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) > 1 else __doc__)
