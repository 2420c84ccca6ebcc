# For GNU Make.  Include this after setting YACC, and each grammar is checked before $(YACC) runs.
#
#   AMBCHECK            the program; set it empty to build unchecked
#   AMBCHECKFLAGS       its options
#   AMBCHECK_BASELINE   the file of accepted findings, if there is to be one
#   AMBCHECK_GRAMMARS   the files that these two targets work on:
#
#   make ambcheck            print the full report
#   make ambcheck-baseline   accept today's findings

AMBCHECK ?= yacc-ambcheck
AMBCHECK_GRAMMARS ?= $(wildcard *.y *.yy)

ambcheck_baseline = $(addprefix --baseline=,$(wildcard $(AMBCHECK_BASELINE)))
ambcheck_command = $(AMBCHECK) $(AMBCHECKFLAGS) $(ambcheck_baseline)
ambcheck_yacc := $(YACC)
override YACC = $(if $(AMBCHECK),$(ambcheck_command) --wrap )$(ambcheck_yacc)

ambcheck_default_goal := $(.DEFAULT_GOAL)

.PHONY: ambcheck ambcheck-baseline
ambcheck:
	$(ambcheck_command) $(AMBCHECK_GRAMMARS)

ambcheck-baseline:
	$(if $(AMBCHECK_BASELINE),,$(error AMBCHECK_BASELINE is not set))
	$(AMBCHECK) $(AMBCHECKFLAGS) --write-baseline=$(AMBCHECK_BASELINE) $(AMBCHECK_GRAMMARS)

.DEFAULT_GOAL := $(ambcheck_default_goal)
