#!/usr/bin/env python3
"""What the default warnings and a baseline add to the time of a run, on production grammars."""
import argparse
import json
import sys
import tempfile
from pathlib import Path

from measure import measure
from real import target


def cpu_seconds(options: argparse.Namespace, *words: str | Path) -> float:
    command = [options.program, "--format=json", "--jobs=1", *words]
    return min(measure(command).cpu_seconds for _ in range(options.repeat))


def audit_groups(program: str, grammar: Path) -> int:
    report = json.loads(measure([program, "--format=json", "-Wall", grammar]).output)
    return sum(remark["kind"] == "precedence-rejects" for remark in report["files"][0]["remarks"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("shared", type=Path)
    parser.add_argument("--repeat", type=int, default=3)
    options = parser.parse_args()
    grammars = sorted((options.shared / "corpus/real").glob("*.y"))
    if not grammars:
        sys.exit(f"no grammars in {options.shared}/corpus/real")
    print(f"{'CPU seconds':14}{'-Wnone':>10}{'default':>10}{'--baseline':>12}")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for grammar in grammars:
            baseline = Path(folder, grammar.stem)
            measure([options.program, f"--write-baseline={baseline}", grammar])
            variants: list[list[str]] = [["-Wnone"], [], [f"--baseline={baseline}"]]
            row = [cpu_seconds(options, *words, grammar) for words in variants]
            print(f"{grammar.stem:14}{row[0]:10.2f}{row[1]:10.2f}{row[2]:12.2f}", flush=True)
            rows.append(row)
    silent, usual, accepted = (sum(column) for column in zip(*rows))
    audited = options.shared / "corpus/real/postgres.y"
    print()
    met = [
        target("time with the default warnings / without", usual / silent, high=1.1),
        target("time with a baseline / without", accepted / usual, high=1.2),
        target(
            f"groups in the audit of precedence ({audited.stem})",
            audit_groups(options.program, audited),
            high=25,
        ),
    ]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
