libambcheck_a_SOURCES += \
  src/find/context.c src/find/context.h \
  src/find/costs.c src/find/costs.h \
  src/find/paired.c src/find/paired.h \
  src/find/sketch.c src/find/sketch.h \
  src/find/spell.c src/find/spell.h
