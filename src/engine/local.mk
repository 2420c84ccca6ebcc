libambcheck_a_SOURCES += \
  src/engine/answers.c src/engine/answers.h \
  src/engine/engine.h \
  src/engine/filter.h \
  src/engine/ration.c src/engine/ration.h \
  src/engine/settings.c src/engine/settings.h
