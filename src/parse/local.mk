libambcheck_a_SOURCES += \
  src/parse/derivation.h \
  src/parse/forest.c src/parse/forest.h \
  src/parse/general.c src/parse/general.h \
  src/parse/gss.c src/parse/gss.h \
  src/parse/run.c src/parse/run.h \
  src/parse/subautomaton.c src/parse/subautomaton.h \
  src/parse/subautomaton_bounds.c \
  src/parse/subautomaton_minimise.c \
  src/parse/tree.c src/parse/tree.h \
  src/parse/witness.c src/parse/witness.h

unit_tests += tests/unit/parse
