libambcheck_a_SOURCES += src/find/earley/earley.c src/find/earley/earley.h
