#!/usr/bin/env python3
"""The production grammars keep the verdicts that they have.  Skipped without the corpus.

Effort is counted in ticks, so the counts are the same on every machine.  Raise a floor when a
change decides more; lower one only for a reason that the commit gives.
"""

import os
import sys
import unittest
from pathlib import Path

from harness import SANITIZED, SCALE, SOURCE, ProgramTest

REAL = Path(os.environ.get("AMBCHECK_CORPUS", SOURCE.resolve().parent / "shared")) / "corpus/real"
# The least numbers of ambiguous and of harmless conflicts.
FLOORS = {
    "asn1c": (4, 2),
    "awk": (116, 13),
    "cforall": (0, 3),
    "cfront3": (23, 0),
    "csharp": (6, 0),
    "css-webkit": (45, 0),
    "cyclone": (28, 1),
    "glslang": (1, 0),
    "ispc": (7, 0),
    "lfortran": (220, 160),
    "libpcap": (38, 0),
    "lua-5.3": (4, 0),
    "mysql": (81, 21),
    "promql": (32, 0),
    "spin": (6, 0),
    "swig": (5, 2),
    "urweb": (44, 3),
    "yara": (1, 0),
    "zetasql": (13, 10),
}


class Floors(ProgramTest):
    OPTIONS = ("-Wnone",)

    def test_no_verdict_is_lost(self):
        files = self.report(*(REAL / f"{name}.y" for name in FLOORS), status=1)["files"]
        for (name, (ambiguous, harmless)), report in zip(FLOORS.items(), files, strict=True):
            with self.subTest(name):
                verdicts = [conflict["verdict"] for conflict in report["conflicts"]]
                self.assertGreaterEqual(verdicts.count("ambiguous"), ambiguous)
                self.assertGreaterEqual(verdicts.count("harmless"), harmless)


if __name__ == "__main__":
    if not REAL.is_dir() or SANITIZED or SCALE < 100:
        sys.exit(77)
    unittest.main(verbosity=2)
