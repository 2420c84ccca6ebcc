#!/usr/bin/env python3
"""How many harmless verdicts have a certificate that verifies, and how long the check takes."""
import argparse
import json
import tempfile
from pathlib import Path

from measure import measure
from real import target


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("corpus", type=Path, help="the folder that holds corpus/")
    parser.add_argument("--sets", nargs="+", default=["real", "mutant"])
    options = parser.parse_args()
    checker = Path(options.program).with_name("yacc-ambcheck-verify")
    harmless = verified = quickly = refused = size = 0
    times: list[tuple[float, float, str]] = []  # CPU seconds of the check and of Bison
    with tempfile.TemporaryDirectory() as folder:
        proof, xml, code = (Path(folder, name) for name in ("proof", "xml", "parse.c"))
        for name in options.sets:
            for grammar in sorted(options.corpus.glob(f"corpus/{name}/*.y")):
                run = measure([options.program, "--format=json", f"--certificate={proof}", grammar])
                conflicts = json.loads(run.output)["files"][0]["conflicts"]
                marks = [c["certified"] for c in conflicts if c["verdict"] == "harmless"]
                if not marks:
                    continue
                bison = measure(["bison", "-Wnone", f"--xml={xml}", "-o", code, grammar])
                check = measure([checker, xml, proof])
                expected = f"{sum(marks)} of {len(conflicts)} conflicts verified harmless\n"
                holds = check.status == 0 and check.output == expected
                if not holds or not all(marks):
                    print(f"{grammar.name}: {len(marks)} harmless; {check.output}{check.errors}")
                harmless += len(marks)
                verified += sum(marks) * holds
                quickly += sum(marks) * (holds and check.cpu_seconds < bison.cpu_seconds)
                refused += not holds
                size = max(size, proof.stat().st_size)
                times.append((check.cpu_seconds, bison.cpu_seconds, grammar.stem))
    checking, writing = sum(row[0] for row in times), sum(row[1] for row in times)
    print(f"{verified} of {harmless} harmless conflicts verified, in {len(times)} grammars.")
    print(f"The checks take {checking:.2f} s, and Bison with --xml {writing:.2f} s.")
    print(f"The largest certificate has {size / 1e6:.1f} MB.")
    worst, name = max((check / max(bison, 0.01), name) for check, bison, name in times)
    print(f"The slowest check, of {name}, takes {worst:.1f} times as long as Bison.")
    met = [
        target("certificates refused", refused, high=0),
        target("verified in less time than Bison's, %", 100 * quickly / harmless, low=95),
    ]
    return int(not all(met))


if __name__ == "__main__":
    raise SystemExit(main())
