libambcheck_a_SOURCES += \
  src/report/counts.c src/report/counts.h \
  src/report/document.c src/report/document.h \
  src/report/dot.c \
  src/report/formats.h \
  src/report/html.c \
  src/report/json.c \
  src/report/message.c src/report/message.h \
  src/report/phrase.c src/report/phrase.h \
  src/report/plain.c \
  src/report/report.c src/report/report.h \
  src/report/sarif.c \
  src/report/style.c src/report/style.h

script_tests += \
  tests/scripts/formats.py
