include tests/support/local.mk
include tests/unit/local.mk
include tests/property/local.mk
include tests/fuzz/local.mk

# The tests that run the program as a user does.
script_tests += \
  tests/scripts/baselines.py \
  tests/scripts/builds.py \
  tests/scripts/cases.py \
  tests/scripts/cures.py \
  tests/scripts/editors.py \
  tests/scripts/faults.py \
  tests/scripts/fixes.py \
  tests/scripts/formats.py \
  tests/scripts/limits.py \
  tests/scripts/portable.py \
  tests/scripts/readme.py \
  tests/scripts/reconstruct.py \
  tests/scripts/scannerless.py \
  tests/scripts/server.py \
  tests/scripts/threads.py \
  tests/scripts/usage.py
EXTRA_DIST += \
  tests/baselines tests/cases tests/editors \
  tests/scripts/corpus.py tests/scripts/fail_malloc.c tests/scripts/harness.py
AM_TESTS_ENVIRONMENT += export PYTHONDONTWRITEBYTECODE=1;

.PHONY: update-cases
update-cases: all
	$(AM_TESTS_ENVIRONMENT) $(srcdir)/tests/scripts/cases.py --update
