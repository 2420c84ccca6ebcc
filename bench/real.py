#!/usr/bin/env python3
"""Time the program beside Bison on production grammars, and on generated ones of two sizes."""
import argparse
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

from grammars import sql_like
from measure import Run, measure

LARGE_RULES = 3440  # as many as PostgreSQL's grammar
SLACK = 0.05  # seconds that no one notices
OPERATORS = 300


@dataclass(frozen=True)
class Check:
    run: Run
    rules: int
    states: int
    conflicts: int
    decided: int
    verdict: str


@dataclass(frozen=True)
class Row:
    name: str
    bison: Run
    efforts: dict[str, Check]
    baseline: Run  # at normal effort, with a baseline of all its findings
    examples: Run | None

    def ratio(self, effort: str) -> float:
        return self.efforts[effort].run.seconds / self.bison.seconds


def check(program: str, grammar: Path, effort: str, repeat: int) -> Check:
    run = measure([program, "--format=json", f"--effort={effort}", grammar], repeat=repeat)
    report = json.loads(run.output)["files"][0]
    verdicts = [conflict["verdict"] for conflict in report["conflicts"]]
    decided = len(verdicts) - verdicts.count("undecided")
    return Check(run, report["rules"], report["states"], len(verdicts), decided, report["verdict"])


