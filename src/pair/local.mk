libambcheck_a_SOURCES += \
  src/pair/admit.c \
  src/pair/chart.c src/pair/chart.h \
  src/pair/descend.c \
  src/pair/gaps.c src/pair/gaps.h \
  src/pair/guide.c src/pair/guide.h \
  src/pair/moves.h \
  src/pair/path.c src/pair/path.h \
  src/pair/search.c src/pair/search.h \
  src/pair/stacks.c src/pair/stacks.h \
  src/pair/step.c
