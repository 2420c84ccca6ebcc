libambcheck_a_SOURCES += \
  src/verify/recognise.c src/verify/recognise.h \
  src/verify/replay.c src/verify/replay.h \
  src/verify/restrictions.c src/verify/restrictions.h

unit_tests += \
  tests/unit/witness