def bison(grammar: Path, warnings: str, repeat: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        return measure(["bison", warnings, "-o", Path(folder, "parse.c"), grammar], 200, repeat)


def with_baseline(program: str, grammar: Path, repeat: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        baseline = Path(folder, "baseline")
        measure([program, f"--write-baseline={baseline}", grammar])
        return measure([program, f"--baseline={baseline}", grammar], repeat=repeat)


def compare(options: argparse.Namespace, grammar: Path) -> Row:
    repeats = {"quick": options.repeat, "normal": options.repeat}
    if options.deep:
        repeats["deep"] = 1
    row = Row(
        grammar.stem,
        bison(grammar, "-Wnone", options.repeat),
        {effort: check(options.program, grammar, effort, n) for effort, n in repeats.items()},
        with_baseline(options.program, grammar, options.repeat),
        bison(grammar, "-Wcounterexamples", 1) if options.counterexamples else None,
    )
    cells = [f"{row.name:12}{row.efforts['normal'].conflicts:10}", usage(row.bison)]
    cells += [f"{usage(done.run)}{done.decided:8}" for done in row.efforts.values()]
    cells.append(usage(row.baseline))
    if row.examples:
        cells.append(f"{usage(row.examples)}{row.examples.errors.count('  Example: '):8}")
    print("".join(cells), flush=True)
    return row


def usage(run: Run) -> str:
    return f"{run.seconds:10.3f}{run.megabytes:6.0f}"


def print_heading(options: argparse.Namespace) -> None:
    runs = ["quick", "normal"] + ["deep"] * options.deep
    columns = f"{'seconds':>10}{'MB':>6}"
    top = f"{'':22}{'plain bison':>16}" + "".join(f"{run:>24}" for run in runs)
    below = f"{'grammar':12}{'conflicts':>10}{columns}" + f"{columns}{'decided':>8}" * len(runs)
    print(f"{top}{'--baseline':>16}" + f"{'-Wcounterexamples':>24}" * options.counterexamples)
    print(f"{below}{columns}" + f"{columns}{'unifying':>8}" * options.counterexamples)


def target(what: str, figure: float, low: float = 0, high: float = float("inf")) -> bool:
    met = low <= figure <= high
    goal = f"at least {low:g}" if low else f"at most {high:g}"
    print(f"{what:58}{figure:9.2f}  {goal:14}{'' if met else '  MISSED'}")
    return met


def decided_share(rows: list[Row], effort: str) -> float:
    checks = [row.efforts[effort] for row in rows]
    return 100 * sum(c.decided for c in checks) / sum(c.conflicts for c in checks)


def judge(rows: list[Row]) -> list[bool]:
    normal = [row.efforts["normal"] for row in rows]
    seconds = sum(done.run.seconds for done in normal)
    bison_seconds = sum(row.bison.seconds for row in rows)
    largest = max(rows, key=lambda row: row.efforts["normal"].rules)
    print(f"\nAll {len(rows)} take {seconds:.2f} s; plain Bison takes {bison_seconds:.2f} s.")
    if rows[0].examples:
        searched = sum(row.examples.seconds for row in rows if row.examples)
        print(f"Its counterexample search takes {searched:.0f} s, at most 200 s a grammar.")
    met = [
        target("conflicts decided, %", decided_share(rows, "normal"), low=100),
        target("grammars undecided", sum(c.verdict == "undecided" for c in normal), high=0),
        target("time for all / Bison's", seconds / bison_seconds, high=0.3),
        target(
            f"time / Bison's, largest grammar ({largest.name})", largest.ratio("normal"), 0, 0.2
        ),
        target("peak memory, MB", max(done.run.megabytes for done in normal), high=256),
    ]
    for what, limit, runs in [
        ("at quick", 1, [row.efforts["quick"].run for row in rows]),
        ("at normal", 1.5, [done.run for done in normal]),
        ("with a baseline", 1.5, [row.baseline for row in rows]),
    ]:
        worst, name = max(
            ((run.seconds - SLACK) / row.bison.seconds, row.name) for run, row in zip(runs, rows)
        )
        met.append(target(f"time less 50 ms / Bison's {what}, worst ({name})", worst, 0, limit))
    if "deep" in rows[0].efforts:
        met.append(target("conflicts decided at deep, %", decided_share(rows, "deep"), low=99))
    return met


def judge_growth(options: argparse.Namespace) -> list[bool]:
    print()
    with tempfile.TemporaryDirectory() as folder:
        rows = []
        for scale in 1, 10:
            grammar = Path(folder, f"generated-{scale}.y")
            grammar.write_text(sql_like(scale * LARGE_RULES))
            rows.append(compare(options, grammar))
    small, large = (row.efforts["normal"] for row in rows)
    growth = large.states / small.states
    print(f"\nFrom {small.rules} to {large.rules} rules, {small.states} to {large.states} states:")
    seconds, memory = large.run.seconds, large.run.megabytes
    return [
        target("growth of time / growth of states", seconds / small.run.seconds / growth, 0, 2),
        target("growth of memory / growth of states", memory / small.run.megabytes / growth, 0, 2),
    ]


def judge_operators(options: argparse.Namespace) -> bool:
    """One finding, with a conflict for each two operators."""
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder, "operators.y")
        rules = "".join(f' | e "o{i}" e\n' for i in range(OPERATORS))
        grammar.write_text(f"%%\ne: 'n'\n{rules} ;\n")
        ours = measure([options.program, grammar], repeat=options.repeat)
        ratio = ours.seconds / bison(grammar, "-Wnone", options.repeat).seconds
    return target(f"time / Bison's, {OPERATORS} operators without precedence", ratio, high=3)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus", type=Path, help="the folder that holds corpus/real")
    parser.add_argument("--repeat", type=int, default=5, help="runs to take the median of")
    parser.add_argument("--deep", action="store_true", help="run at --effort=deep too")
    parser.add_argument("--counterexamples", action="store_true", help="run Bison's search too")
    options = parser.parse_args()
    grammars = sorted(options.corpus.glob("corpus/real/*.y"))
    if not grammars:
        parser.error(f"no grammars in {options.corpus}/corpus/real")
    print_heading(options)
    met = judge([compare(options, grammar) for grammar in grammars])
    met.append(judge_operators(options))
    options.counterexamples = options.deep = False
    options.repeat = 1
    return int(not all(met + judge_growth(options)))


if __name__ == "__main__":
    raise SystemExit(main())
