libambcheck_a_SOURCES += \
  src/driver/analyze.c src/driver/analyze.h \
  src/driver/inputs.c src/driver/inputs.h \
  src/driver/repair.c src/driver/repair.h
