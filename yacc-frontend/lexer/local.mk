libambcheck_a_SOURCES += \
  yacc-frontend/lexer/code.c yacc-frontend/lexer/code.h \
  yacc-frontend/lexer/flex.h \
  yacc-frontend/lexer/flex_parse.y \
  yacc-frontend/lexer/flex_reading.c yacc-frontend/lexer/flex_reading.h \
  yacc-frontend/lexer/flex_scan.l \
  yacc-frontend/lexer/keywords.c yacc-frontend/lexer/keywords.h \
  yacc-frontend/lexer/macros.c yacc-frontend/lexer/macros.h \
  yacc-frontend/lexer/operators.c yacc-frontend/lexer/operators.h \
  yacc-frontend/lexer/pattern.c yacc-frontend/lexer/pattern.h

BUILT_SOURCES += yacc-frontend/lexer/flex_parse.h
