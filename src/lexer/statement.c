/* The statements of an action. */
#include "lexer/interpreter.h"

enum { MOST_NESTED = 200 };

void stop_action(Interpreter *in, OutcomeKind kind, int at)
{
    if (in->flow == FLOW_STOP)
        return;
    in->flow = FLOW_STOP;
    in->outcome.kind = kind;
    if (at >= 0 && at < in->code->len)
        in->outcome.offset = in->code->at[at].offset;
}

bool enter_code(Interpreter *in, Range range)
{
    in->steps -= 1 + range_length(range) / 16;
    if (in->steps <= 0 || in->depth >= MOST_NESTED)
        stop_action(in, OUTCOME_UNKNOWN, range.begin);
    in->depth += in->flow == FLOW_ON;
    return in->flow == FLOW_ON;
}

bool choose_way(Interpreter *in)
{
    if (in->nchosen == in->choices.len)
        VEC_PUSH(in->arena, in->choices, true);
    return in->choices.at[in->nchosen++];
}

/* A statement such as RETURN_TOKEN(IF) or KEYWORD, which this file does not define, may hide a
 * return.  It is taken not to if it is given no token and another statement follows, which would
 * then be dead code. */
static bool may_hide_return(const Interpreter *in, int at)
{
    const Code *code = in->code;
    const NameMeaning *meaning = meaning_at(in->program, code, at);
    if (!code_has(code, at, CODE_NAME) || meaning->function >= 0 ||
        (meaning->builtin && !code_is(code, at, CODE_UNKNOWN)))
        return false;
    bool in_list =
        at == 0 || (code_has(code, at - 1, CODE_MARK) && strchr(";{}:", *code->at[at - 1].text));
    if (!in_list && !code_is(code, at - 1, "else") && !code_is(code, at - 1, ")"))
        return false;
    bool called = code_is(code, at + 1, "(");
    int end = called ? code_skip(code, at + 1) : at + 1;
    if (end < code->len && !code_is(code, end, ";") && !code_is(code, end, "}"))
        return false;
    end += code_is(code, end, ";");
    bool followed = in_list && end < code->len && !code_is(code, end, "}") &&
                    !code_is(code, end, "break") && !code_is(code, end, "case") &&
                    !code_is(code, end, "default");
    for (int k = at + 2; called && k < code->at[at + 1].partner; k++)
        if (meaning_at(in->program, code, k)->token != NO_SYMBOL)
            return !(followed && code_is(code, end, "return"));
    return !followed && (!called || code_is(code, at, CODE_UNKNOWN) ||
                         !strpbrk(code->at[at].text, "abcdefghijklmnopqrstuvwxyz"));
}

bool code_matters(const Interpreter *in, Range range)
{
    for (int at = range.begin; at < range.end; at++) {
        const NameMeaning *meaning = meaning_at(in->program, in->code, at);
        if (meaning->builtin == BUILTIN_JUMP || meaning->token != NO_SYMBOL ||
            meaning->condition >= 0 || has_effect_at(in->program, in->code, at) ||
            (meaning->function >= 0 && in->program->functions.at[meaning->function].has_tokens) ||
            may_hide_return(in, at))
            return true;
    }
    return false;
}

void forget_changes(Interpreter *in, Range range)
{
    in->steps -= range_length(range) / 16;
    for (int at = range.begin; at < range.end; at++) {
        if (is_changed_at(in->code, at))
            set_variable(in, at, (CodeValue){0}, false);
        if (meaning_at(in->program, in->code, at)->builtin == BUILTIN_TEXT &&
            code_is(in->code, at + 1, "[") && code_is(in->code, code_skip(in->code, at + 1), "="))
            in->text.known = 0;
    }
}

static bool is_headed(const Code *code, int at, const char *keyword)
{
    return code_is(code, at, keyword) && code_is(code, at + 1, "(") &&
           code->at[at + 1].partner > at;
}

static Range inside(const Code *code, int open)
{
    return (Range){open + 1, MAX(open + 1, code->at[open].partner)};
}

