libambcheck_a_SOURCES += \
    src/explain/baseline.c \
    src/explain/baseline.h \
    src/explain/cause.c \
    src/explain/cause.h \
    src/explain/dispute.c \
    src/explain/dispute.h \
    src/explain/group.c \
    src/explain/group.h \
    src/explain/ids.c \
    src/explain/ids.h \
    src/explain/keys.c \
    src/explain/keys.h \
    src/explain/names.c \
    src/explain/names.h \
    src/explain/reading.c \
    src/explain/reading.h \
    src/explain/repair.c \
    src/explain/review.c \
    src/explain/review.h \
    src/explain/run.c \
    src/explain/run.h \
    src/explain/tree.c \
    src/explain/tree.h
