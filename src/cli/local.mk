libambcheck_a_SOURCES += \
  src/cli/baseline.c \
  src/cli/baseline.h \
  src/cli/console.c \
  src/cli/console.h \
  src/cli/fix.c \
  src/cli/fix.h \
  src/cli/ledger.c \
  src/cli/ledger.h \
  src/cli/options.c \
  src/cli/options.h \
  src/cli/patch.c \
  src/cli/patch.h \
  src/cli/paths.c \
  src/cli/paths.h \
  src/cli/run.c \
  src/cli/run.h \
  src/cli/signals.c \
  src/cli/signals.h \
  src/cli/values.c \
  src/cli/values.h \
  src/cli/wrap.c \
  src/cli/wrap.h

# What other projects' builds use to call the program.
aclocaldir = $(datadir)/aclocal
dist_aclocal_DATA = m4/yacc-ambcheck.m4
makefragmentdir = $(pkgdatadir)
dist_makefragment_DATA = integration/yacc-ambcheck.mk
cmakedir = $(datadir)/cmake/YaccAmbcheck
dist_cmake_DATA = integration/YaccAmbcheckConfig.cmake
bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = integration/bash/yacc-ambcheck
EXTRA_DIST += .pre-commit-hooks.yaml examples quickstart

unit_tests += tests/unit/options tests/unit/patch
tests_unit_options_SOURCES = tests/unit/options.c
tests_unit_patch_SOURCES = tests/unit/patch.c
