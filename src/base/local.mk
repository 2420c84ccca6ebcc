libambcheck_a_SOURCES += \
  src/base/arena.c src/base/arena.h \
  src/base/bits.h \
  src/base/budget.c src/base/budget.h \
  src/base/charset.c src/base/charset.h \
  src/base/digraph.c src/base/digraph.h \
  src/base/encoding.c src/base/encoding.h \
  src/base/encoding_guess.c \
  src/base/escape.c src/base/escape.h \
  src/base/file.c src/base/file.h \
  src/base/heap.c src/base/heap.h \
  src/base/ids.c src/base/ids.h \
  src/base/intern.c src/base/intern.h \
  src/base/limits.h \
  src/base/parallel.c src/base/parallel.h \
  src/base/random.h \
  src/base/sets.c src/base/sets.h \
  src/base/source.c src/base/source.h \
  src/base/source_load.c \
  src/base/strings.c src/base/strings.h \
  src/base/text.c src/base/text.h \
  src/base/utf8.c src/base/utf8.h \
  src/base/vec.c src/base/vec.h

unit_tests += \
  tests/unit/base \
  tests/unit/source
