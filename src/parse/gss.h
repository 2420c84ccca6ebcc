/* All the stacks of a nondeterministic parser at once, as a graph that grows and can be undone.
 *
 * This is Earley's chart with the items of a set grouped by LR state: a node is such a group, its
 * edges are their back pointers, and reducing is the completer.  Working on the tables' states is
 * what makes it obey precedence.  A reduction pops one edge at a time and meets others on the way,
 * so the work is cubic at worst, and cycles and empty rules end.
 *
 * One stack can also be forked at a conflict into two sides, which then read the same input but
 * share no new node.  Two parses first part there exactly if the sides come to the same stack. */
#ifndef PARSE_GSS_H
#define PARSE_GSS_H

#include "parse/derivation.h"
#include "parse/subautomaton.h"

enum { GSS_NONE = -1, ANY_ACTION = -2 };

/* A long ambiguous prefix has quadratically many double derivations, and the first few tell as
 * much. */
enum { GSS_MOST_DOUBLES = 64 };

typedef struct {
    StateId state;
    int32_t edge; /* The newest that leaves it. */
    int position; /* The symbols that had been read when it was made. */
    /* Working room, valid while the stamp is the current pass's. */
    int32_t pop, number, reach[2];
    int64_t pop_stamp, number_stamp, reach_stamp;
} GssNode;

/* From a node to the one below it.  It was made by the reduction `pop`, or else by reading a
 * symbol that begins with `token`. */
typedef struct {
    int32_t from, to, next;
    int32_t pop;
    SymbolId token;
} GssEdge;

/* A reduction that has come down to `node`, from `parent` along `edge`, with `left` to go. */
typedef struct {
    int32_t node;
    RuleId rule;
    int left, side;
    int32_t parent, edge;
    int32_t next; /* At the same node. */
    bool pushed;  /* It is finished, and made the edge `made`. */
    int32_t made;
} GssPop;

typedef struct {
    int32_t node;
    int side;
    Action only; /* That it may take, or ANY_ACTION. */
} GssTop;

/* Two derivations of one phrase.  Each is a pop, or the complement of an edge. */
typedef struct {
    int32_t parts[2];
} DoubleDerivation;

/* A symbol to read, and the token that it is or begins with. */
typedef struct {
    SymbolId symbol, token;
} GssMove;

typedef VEC(GssMove) GssMoves;

typedef struct {
    int nodes, edges, pops, tops, first_top, nshared, position;
} GssMark;

typedef struct {
    Arena *arena;
    const Subautomaton *machine;
    const Grammar *grammar;
    VEC(GssNode) nodes;
    VEC(GssEdge) edges;
    VEC(GssPop) pops;
    VEC(GssTop) tops;
    int first_top; /* Those before it are of earlier positions. */
    int nshared;   /* The nodes of the stack that was forked; 0 if none was. */
    /* What the last gss_reduce found; after a fork, only across the sides. */
    VEC(DoubleDerivation) doubles;
    bool keeps_all; /* Keep every double derivation of every position, which makes a forest. */
    /* Unless it is NULL: may a reduction by `rule` that has come down to `base` be finished? */
    bool (*admits)(void *context, RuleId rule, int32_t base);
    void *context;
    int position;
    int64_t ticks; /* Work not yet charged; see gss_charge. */

    int64_t stamp;
    int32_t *slots; /* By state and side: the node last made for it. */
    Word *sets[3];
    IntVec lists[3];
} Gss;

Gss *gss_new(Arena *arena, const Subautomaton *machine);

static inline GssMark gss_mark(const Gss *gss)
{
    return (GssMark){gss->nodes.len, gss->edges.len, gss->pops.len, gss->tops.len,
                     gss->first_top, gss->nshared,   gss->position};
}

/* Go back to a mark.  A zeroed one empties the graph. */
static inline void gss_undo(Gss *gss, GssMark mark)
{
    gss->nodes.len = mark.nodes;
    gss->edges.len = mark.edges;
    gss->pops.len = mark.pops;
    gss->tops.len = mark.tops;
    gss->first_top = mark.first_top;
    gss->nshared = mark.nshared;
    gss->position = mark.position;
}

static inline bool gss_charge(Gss *gss, Budget *budget)
{
    int64_t ticks = gss->ticks;
    gss->ticks = 0;
    return budget_spend(budget, ticks);
}

/* Add a stack that has only `state`. */
void gss_begin(Gss *gss, StateId state);
/* Take one step on a graph that is a single stack, whatever else its state could do. */
void gss_take(Gss *gss, Step step);
/* Make the graph one stack, of `symbols` read from `start`, on which two sides are to take one of
 * `actions` each. */
void gss_fork(Gss *gss, StateId start, IdList symbols, const Action actions[2]);

/* Make every reduction that `token` allows, once for each position.  Tokens that would not have
 * done just the same are taken out of `alike`, unless that is NULL. */
void gss_reduce(Gss *gss, SymbolId token, Word *alike);
/* Add the moves that can follow, on both sides if there are two, and begin with one of `tokens`. */
void gss_moves(Gss *gss, const Word *tokens, Arena *arena, GssMoves *moves);
/* Go to the next position. */
void gss_shift(Gss *gss, GssMove move);

/* A description of the stacks, valid until the graph is next used.  After the same fork, or none,
 * graphs with the same description have the same future. */
IdList gss_describe(Gss *gss);
/* After a fork and a shift: a lower bound on the length that must yet be read before the sides
 * meet, or `limit` if that is less or they never can. */
int gss_distance(Gss *gss, int limit);

#endif
