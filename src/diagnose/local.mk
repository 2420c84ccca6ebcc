libambcheck_a_SOURCES += \
  src/diagnose/category.c src/diagnose/category.h \
  src/diagnose/context.c src/diagnose/context.h \
  src/diagnose/diagnostic.h \
  src/diagnose/fix.h \
  src/diagnose/names.c src/diagnose/names.h \
  src/diagnose/phase.c src/diagnose/phase.h \
  src/diagnose/result.c src/diagnose/result.h \
  src/diagnose/spelling.c src/diagnose/spelling.h \
  src/diagnose/warn.c src/diagnose/warn.h

libambcheck_a_SOURCES += \
  src/diagnose/ambiguity/action.c src/diagnose/ambiguity/action.h \
  src/diagnose/ambiguity/cause.c src/diagnose/ambiguity/cause.h \
  src/diagnose/ambiguity/declarations.c src/diagnose/ambiguity/declarations.h \
  src/diagnose/ambiguity/finding.c src/diagnose/ambiguity/finding.h \
  src/diagnose/ambiguity/group.c src/diagnose/ambiguity/group.h \
  src/diagnose/ambiguity/instance.c src/diagnose/ambiguity/instance.h \
  src/diagnose/ambiguity/keyword.c src/diagnose/ambiguity/keyword.h \
  src/diagnose/ambiguity/lexical.c src/diagnose/ambiguity/lexical.h \
  src/diagnose/ambiguity/operator.c src/diagnose/ambiguity/operator.h \
  src/diagnose/ambiguity/reading.c src/diagnose/ambiguity/reading.h \
  src/diagnose/ambiguity/shrink.c src/diagnose/ambiguity/shrink.h \
  src/diagnose/ambiguity/tree_diff.c src/diagnose/ambiguity/tree_diff.h

libambcheck_a_SOURCES += \
  src/diagnose/baseline/entries.c src/diagnose/baseline/entries.h \
  src/diagnose/baseline/format.c src/diagnose/baseline/format.h \
  src/diagnose/baseline/keys.c src/diagnose/baseline/keys.h \
  src/diagnose/baseline/lines.c src/diagnose/baseline/lines.h \
  src/diagnose/baseline/neighbours.c src/diagnose/baseline/neighbours.h \
  src/diagnose/baseline/recheck.c src/diagnose/baseline/recheck.h

libambcheck_a_SOURCES += \
  src/diagnose/inputs/choices.c src/diagnose/inputs/choices.h \
  src/diagnose/inputs/input.h \
  src/diagnose/inputs/outcome.c src/diagnose/inputs/outcome.h \
  src/diagnose/inputs/sentences.c src/diagnose/inputs/sentences.h

libambcheck_a_SOURCES += \
  src/diagnose/lexer/typable.c src/diagnose/lexer/typable.h \
  src/diagnose/lexer/warnings.c src/diagnose/lexer/warnings.h

libambcheck_a_SOURCES += \
  src/diagnose/warnings/audit.c src/diagnose/warnings/audit.h \
  src/diagnose/warnings/audit_groups.c \
  src/diagnose/warnings/checks.h \
  src/diagnose/warnings/choice.c src/diagnose/warnings/choice.h \
  src/diagnose/warnings/dead.c src/diagnose/warnings/dead.h \
  src/diagnose/warnings/delay.c src/diagnose/warnings/delay.h \
  src/diagnose/warnings/glr.c src/diagnose/warnings/glr.h \
  src/diagnose/warnings/live.c src/diagnose/warnings/live.h \
  src/diagnose/warnings/losses.c src/diagnose/warnings/losses.h \
  src/diagnose/warnings/overruled.c \
  src/diagnose/warnings/plain.c src/diagnose/warnings/plain.h \
  src/diagnose/warnings/precedence.c \
  src/diagnose/warnings/rejects.c \
  src/diagnose/warnings/tidy.c src/diagnose/warnings/tidy.h \
  src/diagnose/warnings/tokens.c \
  src/diagnose/warnings/useless.c \
  src/diagnose/warnings/values.c

unit_tests += \
  tests/unit/baseline_keys \
  tests/unit/diagnose_random \
  tests/unit/findings \
  tests/unit/warnings \
  tests/unit/warnings_random
script_tests += \
  tests/scripts/baselines.py \
  tests/scripts/warning_options.py \
  tests/scripts/warnings_bison.py
