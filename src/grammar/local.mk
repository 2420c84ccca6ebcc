libambcheck_a_SOURCES += \
  src/grammar/draft.c src/grammar/draft.h \
  src/grammar/facts.c src/grammar/facts.h \
  src/grammar/grammar.c src/grammar/grammar.h \
  src/grammar/pragmas.h
