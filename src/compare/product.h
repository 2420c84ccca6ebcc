/* Two parsers run in step on every input at once, to find each place where they can part.
 *
 * With the segments of compare/segment.h as stack symbols, the two are one pushdown automaton, and
 * the configurations that such an automaton can reach form a regular set.  It is built here as a
 * graph of stacks, as a GLR parser builds one, but for all inputs instead of one.  A node is a pair
 * of states and a set of lookaheads; an edge is a segment.  What happens above a node depends on
 * the node alone, so the paths from the first node are exactly the stacks that can occur.  Shorter
 * inputs are dealt with first.
 *
 * Why "same" is a proof.  Take a sentence that one parser accepts, and follow its run.  At each
 * step the other parser does one of three things.  It takes part, or waits while the first reduces:
 * then the next configuration is in the graph too.  It stops: then the first is followed alone, up
 * to its next shift, and that is reported as a divergence.  Or the readings differ, or the stacks
 * drift too far apart to be kept in one segment, or it reduces for ever: these are reported too.
 * So if the graph is finished and nothing was reported, both accept, with one reading.
 *
 * A divergence need not be a difference.  In
 *
 *     %nonassoc 'x'
 *     s: 'a' t | 'b'          s: 'b'
 *     t: u 'x' | 'x' 'y' t
 *     u: %empty %prec 'x'
 *
 * the left parser shifts 'a' and the right one stops, but the left one then stops as well, whatever
 * comes.  product_follow lets one parser go on alone from its divergences, in the same graph.  If
 * it never accepts, they did not matter.
 *
 * For GLR parsers the same argument pairs off the runs: each accepting run of one is in step with
 * exactly one of the other.  If %dprec and %merge rank the rules as before, they choose alike. */
#ifndef COMPARE_PRODUCT_H
#define COMPARE_PRODUCT_H

#include "compare/graph.h"

typedef enum {
    DIVERGENCE_ALONE,    /* One parser shifts, and the other has stopped. */
    DIVERGENCE_ACCEPTS,  /* One parser accepts, and the other has stopped or is not followed. */
    DIVERGENCE_READING,  /* The readings differ, or cannot be kept in step. */
    DIVERGENCE_POSSIBLE, /* The readings will differ, unless a later reduction explains this one. */
    DIVERGENCE_SPLIT,    /* No divergence as such: both are GLR parsers, and split alike. */
} DivergenceKind;

typedef struct {
    DivergenceKind kind;
    Action actions[VERSIONS]; /* What each parser is about to do. */
    StateId states[VERSIONS]; /* Where it is, or NO_STATE. */
    SetId tokens;             /* The lookaheads for which that is so. */
    int length;               /* Of the input so far; much more if it has the error token. */
    const ProductGraph *graph;
    GraphPlace place; /* In that graph. */
} Divergence;

/* Told of each divergence.  For a possible one it returns the lookaheads that are still of
 * interest; for the rest it is final. */
typedef SetId DivergenceHandler(void *context, const Divergence *divergence);

typedef struct {
    bool regroup;
    bool ignore_new; /* Do not follow the new parser where the old one has stopped. */
    bool report_splits;
    DivergenceHandler *handler;
    void *context;
} ProductOptions;

typedef struct ParserProduct ParserProduct;

ParserProduct *product_new(Arena *arena, Cells *cells, ProductOptions options);

/* Build the graph.  False if the budget ended, or the handler called product_stop. */
bool product_run(ParserProduct *product);
void product_stop(ParserProduct *product);

/* After a finished run: let one parser go on alone from all its divergences, until it accepts,
 * which is reported, or can do nothing new.  True in the second case. */
bool product_follow(ParserProduct *product, Version version);

#endif
