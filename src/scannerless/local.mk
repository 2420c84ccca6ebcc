libambcheck_a_SOURCES += src/scannerless/pda.c src/scannerless/pda.h
libambcheck_a_SOURCES += src/scannerless/validate.c src/scannerless/validate.h \
  src/scannerless/lower.h src/scannerless/replay.h src/scannerless/spell.h src/scannerless/strike.h
