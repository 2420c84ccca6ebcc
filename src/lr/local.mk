libambcheck_a_SOURCES += \
  src/lr/automaton.h \
  src/lr/lookahead.c \
  src/lr/lr0.c \
  src/lr/precedence.c \
  src/lr/relation.c src/lr/relation.h \
  src/lr/tables.c src/lr/tables.h \
  src/lr/witness.c src/lr/witness.h
