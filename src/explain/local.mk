libambcheck_a_SOURCES += \
    src/explain/baseline.c \
    src/explain/dispute.c \
    src/explain/dispute.h \
    src/explain/ids.c \
    src/explain/ids.h \
    src/explain/reading.c \
    src/explain/reading.h \
    src/explain/repair.c \
    src/explain/review.c \
    src/explain/review.h \
    src/explain/tree.c \
    src/explain/tree.h
