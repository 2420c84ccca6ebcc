libambcheck_a_SOURCES += \
  src/report/inputs/section.c src/report/inputs/section.h \
  src/report/inputs/text.c src/report/inputs/text.h \
  src/report/inputs/wording.c src/report/inputs/wording.h
libambcheck_a_SOURCES += src/report/tree.c src/report/tree.h
