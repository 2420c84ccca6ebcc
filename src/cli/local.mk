libambcheck_a_SOURCES += \
  src/cli/console.c \
  src/cli/console.h \
  src/cli/options.c \
  src/cli/options.h \
  src/cli/run.c \
  src/cli/run.h \
  src/cli/signals.c \
  src/cli/signals.h \
  src/cli/values.c \
  src/cli/values.h
