libambcheck_a_SOURCES += \
  src/pragmas/alphabet.c src/pragmas/alphabet.h \
  src/pragmas/ban.c src/pragmas/ban.h \
  src/pragmas/chart.c src/pragmas/chart.h \
  src/pragmas/lower.c src/pragmas/lower.h \
  src/pragmas/priority.c src/pragmas/priority.h \
  src/pragmas/replay.c src/pragmas/replay.h \
  src/pragmas/restrictions.c src/pragmas/restrictions.h \
  src/pragmas/spell.c src/pragmas/spell.h \
  src/pragmas/strike.c src/pragmas/strike.h \
  src/pragmas/validate.c src/pragmas/validate.h
