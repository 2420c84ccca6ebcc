# For GNU Make.  Include this after setting YACC, and each grammar is checked before $(YACC) runs.
# YACC may still be added to afterwards.
#
#   AMBCHECK            the program; set it empty to build unchecked
#   AMBCHECKFLAGS       its options; -Werror is recommended
#   AMBCHECK_BASELINE   the file of accepted findings, if there is to be one
#   AMBCHECK_GRAMMARS   the files that these two targets work on:
#
#   make ambcheck            print the full report
#   make ambcheck-baseline   accept today's findings

ifndef ambcheck_command

AMBCHECK ?= yacc-ambcheck
AMBCHECK_GRAMMARS ?= $(wildcard *.y *.yy)

ambcheck_baseline = $(addprefix --baseline=,$(wildcard $(AMBCHECK_BASELINE)))
ambcheck_command = $(AMBCHECK) $(AMBCHECKFLAGS) $(ambcheck_baseline)

# The old YACC is kept unexpanded, so that a $@ in it has its value when a recipe runs.
ifeq ($(flavor YACC),simple)
ambcheck_yacc := $(YACC)
else
define ambcheck_newline


endef
$(eval define ambcheck_yacc$(ambcheck_newline)$(value YACC)$(ambcheck_newline)endef)
endif

# Make ignores a plain "YACC += -d" after an override, so there is one only where it is needed.
ambcheck_wrapped = $(if $(AMBCHECK),$(ambcheck_command) --wrap )$(ambcheck_yacc)
ifeq ($(filter command override,$(origin YACC))$(findstring e,$(firstword -$(MAKEFLAGS))),)
YACC = $(ambcheck_wrapped)
else
override YACC = $(ambcheck_wrapped)
endif

ambcheck_default_goal := $(.DEFAULT_GOAL)

.PHONY: ambcheck ambcheck-baseline
ambcheck:
	$(ambcheck_command) $(AMBCHECK_GRAMMARS)

ambcheck-baseline:
	$(if $(AMBCHECK_BASELINE),,$(error AMBCHECK_BASELINE is not set))
	$(AMBCHECK) $(AMBCHECKFLAGS) --write-baseline=$(AMBCHECK_BASELINE) $(AMBCHECK_GRAMMARS)

.DEFAULT_GOAL := $(ambcheck_default_goal)

endif
