libambcheck_a_SOURCES += \
  src/lr/annotate.c src/lr/annotate.h \
  src/lr/automaton.h \
  src/lr/inherit.c src/lr/inherit.h \
  src/lr/lookahead.c \
  src/lr/lr0.c \
  src/lr/precedence.c \
  src/lr/split.c \
  src/lr/tables.c src/lr/tables.h \
  src/lr/witness.c src/lr/witness.h

unit_tests += tests/unit/tables tests/unit/witness
tests_unit_tables_SOURCES = tests/unit/tables.c
tests_unit_witness_SOURCES = tests/unit/witness.c
