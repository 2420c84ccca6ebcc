libambcheck_a_SOURCES += \
  src/lexer/lexer.c src/lexer/lexer.h \
  src/lexer/message.h \
  src/lexer/model.h \
  src/lexer/names.c src/lexer/names.h \
  src/lexer/scan.h \
  src/lexer/spacing.c src/lexer/spacing.h \
  src/lexer/text.c \
  src/lexer/vocabulary.c src/lexer/vocabulary.h
