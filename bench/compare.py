#!/usr/bin/env python3
"""Time --compare and --try-keywords on PostgreSQL's grammar, against plain Bison.

usage: compare.py PROGRAM CORPUS_DIR

The status is 1 if a one-line edit takes longer to compare than Bison takes on the grammar, or over
MOST_MEGABYTES; or if trying all the keywords takes over MOST_FOR_KEYWORDS times as long as Bison.
"""

import re
import sys
import tempfile
from pathlib import Path

from measure import Run, measure

MOST_MEGABYTES = 256
MOST_FOR_KEYWORDS = 20

# What to replace, once each, and the verdict to expect.
EDITS = {
    "an associativity": ([(r"%left AND", "%right AND")], "different"),
    "two levels swapped": ([(r"%left OR\n%left AND", "%left AND\n%left OR")], "different"),
    "an alternative dropped": ([(r"\n  \| a_expr ISNULL\b.*", "")], "different"),
    "an alternative added": ([(r"\nhaving_clause\n  :", r"\g<0> HAVING |")], "different"),
    "a mid-rule action added": (
        [(r"\n  : SAVEPOINT ColId|\n  \| SAVEPOINT ColId", r"\g<0> {} {}")],
        "same",
    ),
    "a new reserved keyword": (
        [(r"%token ABORT_P", r"\g<0> QUALIFY"), (r"\nreserved_keyword\n  :", r"\g<0> QUALIFY |")],
        "different",
    ),
}


def edited(text: str, replacements: list[tuple[str, str]]) -> str:
    for pattern, replacement in replacements:
        text, count = re.subn(pattern, replacement, text, count=1)
        if not count:
            sys.exit(f"the grammar has no {pattern}")
    return text


def show(name: str, run: Run, bison: Run, most: float, word: str) -> bool:
    """True if the run meets its targets."""
    ratio = run.cpu_seconds / bison.cpu_seconds
    print(f"{name:28}{run.cpu_seconds:8.2f}{ratio:10.2f}{run.megabytes:7.0f}")
    answered = f": {word}: " in run.output.rstrip().rpartition("\n")[2]
    return answered and ratio < most and run.megabytes < MOST_MEGABYTES


def main(program: str, corpus: str) -> int:
    old = Path(corpus, "corpus", "real", "postgres.y")
    if not old.is_file():
        print(f"skipped: there is no {old}")
        return 0
    met = True
    with tempfile.TemporaryDirectory() as folder:
        new = Path(folder, "new.y")
        bison = measure(["bison", "-Wnone", "-o", Path(folder, "out.c"), old], repeat=3)
        print(f"{'':28}{'CPU s':>8}{'to Bison':>10}{'MB':>7}")
        print(f"{'bison':28}{bison.cpu_seconds:8.2f}{1:10.2f}{bison.megabytes:7.0f}")
        for name, (replacements, verdict) in EDITS.items():
            new.write_text(edited(old.read_text(), replacements))
            run = measure([program, f"--compare={old}", new], repeat=3)
            met &= show(name, run, bison, 1, verdict)
        run = measure([program, "--try-keywords=unreserved_keyword", old])
        met &= show("all the keywords", run, bison, MOST_FOR_KEYWORDS, "keywords")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:3]) if len(sys.argv) > 2 else __doc__)
