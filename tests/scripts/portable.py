#!/usr/bin/env python3
"""Building where the libraries are not laid out as here."""

import unittest
from pathlib import Path

from harness import BUILD, SOURCE, ProgramTest, needs

# As GNU libiconv's header does.
RENAMING = """\
#define iconv_open renamed_open
#define iconv_close renamed_close
void *iconv_open(const char *to, const char *from);
int iconv_close(void *table);
"""
LIBRARY = "void *renamed_open() { return 0; } int renamed_close() { return 0; }\n"


@needs("cc", "nm")
class StaticLinking(ProgramTest):
    def names(self, archive):
        lines = self.command("nm", "-gP", archive).stdout.splitlines()
        return {words[0] for words in map(str.split, lines) if words[1:2] in (["T"], ["D"], ["B"])}

    def test_no_name_of_ours_is_a_librarys_too(self):
        ours = self.names(BUILD / "libambcheck.a")
        self.assertTrue(ours)
        for library in ("libjansson.a", "libutf8proc.a", "libcadical.a", "libc.a"):
            with self.subTest(library):
                path = Path(self.command("cc", f"-print-file-name={library}").stdout.strip())
                if not path.is_absolute():
                    self.skipTest(f"not installed: {library}")
                self.assertEqual(ours & self.names(path), set())


@needs("cc", "ar", "autoconf")
class Iconv(ProgramTest):
    def test_a_separate_library_is_found_through_its_header(self):
        self.write("iconv.m4", (SOURCE / "m4/amb-iconv.m4").read_text())
        self.write(
            "configure.ac",
            'AC_INIT\nm4_include([iconv.m4])\nAC_PROG_CC\nAMB_ICONV\necho "<$LIBS>"\n',
        )
        self.command("autoconf")
        self.write("lib/iconv.h", RENAMING)
        configure = ("./configure", "JANSSON_CFLAGS=-Ilib", "JANSSON_LIBS=-Llib")
        self.assertIn("iconv is required", self.command(*configure, status=1).stderr)
        self.command("cc", "-c", self.write("iconv.c", LIBRARY))
        self.command("ar", "rcs", "lib/libiconv.a", "iconv.o")
        self.assertIn("<-liconv", self.command(*configure).stdout)


if __name__ == "__main__":
    unittest.main(verbosity=2)
