#!/usr/bin/env python3
"""What each engine adds to the others: the verdicts that the schedule loses without it.

Each grammar is checked once in full, and again without each engine that gave one of its verdicts.
The filter of `nu` can help other engines without a verdict of its own, so `nu` is also left out
wherever one of those is credited.
"""
import argparse
import json
from collections import Counter
from pathlib import Path

from measure import measure

SETS = ["thesis", "seeded", "real", "mutant", "random"]
USE_THE_FILTER = {"acla", "overlap", "sample", "earley", "sat"}


def credits(options: argparse.Namespace, grammar: Path, *more: str) -> tuple[Counter[str], bool]:
    """How many conflicts each engine decided, and whether the grammar has a verdict."""
    command = [options.program, "--format=json", "-Wnone", f"--effort={options.effort}", *more]
    report = json.loads(measure([*command, grammar]).output)["files"][0]
    engines = [c["engine"] for c in report["conflicts"] if c["verdict"] != "undecided"]
    return Counter(engines), report["verdict"] != "undecided"


def survey(options: argparse.Namespace, grammars: list[Path]) -> dict[str, str]:
    """For each engine, its cell of the table."""
    found: Counter[str] = Counter()
    conflicts: Counter[str] = Counter()
    verdicts: Counter[str] = Counter()
    for grammar in grammars:
        full, settled = credits(options, grammar)
        found += full
        for engine in {*full, *(["nu"] if USE_THE_FILTER & {*full} else [])} - {*options.keep}:
            rest, still_settled = credits(options, grammar, f"--skip-engine={engine}")
            conflicts[engine] += full.total() - rest.total()
            verdicts[engine] += settled - still_settled
    return {
        engine: f"{found[engine]}"
        + ("" if engine in options.keep else f", {conflicts[engine]}, {verdicts[engine]}")
        for engine in {*found, *conflicts}
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus", type=Path, help="the folder that holds corpus/")
    parser.add_argument("--effort", default="normal")
    parser.add_argument("--sets", nargs="+", default=SETS, choices=SETS)
    parser.add_argument("--every", type=int, default=1, help="take only every nth grammar")
    parser.add_argument("--keep", nargs="*", default=["paired"], help="never leave these out")
    options = parser.parse_args()
    columns = {
        name: survey(options, sorted(options.corpus.glob(f"corpus/{name}/*.y"))[:: options.every])
        for name in options.sets
    }
    print("Conflicts credited to the engine, conflicts lost without it, and grammars lost:\n")
    print(f"| Engine | {' | '.join(columns)} |\n|{'---|' * (len(columns) + 1)}")
    for engine in sorted({engine for cells in columns.values() for engine in cells}):
        print(f"| `{engine}` | {' | '.join(c.get(engine, '0') for c in columns.values())} |")


if __name__ == "__main__":
    main()
