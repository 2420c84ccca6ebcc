libambcheck_a_SOURCES += \
  src/find/earley/batch.c src/find/earley/batch.h \
  src/find/earley/earley.c src/find/earley/earley.h \
  src/find/earley/routes.c src/find/earley/routes.h \
  src/find/earley/search.c src/find/earley/search.h \
  src/find/earley/sweep.c \
  src/find/earley/walk.c

unit_tests += tests/unit/earley tests/unit/earley_random
tests_unit_earley_SOURCES = tests/unit/earley.c tests/unit/alone.c tests/unit/alone.h
tests_unit_earley_random_SOURCES = tests/unit/earley_random.c tests/unit/alone.c tests/unit/alone.h

EXTRA_DIST += bench/generator.py

include src/find/glr/local.mk
