libambcheck_a_SOURCES += \
  src/grammar/corners.c src/grammar/corners.h \
  src/grammar/draft.c src/grammar/draft.h \
  src/grammar/facts.c src/grammar/facts.h \
  src/grammar/grammar.c src/grammar/grammar.h \
  src/grammar/pragmas.h \
  src/grammar/write.c src/grammar/write.h
