libambcheck_a_SOURCES += \
    src/explain/advice.c \
    src/explain/audit.c \
    src/explain/baseline.c \
    src/explain/baseline.h \
    src/explain/cause.c \
    src/explain/cause.h \
    src/explain/change.c \
    src/explain/change.h \
    src/explain/convention.c \
    src/explain/court.h \
    src/explain/defaults.c \
    src/explain/dispute.c \
    src/explain/dispute.h \
    src/explain/dprec.c \
    src/explain/drop.c \
    src/explain/expect.c \
    src/explain/expect.h \
    src/explain/filler.c \
    src/explain/filler.h \
    src/explain/fixes.c \
    src/explain/fixes.h \
    src/explain/group.c \
    src/explain/group.h \
    src/explain/ids.c \
    src/explain/ids.h \
    src/explain/instance.c \
    src/explain/instance.h \
    src/explain/keys.c \
    src/explain/keys.h \
    src/explain/keyword.c \
    src/explain/keyword.h \
    src/explain/layout.c \
    src/explain/layout.h \
    src/explain/levels.c \
    src/explain/levels.h \
    src/explain/lexical.c \
    src/explain/lexical.h \
    src/explain/loss.c \
    src/explain/loss.h \
    src/explain/names.c \
    src/explain/names.h \
    src/explain/novelty.c \
    src/explain/novelty.h \
    src/explain/precedence.c \
    src/explain/probe.c \
    src/explain/probe.h \
    src/explain/proposal.h \
    src/explain/reading.c \
    src/explain/reading.h \
    src/explain/rejects.h \
    src/explain/repair.c \
    src/explain/restrict.c \
    src/explain/review.c \
    src/explain/review.h \
    src/explain/run.c \
    src/explain/run.h \
    src/explain/shrink.c \
    src/explain/shrink.h \
    src/explain/study.c \
    src/explain/study.h \
    src/explain/tree.c \
    src/explain/tree.h \
    src/explain/trial.c \
    src/explain/trial.h \
    src/explain/trial_tables.c \
    src/explain/trial_text.c

explain_util = tests/unit/explain_util.c tests/unit/explain_util.h
unit_tests += tests/unit/explain_findings
tests_unit_explain_findings_SOURCES = tests/unit/explain_findings.c $(explain_util)
unit_tests += tests/unit/explain_fixes
tests_unit_explain_fixes_SOURCES = tests/unit/explain_fixes.c $(explain_util)
unit_tests += tests/unit/explain_keys
tests_unit_explain_keys_SOURCES = tests/unit/explain_keys.c $(explain_util)
unit_tests += tests/unit/explain_random
tests_unit_explain_random_SOURCES = tests/unit/explain_random.c $(explain_util)
script_tests += tests/scripts/cures.py
