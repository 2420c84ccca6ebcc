libambcheck_a_SOURCES += src/find/sat/sat.c src/find/sat/sat.h
