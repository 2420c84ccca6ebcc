libambcheck_a_SOURCES += src/find/overlap/overlap.c src/find/overlap/overlap.h

unit_tests += tests/unit/overlap
tests_unit_overlap_SOURCES = tests/unit/overlap.c tests/unit/alone.c tests/unit/alone.h
