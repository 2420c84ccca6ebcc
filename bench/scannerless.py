#!/usr/bin/env python3
"""Time the character-level filter and generator, and try each grammar less one restriction."""
import argparse
import json
import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure import Run, measure

RESTRICTION = re.compile(r"// ambcheck: (follow|reject) |%(left|right|nonassoc) ")
# The most seconds and megabytes, and the share of harmless rules in the paper's Table 2.
FILTER_TARGETS = {"oberon0.y": (1.5, 256, 0.39), "c.y": (5, 256, 0.23)}


def check(program: str, grammar: Path, *options: str, repeat: int = 1) -> tuple[Run, Any]:
    run = measure([program, "--format=json", *options, grammar], repeat=repeat)
    return run, json.loads(run.output)["files"][0]


def harmless_share(report: Any) -> float:
    """Rules that only a reject uses are listed as harmless, but are not among those counted."""
    harmless = report.get("filter", {}).get("harmless_rules", [])
    return float(sum(rule <= report["rules"] for rule in harmless) / report["rules"])


def variants(grammar: Path) -> Iterator[Path]:
    lines = grammar.read_text().splitlines(keepends=True)
    with tempfile.TemporaryDirectory() as folder:
        variant = Path(folder, grammar.name)
        for dropped in filter(RESTRICTION.match, lines):
            variant.write_text("".join(line for line in lines if line != dropped))
            yield variant


def bench_filter(program: str, grammar: Path, repeat: int) -> bool:
    run, report = check(program, grammar, "--engine=nu", repeat=repeat)
    share = harmless_share(report)
    print(
        f"{grammar.name:14} {report['rules']:5} {share:9.0%} {run.seconds:8.2f}"
        f" {run.megabytes:6.0f}  {report['verdict']}"
    )
    seconds, megabytes, paper = FILTER_TARGETS.get(grammar.name, (1, 256, 0))
    proved = bool(report["verdict"] == "unambiguous")
    return proved and share > paper and run.seconds <= seconds and run.megabytes <= megabytes


def bench_variants(program: str, grammar: Path) -> bool:
    verdicts: Counter[str] = Counter()
    runs, shares = [], []
    for variant in variants(grammar):
        run, report = check(program, variant)
        verdicts[report["verdict"]] += 1
        runs.append(run)
        if report["verdict"] == "ambiguous":
            shares.append(harmless_share(check(program, variant, "--engine=nu")[1]))
    share = sum(shares) / max(len(shares), 1)
    print(
        f"{grammar.name:14} {verdicts['ambiguous']:9} {verdicts['unambiguous']:11}"
        f" {verdicts['undecided']:9} {share:9.1%}"
        f" {max(run.seconds for run in runs):8.2f} {max(run.megabytes for run in runs):6.0f}"
    )
    paper = FILTER_TARGETS.get(grammar.name, (1, 256, 0))[2]
    return verdicts["ambiguous"] + verdicts["unambiguous"] == len(runs) and share > paper


def bench_generator(program: str, grammar: Path, *options: str) -> None:
    run, report = check(program, grammar, "--engine=pda", *options)
    note = report["attempts"][0]["note"]
    print(f"{' '.join(options):32} {run.seconds:8.2f} {run.megabytes:6.0f}  {note}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("srcdir", type=Path, help="the top of the source tree")
    parser.add_argument("--repeat", type=int, default=5, help="runs to take the median of")
    options = parser.parse_args()
    folder = options.srcdir / "testsuite-grammars" / "scannerless"
    grammars = sorted(folder.glob("*.y"))
    if not grammars:
        parser.error(f"no grammars in {folder}")

    print("The filter (--engine=nu)\ngrammar        rules  harmless  seconds     MB  verdict")
    met = [bench_filter(options.program, grammar, options.repeat) for grammar in grammars]

    print("\nThe generator (--engine=pda) on oberon0.y")
    print(f"{'options':32}  seconds     MB")
    bench_generator(options.program, folder / "oberon0.y", "--length=36")
    for threads in ("-j1", "-j2"):
        bench_generator(
            options.program, folder / "oberon0.y", "--length=30", "--no-filter", threads
        )

    print("\nWith each restriction taken out in turn, at default effort: the verdicts, the mean")
    print("share of harmless rules in the ambiguous ones, and the most time and memory")
    print("grammar        ambiguous unambiguous undecided  harmless  seconds     MB")
    met += [bench_variants(options.program, grammar) for grammar in grammars]
    print("\nEvery target is met." if all(met) else "\nSome target is MISSED.")
    return int(not all(met))


if __name__ == "__main__":
    raise SystemExit(main())
