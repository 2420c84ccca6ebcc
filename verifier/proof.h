/* One proof of a certificate: a set of pairs of parsers, and the conflicts that it is said to show
 * harmless.  docs/certificates.md has the format, the meaning, and the lemma behind the check. */
#ifndef VERIFIER_PROOF_H
#define VERIFIER_PROOF_H

#include "verifier/automaton.h"

enum { NONE = -1 };

/* A node stands for the stacks that are spelled by its paths down to a base. */
typedef struct {
    int state;
    enum { NODE_BASE, NODE_CELL, NODE_EMPTY /* A cell that covers no input. */ } kind;
    Numbers under;
} StackNode;

typedef enum {
    PARSER_FREE,       /* It may reduce. */
    PARSER_READY,      /* It is done with that, and waits for the other. */
    PARSER_MUST_SHIFT, /* It chose to shift at the conflict, and has yet to. */
    PARSER_POPPING,    /* It has `count` more cells to pop, and then pushes `symbol`. */
} ParserMode;

typedef struct {
    int node;
    int lower; /* Unless NONE, the stacks of this node take the place of the base. */
    ParserMode mode;
    int count, symbol;
} ParserState;

typedef struct {
    int frame;  /* An inner frame, or the complement of the state at the base of a root frame. */
    bool fresh; /* Nothing has been shifted in this frame. */
    ParserState parsers[2];
} ParserPair;

typedef enum { MOVE_FIRST, MOVE_SECOND, MOVE_SHIFT, MOVE_CALL, MOVE_EXIT } PairMove;

typedef struct {
    ParserPair pair;
    TokenSet tokens; /* That may come next. */
    PairMove move;
    Numbers callees;
    long line;
} ListedPair;

typedef struct {
    int bases[2];
    bool must_shift; /* The first parser starts as PARSER_MUST_SHIFT. */
    TokenSet tokens;
    Numbers exits; /* Among the listed pairs. */
    long line;
} InnerFrame;

typedef struct {
    int state, token;
    long line;
} Claim;

typedef struct {
    bool leaves; /* The parsers shift nonterminals too. */
    ARRAY(TokenSet) sets;
    ARRAY(StackNode) nodes;
    ARRAY(InnerFrame) frames;
    ARRAY(ListedPair) pairs;
    ARRAY(Claim) claims;
    long misfit; /* A line that names a state or symbol which the tables lack, or 0. */
} Proof;

/* Read the line that opens a certificate. */
void certificate_open(Session *session, FILE *file);
/* Read the next proof into `proof`, which is zeroed.  False at the end of the certificate. */
bool proof_read(Proof *proof, const XmlAutomaton *automaton, FILE *file);
/* NULL if the proof holds.  Otherwise what is wrong, with `line` set to where. */
const char *proof_check(Proof *proof, const XmlAutomaton *automaton, long *line);

#endif
