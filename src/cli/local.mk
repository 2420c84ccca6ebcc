libambcheck_a_SOURCES += \
  src/cli/ask.c src/cli/ask.h \
  src/cli/baseline_file.c src/cli/baseline_file.h \
  src/cli/compare.c src/cli/compare.h \
  src/cli/console.c src/cli/console.h \
  src/cli/fix.c src/cli/fix.h \
  src/cli/generator.c src/cli/generator.h \
  src/cli/git.c src/cli/git.h \
  src/cli/inputs.c src/cli/inputs.h \
  src/cli/keywords.c src/cli/keywords.h \
  src/cli/options.c src/cli/options.h \
  src/cli/outputs.c src/cli/outputs.h \
  src/cli/patch.c src/cli/patch.h \
  src/cli/paths.c src/cli/paths.h \
  src/cli/run.c src/cli/run.h \
  src/cli/serve.c src/cli/serve.h \
  src/cli/signals.c src/cli/signals.h \
  src/cli/values.c src/cli/values.h \
  src/cli/wrap.c src/cli/wrap.h

unit_tests += \
  tests/unit/options \
  tests/unit/patch
script_tests += \
  tests/scripts/faults.py \
  tests/scripts/files.py \
  tests/scripts/limits.py \
  tests/scripts/usage.py
