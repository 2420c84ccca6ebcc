libambcheck_a_SOURCES += \
  src/compare/change.c src/compare/change.h \
  src/compare/compare.h
