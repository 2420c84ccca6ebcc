/* The names in an action: variables, flex's own, and calls. */
#include "lexer/interpreter.h"

#include <strings.h>

enum { MOST_ARGUMENTS = 8, SMALL_FUNCTION = 80, STEPS_PER_BYTE = 100 };

static const CodeValue unknown = {.kind = VALUE_UNKNOWN};

static CodeValue condition_value(Interpreter *in, int condition)
{
    in->reads_state = true;
    return condition >= 0 ? number_value(condition) : unknown;
}

static void begin(Interpreter *in, CodeValue value)
{
    bool valid = value.kind == VALUE_NUMBER && value.number >= 0 &&
                 value.number < in->program->file->conditions.len;
    in->outcome.state.condition = valid ? value.number : CONDITION_ANY;
    in->changes_state = true;
}

static void pop_condition(Interpreter *in, int at)
{
    ScannerState *state = &in->outcome.state;
    in->reads_state = true;
    if (state->stack) {
        state->condition = state->stack->condition;
        state->stack = state->stack->below;
    } else if (state->deeper || in->program->steered_at >= 0) {
        state->condition = CONDITION_ANY;
    } else {
        stop_action(in, OUTCOME_FATAL, at);
    }
}

static CodeValue take_input(Interpreter *in)
{
    int *length = &in->outcome.length;
    if (*length != LENGTH_UNKNOWN && *length < in->text.known) {
        in->steps += STEPS_PER_BYTE;
        return number_value((unsigned char)in->text.text[(*length)++]);
    }
    /* At the end input() gives 0 or EOF, by the version of flex. */
    *length = LENGTH_UNKNOWN;
    return unknown;
}

/* yyless, input and unput.  Only the byte that was there can be put back. */
static CodeValue move_input(Interpreter *in, Builtin builtin, CodeValue argument)
{
    int *length = &in->outcome.length;
    in->outcome.moves_input = in->reads_text = true;
    if (builtin == BUILTIN_INPUT)
        return take_input(in);
    bool known = argument.kind == VALUE_NUMBER && *length != LENGTH_UNKNOWN;
    if (builtin == BUILTIN_LESS) {
        known = known && argument.number >= 0 && argument.number <= in->text.length;
        *length = in->text.length = known ? argument.number : LENGTH_UNKNOWN;
        in->text.known = known ? in->text.known : 0;
    } else {
        known = known && *length > 0 && *length <= in->text.known &&
                in->text.text[*length - 1] == (char)argument.number;
        *length = known ? *length - 1 : LENGTH_UNKNOWN;
    }
    return unknown;
}

/* The characters that a pointer leads to, or NULL. */
static const char *string_of(Interpreter *in, CodeValue value)
{
    if (value.kind != VALUE_TEXT)
        return value.string;
    in->reads_text = true;
    int length = in->text.length;
    if (length == LENGTH_UNKNOWN || length > in->text.known || value.number < 0 ||
        value.number > length)
        return NULL;
    return arena_strndup(in->arena, in->text.text + value.number, (size_t)(length - value.number));
}

static CodeValue call_string_function(Interpreter *in, Builtin builtin, const CodeValue *arguments)
{
    const char *one = string_of(in, arguments[0]), *other = string_of(in, arguments[1]);
    if (builtin == BUILTIN_STRLEN)
        return one ? number_value((int64_t)strlen(one)) : unknown;
    if (!one || !other)
        return unknown;
    int order = builtin == BUILTIN_STRCMP ? strcmp(one, other) : strcasecmp(one, other);
    return number_value((order > 0) - (order < 0));
}

static CodeValue use_builtin(Interpreter *in, int at, Builtin builtin, const CodeValue *arguments)
{
    ScannerState *state = &in->outcome.state;
    switch (builtin) {
    case BUILTIN_TEXT:
        return (CodeValue){.kind = VALUE_TEXT};
    case BUILTIN_LENGTH:
        in->reads_text = true;
        return in->text.length == LENGTH_UNKNOWN ? unknown : number_value(in->text.length);
    case BUILTIN_CONDITION:
        return condition_value(in, state->condition);
    case BUILTIN_TOP:
        return condition_value(in, state->stack ? state->stack->condition : CONDITION_ANY);
    case BUILTIN_ZERO:
    case BUILTIN_ONE:
    case BUILTIN_EOF:
        return number_value(builtin == BUILTIN_EOF ? -1 : builtin == BUILTIN_ONE);
    case BUILTIN_SAME:
    case BUILTIN_TYPE:
        return arguments[0];
    case BUILTIN_STRCMP:
    case BUILTIN_STRCASECMP:
    case BUILTIN_STRLEN:
        return call_string_function(in, builtin, arguments);
    case BUILTIN_PUSH:
        state->stack =
            COPY_ARRAY(in->arena, (&(ConditionStack){state->condition, state->stack, false}), 1);
        begin(in, arguments[0]);
        break;
    case BUILTIN_BEGIN:
        begin(in, arguments[0]);
        break;
    case BUILTIN_POP:
        pop_condition(in, at);
        break;
    case BUILTIN_LESS:
    case BUILTIN_INPUT:
    case BUILTIN_UNPUT:
        return move_input(in, builtin, arguments[0]);
    case BUILTIN_MORE:
        in->outcome.keeps_text = true;
        break;
    case BUILTIN_BUFFER:
        in->outcome.moves_input = true;
        in->outcome.length = LENGTH_UNKNOWN;
        break;
    case BUILTIN_REJECT:
    case BUILTIN_TERMINATE:
    case BUILTIN_FATAL:
        stop_action(in,
                    builtin == BUILTIN_REJECT  ? OUTCOME_REJECT
                    : builtin == BUILTIN_FATAL ? OUTCOME_FATAL
                                               : OUTCOME_END,
                    at);
        break;
    default:
        break;
    }
    return unknown;
}

