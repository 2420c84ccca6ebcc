#!/usr/bin/env python3
"""The README's example is what the program prints, and the manual's links lead somewhere."""

import re
import textwrap
import unittest

from harness import SOURCE, ProgramTest, needs


class Readme(ProgramTest):
    OPTIONS = ()

    @needs("git")
    def test_the_example(self):
        """A line of three dots stands for any lines."""
        for path in SOURCE.glob("testsuite-grammars/sums.*"):
            self.write(path.name, path.read_text())
        self.command("git", "init", "-q")
        self.command("git", "add", ".")
        self.command("git", "-c", "user.name=t", "-c", "user.email=t@invalid", "commit", "-qm", "t")
        readme = (SOURCE / "README.md").read_text()
        session = textwrap.dedent(re.search(r"\n(    \$ yacc-ambcheck .*?\n)\n", readme, re.S)[1])
        steps = [step.splitlines() for step in session.split("$ yacc-ambcheck ")[1:]]
        for (command, *lines), status in zip(steps, (1, 1, 0, 1), strict=True):
            shown = "".join(
                r"(.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in lines
            )
            self.assertRegex(self.check(*command.split(), status=status).stdout, rf"\A{shown}\Z")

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
