libambcheck_a_SOURCES += \
  src/fix/advice.c \
  src/fix/candidate.h \
  src/fix/convention.c \
  src/fix/dprec.c \
  src/fix/drop.c \
  src/fix/fixes.c src/fix/fixes.h \
  src/fix/layout.c src/fix/layout.h \
  src/fix/levels.c src/fix/levels.h \
  src/fix/precedence.c \
  src/fix/propose.h \
  src/fix/restrict.c

libambcheck_a_SOURCES += \
  src/fix/check/check.c src/fix/check/check.h \
  src/fix/check/expect.c src/fix/check/expect.h \
  src/fix/check/loss.c src/fix/check/loss.h \
  src/fix/check/steps.c src/fix/check/steps.h \
  src/fix/check/tables.c src/fix/check/tables.h \
  src/fix/check/text.c src/fix/check/text.h

unit_tests += \
  tests/unit/fixes
script_tests += \
  tests/scripts/cures.py \
  tests/scripts/fixes.py
