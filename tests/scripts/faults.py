#!/usr/bin/env python3
"""When something fails there is a message and a status, and nothing is half written."""

import json
import os
import platform
import resource
import signal
import subprocess
import time
import unittest

from harness import AMBIGUOUS, CLEAN, DANGLING, ENDLESS, PALINDROMES, PROGRAM, SANITIZED, SCALE
from harness import SOURCE, ProgramTest, make_variable, needs

FORMATS = [f"--format={name}" for name in ("text", "json", "sarif", "html", "dot")]


def dangling_tails(count):
    starts = " | ".join(f"s{i}" for i in range(count))
    rule = "s{0}: I{0} s{0} | I{0} s{0} E{0} s{0} | I{0} 'x';\n"
    tokens = " ".join(f"I{i} E{i}" for i in range(count))
    return f"%token {tokens}\n%%\ns: {starts};\n" + "".join(map(rule.format, range(count)))


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))


class Output(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("g.y", CLEAN)

    @unittest.skipUnless(os.path.exists("/dev/full"), "no /dev/full")
    def test_a_full_disk(self):
        for word in [*FORMATS, "--help", "--version"]:
            with open("/dev/full", "w") as full:
                done = self.check(word, "g.y", stdout=full, status=2)
            self.assertIn("cannot write the output", done.stderr)

    def test_a_closed_pipe_ends_even_an_endless_run(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.write("p.y", PALINDROMES)
        for words in (["g.y"], [*ENDLESS, "--source", "p.y"]):
            self.assertIn("cannot write", self.check(*words, stdout=writing, status=2).stderr)

    def test_no_output_at_all(self):
        self.check("g.y", preexec_fn=lambda: os.close(1), status=2)

    def test_a_file_that_cannot_be_written_stays_whole(self):
        self.write("g.y", AMBIGUOUS)
        self.write("old", "")
        for word in ("--fix=keep", "--write-baseline=old", "--reconstruct=old"):
            with self.subTest(word):
                done = self.check(word, "--exit-zero", "g.y", preexec_fn=small_disk, status=2)
                self.assertIn("cannot write", done.stderr)
                self.assertEqual((self.read("g.y"), self.read("old")), (AMBIGUOUS, ""))
                self.assertCountEqual(os.listdir(self.folder), ["g.y", "old"])


class Stopping(ProgramTest):
    def interrupt(self, *words):
        """Interrupt an endless search once it is printing examples."""
        with subprocess.Popen(
            [PROGRAM, *ENDLESS, "--source", "--format=json", *words],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            os.read(process.stderr.fileno(), 1)
            process.send_signal(signal.SIGINT)
            out, errors = process.communicate(timeout=120)
        self.assertTrue(errors.endswith(b"yacc-ambcheck: interrupted\n"), errors[-200:])
        return process.returncode, out

    def setUp(self):
        super().setUp()
        self.write("p.y", PALINDROMES)

    def test_a_timeout_reports_what_is_known(self):
        (file,) = self.report(*ENDLESS, "--timeout=0.2", "p.y")["files"]
        self.assertEqual((file["verdict"], file["cut_short"]), ("undecided", "timed out"))
        self.check(*ENDLESS, "--timeout=0.2", "--require-proof", "p.y", status=3)

    def test_a_timeout_does_not_cut_a_report_that_is_being_written(self):
        operators = " | ".join(f'e "o{i}" e' for i in range(100))
        self.write("g.y", f"%%\ne: 'n' | {operators};\n")
        for seconds in 0.1, 1, 10:  # Until there is time to build the tables.
            words = PROGRAM, *ENDLESS, "--format=json", f"--timeout={seconds}", "g.y", "p.y"
            with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE) as process:
                start = process.stdout.read(100)
                time.sleep(0.3)  # The pipe fills, and the timer's signal interrupts the write.
                first, second = json.loads(start + process.stdout.read())["files"]
            if first["conflicts"]:
                break
        self.assertEqual(len(first["conflicts"]), 100 * 100)
        self.assertEqual(second["cut_short"], "timed out")

    def test_an_interrupt_reports_what_is_known_but_is_no_success(self):
        status, out = self.interrupt("--exit-zero", "p.y")
        self.assertEqual((status, json.loads(out)["files"][0]["cut_short"]), (3, "interrupted"))

    def test_an_interrupt_writes_and_runs_nothing(self):
        self.assertEqual(self.interrupt("--write-baseline=known", "p.y")[0], 2)
        self.assertEqual(self.interrupt("--wrap", "touch", "ran", "p.y")[0], 3)
        self.assertEqual(os.listdir(self.folder), ["p.y"])


class CutShort(ProgramTest):
    """Timeouts that fall in each phase.  Which phase that is depends on the machine, but what is
    asserted does not."""

    GRAMMAR = dangling_tails(8)

    def runs(self, *words):
        """The whole run, and then those that have a part of its time."""
        start = time.monotonic()
        yield self.check(*words, self.write("g.y", self.GRAMMAR), status=None)
        seconds = time.monotonic() - start
        for part in 0.01, 0.1, 0.3, 0.6:
            timeout = f"--timeout={part * seconds:.6f}"
            yield self.check(timeout, *words, self.write("g.y", self.GRAMMAR), status=None)

    def test_a_report_is_whole_or_says_that_it_is_not(self):
        whole, *others = self.runs("--format=json")
        for done in others:
            (file,) = json.loads(done.stdout)["files"]
            self.assertTrue(done.stdout == whole.stdout or file["cut_short"] == "timed out")
            self.assertEqual(done.returncode, 1 if file["findings"] else 0)

    def test_so_is_a_patch(self):
        whole, *others = self.runs("--diff")
        for done in others:
            self.assertTrue(done.stdout == whole.stdout or "timed out" in done.stderr, done.stderr)

    def test_findings_that_fix_has_left_still_fail_the_run(self):
        for done in self.runs("--fix"):
            left = len(self.report("g.y", status=None)["files"][0]["findings"])
            if 0 < left < 8:
                self.assertEqual(done.returncode, 1, done.stdout + done.stderr)
            if left:
                self.assertIn("timed out", done.stdout + done.stderr)


class MemoryTest(ProgramTest):
    def assert_honest(self, done, statuses=(1, 2, 3)):
        """An ambiguous grammar either is reported so, or the run says that memory ran out."""
        self.assertIn(done.returncode, statuses, done.stdout + done.stderr)
        self.assertNotIn("unambiguous", done.stdout.rpartition("</style>")[2])
        if done.returncode != 1:
            self.assertIn("memory", done.stdout + done.stderr)


class Memory(MemoryTest):
    def test_every_budget(self):
        self.write("g.y", DANGLING)
        statuses = set()
        for size in (1 << shift for shift in range(10, 27)):
            done = self.check(f"--max-memory={size}", "--format=json", "g.y", status=None)
            # An engine that reaches the budget is no failure; its note tells of it.
            self.assert_honest(done, statuses=(0, 1, 2, 3))
            self.assertEqual(len(json.loads(done.stdout)["files"]), 1)
            statuses.add(done.returncode)
        self.assertLessEqual({1, 2}, statuses)

    def test_once_the_tables_fit_there_is_a_report(self):
        self.write("g.y", dangling_tails(30))
        sizes = [int(2 ** (17 + step / 4)) for step in range(24)]
        files = [
            self.report("-j1", f"--max-memory={size}", "g.y", status=None)["files"][0]
            for size in sizes
        ]
        reported = [file["verdict"] != "error" for file in files]
        self.assertEqual(reported, sorted(reported))
        self.assertIn("out of memory", [file.get("cut_short") for file in files])
        self.assertEqual(len(files[-1]["findings"]), 30)

    def test_a_grammar_that_is_too_large_fails_alone(self):
        self.write(
            "large.y", "%%\n" + "".join(f"n{i}: 'a' n{i + 1} | 'b';\n" for i in range(20000))
        )
        done = self.check("--max-memory=1M", "large.y", self.write("g.y", CLEAN), status=2)
        self.assertIn("large.y:1:1: error: out of memory", done.stderr)
        self.assertIn("g.y: unambiguous", done.stdout)


@needs("cc")
@unittest.skipIf(SANITIZED or platform.libc_ver()[0] != "glibc", "cannot replace malloc")
@unittest.skipIf("-static" in make_variable("LDFLAGS").split(), "cannot replace malloc")
class Allocations(MemoryTest):
    def setUp(self):
        super().setUp()
        self.command(
            "cc", "-shared", "-fPIC", "-o", "fail.so", SOURCE / "tests/scripts/fail_malloc.c"
        )
        self.env["LD_PRELOAD"] = str(self.folder / "fail.so")

    def test_a_timeout_in_one_file_does_not_excuse_a_failure_in_another(self):
        words = ("-j1", *ENDLESS, "--timeout=0.1", self.write("g.y", DANGLING))
        total = int(self.check(*words, status=None).stderr.rpartition("allocations: ")[2])
        statuses = []
        for index in range(1, total, max(1, total // 15)):
            self.env["FAIL_AT"] = str(index)
            done = self.check(*words, self.write("p.y", PALINDROMES), status=None)
            if "memory" in done.stdout + done.stderr:
                statuses.append(done.returncode)
        self.assertIn(3, statuses)
        self.assertNotIn(0, statuses)

    def test_each_may_fail(self):
        for word in [*FORMATS[:4], "--fix"]:
            words = ("-j1", word, self.write("g.y", DANGLING))
            self.env.pop("FAIL_AT", None)
            whole = self.check(*words, status=None)
            total, fixed = int(whole.stderr.rpartition("allocations: ")[2]), self.read("g.y")
            for index in range(1, total, max(1, total // SCALE)):
                with self.subTest(word=word, index=index):
                    self.env["FAIL_AT"] = str(index)
                    self.write("g.y", DANGLING)
                    done = self.check(*words, status=None)
                    if word == "--fix" and self.read("g.y") != DANGLING:
                        self.assertEqual(self.read("g.y"), fixed)
                        self.assertGreaterEqual(done.returncode, 0)
                        continue
                    self.assert_honest(done)
                    if done.returncode == 1 and word in FORMATS[1:3]:
                        json.loads(done.stdout)


class Characters(ProgramTest):
    CONTROLS = "\x1b[2J\x07\x08\x7f\x9b\u202e"

    def test_no_control_character_gets_out(self):
        token = f'"{self.CONTROLS}"'
        grammars = [
            f"%token OP {token}\n%%\ne: e OP e /* {self.CONTROLS} */ | 'n';\n",
            f"%%\ne: /* ambcheck: accept {self.CONTROLS} */ e e | 'n';\n",
            f"%%\ne: {self.CONTROLS};\n",
        ]
        names = [self.write(f"{self.CONTROLS}\n{i}.y", text) for i, text in enumerate(grammars)]
        self.write("known", f"yacc-ambcheck baseline 1\n{self.CONTROLS}\n")
        runs = [[word] for word in FORMATS] + [["--baseline=known", "-v"], [f"--{self.CONTROLS}"]]
        runs += [["--engine=earley", "--length=3", "--source"], ["--fix"]]
        for words in runs:
            with self.subTest(words):
                done = self.check(*words, *names, status=2)
                self.assertNotRegex(done.stdout + done.stderr, "[\0-\t\x0b-\x1f\x7f-\x9f\u202e]")

    def test_a_file_name_that_is_no_utf8(self):
        name = self.write(os.fsdecode(b"caf\xe9.y"), AMBIGUOUS)
        self.assertIn(f"{name}:3:4:", self.check(name, status=1).stdout)
        for word in FORMATS[1:]:
            self.check(word, name, status=1).stdout.encode("utf-8", errors="strict")
        self.assertEqual(self.report(name, status=1)["files"][0]["file"], "caf\ufffd.y")
        self.assertIn('"caf%E9.y"', self.check("--format=sarif", name, status=1).stdout)


if __name__ == "__main__":
    unittest.main(verbosity=2)
