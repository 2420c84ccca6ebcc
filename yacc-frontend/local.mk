libambcheck_a_SOURCES += \
  yacc-frontend/alternatives.c yacc-frontend/alternatives.h \
  yacc-frontend/bind.c yacc-frontend/bind.h \
  yacc-frontend/builder.c yacc-frontend/builder.h \
  yacc-frontend/conditionals.c yacc-frontend/conditionals.h \
  yacc-frontend/defines.c yacc-frontend/defines.h \
  yacc-frontend/detect.c yacc-frontend/detect.h \
  yacc-frontend/dialect.c yacc-frontend/dialect.h \
  yacc-frontend/directives.c \
  yacc-frontend/edit.c yacc-frontend/edit.h \
  yacc-frontend/edit_declarations.c \
  yacc-frontend/edit_finish.c \
  yacc-frontend/edit_rules.c \
  yacc-frontend/editor.h \
  yacc-frontend/foreign.c yacc-frontend/foreign.h \
  yacc-frontend/layout.c yacc-frontend/layout.h \
  yacc-frontend/literal.c yacc-frontend/literal.h \
  yacc-frontend/mentions.c yacc-frontend/mentions.h \
  yacc-frontend/names.c yacc-frontend/names.h \
  yacc-frontend/options.h \
  yacc-frontend/parse.y \
  yacc-frontend/pragma.c yacc-frontend/pragma.h \
  yacc-frontend/pragma_accept.c yacc-frontend/pragma_accept.h \
  yacc-frontend/pragma_cursor.c yacc-frontend/pragma_cursor.h \
  yacc-frontend/reader.c yacc-frontend/reader.h \
  yacc-frontend/reading.c yacc-frontend/reading.h \
  yacc-frontend/references.c yacc-frontend/references.h \
  yacc-frontend/rules.c yacc-frontend/rules.h \
  yacc-frontend/scan.l \
  yacc-frontend/scanner.c yacc-frontend/scanner.h \
  yacc-frontend/symbols.c yacc-frontend/symbols.h \
  yacc-frontend/syntax.c yacc-frontend/syntax.h \
  yacc-frontend/templates.c yacc-frontend/templates.h

# The tarball holds what flex and Bison write, so it builds without them.
AM_YFLAGS = -d -Wall -Wno-yacc
BUILT_SOURCES += yacc-frontend/parse.h

unit_tests += \
  tests/unit/dialects \
  tests/unit/edit \
  tests/unit/reader \
  tests/unit/reader_errors \
  tests/unit/syntax

script_tests += tests/scripts/dialects.py

include yacc-frontend/lexer/local.mk
