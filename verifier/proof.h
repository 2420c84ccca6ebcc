/* One proof of a certificate: a set of pairs of parsers, and the conflicts that it is said to show
 * harmless.  docs/certificates.md has the format, the meaning, and the lemma behind the check. */
#ifndef VERIFIER_PROOF_H
#define VERIFIER_PROOF_H

#include "verifier/automaton.h"

/* A node stands for the stacks that are spelled by its paths down to a base. */
typedef struct StackNode {
    const XmlState *state;
    enum { NODE_BASE, NODE_CELL, NODE_EMPTY /* A cell that covers no input. */ } kind;
    ARRAY(const struct StackNode *) under;
} StackNode;

typedef enum {
    PARSER_FREE,       /* It may reduce. */
    PARSER_READY,      /* It is done with that, and waits for the other. */
    PARSER_MUST_SHIFT, /* It chose to shift at the conflict, and has yet to. */
    PARSER_POPPING,    /* It has `count` more cells to pop, and then pushes `symbol`. */
} ParserMode;

typedef struct {
    const StackNode *node;
    const StackNode *lower; /* Unless it is NULL, its stacks take the place of the base. */
    ParserMode mode;
    int count, symbol;
} ParserState;

/* Of a root frame, only the bases are set.  They are one state. */
typedef struct {
    const XmlState *bases[2];
    bool inner;
    bool must_shift;  /* The first parser starts as PARSER_MUST_SHIFT. */
    TokenSet *tokens; /* That may come first. */
    ARRAY(int) exits; /* Among the listed pairs. */
    long line;
} ProofFrame;

typedef struct {
    ProofFrame *frame;
    bool fresh; /* Nothing has been shifted in this frame. */
    ParserState parsers[2];
} ParserPair;

typedef struct {
    ParserPair pair;
    TokenSet *tokens; /* That may come next. */
    enum { MOVE_FIRST, MOVE_SECOND, MOVE_SHIFT, MOVE_CALL, MOVE_EXIT } move;
    ARRAY(const ProofFrame *) callees;
    long line;
} ListedPair;

typedef struct {
    const XmlState *state;
    int token;
    long line;
} Claim;

typedef struct {
    bool leaves; /* The parsers shift nonterminals too. */
    HashMap roots;
    ARRAY(ProofFrame *) frames; /* The inner ones. */
    ARRAY(ListedPair) pairs;
    ARRAY(Claim) claims;
    long misfit; /* A line that names something that the tables lack, or 0. */
} Proof;

ProofFrame *root_frame(Session *session, Proof *proof, const XmlState *base);

/* Read the line that opens a certificate. */
void certificate_open(Session *session, FILE *file);
/* Read the next proof into `proof`, which is zeroed.  False at the end of the certificate. */
bool proof_read(Proof *proof, const XmlAutomaton *automaton, FILE *file);
/* NULL if the proof holds.  Otherwise what is wrong, with `line` set to where. */
const char *proof_check(Proof *proof, const XmlAutomaton *automaton, long *line);

#endif
