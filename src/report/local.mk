libambcheck_a_SOURCES += \
  src/report/counts.c src/report/counts.h \
  src/report/diagnostic.h \
  src/report/document.c src/report/document.h \
  src/report/dot.c \
  src/report/fields.c src/report/fields.h \
  src/report/formats.h \
  src/report/html.c \
  src/report/html_page.c src/report/html_page.h \
  src/report/json.c \
  src/report/message.c src/report/message.h \
  src/report/phrase.c src/report/phrase.h \
  src/report/plain.c \
  src/report/report.c src/report/report.h \
  src/report/sarif.c \
  src/report/sarif_log.c src/report/sarif_log.h \
  src/report/sarif_results.c src/report/sarif_results.h \
  src/report/section.h \
  src/report/sections.c src/report/sections.h \
  src/report/sink.h \
  src/report/style.c src/report/style.h \
  src/report/text_page.c src/report/text_page.h

include src/report/inputs/local.mk

script_tests += \
  tests/scripts/formats.py
