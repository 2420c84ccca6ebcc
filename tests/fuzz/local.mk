# libFuzzer runs for FUZZ_SECONDS (1200) on each of FUZZ_TARGETS (reader lexer baseline lsp analyze),
# built by FUZZ_CC (clang).  What it learns, and any input that fails, stays in the folder "fuzz".
fuzz: $(BUILT_SOURCES) yacc-frontend/scan.c yacc-frontend/lexer/flex_scan.c
	$(srcdir)/tests/fuzz/run '$(srcdir)' '$(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(CPPFLAGS)' \
	  '$(program_libs) $(LIBS)' $(libambcheck_a_OBJECTS)

.PHONY: fuzz

EXTRA_DIST += \
  tests/fuzz/baseline.c tests/fuzz/fuzz.c tests/fuzz/fuzz.h tests/fuzz/lsp.c tests/fuzz/reader.c \
  tests/fuzz/analyze.c tests/fuzz/lexer.c tests/fuzz/run tests/fuzz/seeds tests/fuzz/words.dict
