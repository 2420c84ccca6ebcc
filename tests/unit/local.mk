unit_tests += \
  tests/unit/acla \
  tests/unit/base \
  tests/unit/dialects \
  tests/unit/earley \
  tests/unit/earley_random \
  tests/unit/explain_findings \
  tests/unit/explain_fixes \
  tests/unit/explain_keys \
  tests/unit/explain_random \
  tests/unit/grammar \
  tests/unit/lrk \
  tests/unit/nu \
  tests/unit/nu_random \
  tests/unit/options \
  tests/unit/oracle \
  tests/unit/overlap \
  tests/unit/pair \
  tests/unit/patch \
  tests/unit/pragmas \
  tests/unit/reader \
  tests/unit/reader_errors \
  tests/unit/sample \
  tests/unit/sat \
  tests/unit/scannerless \
  tests/unit/scannerless_random \
  tests/unit/schedule \
  tests/unit/sites \
  tests/unit/source \
  tests/unit/tables \
  tests/unit/witness \
  tests/unit/write

# A test is built from the one file of its name, but for these.
explain_util = tests/unit/explain_util.c tests/unit/explain_util.h
tests_unit_explain_findings_SOURCES = tests/unit/explain_findings.c $(explain_util)
tests_unit_explain_fixes_SOURCES = tests/unit/explain_fixes.c $(explain_util)
tests_unit_explain_keys_SOURCES = tests/unit/explain_keys.c $(explain_util)
tests_unit_explain_random_SOURCES = tests/unit/explain_random.c $(explain_util)
tests_unit_scannerless_random_SOURCES = tests/unit/scannerless_random.c \
  tests/unit/scannerless_model.c tests/unit/scannerless_model.h
