libsupport_a_SOURCES += \
  tests/support/forest.c tests/support/forest.h \
  tests/support/generate.c \
  tests/support/oracle.c tests/support/oracle.h

include tests/property/local.mk
