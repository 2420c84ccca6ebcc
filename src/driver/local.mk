libambcheck_a_SOURCES += \
  src/driver/analyze.c src/driver/analyze.h \
  src/driver/compare.c src/driver/compare.h \
  src/driver/compare_diagnostics.c src/driver/compare_diagnostics.h \
  src/driver/inputs.c src/driver/inputs.h \
  src/driver/keywords.c src/driver/keywords.h \
  src/driver/repair.c src/driver/repair.h

script_tests += \
  tests/scripts/inputs.py