/* NOLINTBEGIN(misc-no-recursion): the depth is limited to MOST_NESTED. */
/* Where the statement that begins at `at` ends. */
static int statement_end(const Code *code, int at, int end, int depth)
{
    if (at >= end || depth > MOST_NESTED)
        return end;
    while (is_headed(code, at, "if")) {
        at = statement_end(code, code_skip(code, at + 1), end, depth + 1);
        if (at >= end || !code_is(code, at, "else"))
            return at;
        at++;
    }
    if (at >= end)
        return end;
    if (code_is(code, at, "{"))
        return MIN(code_skip(code, at), end);
    if (is_headed(code, at, "while") || is_headed(code, at, "for") ||
        is_headed(code, at, "switch") || is_headed(code, at, "catch"))
        return statement_end(code, code_skip(code, at + 1), end, depth + 1);
    if (code_is(code, at, "try"))
        return statement_end(code, at + 1, end, depth + 1);
    if (code_is(code, at, "do"))
        at = statement_end(code, at + 1, end, depth + 1);
    else if (code_is(code, at, "case") ||
             (code_has(code, at, CODE_NAME) && code_is(code, at + 1, ":")))
        return MIN(code_find(code, (Range){at, end}, ":") + 1, end);
    return MIN(code_find(code, (Range){at, end}, ";") + 1, end);
}

static void run_if(Interpreter *in, Range range)
{
    const Code *code = in->code;
    while (range.begin < range.end && is_headed(code, range.begin, "if") && in->flow == FLOW_ON) {
        int body = MIN(code_skip(code, range.begin + 1), range.end);
        int after = statement_end(code, body, range.end, 0);
        in->steps -= range_length(range) / 64;
        int truth = truth_of(evaluate_code(in, inside(code, range.begin + 1)));
        if (truth < 0 && !code_matters(in, (Range){body, range.end})) {
            forget_changes(in, (Range){body, range.end});
            return;
        }
        if (truth < 0 ? choose_way(in) : truth) {
            range = (Range){body, after};
            break;
        }
        range.begin = MIN(after + 1, range.end);
    }
    run_statements(in, range);
}

/* Once its condition is unknown, a loop forgets all that it changes and runs once more or not at
 * all: any later round could do nothing that this one cannot.  That does not hold of the start
 * condition, so a loop that changes that is unknown. */
static void run_loop(Interpreter *in, Range whole, Range test, Range step, Range body,
                     bool tests_first)
{
    for (bool last = false; in->flow == FLOW_ON && !last; tests_first = true) {
        int nchosen = in->nchosen;
        int truth = !tests_first || range_is_empty(test) ? 1 : truth_of(evaluate_code(in, test));
        if (truth < 0) {
            forget_changes(in, whole);
            truth = code_matters(in, body) && choose_way(in);
            last = true;
        }
        if (!truth)
            return;
        int condition = in->outcome.state.condition;
        run_statements(in, body);
        if (in->flow == FLOW_BREAK) {
            in->flow = FLOW_ON;
            return;
        }
        in->flow = in->flow == FLOW_CONTINUE ? FLOW_ON : in->flow;
        evaluate_code(in, step);
        if (last && in->flow == FLOW_ON && condition != in->outcome.state.condition)
            stop_action(in, OUTCOME_UNKNOWN, whole.begin);
        bool once = !tests_first && range_length(test) == 1 && code_is(in->code, test.begin, "0");
        if (last || (in->nchosen > nchosen && !once)) {
            /* The body chose, so from here on treat the condition as unknown. */
            forget_changes(in, whole);
            if (!last && in->flow == FLOW_ON && choose_way(in))
                run_statements(in, body);
            in->flow = in->flow == FLOW_BREAK || in->flow == FLOW_CONTINUE ? FLOW_ON : in->flow;
            forget_changes(in, whole);
            return;
        }
    }
}

static void run_for(Interpreter *in, Range range)
{
    const Code *code = in->code;
    Range head = inside(code, range.begin + 1), body = {MIN(head.end + 1, range.end), range.end};
    int first = code_find(code, head, ";");
    if (first == head.end) {
        /* C++'s loop over a range. */
        run_loop(in, range, head, (Range){0, 0}, body, true);
        return;
    }
    int second = code_find(code, (Range){first + 1, head.end}, ";");
    evaluate_code(in, (Range){head.begin, first});
    run_loop(in, range, (Range){first + 1, second}, (Range){MIN(second + 1, head.end), head.end},
             body, true);
}

