libambcheck_a_SOURCES += src/prove/acla/acla.c src/prove/acla/acla.h
