include tests/support/local.mk
include tests/property/local.mk
include tests/fuzz/local.mk

# The tests of the whole; those of one folder are listed in its local.mk.
unit_tests += tests/unit/oracle
script_tests += tests/scripts/cases.py tests/scripts/layout.py tests/scripts/portable.py \
  tests/scripts/readme.py
EXTRA_DIST += \
  tests/baselines tests/cases tests/editors \
  tests/scripts/corpus.py tests/scripts/fail_malloc.c tests/scripts/harness.py
AM_TESTS_ENVIRONMENT += export PYTHONDONTWRITEBYTECODE=1;

.PHONY: update-cases
update-cases: all
	$(AM_TESTS_ENVIRONMENT) $(srcdir)/tests/scripts/cases.py --update
