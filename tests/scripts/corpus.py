#!/usr/bin/env python3
"""Hold the program against grammars with known answers.

usage: corpus.py PROGRAM CORPUS_DIR [unittest's arguments]

Every JSON report is also held against Bison's tables, by CORPUS_DIR/tools/confirm.
"""
import csv
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM, SHARED = sys.argv[1], Path(sys.argv[2])
CORPUS = SHARED / "corpus"
PRECISIONS = ["lr0", "slr1", "lalr1", "lr1"]


def table(name):
    with open(CORPUS / name) as rows:
        return list(csv.DictReader(rows, delimiter="\t"))


def grammars(folder, pattern="*"):
    return sorted(CORPUS.glob(f"{folder}/{pattern}.y"))


def run(*arguments):
    done = subprocess.run([PROGRAM, *arguments], capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def verdicts(reports):
    return [conflict["verdict"] for report in reports.values() for conflict in report["conflicts"]]


def share_decided(found):
    return 1 - found.count("undecided") / len(found)


class Corpus(unittest.TestCase):
    def check(self, files, *options):
        """The confirmed reports, by the grammar's name."""
        output = run("--format=json", *options, *files)
        confirm = [sys.executable, "-B", SHARED / "tools/confirm"]
        done = subprocess.run(confirm, input=output, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return {Path(report["file"]).stem: report for report in json.loads(output)["files"]}

    def named(self, reports, verdict):
        return {name for name, report in reports.items() if report["verdict"] == verdict}

    def thesis(self, truth):
        return {row["grammar"] for row in table("thesis.tsv") if row["truth"] == truth}

    def test_thesis_by_default(self):
        reports = self.check(grammars("thesis"))
        for truth in "ambiguous", "unambiguous":
            self.assertEqual(self.named(reports, truth), self.thesis(truth))

    def test_thesis_by_nu(self):
        for rank, precision in enumerate(PRECISIONS):
            reports = self.check(grammars("thesis"), "--engine=nu", f"--precision={precision}")
            due = {
                row["grammar"]
                for row in table("thesis.tsv")
                if row["nu_proves_at"] in PRECISIONS[: rank + 1]
            }
            self.assertLessEqual(due, self.named(reports, "unambiguous"))
            self.assertLessEqual(self.named(reports, "unambiguous"), self.thesis("unambiguous"))

    def test_thesis_by_lrk(self):
        proved = self.named(self.check(grammars("thesis"), "--engine=lrk"), "unambiguous")
        self.assertLessEqual(proved, self.thesis("unambiguous"))
        self.assertGreaterEqual(len(proved), 27)

    def test_thesis_by_sat(self):
        files = [file for file in grammars("thesis") if file.stem in self.thesis("ambiguous")]
        reports = self.check(files, "--engine=sat", "--effort=quick")
        self.assertEqual(self.named(reports, "ambiguous"), self.thesis("ambiguous"))

    def test_seeded_by_default(self):
        reports = self.check(grammars("seeded"))
        for name, report in reports.items():
            self.assertEqual(report["verdict"], "unambiguous" if name[-1] == "0" else "ambiguous")
        self.assertNotIn("undecided", verdicts(reports))
        self.assertLessEqual(run(CORPUS / "seeded/Java.2.y").count("\n"), 150)

    def test_seeded_by_filter_and_generator(self):
        reports = self.check(grammars("seeded", "*.[1-5]"), "--engine=nu,earley", "--effort=deep")
        self.assertEqual(self.named(reports, "ambiguous"), set(reports))

    def test_seeded_by_filter_and_sat(self):
        reports = self.check(grammars("seeded", "C.2"), "--engine=nu,sat", "--effort=deep")
        self.assertEqual(reports["C.2"]["verdict"], "ambiguous")

    def test_harmless_rules(self):
        counts = {}
        for precision in PRECISIONS:
            reports = self.check(grammars("seeded"), "--engine=nu", f"--precision={precision}")
            for name, report in reports.items():
                counts[name, precision] = len(report["filter"]["harmless_rules"])
        for row in table("harmless-rules.tsv"):
            name, precision = row["grammar"], row["precision"]
            peers = [int(row[peer]) for peer in ("paper", "ambidexter") if row[peer] != "-"]
            coarser = [counts[name, p] for p in PRECISIONS[: PRECISIONS.index(precision)]]
            self.assertGreaterEqual(counts[name, precision], max(peers + coarser), row)

    def test_bison_accepts_reconstructed_grammars(self):
        with tempfile.TemporaryDirectory() as folder:
            for grammar in grammars("seeded"):
                run("--engine=nu", f"--reconstruct={folder}/g.y", grammar)
                subprocess.run(["bison", "-Wnone", "g.y"], cwd=folder, check=True)

    def test_real(self):
        reports = self.check(grammars("real"))
        self.assertGreaterEqual(share_decided(verdicts(reports)), 0.996)
        self.assertLessEqual(len(self.named(reports, "undecided")), 1)
        for name in "glslang", "spin", "yara", "libpcap", "awk":
            self.assertTrue(reports[name]["findings"], name)

    def test_real_is_the_same_on_any_threads(self):
        self.assertEqual(run("-j1", *grammars("real")), run("-j5", *grammars("real")))

    def test_real_at_deep(self):
        reports = self.check(grammars("real"), "--effort=deep")
        self.assertGreaterEqual(share_decided(verdicts(reports)), 0.99)

    def test_random_and_mutant(self):
        for folder, due, due_conflicts in ("random", 0.95, 0.5), ("mutant", 0.98, 0.99):
            reports = self.check(grammars(folder))
            self.assertGreaterEqual(share_decided(verdicts(reports)), due_conflicts, folder)
            found = [report["verdict"] for report in reports.values()]
            self.assertGreaterEqual(share_decided(found), due, folder)


if __name__ == "__main__":
    if not CORPUS.is_dir():
        sys.exit(f"no corpus in {SHARED}: set AMBCHECK_CORPUS")
    unittest.main(argv=sys.argv[:1] + sys.argv[3:], verbosity=2)
