libambcheck_a_SOURCES += \
  src/diagnose/category.c src/diagnose/category.h \
  src/diagnose/context.c src/diagnose/context.h \
  src/diagnose/diagnostic.h \
  src/diagnose/fix.h \
  src/diagnose/names.c src/diagnose/names.h \
  src/diagnose/result.c src/diagnose/result.h \
  src/diagnose/warn.c src/diagnose/warn.h

libambcheck_a_SOURCES += \
  src/diagnose/ambiguity/cause.c src/diagnose/ambiguity/cause.h \
  src/diagnose/ambiguity/finding.c src/diagnose/ambiguity/finding.h \
  src/diagnose/ambiguity/group.c src/diagnose/ambiguity/group.h \
  src/diagnose/ambiguity/instance.c src/diagnose/ambiguity/instance.h \
  src/diagnose/ambiguity/keyword.c src/diagnose/ambiguity/keyword.h \
  src/diagnose/ambiguity/lexical.c src/diagnose/ambiguity/lexical.h \
  src/diagnose/ambiguity/reading.c src/diagnose/ambiguity/reading.h \
  src/diagnose/ambiguity/shrink.c src/diagnose/ambiguity/shrink.h \
  src/diagnose/ambiguity/tree_diff.c src/diagnose/ambiguity/tree_diff.h

libambcheck_a_SOURCES += \
  src/diagnose/baseline/entries.c src/diagnose/baseline/entries.h \
  src/diagnose/baseline/format.c src/diagnose/baseline/format.h \
  src/diagnose/baseline/keys.c src/diagnose/baseline/keys.h \
  src/diagnose/baseline/recheck.c src/diagnose/baseline/recheck.h

libambcheck_a_SOURCES += \
  src/diagnose/warnings/audit.c \
  src/diagnose/warnings/defaults.c \
  src/diagnose/warnings/overruled.c \
  src/diagnose/warnings/rejects.h

unit_tests += \
  tests/unit/baseline_keys \
  tests/unit/diagnose_random \
  tests/unit/findings
script_tests += \
  tests/scripts/baselines.py
