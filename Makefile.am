# One build for the whole tree.  Each folder's local.mk lists what is in it, and its tests.

AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -I$(srcdir)/src -I$(srcdir) $(JANSSON_CFLAGS) \
              $(UTF8PROC_CFLAGS) $(CUNIT_CFLAGS)
AM_CFLAGS = -std=c11 $(WARN_CFLAGS)
ARFLAGS = cr

program_libs = $(JANSSON_LIBS) $(UTF8PROC_LIBS) $(CADICAL_LIBS)

bin_PROGRAMS = yacc-ambcheck
yacc_ambcheck_SOURCES = src/cli/main.c
yacc_ambcheck_LDADD = libambcheck.a $(program_libs)

noinst_LIBRARIES = libambcheck.a
libambcheck_a_SOURCES =

# Unit test programs link with these.
LDADD = libsupport.a libambcheck.a $(program_libs) $(CUNIT_LIBS)
unit_tests =
script_tests =
if HAVE_CUNIT
check_LIBRARIES = libsupport.a
check_PROGRAMS = $(unit_tests)
endif
libsupport_a_SOURCES =
TESTS = $(check_PROGRAMS) $(script_tests)
AM_TESTS_ENVIRONMENT = export AMBCHECK='$(abs_builddir)/yacc-ambcheck$(EXEEXT)' \
                              top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)';

# Grammars with known answers, for `make check-corpus` and `make bench`.
corpus_dir = $${AMBCHECK_CORPUS:-$(abs_top_srcdir)/../shared}

BUILT_SOURCES =
CLEANFILES =
EXTRA_PROGRAMS =
EXTRA_DIST = $(script_tests) docs quickstart testsuite-grammars

# The folders of the program, in order: each may use only those above it.
include src/base/local.mk
include src/grammar/local.mk
include yacc-frontend/local.mk
include src/lr/local.mk
include src/parse/local.mk
include src/lexer/local.mk
include src/sentence/local.mk
include src/verify/local.mk
include src/engines/local.mk
include src/compare/local.mk
include src/diagnose/local.mk
include src/fix/local.mk
include src/driver/local.mk
include src/report/local.mk
include src/lsp/local.mk
include src/cli/local.mk

include man/local.mk
include verifier/local.mk
include editors/local.mk
include integration/local.mk
include tests/local.mk
include bench/local.mk
