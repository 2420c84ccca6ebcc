/* From two derivations in a graph of stacks to a witness that the job has judged. */
#ifndef ENGINES_GLR_OFFER_H
#define ENGINES_GLR_OFFER_H

#include "base/intern.h"
#include "engines/engine.h"
#include "parse/gss.h"
#include "sentence/example.h"

/* Two parsers that take different actions of a conflict on one stack, and what they read next. */
typedef struct {
    StateId start; /* The bottom of the stack. */
    IdList stack;  /* The symbols above it. */
    ConflictId conflict;
    Action actions[2];
    const GssMove *moves;
    int nmoves;
    SymbolId lookahead; /* On which they meet after those moves. */
} Fork;

typedef struct {
    Job *job;
    Arena *arena;
    Completer *completer; /* Made when first needed. */
    Map tried;            /* No unifying example is completed twice. */
    int64_t last_gain;    /* What the job had spent when a conflict last gained by one, or -1. */
    int longest;          /* The most tokens in a witness, or 0 for any number. */
} Offers;

/* If the job starts with a witness, that counts as a gain. */
Offers offers_new(Arena *arena, Job *job);

/* Offer the double derivations that reducing on any of `lookaheads` finds, if the job wants the
 * conflicts at which they part.  The graph's machine must not be minimised, and the graph not
 * forked. */
void offer_doubles(Offers *offers, const Gss *gss, const Word *lookaheads);
/* Run a fork on `gss`, whose machine must not be minimised, and offer where the sides meet. */
void offer_fork(Offers *offers, Gss *gss, const Fork *fork);
/* Offer a unifying example for the wanted conflicts whose actions are those with which its readings
 * part. */
void offer_anywhere(Offers *offers, const UnifyingExample *unifying);

#endif
