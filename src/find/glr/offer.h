/* From two derivations in a graph of stacks to a witness that the job has judged. */
#ifndef FIND_GLR_OFFER_H
#define FIND_GLR_OFFER_H

#include "base/intern.h"
#include "engine/engine.h"
#include "find/glr/gss.h"
#include "find/sketch/sketch.h"

/* Two parsers that take different actions of a conflict on one stack, and what they read next. */
typedef struct {
    StateId start; /* The bottom of the stack. */
    IdList stack;  /* The symbols above it. */
    ConflictId conflict;
    Action actions[2];
    const Move *moves;
    int nmoves;
    SymbolId lookahead; /* On which they meet after those moves. */
} Fork;

typedef struct {
    Job *job;
    Arena *arena;
    Completer *completer; /* Made when first needed. */
    Map tried;            /* No sketch is completed twice. */
    int64_t last_gain;    /* What the job had spent when a conflict last gained by one, or -1. */
    int longest;          /* The most tokens in a witness, or 0 for any number. */
} Offers;

/* If the job starts with a witness, that counts as a gain. */
Offers offers_new(Arena *arena, Job *job);

/* Offer the twins that reducing on any of `lookaheads` finds, if the job wants the conflicts at
 * which they part.  The graph's machine must not be minimised, and the graph not forked. */
void offer_twins(Offers *offers, const Gss *gss, const Word *lookaheads);
/* Run a fork on `gss`, whose machine must not be minimised, and offer where the sides meet. */
void offer_fork(Offers *offers, Gss *gss, const Fork *fork);
/* Offer a sketch for the wanted conflicts whose actions are those with which its readings part. */
void offer_anywhere(Offers *offers, const Sketch *sketch);

#endif
