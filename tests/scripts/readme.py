#!/usr/bin/env python3
"""The README's example is what the program prints, and the manual's links lead somewhere."""

import re
import textwrap
import unittest

from harness import SOURCE, ProgramTest


class Readme(ProgramTest):
    OPTIONS = ()

    def test_the_example(self):
        readme = (SOURCE / "README.md").read_text()
        name, shown = re.search(r"\n    \$ yacc-ambcheck (\S+)\n(.*?\n)\n", readme, re.S).groups()
        done = self.check(name, cwd=SOURCE / "testsuite-grammars", status=1)
        self.assertEqual(done.stdout, textwrap.dedent(shown))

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
