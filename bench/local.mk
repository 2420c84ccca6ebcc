EXTRA_DIST += \
  bench/engines.py bench/filter.py bench/generator.py bench/grammars.py bench/lsp.py \
  bench/lsp_client.py bench/measure.py bench/parse.py bench/real.py bench/scannerless.py

# Each benchmark is a target of its own; pass it options with BENCH_FLAGS.
run_python = PYTHONDONTWRITEBYTECODE=1 python3
bench_program = $(abs_builddir)/yacc-ambcheck$(EXEEXT)

.PHONY: bench bench-real bench-filter bench-generator bench-lsp bench-engines \
        bench-scannerless check-corpus
bench: all
	$(MAKE) $(AM_MAKEFLAGS) -j1 -k bench-real bench-filter bench-generator bench-lsp \
	  bench-scannerless
bench-real bench-filter bench-generator bench-lsp bench-engines: all
	$(run_python) $(srcdir)/bench/$(@:bench-%=%).py $(bench_program) "$(corpus_dir)" $(BENCH_FLAGS)
bench-scannerless: all
	$(run_python) $(srcdir)/bench/scannerless.py $(bench_program) $(srcdir) $(BENCH_FLAGS)

check-corpus: all
	$(run_python) $(srcdir)/tests/scripts/corpus.py $(bench_program) "$(corpus_dir)" $(CORPUS_FLAGS)
