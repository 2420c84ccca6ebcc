libambcheck_a_SOURCES += \
  src/engines/analysis.h \
  src/engines/answers.c src/engines/answers.h \
  src/engines/budget_split.c src/engines/budget_split.h \
  src/engines/check.c src/engines/check.h \
  src/engines/engine.h \
  src/engines/filter.h \
  src/engines/offer_text.c \
  src/engines/plan.c src/engines/plan.h \
  src/engines/reconstruct.c src/engines/reconstruct.h \
  src/engines/round.c src/engines/round.h \
  src/engines/schedule.c src/engines/schedule.h \
  src/engines/settings.c src/engines/settings.h \
  src/engines/strike.c src/engines/strike.h \
  src/engines/table.c src/engines/table.h

libambcheck_a_SOURCES += \
  src/engines/acla/acla.c src/engines/acla/acla.h \
  src/engines/acla/ascent.c src/engines/acla/ascent.h \
  src/engines/acla/bounds.c src/engines/acla/bounds.h \
  src/engines/acla/comparison.c src/engines/acla/comparison.h \
  src/engines/acla/counting.c src/engines/acla/counting.h \
  src/engines/acla/forms.c src/engines/acla/forms.h \
  src/engines/acla/overlap.c src/engines/acla/overlap.h \
  src/engines/acla/regular.c src/engines/acla/regular.h \
  src/engines/acla/retrace.c \
  src/engines/acla/site.h \
  src/engines/acla/unfold.c src/engines/acla/unfold.h \
  src/engines/acla/view.c src/engines/acla/view.h

libambcheck_a_SOURCES += \
  src/engines/earley/batch.c src/engines/earley/batch.h \
  src/engines/earley/earley.c src/engines/earley/earley.h \
  src/engines/earley/routes.c src/engines/earley/routes.h \
  src/engines/earley/search.c src/engines/earley/search.h \
  src/engines/earley/sweep.c \
  src/engines/earley/walk.c

libambcheck_a_SOURCES += \
  src/engines/glr/meet.c src/engines/glr/meet.h \
  src/engines/glr/offer.c src/engines/glr/offer.h

libambcheck_a_SOURCES += \
  src/engines/lrk/descent.c src/engines/lrk/descent.h \
  src/engines/lrk/flow.h \
  src/engines/lrk/lrk.c src/engines/lrk/lrk.h \
  src/engines/lrk/overlap.c src/engines/lrk/overlap.h \
  src/engines/lrk/summary.c src/engines/lrk/summary.h

libambcheck_a_SOURCES += \
  src/engines/nu/fixpoint.c src/engines/nu/fixpoint.h \
  src/engines/nu/graph.c src/engines/nu/graph.h \
  src/engines/nu/nu.c src/engines/nu/nu.h \
  src/engines/nu/positions.c src/engines/nu/positions.h \
  src/engines/nu/probe.c src/engines/nu/probe.h \
  src/engines/nu/region.c src/engines/nu/region.h \
  src/engines/nu/rows.h \
  src/engines/nu/steps.c src/engines/nu/steps.h

libambcheck_a_SOURCES += \
  src/engines/pair/admit.c \
  src/engines/pair/brackets.c src/engines/pair/brackets.h \
  src/engines/pair/certificate.c src/engines/pair/certificate.h \
  src/engines/pair/certify.c src/engines/pair/certify.h \
  src/engines/pair/chart.c src/engines/pair/chart.h \
  src/engines/pair/descend.c \
  src/engines/pair/cut.c src/engines/pair/cut.h \
  src/engines/pair/greedy.c src/engines/pair/greedy.h \
  src/engines/pair/info.c src/engines/pair/info.h \
  src/engines/pair/joins.c src/engines/pair/joins.h \
  src/engines/pair/lockstep.c src/engines/pair/lockstep.h \
  src/engines/pair/moves.h \
  src/engines/pair/options.h \
  src/engines/pair/paired.c src/engines/pair/paired.h \
  src/engines/pair/path.c src/engines/pair/path.h \
  src/engines/pair/priority.c \
  src/engines/pair/search.c src/engines/pair/search.h \
  src/engines/pair/stacks.c src/engines/pair/stacks.h \
  src/engines/pair/step.c \
  src/engines/pair/suffix.c src/engines/pair/suffix.h \
  src/engines/pair/trace.c src/engines/pair/trace.h

