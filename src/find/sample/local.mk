libambcheck_a_SOURCES += \
  src/find/sample/corners.c src/find/sample/corners.h \
  src/find/sample/equation.c src/find/sample/equation.h \
  src/find/sample/sample.c src/find/sample/sample.h \
  src/find/sample/solve.c src/find/sample/solve.h \
  src/find/sample/stacks.c src/find/sample/stacks.h \
  src/find/sample/trees.c

unit_tests += tests/unit/sample
tests_unit_sample_SOURCES = tests/unit/sample.c tests/unit/alone.c tests/unit/alone.h
