libambcheck_a_SOURCES += \
  src/scannerless/alphabet.c src/scannerless/alphabet.h \
  src/scannerless/ban.c src/scannerless/ban.h \
  src/scannerless/chart.c src/scannerless/chart.h \
  src/scannerless/lower.c src/scannerless/lower.h \
  src/scannerless/pda.c src/scannerless/pda.h \
  src/scannerless/priority.c src/scannerless/priority.h \
  src/scannerless/replay.c src/scannerless/replay.h \
  src/scannerless/restrictions.c src/scannerless/restrictions.h \
  src/scannerless/spell.c src/scannerless/spell.h \
  src/scannerless/strike.c src/scannerless/strike.h \
  src/scannerless/validate.c src/scannerless/validate.h
