libambcheck_a_SOURCES += \
  src/prove/char_nu.c src/prove/char_nu.h \
  src/prove/lockstep.c src/prove/lockstep.h \
  src/prove/reconstruct.c src/prove/reconstruct.h

libambcheck_a_SOURCES += \
  src/prove/acla/acla.c src/prove/acla/acla.h \
  src/prove/acla/ascent.c src/prove/acla/ascent.h \
  src/prove/acla/counting.c src/prove/acla/counting.h \
  src/prove/acla/regular.c src/prove/acla/regular.h

libambcheck_a_SOURCES += \
  src/prove/lrk/descent.c src/prove/lrk/descent.h \
  src/prove/lrk/flow.h \
  src/prove/lrk/lrk.c src/prove/lrk/lrk.h \
  src/prove/lrk/overlap.c src/prove/lrk/overlap.h \
  src/prove/lrk/summary.c src/prove/lrk/summary.h

libambcheck_a_SOURCES += \
  src/prove/nu/graph.c src/prove/nu/graph.h \
  src/prove/nu/nu.c src/prove/nu/nu.h \
  src/prove/nu/positions.c src/prove/nu/positions.h \
  src/prove/nu/probe.c src/prove/nu/probe.h \
  src/prove/nu/region.c src/prove/nu/region.h \
  src/prove/nu/rows.c src/prove/nu/rows.h \
  src/prove/nu/sieve.c src/prove/nu/sieve.h \
  src/prove/nu/steps.c src/prove/nu/steps.h
