libambcheck_a_SOURCES += src/find/sat/sat.c src/find/sat/sat.h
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

unit_tests += tests/unit/sat
tests_unit_sat_SOURCES = tests/unit/sat.c tests/unit/alone.c tests/unit/alone.h
