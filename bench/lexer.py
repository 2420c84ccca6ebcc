#!/usr/bin/env python3
"""Compare the time that reading a lexer adds with the time that flex takes on it.

usage: lexer.py PROGRAM CORPUS_DIR

Each flex file of the corpus is measured with the grammar beside it, and so is a generated one with
many keywords.  To leave out the analysis, the program is asked to parse no input.  The status is 1
if a ratio is above 1.
"""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

REPEAT = 15
KEYWORDS = 700


def cpu_milliseconds(command: Sequence[str | Path]) -> float:
    """The least of several runs, with the processes that the command starts."""
    times = []
    for _ in range(REPEAT):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(command, check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return 1000 * min(times)


def generated(folder: Path) -> tuple[Path, Path]:
    words = [f"k{n * 7919 % 100003:x}w" for n in range(KEYWORDS)]
    rules = "".join(f"{word} return {word.upper()};\n" for word in words)
    lexer, grammar = folder / "keywords.l", folder / "keywords.y"
    lexer.write_text(f"%option caseless\n%%\n{rules}[a-z][a-z0-9]* return ID;\n[ \\n] ;\n")
    tokens = [word.upper() for word in words]
    grammar.write_text(f"%token ID {' '.join(tokens)}\n%%\ns: ID | {' | '.join(tokens)};\n")
    return lexer, grammar


def main(program: str, corpus: str) -> int:
    worst = 0.0
    print(f"{'':28}{'added, ms':>10}{'flex, ms':>10}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "nothing").write_text("")
        lexers = sorted(Path(corpus).glob("corpus/projects/*/*.l"))
        pairs = [(lexer, next(lexer.parent.glob("*.y"))) for lexer in lexers]
        for lexer, grammar in [*pairs, generated(folder)]:
            command: list[str | Path] = [program, f"--parse-tokens={folder / 'nothing'}", grammar]
            added = cpu_milliseconds(command) - cpu_milliseconds([*command, "--no-lexer"])
            flex = cpu_milliseconds(["flex", "--stdout", lexer])
            worst = max(worst, added / flex)
            label = f"{lexer.parent.name}/{lexer.name}" if lexer in lexers else lexer.name
            print(f"{label:28}{added:10.1f}{flex:10.1f}{added / flex:7.2f}")
    return int(worst > 1)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
