libambcheck_a_SOURCES += \
  src/sentence/context.c src/sentence/context.h \
  src/sentence/costs.c src/sentence/costs.h \
  src/sentence/example.c src/sentence/example.h \
  src/sentence/filler.c src/sentence/filler.h \
  src/sentence/probe.c src/sentence/probe.h \
  src/sentence/shortest.c src/sentence/shortest.h \
  src/sentence/yield.c src/sentence/yield.h
