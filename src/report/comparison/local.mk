# The commands --compare, --since and --try-keywords.
libambcheck_a_SOURCES += \
  src/cli/compare.c src/cli/compare.h \
  src/cli/git.c src/cli/git.h \
  src/cli/keywords.c src/cli/keywords.h \
  src/driver/compare.c src/driver/compare.h \
  src/driver/compare_diagnostics.c src/driver/compare_diagnostics.h \
  src/driver/keywords.c src/driver/keywords.h \
  src/report/comparison/changes.c src/report/comparison/changes.h \
  src/report/comparison/entry.c src/report/comparison/entry.h \
  src/report/comparison/example.c src/report/comparison/example.h \
  src/report/comparison/json.c src/report/comparison/json.h \
  src/report/comparison/keywords.c src/report/comparison/keywords.h \
  src/report/comparison/section.c src/report/comparison/section.h

script_tests += tests/scripts/compare.py tests/scripts/compare_edits.py tests/scripts/keywords.py
EXTRA_DIST += tests/scripts/compare_tables.py
