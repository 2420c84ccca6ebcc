libambcheck_a_SOURCES += \
  src/prove/lockstep.c src/prove/lockstep.h
