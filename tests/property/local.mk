libsupport_a_SOURCES += \
  tests/property/bison.c tests/property/bison.h \
  tests/property/trial.c tests/property/trial.h

unit_tests += tests/property/verdicts

script_tests += tests/property/bison-tables.sh

EXTRA_PROGRAMS += tests/property/soak
CLEANFILES += tests/property/soak$(EXEEXT)
if HAVE_CUNIT
check_DATA = tests/property/soak$(EXEEXT)
endif

SOAK_COUNT = 100000
SOAK_SEED = 0
.PHONY: soak
soak: all
	$(MAKE) $(AM_MAKEFLAGS) tests/property/soak$(EXEEXT)
	tests/property/soak$(EXEEXT) -n $(SOAK_COUNT) -s $(SOAK_SEED)
