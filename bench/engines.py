#!/usr/bin/env python3
"""What each engine decides alone, and what the default schedule does, on each set of grammars.

It also holds the engines against each other: the status is 1 if one calls a conflict harmless and
another has a witness for it.
"""
import argparse
import json
import re
from collections import defaultdict
from pathlib import Path

from measure import measure

SETS = ["thesis", "seeded", "real", "mutant", "random"]
Verdicts = dict[tuple[Path, int, str], dict[str, str]]  # by conflict and verdict: who said so


def engine_names(program: str) -> list[str]:
    listed = re.search(r"Engine names:\n(.*\n.*)", measure([program, "--help"]).output)
    assert listed
    return listed[1].split()


def survey(command: list[str], grammars: list[Path], who: str, seen: Verdicts) -> str:
    """One cell of the table: the grammars with a verdict, and the share of conflicts decided."""
    settled = decided = conflicts = 0
    for grammar in grammars:
        report = json.loads(measure([*command, "--format=json", grammar]).output)["files"][0]
        settled += report["verdict"] != "undecided"
        for conflict in report["conflicts"]:
            seen[grammar, conflict["state"], conflict["token"]][conflict["verdict"]] = who
            decided += conflict["verdict"] != "undecided"
            conflicts += 1
    return f"{settled:4} {100 * decided / conflicts:5.1f}%"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus", type=Path, help="the folder that holds corpus/")
    parser.add_argument("--seconds", default="0.2", help="for each engine on each grammar")
    parser.add_argument("--effort", default="normal", help="of the default schedule")
    parser.add_argument("--sets", nargs="+", default=SETS, choices=SETS)
    options = parser.parse_args()
    sets = {name: sorted(options.corpus.glob(f"corpus/{name}/*.y")) for name in options.sets}
    runs = {
        engine: [f"--engine={engine}", "--effort=deep", "-j1", f"--timeout={options.seconds}"]
        for engine in engine_names(options.program)
    }
    runs["schedule"] = [f"--effort={options.effort}"]

    seen: Verdicts = defaultdict(dict)
    print(f"{'':10}" + "".join(f"{f'{name} ({len(found)})':>14}" for name, found in sets.items()))
    for who, arguments in runs.items():
        cells = [survey([options.program, *arguments], found, who, seen) for found in sets.values()]
        print(f"{who:10}" + "".join(f"{cell:>14}" for cell in cells), flush=True)
    clashes = [
        (place, said) for place, said in seen.items() if {"harmless", "ambiguous"} <= {*said}
    ]
    for place, said in clashes:
        print(f"contradiction at {place}: {said}")
    print(f"{len(clashes)} contradictions on {len(seen)} conflicts")
    return int(bool(clashes))


if __name__ == "__main__":
    raise SystemExit(main())
