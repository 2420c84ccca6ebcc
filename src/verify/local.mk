libambcheck_a_SOURCES += \
  src/verify/restrictions.c src/verify/restrictions.h
