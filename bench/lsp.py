#!/usr/bin/env python3
"""Time the language server beside plain Bison, and watch its memory.

usage: lsp.py PROGRAM CORPUS_DIR

CORPUS_DIR holds a folder real/, or is the parent of a folder corpus/ that does.
The status is 1 if a target is missed.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from lsp_client import Client, span
from measure import measure

REPEAT = 5
EDITS = 1000
MOST_GROWTH = 1.1


def edit(client: Client, text: str = "\n") -> float:
    """Type at the top of the text; the seconds until the first diagnostics."""
    start = time.perf_counter()
    client.change({"range": span(0, 0, 0, 0), "text": text})
    client.diagnostics()
    return time.perf_counter() - start


def latency(program: str, grammar: Path) -> tuple[float, float]:
    """Median seconds for the server and for Bison.  Each edit cancels the pass before it."""
    client = Client([program])
    client.open(grammar.read_text())
    client.diagnostics()
    seconds = statistics.median(edit(client) for _ in range(REPEAT))
    client.close()
    with tempfile.TemporaryDirectory() as folder:
        bison = measure(["bison", "-Wnone", "-o", f"{folder}/parser.c", grammar], repeat=3)
    return seconds, bison.seconds


def memory(program: str, grammar: Path) -> list[float]:
    """Median resident megabytes during each tenth of the edits, half of which break the text."""
    client = Client([program])
    client.open(grammar.read_text())
    sizes = []
    for _ in range(EDITS // 2):
        edit(client, "{")
        client.change({"range": span(0, 0, 0, 1), "text": ""})
        client.diagnostics()
        sizes.append(client.resident_kilobytes() / 1024)
    client.close()
    tenth = len(sizes) // 10
    return [statistics.median(sizes[at:][:tenth]) for at in range(0, len(sizes), tenth)]


def main() -> int:
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        return 2
    program, corpus = sys.argv[1], Path(sys.argv[2])
    grammars = sorted([*corpus.glob("real/*.y"), *corpus.glob("corpus/real/*.y")])
    if not grammars:
        print(f"lsp.py: no grammars in {corpus}/real", file=sys.stderr)
        return 2

    print("| Grammar | Change to first diagnostics, ms | Bison, ms | Ratio |\n|---|---|---|---|")
    ratios, seconds = {}, {}
    for grammar in grammars:
        ours, bison = latency(program, grammar)
        ratios[grammar], seconds[grammar] = ours / bison, ours
        print(f"| {grammar.stem} | {ours * 1e3:.0f} | {bison * 1e3:.0f} | {ours / bison:.2f} |")
    slower = [grammar.stem for grammar, ratio in ratios.items() if ratio > 1]
    print(f"\nSlower than Bison: {', '.join(slower) or 'none'}")

    typical = sorted(grammars, key=lambda grammar: seconds[grammar])[len(grammars) // 3]
    sizes = memory(program, typical)
    print(f"Resident MB over {EDITS} edits of {typical.stem}:", *(f"{mb:.1f}" for mb in sizes))
    return int(bool(slower) or sizes[-1] > MOST_GROWTH * sizes[1])


if __name__ == "__main__":
    sys.exit(main())
