libambcheck_a_SOURCES += \
  src/prove/acla/acla.c src/prove/acla/acla.h \
  src/prove/acla/ascent.c src/prove/acla/ascent.h \
  src/prove/acla/bounds.c src/prove/acla/bounds.h \
  src/prove/acla/comparison.c src/prove/acla/comparison.h \
  src/prove/acla/counting.c src/prove/acla/counting.h \
  src/prove/acla/forms.c src/prove/acla/forms.h \
  src/prove/acla/regular.c src/prove/acla/regular.h \
  src/prove/acla/retrace.c \
  src/prove/acla/site.h \
  src/prove/acla/unfold.c src/prove/acla/unfold.h \
  src/prove/acla/view.c src/prove/acla/view.h

unit_tests += tests/unit/acla tests/unit/sites
tests_unit_acla_SOURCES = tests/unit/acla.c tests/unit/alone.c tests/unit/alone.h
tests_unit_sites_SOURCES = tests/unit/sites.c
