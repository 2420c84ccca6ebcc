# GNU Make alone: make -f plain.mk
prefix = /usr/local
YACC = bison -y -Wno-yacc
AMBCHECKFLAGS ?= -Werror
AMBCHECK_BASELINE = calc.baseline
include $(prefix)/share/yacc-ambcheck/yacc-ambcheck.mk

calc: calc.o
