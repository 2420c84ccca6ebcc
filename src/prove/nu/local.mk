libambcheck_a_SOURCES += \
  src/grammar/write.c src/grammar/write.h \
  src/prove/nu/graph.c src/prove/nu/graph.h \
  src/prove/nu/nu.c src/prove/nu/nu.h \
  src/prove/nu/positions.c src/prove/nu/positions.h \
  src/prove/nu/probe.c src/prove/nu/probe.h \
  src/prove/nu/reconstruct.c src/prove/nu/reconstruct.h \
  src/prove/nu/rows.c src/prove/nu/rows.h \
  src/prove/nu/sieve.c src/prove/nu/sieve.h \
  src/prove/nu/region.c src/prove/nu/region.h \
  src/prove/nu/steps.c src/prove/nu/steps.h

unit_tests += tests/unit/nu tests/unit/nu_random tests/unit/write
tests_unit_nu_SOURCES = tests/unit/nu.c
tests_unit_nu_random_SOURCES = tests/unit/nu_random.c tests/unit/alone.c tests/unit/alone.h
tests_unit_write_SOURCES = tests/unit/write.c
script_tests += tests/scripts/reconstruct.py
EXTRA_DIST += bench/filter.py