static void run_switch(Interpreter *in, Range range)
{
    const Code *code = in->code;
    CodeValue value = evaluate_code(in, inside(code, range.begin + 1));
    int open = code_skip(code, range.begin + 1);
    if (!code_is(code, open, "{")) {
        stop_action(in, OUTCOME_UNKNOWN, range.begin);
        return;
    }
    Range body = inside(code, open);
    int entry = body.end;
    for (int at = body.begin; at < body.end && in->flow == FLOW_ON; at = code_skip(code, at)) {
        if (code_is(code, at, "default"))
            entry = at;
        if (!code_is(code, at, "case"))
            continue;
        Range label = {at + 1, code_find(code, (Range){at, body.end}, ":")};
        int truth = truth_of(apply_operator("==", value, evaluate_code(in, label)));
        if (truth < 0 ? choose_way(in) : truth) {
            entry = at;
            break;
        }
    }
    run_statements(in, (Range){entry, body.end});
    in->flow = in->flow == FLOW_BREAK ? FLOW_ON : in->flow;
}

static void run_simple(Interpreter *in, Range range)
{
    const Code *code = in->code;
    int at = range.begin;
    range.end -= code_is(code, range.end - 1, ";");
    if (code_is(code, at, "return")) {
        CodeValue value = evaluate_code(in, (Range){at + 1, MAX(at + 1, range.end)});
        if (in->flow == FLOW_ON) {
            in->returned = value;
            in->flow = FLOW_RETURN;
            if (!in->calls)
                in->outcome.offset = code->at[at].offset;
        }
    } else if (code_is(code, at, "break") || code_is(code, at, "continue")) {
        in->flow = code_is(code, at, "break") ? FLOW_BREAK : FLOW_CONTINUE;
    } else if (code_is(code, at, "throw")) {
        stop_action(in, OUTCOME_FATAL, at);
    } else if (code_is(code, at, "goto")) {
        stop_action(in, OUTCOME_UNKNOWN, at);
    } else if (may_hide_return(in, at) && (!in->calls || choose_way(in))) {
        in->returned = (CodeValue){0};
        in->flow = FLOW_RETURN;
        if (!in->calls)
            in->outcome.offset = code->at[at].offset;
    } else if (code_is(code, at, "static")) {
        forget_changes(in, range);
    } else {

        /* A macro without its semicolon, or a loop that is a macro, hides the statements in it. */
        for (int k = at + 1; k < range.end; k++)
            if (meaning_at(in->program, code, k)->builtin == BUILTIN_JUMP &&
                !code_is(code, k, CODE_UNKNOWN))
                stop_action(in, OUTCOME_UNKNOWN, k);
        evaluate_code(in, range);
    }
}

static void run_statement(Interpreter *in, Range range)
{
    const Code *code = in->code;
    int at = range.begin;
    if (code_is(code, at, "{")) {
        run_statements(in, inside(code, at));
    } else if (is_headed(code, at, "if")) {
        run_if(in, range);
    } else if (is_headed(code, at, "while")) {
        Range test = inside(code, at + 1);
        run_loop(in, range, test, (Range){0, 0}, (Range){MIN(test.end + 1, range.end), range.end},
                 true);
    } else if (is_headed(code, at, "for")) {
        run_for(in, range);
    } else if (is_headed(code, at, "switch")) {
        run_switch(in, range);
    } else if (code_is(code, at, "do")) {
        int end = statement_end(code, at + 1, range.end, 0);
        if (is_headed(code, end, "while"))
            run_loop(in, range, inside(code, end + 1), (Range){0, 0}, (Range){at + 1, end}, false);
        else
            stop_action(in, OUTCOME_UNKNOWN, at);
    } else if (code_is(code, at, "try")) {
        run_statements(in, (Range){at + 1, range.end});
    } else if (is_headed(code, at, "catch")) {
        if (code_matters(in, range))
            stop_action(in, OUTCOME_UNKNOWN, at);
    } else if (!code_is(code, range.end - 1, ":")) {
        run_simple(in, range);
    }
}

void run_statements(Interpreter *in, Range range)
{
    while (range.begin < range.end && in->flow == FLOW_ON) {
        Range statement = {range.begin, statement_end(in->code, range.begin, range.end, 0)};
        if (enter_code(in, statement)) {
            run_statement(in, statement);
            in->depth--;
        }
        range.begin = statement.end;
    }
}
/* NOLINTEND(misc-no-recursion) */
