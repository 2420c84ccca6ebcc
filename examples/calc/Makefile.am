bin_PROGRAMS = calc
calc_SOURCES = calc.y
AM_YFLAGS = -Wno-yacc

AMBCHECK_GRAMMARS = calc.y
@YACC_AMBCHECK_RULES@
