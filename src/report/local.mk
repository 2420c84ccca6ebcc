libambcheck_a_SOURCES += \
  src/report/document.c \
  src/report/document.h \
  src/report/escape.c \
  src/report/escape.h \
  src/report/formats.h \
  src/report/json.c \
  src/report/message.c \
  src/report/message.h \
  src/report/phrase.c \
  src/report/phrase.h \
  src/report/plain.c \
  src/report/report.c \
  src/report/report.h
