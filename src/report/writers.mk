libambcheck_a_SOURCES += \
  src/report/html_page.c src/report/html_page.h \
  src/report/sarif_log.c src/report/sarif_log.h \
  src/report/section.h \
  src/report/sections.c src/report/sections.h \
  src/report/sink.h
