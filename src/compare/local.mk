libambcheck_a_SOURCES += \
  src/compare/cells.c src/compare/cells.h \
  src/compare/change.c src/compare/change.h \
  src/compare/compare.c src/compare/compare.h \
  src/compare/comparison.h \
  src/compare/edits.c src/compare/edits.h \
  src/compare/ending.c src/compare/ending.h \
  src/compare/examples.c src/compare/examples.h \
  src/compare/graph.c src/compare/graph.h \
  src/compare/match.c src/compare/match.h \
  src/compare/product.c src/compare/product.h \
  src/compare/replay.c src/compare/replay.h \
  src/compare/segment.c src/compare/segment.h \
  src/compare/steps.c src/compare/steps.h \
  src/compare/wording.c src/compare/wording.h

libambcheck_a_SOURCES += \
  src/compare/keywords/advice.c src/compare/keywords/advice.h \
  src/compare/keywords/clash.c src/compare/keywords/clash.h \
  src/compare/keywords/patch.c src/compare/keywords/patch.h \
  src/compare/keywords/reserved.c src/compare/keywords/reserved.h \
  src/compare/keywords/variant.c src/compare/keywords/variant.h \
  src/compare/keywords/words.c src/compare/keywords/words.h

unit_tests += \
  tests/unit/compare \
  tests/unit/compare_random
script_tests += \
  tests/scripts/compare.py \
  tests/scripts/compare_edits.py \
  tests/scripts/keywords.py
EXTRA_DIST += tests/scripts/compare_tables.py
