libambcheck_a_SOURCES += \
  src/find/earley/batch.c src/find/earley/batch.h \
  src/find/earley/earley.c src/find/earley/earley.h \
  src/find/earley/meet.c src/find/earley/meet.h \
  src/find/earley/search.c src/find/earley/search.h \
  src/find/earley/sweep.c \
  src/find/earley/walk.c

include src/find/glr/local.mk
