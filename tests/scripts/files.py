#!/usr/bin/env python3
"""No file is lost: what options may replace, and what a replaced file keeps."""

import os
import re
import shutil
import signal
import unittest

from harness import (
    AMBIGUOUS,
    CLEAN,
    DANGLING,
    PROGRAM,
    SANITIZED,
    ProgramTest,
    make_variable,
    needs,
)

WRITERS = "--write-baseline", "--reconstruct"


class Outputs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("g.y", AMBIGUOUS)

    def test_an_option_does_not_replace_what_it_did_not_write(self):
        for option in *WRITERS, "--certificate":
            for content in CLEAN, "%% s: ;", "notes\n", "\0\1":
                with self.subTest(option=option, content=content):
                    done = self.check(option, self.write("a.y", content), "g.y", status=2)
                    self.assertIn("would overwrite 'a.y'", done.stderr)
                    self.assertEqual(self.read("a.y"), content)

    def test_it_replaces_its_own_file_or_an_empty_one(self):
        for option, other in WRITERS, WRITERS[::-1]:
            self.write("out", "")
            seen = set()
            for grammar in AMBIGUOUS, CLEAN, DANGLING:
                self.check("--exit-zero", option, "out", self.write("g.y", grammar))
                seen.add(self.read("out"))
            self.assertEqual(len(seen), 3)
            self.check(other, "out", "g.y", status=2)

    def test_a_certificate_can_be_written_again(self):
        for _ in range(2):
            self.check("--exit-zero", "--certificate=proof", "g.y")
        self.assertRegex(self.read("proof"), "^yacc-ambcheck-certificate")

    def test_there_is_none_for_another_generator(self):
        done = self.check("--dialect=goyacc", "--certificate=proof", "g.y", status=2)
        self.assertIn("another generator", done.stderr)
        self.assertEqual(os.listdir(self.folder), ["g.y"])

    def test_a_baseline_with_a_merge_conflict_can_be_written_again(self):
        self.write("out", "<<<<<<< ours\nyacc-ambcheck baseline 1\n=======\n>>>>>>> theirs\n")
        self.check("--write-baseline=out", "g.y")
        self.check("--baseline=out", "g.y")

    def test_an_open_descriptor_is_written_in_place(self):
        os.symlink("/dev/stdout", self.folder / "link")
        for name in "/dev/stdout", "/dev/fd/1", "link":
            with open(self.folder / self.write("log", "before\n"), "a") as log:
                self.check("-q", f"--write-baseline={name}", "g.y", stdout=log)
            self.assertRegex(self.read("log"), "^before\nyacc-ambcheck baseline")

    def test_so_is_a_pipe(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.check("--write-baseline=pipe", "g.y")
        self.assertRegex(os.read(reader, 4096), b"^yacc-ambcheck baseline")


class Replacing(ProgramTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / self.write("g.y", DANGLING)

    def test_extended_attributes_are_kept(self):
        try:
            os.setxattr(self.path, "user.origin", b"kept")
        except (AttributeError, OSError):
            self.skipTest("the file system has no extended attributes")
        self.check("--fix", "g.y")
        self.assertNotEqual(self.read("g.y"), DANGLING)
        self.assertEqual(os.getxattr(self.path, "user.origin"), b"kept")

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file to another user")
    def test_a_member_of_the_group_keeps_it(self):
        owner, member, group = 60001, 60002, 60003
        program = shutil.copy(PROGRAM, self.folder)
        self.folder.chmod(0o777)
        os.chown(self.path, owner, group)
        self.path.chmod(0o660)
        self.command(program, "--fix", "g.y", user=member, group=member, extra_groups=[group])
        self.assertNotEqual(self.read("g.y"), DANGLING)
        self.assertEqual(
            (self.path.stat().st_gid, self.path.stat().st_mode & 0o777), (group, 0o660)
        )

    @needs("cc")
    @unittest.skipIf(SANITIZED or "-static" in make_variable("LDFLAGS"), "cannot replace fsync")
    def test_a_signal_during_the_write_leaves_no_temporary_file(self):
        source = "#include <signal.h>\n#include <unistd.h>\n"
        self.write("sync.c", source + "int fsync(int fd) { return kill(getpid(), SIGTERM); }\n")
        self.command("cc", "-shared", "-fPIC", "-o", "sync.so", "sync.c")
        self.env["LD_PRELOAD"] = str(self.folder / "sync.so")
        self.check("--fix", "g.y", status=-signal.SIGTERM)
        self.assertCountEqual(os.listdir(self.folder), ["g.y", "sync.c", "sync.so"])
        self.assertNotEqual(self.read("g.y"), DANGLING)


@needs("patch")
class Patches(ProgramTest):
    def test_the_documented_command_applies_a_patch_of_any_path(self):
        os.symlink(
            "sub/g.y", self.folder / self.write("here/sub/g.y", "").replace("sub/g.y", "link.y")
        )
        inside, outside = "here/sub/g.y", "there/g.y"
        for real, names in [
            ([inside], [self.folder / inside]),
            ([inside], ["../here/./sub/g.y"]),
            ([inside], ["link.y"]),
            ([outside], ["../there/g.y"]),
            ([inside, outside], ["sub/g.y", self.folder / outside]),
        ]:
            with self.subTest(names):
                for name in real:
                    self.write(name, DANGLING)
                done = self.check("--diff", *names, cwd="here", status=1)
                told = re.search(r"'(patch -p0 .*)'", done.stderr)
                self.assertEqual(bool(told), outside in real)
                command = told[1].split() if told else ["patch", "-p0"]
                self.command(*command, "--batch", input=done.stdout, cwd="here")
                self.check(*real)


class Waiting(ProgramTest):
    def test_a_timeout_ends_a_wait_for_input(self):
        os.mkfifo(self.folder / "pipe")
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        self.addCleanup(os.close, writing)
        for words in ["-"], ["pipe", "pipe"], ["--baseline=pipe", self.write("g.y", CLEAN)]:
            done = self.check("--timeout=0.05", *words, stdin=reading, input=None, status=2)
            self.assertIn("a timeout or an interrupt ended the wait", done.stderr)

    def test_it_does_not_reach_a_wrapped_command(self):
        self.write("slow", "#!/bin/sh\nsleep 0.4\n")
        (self.folder / "slow").chmod(0o755)
        self.check("--timeout=0.1", "--wrap", "./slow", self.write("g.y", CLEAN))


if __name__ == "__main__":
    unittest.main(verbosity=2)
