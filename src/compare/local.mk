libambcheck_a_SOURCES += \
  src/compare/cells.c src/compare/cells.h \
  src/compare/change.c src/compare/change.h \
  src/compare/compare.c src/compare/compare.h \
  src/compare/comparison.h \
  src/compare/ending.c src/compare/ending.h \
  src/compare/examples.c src/compare/examples.h \
  src/compare/match.c src/compare/match.h \
  src/compare/product.c src/compare/product.h \
  src/compare/replay.c src/compare/replay.h \
  src/compare/segment.c src/compare/segment.h \
  src/compare/steps.c src/compare/steps.h

unit_tests += tests/unit/compare tests/unit/compare_random
