libambcheck_a_SOURCES += \
  src/find/paired.c src/find/paired.h

libambcheck_a_SOURCES += \
  src/find/chase/char_paired.c src/find/chase/char_paired.h \
  src/find/chase/chase.c src/find/chase/chase.h \
  src/find/chase/context.c src/find/chase/context.h

libambcheck_a_SOURCES += \
  src/find/earley/batch.c src/find/earley/batch.h \
  src/find/earley/earley.c src/find/earley/earley.h \
  src/find/earley/routes.c src/find/earley/routes.h \
  src/find/earley/search.c src/find/earley/search.h \
  src/find/earley/sweep.c \
  src/find/earley/walk.c

libambcheck_a_SOURCES += \
  src/find/glr/gss.c src/find/glr/gss.h \
  src/find/glr/machine.c src/find/glr/machine.h \
  src/find/glr/meet.c src/find/glr/meet.h \
  src/find/glr/minimise.c \
  src/find/glr/offer.c src/find/glr/offer.h \
  src/find/glr/survey.c

libambcheck_a_SOURCES += \
  src/find/overlap/overlap.c src/find/overlap/overlap.h

libambcheck_a_SOURCES += \
  src/find/pda/generate.c src/find/pda/generate.h \
  src/find/pda/pda.c src/find/pda/pda.h

libambcheck_a_SOURCES += \
  src/find/sample/ends.c src/find/sample/ends.h \
  src/find/sample/equation.c src/find/sample/equation.h \
  src/find/sample/sample.c src/find/sample/sample.h \
  src/find/sample/solve.c src/find/sample/solve.h \
  src/find/sample/stacks.c src/find/sample/stacks.h \
  src/find/sample/trees.c

libambcheck_a_SOURCES += \
  src/find/sat/sat.c src/find/sat/sat.h
if HAVE_CADICAL
libambcheck_a_SOURCES += \
  src/find/sat/circuit.c src/find/sat/circuit.h \
  src/find/sat/formula.c src/find/sat/formula.h \
  src/find/sat/guard.cc src/find/sat/guard.h \
  src/find/sat/layers.c src/find/sat/layers.h \
  src/find/sat/model.c src/find/sat/model.h \
  src/find/sat/places.c src/find/sat/places.h \
  src/find/sat/solver.c src/find/sat/solver.h
endif

libambcheck_a_SOURCES += \
  src/find/sketch/context.c src/find/sketch/context.h \
  src/find/sketch/costs.c src/find/sketch/costs.h \
  src/find/sketch/sketch.c src/find/sketch/sketch.h \
  src/find/sketch/spell.c src/find/sketch/spell.h
