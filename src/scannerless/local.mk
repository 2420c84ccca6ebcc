libambcheck_a_SOURCES += \
  src/scannerless/climb.c src/scannerless/climb.h \
  src/scannerless/dfa.c src/scannerless/dfa.h \
  src/scannerless/machine.c src/scannerless/machine.h \
  src/scannerless/overlap.c src/scannerless/overlap.h \
  src/scannerless/pairs.c src/scannerless/pairs.h \
  src/scannerless/stacktree.c src/scannerless/stacktree.h \
  src/scannerless/survey.c src/scannerless/survey.h \
  src/scannerless/twin.c src/scannerless/twin.h \
  src/scannerless/unfold.c src/scannerless/unfold.h \
  src/scannerless/yields.c src/scannerless/yields.h