static CodeValue call_function(Interpreter *in, int at, const LexerFunction *function,
                               const CodeValue *arguments)
{
    if (!function->sound && function->has_effect)
        stop_action(in, OUTCOME_UNKNOWN, at);
    /* A call that is a whole statement only counts for its effects. */
    const Code *caller = in->code;
    bool discarded = (at == 0 || code_is(caller, at - 1, ";") || code_is(caller, at - 1, "{") ||
                      code_is(caller, at - 1, "}"));
    bool useful = !discarded && (function->has_tokens || function->body.len <= SMALL_FUNCTION);
    if (!function->sound || !(function->has_effect || useful) || in->flow != FLOW_ON)
        return unknown;
    int nlocals = in->locals.len;

    for (int i = 0; i < function->parameters.len; i++)
        VEC_PUSH(in->arena, in->locals,
                 (LocalVariable){function->parameters.at[i],
                                 i < MOST_ARGUMENTS ? arguments[i] : unknown});
    in->code = &function->body;
    in->calls++;
    run_statements(in, (Range){0, function->body.len});
    in->calls--;
    in->code = caller;
    in->locals.len = nlocals;

    CodeValue value = in->flow == FLOW_RETURN ? in->returned : unknown;
    in->flow = in->flow == FLOW_STOP ? FLOW_STOP : FLOW_ON;
    return value;
}

/* Such as yyerror(...) or lexer_fatal("..."). */
static bool is_complaint(const char *name, const CodeValue *arguments)
{
    bool has_message = false;
    for (int i = 0; i < MOST_ARGUMENTS; i++)
        has_message |= arguments[i].kind == VALUE_STRING;
    return strstr(name, "yyerror") ||
           (has_message &&
            (strstr(name, "rror") || strstr(name, "fatal") || starts_with(name, "err")));
}

static CodeValue variable_value(Interpreter *in, int at)
{
    const NameMeaning *meaning = meaning_at(in->program, in->code, at);
    bool qualified = code_is(in->code, at - 1, "::");
    for (int i = in->locals.len - 1; i >= 0 && !qualified; i--)
        if (in->locals.at[i].name == in->code->at[at].value)
            return in->locals.at[i].value;
    if (meaning->condition >= 0 && !qualified)
        return number_value(meaning->condition);
    if (meaning->token != NO_SYMBOL)
        return (CodeValue){.kind = VALUE_TOKEN, .number = meaning->token};
    if (meaning->variable >= 0) {
        const ScannerState *state = &in->outcome.state;
        in->reads_state = true;
        bool known = !(state->unknown_variables >> meaning->variable & 1);
        return known ? number_value(state->variables[meaning->variable]) : unknown;
    }
    Builtin builtin = meaning->builtin;
    bool is_constant =
        builtin <= BUILTIN_EOF || builtin == BUILTIN_REJECT || builtin == BUILTIN_BUFFER;
    return is_constant ? use_builtin(in, at, builtin, (CodeValue[]){unknown, unknown}) : unknown;
}

CodeValue evaluate_name(Interpreter *in, int at, Range arguments, bool called)
{
    const Code *code = in->code;
    bool member = code_is(code, at - 1, ".") || code_is(code, at - 1, "->");
    if (!called)
        return member && (is_foreign_member(code, at) ||
                          meaning_at(in->program, code, at)->variable < 0)
                   ? unknown
                   : variable_value(in, at);
    member = member && !code_is(code, at - 2, "this");
    CodeValue values[MOST_ARGUMENTS] = {{0}};
    for (int i = 0; arguments.begin < arguments.end; i++) {
        int end = code_find(code, arguments, ",");
        CodeValue value = evaluate_code(in, (Range){arguments.begin, end});
        if (i < MOST_ARGUMENTS)
            values[i] = value;
        arguments.begin = end + 1;
    }
    if (!code_has(code, at, CODE_NAME) || in->flow != FLOW_ON)
        return unknown;
    const NameMeaning *meaning = meaning_at(in->program, code, at);
    in->outcome.complains |= is_complaint(code->at[at].text, values);
    if (meaning->token != NO_SYMBOL && starts_with(code->at[at].text, "make_"))
        return (CodeValue){.kind = VALUE_TOKEN, .number = meaning->token};
    if (meaning->builtin && !member)
        return use_builtin(in, at, meaning->builtin, values);
    if (meaning->function >= 0 &&
        (!member || in->program->functions.at[meaning->function].has_effect))
        return call_function(in, at, &in->program->functions.at[meaning->function], values);
    return unknown;
}
