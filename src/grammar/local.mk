libambcheck_a_SOURCES += \
  src/grammar/ban.c src/grammar/ban.h \
  src/grammar/corners.c src/grammar/corners.h \
  src/grammar/draft.c src/grammar/draft.h \
  src/grammar/facts.c src/grammar/facts.h \
  src/grammar/grammar.c src/grammar/grammar.h \
  src/grammar/pragmas.h \
  src/grammar/restrictions.c src/grammar/restrictions.h \
  src/grammar/validate.c src/grammar/validate.h \
  src/grammar/write.c src/grammar/write.h

libambcheck_a_SOURCES += \
  src/grammar/scannerless/alphabet.c src/grammar/scannerless/alphabet.h \
  src/grammar/scannerless/lower.c src/grammar/scannerless/lower.h \
  src/grammar/scannerless/priority.c src/grammar/scannerless/priority.h \
  src/grammar/scannerless/spell.c src/grammar/scannerless/spell.h

unit_tests += \
  tests/unit/grammar \
  tests/unit/write \
  tests/unit/pragmas
