libambcheck_a_SOURCES += \
  src/lexer/action.c src/lexer/action.h \
  src/lexer/automaton.c src/lexer/automaton.h \
  src/lexer/call.c \
  src/lexer/compose.c src/lexer/compose.h \
  src/lexer/expression.c \
  src/lexer/files.c src/lexer/files.h \
  src/lexer/interpreter.h \
  src/lexer/lexer.c src/lexer/lexer.h \
  src/lexer/message.h \
  src/lexer/mismatch.c src/lexer/mismatch.h \
  src/lexer/model.h \
  src/lexer/names.c src/lexer/names.h \
  src/lexer/neighbours.c src/lexer/neighbours.h \
  src/lexer/outcome.h \
  src/lexer/program.c src/lexer/program.h \
  src/lexer/reach.c src/lexer/reach.h \
  src/lexer/samples.c src/lexer/samples.h \
  src/lexer/scan.c src/lexer/scan.h \
  src/lexer/spacing.c src/lexer/spacing.h \
  src/lexer/statement.c \
  src/lexer/step.c src/lexer/step.h \
  src/lexer/summary.c src/lexer/summary.h \
  src/lexer/text.c \
  src/lexer/vocabulary.c src/lexer/vocabulary.h

script_tests += \
  tests/scripts/flex_random.py \
  tests/scripts/lexers.py
