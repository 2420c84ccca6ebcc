#!/usr/bin/env python3
"""The source keeps the order that docs/architecture.md describes."""

import graphlib
import re
import shlex
import unittest
from collections import defaultdict

from harness import BUILD, SOURCE, ProgramTest, make_variable

# The folders stand in Makefile.am in the order in which they may use each other.
FOLDERS = re.findall(
    r"^include (src/\w+|yacc-frontend)/local\.mk", (SOURCE / "Makefile.am").read_text(), re.M
)
# What a method of deciding conflicts may take from src/engines, besides its own folder.
SHARED_BY_ENGINES = {"src/engines", "src/engines/glr"}
SCHEDULE = {f"src/engines/{name}" for name in ("check", "plan", "round", "schedule", "table")}
# The replay of a witness is trusted, so it takes only data types from the code that it checks.
REPLAY_MAY_USE = re.compile(r"src/(base/|grammar/grammar|lr/tables|parse/witness|verify/replay)")


def read_sources():
    """The text of each file, without comments, by its path.  Generated files are left out."""
    texts = {}
    for folder in FOLDERS:
        for path in sorted((SOURCE / folder).rglob("*.[ch]")):
            if not any(path.with_suffix(suffix).exists() for suffix in (".y", ".l")):
                text = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
                texts[str(path.relative_to(SOURCE))] = text
    return texts


def includes(texts):
    """Each pair of a file and one of `texts` that it includes."""
    for path, text in texts.items():
        for name in re.findall(r'^#include "(.*)"', text, re.M):
            yield from ((path, found) for found in (name, f"src/{name}") if found in texts)


def module_of(path, texts):
    """A module is a header with the files that define what it declares."""
    if path.endswith(".c") and f"{path[:-2]}.h" not in texts:
        defined = re.findall(
            r"^(?!static|typedef)\w[^(;=\n]*?(\w+)\([^;{]*\)\n\{", texts[path], re.M
        )
        for header, text in texts.items():
            if header.endswith(".h") and folder_of(header) == folder_of(path):
                if any(re.search(rf"^\w.*\b{name}\([^{{]*?\);", text, re.M) for name in defined):
                    return header[:-2]
    return path[:-2]


def folder_of(path):
    return next(folder for folder in FOLDERS if path.startswith(f"{folder}/"))


def backward_uses(texts):
    order = {folder: place for place, folder in enumerate(FOLDERS)}
    return [
        pair for pair in includes(texts) if order[folder_of(pair[0])] < order[folder_of(pair[1])]
    ]


def circle(texts):
    modules = {path: module_of(path, texts) for path in texts}
    uses = defaultdict(set)
    for user, used in includes(texts):
        if modules[user] != modules[used]:
            uses[modules[user]].add(modules[used])
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return []


def types_defined_twice(texts):
    places = defaultdict(set)
    for path, text in texts.items():
        for name in re.findall(r"^(?:\}|typedef [^{\n]*?) \*?(\w+)(?:\([^;]*\))?;$", text, re.M):
            places[name].add(path)
    return {name: paths for name, paths in places.items() if len(paths) > 1}


class Layout(ProgramTest):
    texts = read_sources()

    def test_each_folder_uses_only_those_before_it(self):
        present = {f"src/{path.name}" for path in (SOURCE / "src").iterdir() if path.is_dir()}
        self.assertEqual(present | {"yacc-frontend"}, set(FOLDERS))
        self.assertEqual(backward_uses(self.texts), [])

    def test_no_modules_form_a_circle(self):
        self.assertEqual(circle(self.texts), [])

    def test_engines_know_nothing_of_each_other_or_the_schedule(self):
        for user, used in includes(self.texts):
            own, other = user.rpartition("/")[0], used.rpartition("/")[0]
            if own.startswith("src/engines/") and other.startswith("src/engines"):
                self.assertIn(other, SHARED_BY_ENGINES | {own}, user)
                self.assertNotIn(used[:-2], SCHEDULE, user)

    def test_the_replay_stands_alone(self):
        for user, used in includes(self.texts):
            if user.startswith("src/verify/replay."):
                self.assertRegex(used, REPLAY_MAY_USE)

    def test_no_type_is_defined_twice(self):
        self.assertEqual(types_defined_twice(self.texts), {})

    def test_all_headers_compile_together(self):
        headers = [path for path in self.texts if path.endswith(".h")]
        if not make_variable("CADICAL_LIBS").strip():
            headers = [path for path in headers if not path.startswith("src/engines/sat/")]
        self.write("all.c", "".join(f'#include "{path}"\n' for path in headers))
        flags = " ".join(map(make_variable, ("CC", "CPPFLAGS", "JANSSON_CFLAGS", "WARN_CFLAGS")))
        folders = [f"-I{folder}" for folder in (SOURCE, SOURCE / "src", BUILD)]
        options = ["-std=c11", "-D_XOPEN_SOURCE=700", "-Werror", "-fsyntax-only"]
        self.command(*shlex.split(flags), *folders, *options, "all.c")

    def test_these_checks_notice_faults(self):
        faulty = {
            "src/base/a.h": '#include "lr/b.h"\ntypedef int Same;\nvoid f(void);\n',
            "src/lr/b.h": "typedef struct {\n} Same;\nvoid g(int x);\n",
            "src/lr/part.c": '#include "base/a.h"\nvoid g(int x)\n{\n}\n',
        }
        self.assertEqual(backward_uses(faulty), [("src/base/a.h", "src/lr/b.h")])
        self.assertEqual(set(circle(faulty)), {"src/base/a", "src/lr/b"})
        self.assertEqual(list(types_defined_twice(faulty)), ["Same"])


if __name__ == "__main__":
    unittest.main()