libambcheck_a_SOURCES += \
  src/engines/recursion/after.c src/engines/recursion/after.h \
  src/engines/recursion/before.c src/engines/recursion/before.h \
  src/engines/recursion/nesting.c src/engines/recursion/nesting.h \
  src/engines/recursion/recursion.c src/engines/recursion/recursion.h \
  src/engines/reuse/reuse.c src/engines/reuse/reuse.h

libambcheck_a_SOURCES += \
  src/engines/sample/ends.c src/engines/sample/ends.h \
  src/engines/sample/equation.c src/engines/sample/equation.h \
  src/engines/sample/sample.c src/engines/sample/sample.h \
  src/engines/sample/solve.c src/engines/sample/solve.h \
  src/engines/sample/stacks.c src/engines/sample/stacks.h \
  src/engines/sample/trees.c

libambcheck_a_SOURCES += \
  src/engines/sat/sat.c src/engines/sat/sat.h

libambcheck_a_SOURCES += \
  src/engines/scannerless/char_filter.c src/engines/scannerless/char_filter.h \
  src/engines/scannerless/char_nu.c src/engines/scannerless/char_nu.h \
  src/engines/scannerless/char_paired.c src/engines/scannerless/char_paired.h \
  src/engines/scannerless/char_search.c src/engines/scannerless/char_search.h \
  src/engines/scannerless/climb.c src/engines/scannerless/climb.h \
  src/engines/scannerless/context.c src/engines/scannerless/context.h \
  src/engines/scannerless/dfa.c src/engines/scannerless/dfa.h \
  src/engines/scannerless/generate.c src/engines/scannerless/generate.h \
  src/engines/scannerless/machine.c src/engines/scannerless/machine.h \
  src/engines/scannerless/overlap.c src/engines/scannerless/overlap.h \
  src/engines/scannerless/pairs.c src/engines/scannerless/pairs.h \
  src/engines/scannerless/pda.c src/engines/scannerless/pda.h \
  src/engines/scannerless/run_pair.c src/engines/scannerless/run_pair.h \
  src/engines/scannerless/stacktree.c src/engines/scannerless/stacktree.h \
  src/engines/scannerless/unfold.c src/engines/scannerless/unfold.h \
  src/engines/scannerless/yields.c src/engines/scannerless/yields.h

if HAVE_CADICAL
libambcheck_a_SOURCES += \
  src/engines/sat/circuit.c src/engines/sat/circuit.h \
  src/engines/sat/formula.c src/engines/sat/formula.h \
  src/engines/sat/guard.cc src/engines/sat/guard.h \
  src/engines/sat/layers.c src/engines/sat/layers.h \
  src/engines/sat/model.c src/engines/sat/model.h \
  src/engines/sat/places.c src/engines/sat/places.h \
  src/engines/sat/solver.c src/engines/sat/solver.h
endif

unit_tests += \
  tests/unit/acla \
  tests/unit/earley \
  tests/unit/earley_random \
  tests/unit/end_token \
  tests/unit/greedy \
  tests/unit/lrk \
  tests/unit/nu \
  tests/unit/nu_random \
  tests/unit/overlap \
  tests/unit/pair \
  tests/unit/pair_safeguards \
  tests/unit/sample \
  tests/unit/sat \
  tests/unit/scannerless \
  tests/unit/scannerless_random \
  tests/unit/schedule \
  tests/unit/sites
script_tests += \
  tests/scripts/floors.py \
  tests/scripts/reconstruct.py \
  tests/scripts/scannerless.py \
  tests/scripts/threads.py
tests_unit_scannerless_random_SOURCES = tests/unit/scannerless_random.c \
  tests/unit/scannerless_model.c tests/unit/scannerless_model.h
