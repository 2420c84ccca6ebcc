#!/usr/bin/env python3
"""The manual's examples are what the program prints, and its links lead somewhere."""

import re
import textwrap
import unittest

from harness import SOURCE, ProgramTest, needs


class Readme(ProgramTest):
    def replay(self, page):
        """Run a page's first session, and return the statuses.  A line of three dots stands for any
        lines, and a file that `cat` shows is made."""
        session = re.search(r"\n(    \$ .*?\n)\n(?! )", (SOURCE / page).read_text(), re.S)[1]
        statuses = []
        for step in re.split(r"(?m)^\$ ", textwrap.dedent(session))[1:]:
            command, *lines = step.splitlines(keepends=True)
            if command.startswith("cat "):
                self.write(command.split()[1], "".join(lines))
                continue
            done = self.command("sh", "-c", command, status=None)
            shown = "".join(r"(.*\n)*" if line == "...\n" else re.escape(line) for line in lines)
            self.assertRegex(done.stdout, rf"\A{shown}\Z")
            statuses.append(done.returncode)
        return statuses

    @needs("git")
    def test_the_example(self):
        for path in SOURCE.glob("testsuite-grammars/sums.*"):
            self.write(path.name, path.read_text())
        self.command("git", "init", "-q")
        self.command("git", "add", ".")
        self.command("git", "-c", "user.name=t", "-c", "user.email=t@invalid", "commit", "-qm", "t")
        self.assertEqual(self.replay("README.md"), [1, 1, 0, 1])

    def test_the_examples_of_other_pages(self):
        self.assertEqual(self.replay("docs/warnings.md"), [1])
        self.assertEqual(self.replay("docs/parsing.md"), [0])

    def test_links(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "code", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", prose):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                        names = [re.sub(r"[^\w -]", "", heading).lower() for heading in headings]
                        self.assertIn(anchor, [name.replace(" ", "-") for name in names])


if __name__ == "__main__":
    unittest.main()
