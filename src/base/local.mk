libambcheck_a_SOURCES += \
  src/base/arena.c src/base/arena.h \
  src/base/bits.h \
  src/base/budget.c src/base/budget.h \
  src/base/digraph.c src/base/digraph.h \
  src/base/file.c src/base/file.h \
  src/base/heap.c src/base/heap.h \
  src/base/intern.c src/base/intern.h \
  src/base/parallel.c src/base/parallel.h \
  src/base/random.h \
  src/base/sets.c src/base/sets.h \
  src/base/text.c src/base/text.h \
  src/base/vec.c src/base/vec.h

unit_tests += tests/unit/base
tests_unit_base_SOURCES = tests/unit/base.c
