EXTRA_DIST += \
  bench/ablation.py bench/certificates.py bench/compare.py bench/engines.py bench/filter.py \
  bench/fixes.py bench/generator.py bench/grammars.py bench/lexer.py bench/lsp.py \
  bench/lsp_client.py bench/measure.py bench/parse.py bench/real.py bench/scannerless.py \
  bench/warnings_cost.py

# Each benchmark is a target of its own; pass it options with BENCH_FLAGS.
run_python = PYTHONDONTWRITEBYTECODE=1 python3
bench_program = $(abs_builddir)/yacc-ambcheck$(EXEEXT)

usual_benchmarks = bench-real bench-certificates bench-warnings_cost bench-fixes bench-compare \
  bench-parse bench-lexer bench-lsp bench-filter bench-generator
long_benchmarks = bench-ablation bench-engines

.PHONY: bench $(usual_benchmarks) $(long_benchmarks) bench-scannerless check-corpus
bench: all
	$(MAKE) $(AM_MAKEFLAGS) -j1 -k $(usual_benchmarks) bench-scannerless
$(usual_benchmarks) $(long_benchmarks): all
	$(run_python) $(srcdir)/bench/$(@:bench-%=%).py $(bench_program) "$(corpus_dir)" $(BENCH_FLAGS)
bench-scannerless: all
	$(run_python) $(srcdir)/bench/scannerless.py $(bench_program) $(srcdir) $(BENCH_FLAGS)

check-corpus: all
	$(run_python) $(srcdir)/tests/scripts/corpus.py $(bench_program) "$(corpus_dir)" $(CORPUS_FLAGS)
