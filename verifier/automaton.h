/* The parse tables, as `bison --xml` reports them, and the sets of tokens that follow from them.
 * Symbols, rules and states have Bison's numbers. */
#ifndef VERIFIER_AUTOMATON_H
#define VERIFIER_AUTOMATON_H

#include "verifier/support.h"

typedef struct {
    Numbers rules; /* Those that have it on the left. */
    bool nullable;
    TokenSet first;    /* The tokens that its strings can begin with. */
    TokenSet leftmost; /* Those of them that can be its leftmost leaf, with no empty rule before. */
} XmlSymbol;

typedef struct {
    int lhs;
    Numbers rhs;
    bool useful;
} XmlRule;

typedef struct {
    int symbol, target;
    TokenSet follow; /* What can come after a nonterminal here.  NULL for a token. */
} XmlTransition;

typedef struct {
    int rule;
    TokenSet lookahead;
    bool by_default; /* Bison gives no lookahead, since the state has no other action. */
} XmlReduction;

typedef struct {
    ARRAY(XmlTransition) transitions; /* By rising symbol. */
    ARRAY(XmlReduction) reductions;
    Numbers predecessors;
    int symbol; /* Read on the way in. */
    bool accepting;
    /* The tokens on which it shifts, reduces, reduces by an empty rule, and does the first or the
     * last of these. */
    TokenSet shifts, reduces, empties, opens;
} XmlState;

typedef struct {
    Session *session;
    int ntokens, nsymbols, words; /* Tokens come first, and then $accept. */
    XmlSymbol *symbols;
    ARRAY(XmlRule) rules;
    ARRAY(XmlState) states;
} XmlAutomaton;

/* Fill in what the report says.  `parser` is an Expat parser, which the caller frees. */
struct XML_ParserStruct;
void automaton_read(XmlAutomaton *automaton, struct XML_ParserStruct *parser, FILE *file);
/* Fill in the rest. */
void automaton_complete(XmlAutomaton *automaton);

/* NULL if there is none. */
const XmlTransition *find_transition(const XmlAutomaton *automaton, int state, int symbol);

static inline TokenSet set_new(const XmlAutomaton *automaton)
{
    return allocate(automaton->session, automaton->words, sizeof(uint64_t));
}

#endif
