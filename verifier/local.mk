# The certificate checker.  It links with nothing of the main program.
bin_PROGRAMS += yacc-ambcheck-verify
verifier_sources = \
  verifier/automaton.c verifier/automaton.h \
  verifier/check.c \
  verifier/proof.h \
  verifier/read.c \
  verifier/support.c verifier/support.h \
  verifier/verify.c verifier/verify.h \
  verifier/xml.c
yacc_ambcheck_verify_SOURCES = verifier/main.c $(verifier_sources)
yacc_ambcheck_verify_LDADD = $(EXPAT_LIBS)
AM_CPPFLAGS += $(EXPAT_CFLAGS)
