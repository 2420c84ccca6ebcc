#!/usr/bin/env python3
"""Time the earley engine on the seeded grammars, with and without the filter, and beside Amber.

The first table is Table 2 of Basten and Vinju's paper on grammar filtering, for this program.
The second repeats the searches for which the corpus README gives Amber's times.
"""
import argparse
import json
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from measure import Run, measure

PRECISIONS = ("lr0", "slr1", "lalr1", "lr1")
LONGEST = 30
TIMEOUT = 120
TARGET_RATIO = 10


def search(program: str, grammar: Path, *options: str, repeat: int = 1) -> Run:
    command = [program, "--format=json", "--silent", *options, str(grammar)]
    run = measure(command, timeout=TIMEOUT, repeat=repeat)
    if run.status == 2:
        sys.exit(f"{shlex.join(command)} failed:\n{run.errors}")
    return run


def unfiltered(program: str, grammar: Path, length: int, repeat: int = 1) -> Run:
    options = ("--engine=earley", "--no-filter", f"--length={length}")
    return search(program, grammar, *options, repeat=repeat)


def found(run: Run) -> bool:
    return not run.timed_out and json.loads(run.output)["files"][0]["verdict"] == "ambiguous"


def seconds(run: Run) -> str:
    return f"over {TIMEOUT}" if run.timed_out else f"{run.seconds:.3f}"


def cell(run: Run) -> str:
    return seconds(run) if run.timed_out or found(run) else "not found"


def peer_run(peer: str, grammar: Path, length: int) -> Run:
    words = [
        word.replace("{grammar}", str(grammar)).replace("{length}", str(length))
        for word in shlex.split(peer)
    ]
    run = measure(words, timeout=TIMEOUT)
    if run.status in (126, 127):
        sys.exit(f"{shlex.join(words)} could not be run:\n{run.errors}")
    return run


def print_row(cells: Sequence[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(title: str, cells: Sequence[str]) -> None:
    print(f"\n{title}\n")
    print_row(cells)
    print("|" + "---|" * len(cells))


def first_ambiguities(program: str, seeded: Path) -> bool:
    """True if every search found its grammar's ambiguity."""
    print_head(
        "Seconds to search the least length that shows an ambiguity. Each time includes the tables,"
        "\nthe filter and the report. The last column has no bound on the length.",
        ["Grammar", "Length", "No filter", *PRECISIONS, "nu,earley at deep"],
    )
    grammars = sorted(seeded.glob("*.[1-9].y"))
    complete = bool(grammars)
    for grammar in grammars:
        for length in range(1, LONGEST + 1):
            plain = unfiltered(program, grammar, length)
            if plain.timed_out or found(plain):
                break
        runs = [plain]
        for precision in PRECISIONS:
            options = ("--engine=nu,earley", f"--precision={precision}", f"--length={length}")
            runs.append(search(program, grammar, *options))
        runs.append(search(program, grammar, "--engine=nu,earley", "--effort=deep"))
        print_row([grammar.stem, length, *map(cell, runs)])
        complete &= all(map(found, runs))
    return complete


def amber_searches(readme: Path) -> list[tuple[str, int, str]]:
    """The grammar, length and seconds of each search in the README's table of Amber."""
    rows = [
        [text.strip(" `") for text in line.strip().strip("|").split("|")]
        for line in readme.read_text().splitlines()
    ]
    head = next(
        (i for i, row in enumerate(rows) if len(row) > 1 and row[0].startswith("Amber")), -1
    )
    if head < 0:
        sys.exit(f"{readme} has no table of Amber's times")
    names, lengths, times = (rows[head + offset][1:] for offset in (0, 2, 3))
    return list(zip(names, map(int, lengths), times))


def beside_amber(program: str, corpus: Path, peer: str | None) -> None:
    origin = "timed in this run" if peer else "as recorded in the corpus README"
    print_head(
        f"Unfiltered searches, in seconds. Amber's are {origin}."
        f" The target is a ratio of {TARGET_RATIO}.",
        ["Grammar", "Length", "Amber", "earley", "Ratio"],
    )
    for name, length, theirs in amber_searches(corpus / "README.md"):
        grammar = corpus / "seeded" / f"{name}.y"
        if peer:
            theirs = seconds(peer_run(peer, grammar, length))
        ours = unfiltered(program, grammar, length, repeat=3)
        bound, _, figure = theirs.rpartition(" ")
        ratio = f"{bound} {float(figure) / ours.seconds:.0f}".strip() if found(ours) else "-"
        print_row([name, length, theirs, cell(ours), ratio])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the yacc-ambcheck to time")
    parser.add_argument("corpus_dir", type=Path, help="the folder that holds corpus/")
    parser.add_argument(
        "--peer",
        metavar="COMMAND",
        help="runs Amber, with {grammar} for the path of a .y file and {length} for the length",
    )
    arguments = parser.parse_args()
    corpus = arguments.corpus_dir / "corpus"
    if not (corpus / "seeded").is_dir():
        parser.error(f"{corpus / 'seeded'} is not a folder")
    complete = first_ambiguities(arguments.program, corpus / "seeded")
    beside_amber(arguments.program, corpus, arguments.peer)
    return 0 if complete else 1


if __name__ == "__main__":
    sys.exit(main())
