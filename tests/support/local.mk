libsupport_a_SOURCES += \
  tests/support/forest.c tests/support/forest.h \
  tests/support/generate.c \
  tests/support/oracle.c tests/support/oracle.h \
  tests/support/tangle.c

unit_tests += tests/unit/oracle
tests_unit_oracle_SOURCES = tests/unit/oracle.c

include tests/property/local.mk
