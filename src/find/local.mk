libambcheck_a_SOURCES += \
  src/find/paired.c src/find/paired.h \
  src/find/sketch.h
