/* The parse tables, as `bison --xml` reports them, and the sets of tokens that follow from them.
 * Symbols, rules and states have Bison's numbers. */
#ifndef VERIFIER_AUTOMATON_H
#define VERIFIER_AUTOMATON_H

#include "verifier/support.h"

typedef struct {
    int number;
    bool declared, nullable;
    ARRAY(struct XmlRule *) rules; /* The useful ones that have it on the left. */
    TokenSet *first;               /* The tokens that its strings can begin with. */
    TokenSet *leftmost; /* Those that can be its leftmost leaf, with no empty rule before. */
} XmlSymbol;

typedef struct XmlRule {
    XmlSymbol *lhs;
    ARRAY(XmlSymbol *) rhs;
    bool useful;
} XmlRule;

typedef struct {
    int symbol;
    struct XmlState *target;
    TokenSet *follow; /* What can come after a nonterminal here.  NULL for a token. */
} XmlTransition;

typedef struct {
    const XmlRule *rule;
    TokenSet *lookahead;
    bool by_default; /* Bison gives no lookahead, since the state has no other action. */
} XmlReduction;

typedef struct XmlState {
    ARRAY(XmlTransition) transitions; /* By rising symbol. */
    ARRAY(XmlReduction) reductions;
    ARRAY(struct XmlState *) predecessors;
    const XmlSymbol *symbol; /* Read on the way in. */
    bool accepting;
    /* The tokens on which it shifts, reduces, reduces by an empty rule, does the first or the last
     * of these, and does anything.  In an accepting state the parser stops, and only `shifts` has
     * any. */
    TokenSet *shifts, *reduces, *empties, *opens, *acts;
} XmlState;

typedef struct {
    Session *session;
    int ntokens, nsymbols; /* Tokens come first, and then $accept. */
    int longest;           /* Of the rules. */
    ARRAY(XmlRule) rules;
    ARRAY(XmlState *) states;
} XmlAutomaton;

/* Fill in what the report says.  `parser` is an Expat parser, which the caller frees. */
struct XML_ParserStruct;
void automaton_read(XmlAutomaton *automaton, struct XML_ParserStruct *parser, FILE *file);
/* Fill in the rest. */
void automaton_complete(XmlAutomaton *automaton);

/* NULL if there is none. */
const XmlTransition *find_transition(const XmlState *state, int symbol);
TokenSet *set_new(const XmlAutomaton *automaton);

#endif
