libambcheck_a_SOURCES += \
  src/check/check.c src/check/check.h \
  src/check/engines.c src/check/engines.h \
  src/check/plan.c src/check/plan.h \
  src/check/round.c src/check/round.h \
  src/check/schedule.c src/check/schedule.h
