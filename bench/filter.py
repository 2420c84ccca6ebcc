#!/usr/bin/env python3
"""Table 1 of the filtering paper for this program: harmless rules, time and memory.

The counts stand beside the paper's and AmbiDexter's, and the costs beside AmbiDexter's published
ones or those of a peer that runs here.  This program is charged its processor time, over all
threads, and a peer its time on the clock.  The status is 1 if a target is missed.
"""

import argparse
import csv
import json
import re
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import measure

PRECISIONS = ("lr0", "slr1", "lalr1", "lr1")
LEAST_GAIN = 1.5  # in harmless rules, over the ambiguous C and Java grammars at lalr1
LEAST_SPEEDUP = 20
MOST_MEMORY = 0.25
PEER_TIMEOUT = 3600
CLOCK_TICK = 0.01

Cell = tuple[str, str]  # a grammar and a precision


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Row:
    rules: int
    harmless: int
    paper: int
    ambidexter: int | None
    cost: Cost


def grammar_path(corpus: Path, name: str) -> Path:
    return corpus / "seeded" / f"{name}.y"


def run_filter(program: str, corpus: Path, known: dict[str, str]) -> Row:
    precision, grammar = known["precision"], grammar_path(corpus, known["grammar"])
    run = measure([program, "--engine=nu", f"--precision={precision}", "--format=json", grammar])
    if run.status != 0:
        sys.exit(f"filter.py: status {run.status} for {grammar} at {precision}\n{run.errors}")
    report = json.loads(run.output)["files"][0]
    found = report.get("filter") or {}
    return Row(
        rules=report["rules"],
        harmless=len(found["harmless_rules"]) if found.get("precision") == precision else 0,
        paper=int(known["paper"]),
        ambidexter=None if known["ambidexter"] == "-" else int(known["ambidexter"]),
        cost=Cost(max(run.cpu_seconds, CLOCK_TICK), run.megabytes),
    )


def published_costs(corpus: Path) -> dict[Cell, Cost]:
    """The table of AmbiDexter's filter in the corpus's README."""
    table = (corpus / "README.md").read_text().partition("| AmbiDexter's filter")[2]
    head, _, *lines = (
        [cell.strip(" `") for cell in line.strip().strip("|").split("|")]
        for line in table.partition("\n\n")[0].splitlines()
    )
    costs = {}
    for name, *cells in lines:
        for precision, cell in zip(head, cells):
            if figures := re.fullmatch(r"([\d.]+) s, ([\d.]+) GB", cell):
                costs[name, precision] = Cost(float(figures[1]), float(figures[2]) * 1024)
    return costs


def run_peer(command: str, corpus: Path, cell: Cell) -> Cost:
    grammar = str(grammar_path(corpus, cell[0]))
    words = shlex.split(command)
    run = measure(
        [word.replace("{grammar}", grammar).replace("{precision}", cell[1]) for word in words],
        timeout=PEER_TIMEOUT,
    )
    if run.status != 0 and not run.timed_out:
        sys.exit(f"filter.py: the peer ended with status {run.status} on {grammar}\n{run.errors}")
    return Cost(run.seconds, run.megabytes)


def print_head(*titles: str) -> None:
    print("\n|", " | ".join(titles), "|\n" + "|---" * len(titles) + "|")


def print_table(rows: dict[Cell, Row]) -> None:
    print(
        "Harmless rules (the paper's, AmbiDexter's); then CPU seconds and megabytes by precision."
    )
    print_head("Grammar", "Rules", *PRECISIONS, "Seconds", "MB")
    for name in dict.fromkeys(name for name, _ in rows):
        own = [rows[name, precision] for precision in PRECISIONS]
        counts = (f"{row.harmless} ({row.paper}, {row.ambidexter or '-'})" for row in own)
        seconds = " ".join(f"{row.cost.seconds:.2f}" for row in own)
        megabytes = " ".join(f"{row.cost.megabytes:.0f}" for row in own)
        print(f"| {name} | {own[0].rules} | {' | '.join(counts)} | {seconds} | {megabytes} |")


def judge(met: bool, claim: str) -> bool:
    print(f"{'met' if met else 'MISSED'}: {claim}")
    return met


def judge_counts(rows: dict[Cell, Row]) -> bool:
    short = [
        cell for cell, row in rows.items() if row.harmless < max(row.paper, row.ambidexter or 0)
    ]
    falling = [
        (name, finer)
        for name in dict.fromkeys(name for name, _ in rows)
        for coarser, finer in zip(PRECISIONS, PRECISIONS[1:])
        if rows[name, finer].harmless < rows[name, coarser].harmless
    ]
    summed = [
        row
        for (name, precision), row in rows.items()
        if precision == "lalr1" and re.fullmatch(r"(C|Java)\.[1-9]", name)
    ]
    ours, theirs = sum(row.harmless for row in summed), sum(row.ambidexter or 0 for row in summed)
    print()
    return all(
        [
            judge(not short, f"{len(rows) - len(short)} of {len(rows)} counts reach both peers'"),
            judge(not falling, f"no count falls as precision rises {falling or ''}".strip()),
            judge(
                ours >= LEAST_GAIN * theirs,
                f"ambiguous C and Java at lalr1: {ours} harmless rules against {theirs}, "
                f"{ours / theirs:.2f} times (target {LEAST_GAIN})",
            ),
        ]
    )


def judge_costs(rows: dict[Cell, Row], peers: dict[Cell, Cost], peer: str) -> bool:
    print_head("Grammar", "Precision", "Here", peer, "Times as fast", "Share of its memory")
    speedups, shares = [], []
    for cell, theirs in peers.items():
        ours = rows[cell].cost
        speedups.append(theirs.seconds / ours.seconds)
        shares.append(ours.megabytes / theirs.megabytes)
        costs = " | ".join(f"{c.seconds:.2f} s, {c.megabytes:.0f} MB" for c in (ours, theirs))
        print(f"| {cell[0]} | {cell[1]} | {costs} | {speedups[-1]:.0f} | {shares[-1]:.1%} |")
    print()
    fast, small = min(speedups), max(shares)
    return all(
        [
            judge(
                fast >= LEAST_SPEEDUP, f"at least {fast:.0f} times as fast (target {LEAST_SPEEDUP})"
            ),
            judge(
                small <= MOST_MEMORY,
                f"at most {small:.1%} of the memory (target {MOST_MEMORY:.0%})",
            ),
        ]
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus_dir", type=Path, help="holds seeded/, or corpus/seeded/")
    parser.add_argument(
        "--peer",
        metavar="COMMAND",
        help="a filter to time in this run; {grammar} and {precision} in it are replaced",
    )
    options = parser.parse_args()
    corpus = options.corpus_dir
    corpus = corpus / "corpus" if (corpus / "corpus").is_dir() else corpus
    try:
        with (corpus / "harmless-rules.tsv").open() as file:
            known = list(csv.DictReader(file, delimiter="\t"))
        peers = published_costs(corpus)
    except (OSError, ValueError) as error:
        parser.error(f"cannot read the known figures in {corpus}: {error}")

    rows = {(k["grammar"], k["precision"]): run_filter(options.program, corpus, k) for k in known}
    if options.peer:
        peers = {cell: run_peer(options.peer, corpus, cell) for cell in peers}
    print_table(rows)
    counts = judge_counts(rows)
    costs = judge_costs(rows, peers, "Peer" if options.peer else "AmbiDexter, as published")
    return int(not (counts and costs))


if __name__ == "__main__":
    sys.exit(main())
