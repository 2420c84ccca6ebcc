libambcheck_a_SOURCES += \
  src/diagnose/inputs/choices.c src/diagnose/inputs/choices.h \
  src/diagnose/inputs/input.h \
  src/diagnose/inputs/outcome.c src/diagnose/inputs/outcome.h \
  src/diagnose/inputs/sentences.c src/diagnose/inputs/sentences.h

script_tests += tests/scripts/inputs.py
