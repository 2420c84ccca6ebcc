libambcheck_a_SOURCES += \
  src/prove/lrk/descent.c src/prove/lrk/descent.h \
  src/prove/lrk/flow.h \
  src/prove/lrk/lrk.c src/prove/lrk/lrk.h \
  src/prove/lrk/overlap.c src/prove/lrk/overlap.h \
  src/prove/lrk/summary.c src/prove/lrk/summary.h

unit_tests += tests/unit/lrk
tests_unit_lrk_SOURCES = tests/unit/lrk.c
