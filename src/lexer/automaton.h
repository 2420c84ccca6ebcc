/* The deterministic automaton of a flex file: which rules match which text.
 *
 * It is built as flex builds it, by Thompson's construction and subsets, over classes of bytes that
 * no pattern tells apart.  A rule with trailing context matches its head and its trail together;
 * the two also have start states of their own, by which the place between them is found. */
#ifndef LEXER_AUTOMATON_H
#define LEXER_AUTOMATON_H

#include "yacc-frontend/lexer/flex.h"

enum { DFA_DEAD };

typedef struct {
    uint8_t class_of[BYTE_VALUES];
    int nclasses, nstates;
    const int32_t *next;
    const IdList *matches; /* By state: the rules that match, the earliest first. */
    const int32_t *starts; /* See dfa_start. */
    const int32_t *heads;  /* By rule with trailing context. */
    const int32_t *trails;
} LexerDfa;

/* NULL if it would be too large.  docs/lexers.md gives the limits. */
const LexerDfa *dfa_of_flex(Arena *arena, const FlexFile *file);

static inline int32_t dfa_start(const LexerDfa *dfa, int condition, bool line_start)
{
    return dfa->starts[2 * condition + line_start];
}

static inline int32_t dfa_by_class(const LexerDfa *dfa, int32_t state, int byte_class)
{
    return dfa->next[(size_t)state * dfa->nclasses + byte_class];
}

static inline int32_t dfa_by_byte(const LexerDfa *dfa, int32_t state, char byte)
{
    return dfa_by_class(dfa, state, dfa->class_of[(unsigned char)byte]);
}

typedef struct {
    int rule;   /* -1 if there is no match. */
    int length; /* With the trailing context. */
    bool open;  /* More text might give a longer match. */
} RuleMatch;

/* The longest match at the beginning of `text`, and of those the earliest rule.  With `rejected`,
 * the best one after that, as REJECT finds it. */
RuleMatch dfa_match(const LexerDfa *dfa, int32_t start, const char *text, int length,
                    const RuleMatch *rejected);
/* How much of a match comes before its trailing context. */
int dfa_head_length(const LexerDfa *dfa, const char *text, RuleMatch match);

#endif
