/* One way through the code of an action; lexer/action.h says what for.
 *
 * Code is not parsed beforehand.  A statement or an expression is a range of tokens, which is split
 * at its loosest operator; so whatever is not understood merely has an unknown value. */
#ifndef LEXER_INTERPRETER_H
#define LEXER_INTERPRETER_H

#include "lexer/outcome.h"
#include "lexer/program.h"

typedef enum {
    VALUE_UNKNOWN,
    VALUE_NUMBER,
    VALUE_TOKEN,
    VALUE_TEXT, /* A pointer into yytext; `number` is the offset. */
    VALUE_STRING,
} CodeValueKind;

typedef struct {
    CodeValueKind kind;
    int32_t number;
    const char *string;
    bool written; /* It is a character constant. */
} CodeValue;

typedef struct {
    int32_t name;
    CodeValue value;
} LocalVariable;

typedef enum { FLOW_ON, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN, FLOW_STOP } ControlFlow;

typedef struct {
    Arena *arena;
    const LexerProgram *program;
    const Code *code;
    MatchedText text;
    ActionOutcome outcome; /* So far; it is final once `flow` is FLOW_STOP. */
    ControlFlow flow;
    CodeValue returned;
    VEC(LocalVariable) locals;
    bool reads_text, reads_state, changes_state;
    int depth, calls; /* Of nested code, and of calls. */
    int64_t steps;    /* That it may yet take. */
    /* The choices to make where a condition is unknown; past their end, it holds. */
    IntVec choices;
    int nchosen;
} Interpreter;

static inline CodeValue number_value(int64_t number)
{
    bool fits = number >= INT32_MIN && number <= INT32_MAX;
    return (CodeValue){.kind = fits ? VALUE_NUMBER : VALUE_UNKNOWN,
                       .number = fits ? (int32_t)number : 0};
}

/* statement.c */

void run_statements(Interpreter *in, Range range);
/* End the action, because of the token at `at`. */
void stop_action(Interpreter *in, OutcomeKind kind, int at);
/* Count a step and a level of nesting.  If true, the caller takes `depth` down afterwards. */
bool enter_code(Interpreter *in, Range range);
/* Decide something unknown. */
bool choose_way(Interpreter *in);
/* Could this code make a difference to the outcome, other than through variables? */
bool code_matters(const Interpreter *in, Range range);
/* Pass over code that may or may not run: what it changes becomes unknown. */
void forget_changes(Interpreter *in, Range range);

/* expression.c */

CodeValue evaluate_code(Interpreter *in, Range range);
/* 1, 0, or -1 if it is unknown. */
int truth_of(CodeValue value);
CodeValue apply_operator(const char *mark, CodeValue left, CodeValue right);
void set_variable(Interpreter *in, int at, CodeValue value, bool declares);
CodeValue text_byte(Interpreter *in, int offset);

/* call.c */

/* The name at `at`, with its arguments in `arguments` if it is `called`. */
CodeValue evaluate_name(Interpreter *in, int at, Range arguments, bool called);

#endif
