libambcheck_a_SOURCES += \
  src/base/source.c \
  src/base/source.h \
  src/base/source_guess.c \
  src/base/source_limits.h \
  src/base/source_load.c \
  src/base/source_saved.c \
  src/base/source_saved.h \
  src/base/source_utf8.c \
  src/base/source_utf8.h

libambcheck_a_SOURCES += \
  yacc-frontend/alternatives.c \
  yacc-frontend/alternatives.h \
  yacc-frontend/defines.c \
  yacc-frontend/defines.h \
  yacc-frontend/dialect.c \
  yacc-frontend/dialect.h \
  yacc-frontend/literal.c \
  yacc-frontend/literal.h \
  yacc-frontend/midrule.c \
  yacc-frontend/midrule.h \
  yacc-frontend/names.c \
  yacc-frontend/names.h \
  yacc-frontend/parse.y \
  yacc-frontend/pragma.c \
  yacc-frontend/pragma.h \
  yacc-frontend/pragma_accept.c \
  yacc-frontend/pragma_accept.h \
  yacc-frontend/pragma_cursor.c \
  yacc-frontend/pragma_cursor.h \
  yacc-frontend/reader.c \
  yacc-frontend/reader.h \
  yacc-frontend/reading.c \
  yacc-frontend/reading.h \
  yacc-frontend/rules.c \
  yacc-frontend/rules.h \
  yacc-frontend/scan.l \
  yacc-frontend/scanner.c \
  yacc-frontend/scanner.h \
  yacc-frontend/symbols.c \
  yacc-frontend/symbols.h

# The tarball holds what flex and Bison write, so it builds without them.
AM_YFLAGS = -d -Wall -Wno-yacc
BUILT_SOURCES += yacc-frontend/parse.h

libsupport_a_SOURCES += tests/support/reading.c tests/support/reading.h
unit_tests += \
  tests/unit/reader \
  tests/unit/reader_errors \
  tests/unit/dialects \
  tests/unit/pragmas \
  tests/unit/source
tests_unit_reader_SOURCES = tests/unit/reader.c
tests_unit_reader_errors_SOURCES = tests/unit/reader_errors.c
tests_unit_dialects_SOURCES = tests/unit/dialects.c
tests_unit_pragmas_SOURCES = tests/unit/pragmas.c
tests_unit_source_SOURCES = tests/unit/source.c

include tests/fuzz/local.mk
