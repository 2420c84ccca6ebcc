libambcheck_a_SOURCES += src/scannerless/pda.c src/scannerless/pda.h
