libambcheck_a_SOURCES += \
  src/sites/bounds.c src/sites/bounds.h \
  src/sites/comparison.c src/sites/comparison.h \
  src/sites/forms.c src/sites/forms.h \
  src/sites/retrace.c \
  src/sites/site.h \
  src/sites/unfold.c src/sites/unfold.h \
  src/sites/view.c src/sites/view.h
