# What other projects' builds use to call the program.
aclocaldir = $(datadir)/aclocal
dist_aclocal_DATA = m4/yacc-ambcheck.m4
makefragmentdir = $(pkgdatadir)
dist_makefragment_DATA = integration/yacc-ambcheck.mk
cmakedir = $(datadir)/cmake/YaccAmbcheck
dist_cmake_DATA = integration/YaccAmbcheckConfig.cmake
cmake_DATA = integration/YaccAmbcheckConfigVersion.cmake
bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = integration/bash/yacc-ambcheck
EXTRA_DIST += .pre-commit-hooks.yaml examples integration/YaccAmbcheckConfigVersion.cmake.in
CLEANFILES += $(cmake_DATA)

integration/YaccAmbcheckConfigVersion.cmake: integration/YaccAmbcheckConfigVersion.cmake.in Makefile
	$(AM_V_GEN)$(MKDIR_P) integration && \
	  sed 's/[@]VERSION@/$(VERSION)/' $(srcdir)/$@.in >$@.tmp && mv $@.tmp $@

script_tests += \
  tests/scripts/builds.py \
  tests/scripts/wrap.py
