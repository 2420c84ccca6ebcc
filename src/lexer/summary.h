/* A flex file, ready to run, and what each of its rules can do on any input. */
#ifndef LEXER_SUMMARY_H
#define LEXER_SUMMARY_H

#include "lexer/action.h"
#include "lexer/automaton.h"

typedef struct {
    bool reachable; /* On some text, in some start condition, its action runs. */
    /* All that the action can do, from a state about which nothing is known.  For a rule that is
     * not reachable: all that it could. */
    ActionOutcomes outcomes;
    bool may_reject;
    Strings literals; /* What its pattern matches, if that is not much. */
} RuleSummary;

typedef struct {
    const FlexFile *file;
    const LexerDfa *dfa;
    const LexerProgram *program;
    RuleSummary *rules;
    Word *returned; /* The tokens that some reachable action is seen to return. */
    Word *doubtful; /* Those that code names in a way that was not followed. */
    int unknown_at; /* Where some code may return any token, or -1. */
} FlexModel;

/* Of a file whose automaton could be built. */
FlexModel *model_of_flex(Arena *arena, const LexerDfa *dfa, const LexerProgram *program);

/* The rule's action runs in this state of the automaton, if the match ends there. */
bool rule_runs_in(const FlexModel *model, int32_t state, int rule);

static inline bool rule_is_active(const FlexModel *model, int rule, int condition)
{
    return ids_search(ids_of(&model->file->rules.at[rule].conditions), condition) >= 0;
}

#endif
