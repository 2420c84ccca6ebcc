libambcheck_a_SOURCES += src/prove/nu/nu.c src/prove/nu/nu.h
