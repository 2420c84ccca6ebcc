libambcheck_a_SOURCES += src/prove/lrk/lrk.c src/prove/lrk/lrk.h
