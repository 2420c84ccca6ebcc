libambcheck_a_SOURCES += src/find/sample/sample.c src/find/sample/sample.h
