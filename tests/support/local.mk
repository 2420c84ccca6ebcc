libsupport_a_SOURCES += \
  tests/support/alone.c tests/support/alone.h \
  tests/support/forest.c tests/support/forest.h \
  tests/support/generate.c \
  tests/support/oracle.c tests/support/oracle.h \
  tests/support/reading.c tests/support/reading.h \
  tests/support/results.c tests/support/results.h \
  tests/support/short_sentences.c tests/support/short_sentences.h \
  tests/support/tangle.c \
  tests/support/unit.c tests/support/unit.h
