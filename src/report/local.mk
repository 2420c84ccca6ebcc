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
  src/report/text_page.c src/report/text_page.h \
  src/report/tree.c src/report/tree.h

libambcheck_a_SOURCES += \
  src/report/comparison/changes.c src/report/comparison/changes.h \
  src/report/comparison/entry.c src/report/comparison/entry.h \
  src/report/comparison/example.c src/report/comparison/example.h \
  src/report/comparison/json.c src/report/comparison/json.h \
  src/report/comparison/keywords.c src/report/comparison/keywords.h \
  src/report/comparison/section.c src/report/comparison/section.h

libambcheck_a_SOURCES += \
  src/report/inputs/section.c src/report/inputs/section.h \
  src/report/inputs/text.c src/report/inputs/text.h \
  src/report/inputs/wording.c src/report/inputs/wording.h

script_tests += \
  tests/scripts/formats.py
