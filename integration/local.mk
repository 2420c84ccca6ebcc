# What other projects' builds use to call the program.
aclocaldir = $(datadir)/aclocal
dist_aclocal_DATA = m4/yacc-ambcheck.m4
makefragmentdir = $(pkgdatadir)
dist_makefragment_DATA = integration/yacc-ambcheck.mk
cmakedir = $(datadir)/cmake/YaccAmbcheck
dist_cmake_DATA = integration/YaccAmbcheckConfig.cmake
bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = integration/bash/yacc-ambcheck
EXTRA_DIST += .pre-commit-hooks.yaml examples

script_tests += \
  tests/scripts/builds.py
