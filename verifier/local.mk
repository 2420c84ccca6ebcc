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

dist_man1_MANS = man/yacc-ambcheck-verify.1

unit_tests += tests/unit/certificate
tests_unit_certificate_SOURCES = tests/unit/certificate.c $(verifier_sources)
tests_unit_certificate_LDADD = $(LDADD) $(EXPAT_LIBS)
script_tests += tests/scripts/certificates.py
EXTRA_DIST += tests/fuzz/verify.c

# libFuzzer runs for FUZZ_SECONDS (1200), from the certificates of the small test grammars.
.PHONY: fuzz-verify
fuzz-verify: all
	$(MKDIR_P) fuzz/verify-corpus
	for grammar in $(srcdir)/tests/cases/*/*.y; do \
	  ./yacc-ambcheck -q --effort=quick --certificate=fuzz/proof $$grammar >/dev/null 2>&1; \
	  if grep -qs harmless fuzz/proof && bison -Wnone --xml=fuzz/xml -o fuzz/parse.c $$grammar; then \
	    { sed 's/^ *//' fuzz/xml; printf '\0'; cat fuzz/proof; } >fuzz/verify-corpus/$${grammar##*/}; \
	  fi; \
	  rm -f fuzz/proof; \
	done
	cd $(srcdir) && $${FUZZ_CC:-clang} -O1 -g -fsanitize=fuzzer,address,undefined \
	  -fno-sanitize-recover=all -D_XOPEN_SOURCE=700 -I. $(EXPAT_CFLAGS) tests/fuzz/verify.c \
	  $$(printf '%s\n' $(verifier_sources) | grep 'c$$') $(EXPAT_LIBS) -o $(abs_builddir)/fuzz/verify
	fuzz/verify -max_total_time=$${FUZZ_SECONDS:-1200} -timeout=60 -max_len=20000 \
	  -artifact_prefix=fuzz/verify- fuzz/verify-corpus
