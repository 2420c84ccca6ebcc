libambcheck_a_SOURCES += \
  src/scannerless/alphabet.c src/scannerless/alphabet.h \
  src/scannerless/ban.c src/scannerless/ban.h \
  src/scannerless/char_nu.c \
  src/scannerless/char_paired.c \
  src/scannerless/chart.c src/scannerless/chart.h \
  src/scannerless/chase.c src/scannerless/chase.h \
  src/scannerless/climb.c src/scannerless/climb.h \
  src/scannerless/context.c src/scannerless/context.h \
  src/scannerless/dfa.c src/scannerless/dfa.h \
  src/scannerless/engines.h \
  src/scannerless/generate.c src/scannerless/generate.h \
  src/scannerless/lower.c src/scannerless/lower.h \
  src/scannerless/machine.c src/scannerless/machine.h \
  src/scannerless/overlap.c src/scannerless/overlap.h \
  src/scannerless/pairs.c src/scannerless/pairs.h \
  src/scannerless/pda.c src/scannerless/pda.h \
  src/scannerless/priority.c src/scannerless/priority.h \
  src/scannerless/replay.c src/scannerless/replay.h \
  src/scannerless/restrictions.c src/scannerless/restrictions.h \
  src/scannerless/spell.c src/scannerless/spell.h \
  src/scannerless/stacktree.c src/scannerless/stacktree.h \
  src/scannerless/strike.c src/scannerless/strike.h \
  src/scannerless/survey.c src/scannerless/survey.h \
  src/scannerless/twin.c src/scannerless/twin.h \
  src/scannerless/unfold.c src/scannerless/unfold.h \
  src/scannerless/validate.c src/scannerless/validate.h \
  src/scannerless/yields.c src/scannerless/yields.h

EXTRA_DIST += bench/scannerless.py
script_tests += tests/scripts/scannerless.py
unit_tests += tests/unit/scannerless tests/unit/scannerless_random
tests_unit_scannerless_SOURCES = tests/unit/scannerless.c
tests_unit_scannerless_random_SOURCES = tests/unit/scannerless_random.c \
  tests/unit/scannerless_model.c tests/unit/scannerless_model.h
