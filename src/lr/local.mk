libambcheck_a_SOURCES += \
  src/lr/annotate.c src/lr/annotate.h \
  src/lr/automaton.h \
  src/lr/build.c src/lr/build.h \
  src/lr/goyacc.c src/lr/goyacc.h \
  src/lr/inherit.c src/lr/inherit.h \
  src/lr/lookahead.c \
  src/lr/lr0.c \
  src/lr/paths.c src/lr/paths.h \
  src/lr/precedence.c \
  src/lr/settle.c src/lr/settle.h \
  src/lr/split.c src/lr/split.h \
  src/lr/tables.c src/lr/tables.h

unit_tests += \
  tests/unit/tables
