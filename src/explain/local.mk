libambcheck_a_SOURCES += \
  src/explain/names.c src/explain/names.h \
  src/explain/review.c src/explain/review.h \
  src/explain/study.c src/explain/study.h

libambcheck_a_SOURCES += \
  src/explain/accept/baseline.c src/explain/accept/baseline.h \
  src/explain/accept/keys.c src/explain/accept/keys.h \
  src/explain/accept/novelty.c src/explain/accept/novelty.h

libambcheck_a_SOURCES += \
  src/explain/finding/cause.c src/explain/finding/cause.h \
  src/explain/finding/dispute.c src/explain/finding/dispute.h \
  src/explain/finding/group.c src/explain/finding/group.h \
  src/explain/finding/instance.c src/explain/finding/instance.h \
  src/explain/finding/keyword.c src/explain/finding/keyword.h \
  src/explain/finding/lexical.c src/explain/finding/lexical.h \
  src/explain/finding/reading.c src/explain/finding/reading.h \
  src/explain/finding/shrink.c src/explain/finding/shrink.h

libambcheck_a_SOURCES += \
  src/explain/fix/advice.c \
  src/explain/fix/convention.c \
  src/explain/fix/dprec.c \
  src/explain/fix/drop.c \
  src/explain/fix/fixes.c src/explain/fix/fixes.h \
  src/explain/fix/layout.c src/explain/fix/layout.h \
  src/explain/fix/levels.c src/explain/fix/levels.h \
  src/explain/fix/precedence.c \
  src/explain/fix/proposal.h \
  src/explain/fix/repair.c \
  src/explain/fix/restrict.c

libambcheck_a_SOURCES += \
  src/explain/probe/filler.c src/explain/probe/filler.h \
  src/explain/probe/probe.c src/explain/probe/probe.h \
  src/explain/probe/shortest.c src/explain/probe/shortest.h

libambcheck_a_SOURCES += \
  src/explain/remark/audit.c \
  src/explain/remark/defaults.c \
  src/explain/remark/overruled.c \
  src/explain/remark/rejects.h

libambcheck_a_SOURCES += \
  src/explain/trial/change.c src/explain/trial/change.h \
  src/explain/trial/court.h \
  src/explain/trial/expect.c src/explain/trial/expect.h \
  src/explain/trial/loss.c src/explain/trial/loss.h \
  src/explain/trial/tables.c \
  src/explain/trial/text.c \
  src/explain/trial/trial.c src/explain/trial/trial.h
