libambcheck_a_SOURCES += src/report/tree.c src/report/tree.h
