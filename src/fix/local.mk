libambcheck_a_SOURCES += \
  src/fix/advice.c \
  src/fix/candidate.h \
  src/fix/convention.c src/fix/convention.h \
  src/fix/dprec.c \
  src/fix/drop.c src/fix/drop.h \
  src/fix/fixes.c src/fix/fixes.h \
  src/fix/intent.c src/fix/intent.h \
  src/fix/levels.c src/fix/levels.h \
  src/fix/operators.c src/fix/operators.h \
  src/fix/precedence.c \
  src/fix/propose.h \
  src/fix/refactor.c src/fix/refactor.h \
  src/fix/restrict.c \
  src/fix/retoken.c \
  src/fix/rewriting.c \
  src/fix/round.c src/fix/round.h \
  src/fix/search.c src/fix/search.h \
  src/fix/stage.c src/fix/stage.h \
  src/fix/target.c src/fix/target.h

libambcheck_a_SOURCES += \
  src/fix/actions/code.c src/fix/actions/code.h \
  src/fix/actions/definitions.c src/fix/actions/definitions.h \
  src/fix/actions/facts.c src/fix/actions/facts.h \
  src/fix/actions/local.c src/fix/actions/local.h \
  src/fix/actions/outline.c src/fix/actions/outline.h

libambcheck_a_SOURCES += \
  src/fix/check/brackets.c src/fix/check/brackets.h \
  src/fix/check/check.c src/fix/check/check.h \
  src/fix/check/finish.c src/fix/check/finish.h \
  src/fix/check/idle.c src/fix/check/idle.h \
  src/fix/check/loss.c src/fix/check/loss.h \
  src/fix/check/parsers.c src/fix/check/parsers.h \
  src/fix/check/steps.c src/fix/check/steps.h \
  src/fix/check/tables.c src/fix/check/tables.h \
  src/fix/check/text.c src/fix/check/text.h

libambcheck_a_SOURCES += \
  src/fix/rewrite/absorb.c \
  src/fix/rewrite/allowed.c src/fix/rewrite/allowed.h \
  src/fix/rewrite/compose.c src/fix/rewrite/compose.h \
  src/fix/rewrite/contexts.c src/fix/rewrite/contexts.h \
  src/fix/rewrite/cover.c src/fix/rewrite/cover.h \
  src/fix/rewrite/delay.c \
  src/fix/rewrite/events.c src/fix/rewrite/events.h \
  src/fix/rewrite/factor.c \
  src/fix/rewrite/fold.c \
  src/fix/rewrite/ielr.c \
  src/fix/rewrite/inline.c \
  src/fix/rewrite/intended.c \
  src/fix/rewrite/layer.c \
  src/fix/rewrite/leading.c \
  src/fix/rewrite/lookback.c src/fix/rewrite/lookback.h \
  src/fix/rewrite/marker.c src/fix/rewrite/marker.h \
  src/fix/rewrite/match.c src/fix/rewrite/match.h \
  src/fix/rewrite/merge.c src/fix/rewrite/merge.h \
  src/fix/rewrite/plan.c src/fix/rewrite/plan.h \
  src/fix/rewrite/print.c src/fix/rewrite/print.h \
  src/fix/rewrite/redundant.c \
  src/fix/rewrite/references.c src/fix/rewrite/references.h \
  src/fix/rewrite/rewrites.h \
  src/fix/rewrite/search.c src/fix/rewrite/search.h \
  src/fix/rewrite/step.c src/fix/rewrite/step.h \
  src/fix/rewrite/subtract.c src/fix/rewrite/subtract.h \
  src/fix/rewrite/table.c \
  src/fix/rewrite/tally.c src/fix/rewrite/tally.h \
  src/fix/rewrite/tidy.c src/fix/rewrite/tidy.h \
  src/fix/rewrite/timing.c src/fix/rewrite/timing.h

libambcheck_a_SOURCES += \
  src/fix/recovery/defaults.c src/fix/recovery/defaults.h \
  src/fix/recovery/recovery.c src/fix/recovery/recovery.h \
  src/fix/recovery/segments.c src/fix/recovery/segments.h \
  src/fix/recovery/work.c src/fix/recovery/work.h

libambcheck_a_SOURCES += src/cli/ask.c src/cli/ask.h

unit_tests += \
  tests/unit/fixes \
  tests/unit/rewrite
script_tests += \
  tests/scripts/cures.py \
  tests/scripts/fixes.py \
  tests/scripts/meant.py \
  tests/scripts/rewrites.py
