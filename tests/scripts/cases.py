#!/usr/bin/env python3
"""Run the grammars in tests/cases, each of which ends with a transcript of what is said about it:

    // $ yacc-ambcheck --require-proof example.y
    // example.y: unambiguous: no conflicts
    // [status 0]

To add a case, write the grammar and the "$" lines.  `cases.py --update [FILE]...`, or
`make update-cases`, fills in the rest; read the difference before committing it.
"""

import difflib
import shlex
import subprocess
import sys
from pathlib import Path

from harness import PROGRAM, SOURCE

PROMPT = "// $ yacc-ambcheck "


def transcript(path, command):
    done = subprocess.run(
        [PROGRAM, *shlex.split(command[len(PROMPT) :])],
        cwd=path.parent,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=300,
    )
    lines = [*done.stdout.splitlines(), f"[status {done.returncode}]"]
    return [command, *(f"// {line}".rstrip() for line in lines)]


def as_it_runs(path, lines):
    commands = [line for line in lines if line.startswith(PROMPT)]
    if not commands:
        sys.exit(f"{path}: no line begins with '{PROMPT}'")
    result = lines[: lines.index(commands[0])]
    for index, command in enumerate(commands):
        result += [""] * (index > 0) + transcript(path, command)
    return result


def main(arguments):
    update = "--update" in arguments
    named = [Path(name).resolve() for name in arguments if name != "--update"]
    paths = named or sorted((SOURCE / "tests/cases").rglob("*.y"))
    failed = 0
    for path in paths:
        expected = path.read_text(encoding="utf-8").splitlines()
        actual = as_it_runs(path, expected)
        if actual != expected and update:
            path.write_text("\n".join(actual) + "\n", encoding="utf-8")
        elif actual != expected:
            failed += 1
            print("\n".join(difflib.unified_diff(expected, actual, str(path), "now", lineterm="")))
    print(f"{len(paths) - failed} cases passed, {failed} failed")
    return int(failed > 0 or not paths)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
