libambcheck_a_SOURCES += \
  src/find/glr/gss.c src/find/glr/gss.h \
  src/find/glr/machine.c src/find/glr/machine.h \
  src/find/glr/meet.c src/find/glr/meet.h \
  src/find/glr/minimise.c \
  src/find/glr/offer.c src/find/glr/offer.h \
  src/find/glr/survey.c
