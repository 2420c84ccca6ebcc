#!/usr/bin/env python3
"""--fix=keep on production grammars: the conflicts that it leaves, and its cost beside Bison's."""
import argparse
import json
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import measure


@dataclass(frozen=True)
class Row:
    name: str
    glr: bool
    before: int
    after: int
    growth: float
    seconds: float
    bison_seconds: float
    megabytes: float
    settled: bool  # A second run changes nothing.


def count_conflicts(report: str) -> int:
    return len(json.loads(report)["files"][0]["conflicts"])


def try_grammar(program: str, grammar: Path, folder: Path) -> Row:
    copy = Path(shutil.copyfile(grammar, folder / grammar.name))
    bison = measure(["bison", "-Wnone", "-o", folder / "parse.c", grammar], repeat=3)
    before = count_conflicts(measure([program, "--format=json", "--effort=quick", copy]).output)
    fixing = measure([program, "--fix=keep", "--format=json", copy])
    return Row(
        grammar.stem,
        "%glr-parser" in grammar.read_text(),
        before,
        count_conflicts(fixing.output),
        copy.stat().st_size / grammar.stat().st_size - 1,
        fixing.cpu_seconds,
        max(bison.cpu_seconds, 0.01),
        fixing.megabytes,
        not measure([program, "--diff=keep", copy]).output,
    )


def print_totals(rows: list[Row]) -> None:
    ill = [row for row in rows if row.before and not row.glr]
    before, after = sum(row.before for row in ill), sum(row.after for row in ill)
    worst = max(rows, key=lambda row: row.seconds / row.bison_seconds)
    ratio = sum(row.seconds for row in rows) / sum(row.bison_seconds for row in rows)
    print(
        f"\ndeterministic grammars left with no conflict: {sum(not r.after for r in ill)}", end=""
    )
    print(f" of {len(ill)} (target 80%); conflicts {before} -> {after} (target 90% fewer)")
    print(f"largest growth: {max(row.growth for row in rows):.0%} (target 25%)")
    print(f"CPU time over Bison's: {ratio:.1f} in all (target 10), at most", end=" ")
    print(f"{worst.seconds / worst.bison_seconds:.1f} on {worst.name} (target 30)")
    print(f"most memory: {max(row.megabytes for row in rows):.0f} MB (target 256)")
    print(f"changed by a second run: {sum(not row.settled for row in rows)} (target 0)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus", type=Path)
    options = parser.parse_args()
    grammars = sorted(options.corpus.glob("corpus/real/*.y"))
    if not grammars:
        parser.error(f"no grammars in {options.corpus}/corpus/real")
    print(f"{'':12}{'conflicts':>10}{'left':>6}{'growth':>8}{'seconds':>9}{'Bison':>7}{'MB':>5}")
    rows = []
    for grammar in grammars:
        with tempfile.TemporaryDirectory() as folder:
            row = try_grammar(options.program, grammar, Path(folder))
        rows.append(row)
        print(
            f"{row.name:12}{row.before:10}{row.after:6}{row.growth:8.0%}"
            f"{row.seconds:9.2f}{row.bison_seconds:7.2f}{row.megabytes:5.0f}",
            flush=True,
        )
    print_totals(rows)


if __name__ == "__main__":
    main()
