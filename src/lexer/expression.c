/* The expressions of an action. */
#include "lexer/interpreter.h"

enum {
    LEVEL_COMMA,
    LEVEL_ASSIGNMENT,
    LEVEL_CHOICE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_BIT_OR,
    LEVEL_XOR,
    LEVEL_BIT_AND,
    LEVEL_EQUALITY,
    LEVEL_ORDER,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_NONE,
};

static const CodeValue unknown = {.kind = VALUE_UNKNOWN};

int truth_of(CodeValue value)
{
    if (value.kind == VALUE_UNKNOWN)
        return -1;
    return value.kind == VALUE_TEXT || value.kind == VALUE_STRING || value.number != 0;
}

CodeValue text_byte(Interpreter *in, int offset)
{
    in->reads_text = true;
    if (offset == in->text.length)
        return number_value(0);
    bool within = offset >= 0 && offset < in->text.known &&
                  (in->text.length == LENGTH_UNKNOWN || offset < in->text.length);
    return within ? number_value((signed char)in->text.text[offset]) : unknown;
}

static CodeValue calculate(const char *mark, int64_t a, int64_t b)
{
    bool doubled = mark[0] == mark[1], or_equal = mark[1] == '=';
    switch (*mark) {
    case '+':
        return number_value(a + b);
    case '-':
        return number_value(a - b);
    case '*':
        return number_value(a * b);
    case '/':
        return b ? number_value(a / b) : unknown;
    case '%':
        return b ? number_value(a % b) : unknown;
    case '&':
        return number_value(a & b);
    case '|':
        return number_value(a | b);
    case '^':
        return number_value(a ^ b);
    case '=':
        return number_value(a == b);
    case '!':
        return number_value(a != b);
    case '<':
        return doubled ? unknown : number_value(a < b + or_equal);
    default:
        return doubled ? unknown : number_value(a + or_equal > b);
    }
}

CodeValue apply_operator(const char *mark, CodeValue left, CodeValue right)
{
    bool equality = *mark == '=' || *mark == '!';
    if (left.kind == VALUE_NUMBER && right.kind == VALUE_NUMBER)
        return calculate(mark, left.number, right.number);
    if (left.kind == VALUE_TEXT && right.kind == VALUE_NUMBER && (*mark == '+' || *mark == '-')) {
        CodeValue moved = calculate(mark, left.number, right.number);
        return moved.kind ? (CodeValue){.kind = VALUE_TEXT, .number = moved.number} : unknown;
    }
    if (left.kind == VALUE_TOKEN && right.kind == VALUE_TOKEN && equality)
        return calculate(mark, left.number, right.number);
    /* A named token is no character. */
    CodeValue token = left.kind == VALUE_TOKEN ? left : right;
    CodeValue number = left.kind == VALUE_TOKEN ? right : left;
    if (equality && token.kind == VALUE_TOKEN && number.kind == VALUE_NUMBER &&
        number.number < BYTE_VALUES)
        return calculate(mark, token.number == SYMBOL_END ? 0 : BYTE_VALUES, number.number);
    return unknown;
}

void set_variable(Interpreter *in, int at, CodeValue value, bool declares)
{
    int32_t name = in->code->at[at].value;
    for (int i = in->locals.len - 1; i >= 0 && !declares; i--) {
        if (in->locals.at[i].name == name) {
            in->locals.at[i].value = value;
            return;
        }
    }
    const NameMeaning *meaning = meaning_at(in->program, in->code, at);
    ScannerState *state = &in->outcome.state;
    if (meaning->builtin == BUILTIN_TEXT || meaning->builtin == BUILTIN_LENGTH) {
        in->text = (MatchedText){.length = LENGTH_UNKNOWN};
    } else if (meaning->variable >= 0 && !declares) {
        in->changes_state = true;
        state->variables[meaning->variable] = value.number;
        state->unknown_variables &= ~(1U << meaning->variable);
        state->unknown_variables |= (unsigned)(value.kind != VALUE_NUMBER) << meaning->variable;
    } else {
        VEC_PUSH(in->arena, in->locals, (LocalVariable){name, value});
    }
}

/* "(unsigned char)" and the like, before an operand. */
static bool is_cast(const Interpreter *in, int open, int end)
{
    const Code *code = in->code;
    int close = code->at[open].partner;
    if (!code_is(code, open, "(") || close + 1 >= end || close <= open + 1)
        return false;
    Builtin first = meaning_at(in->program, code, open + 1)->builtin;
    Builtin last = meaning_at(in->program, code, close - 1)->builtin;
    return (first == BUILTIN_TYPE && !code_is(code, open + 2, "(")) || last == BUILTIN_SAME ||
           code_is(code, close - 1, "*") || !code_has(code, close + 1, CODE_MARK);
}

static int level_of(const CodeToken *token)
{
    if (token->kind != CODE_MARK)
        return LEVEL_NONE;
    if (is_assignment(token))
        return LEVEL_ASSIGNMENT;
    const char *mark = token->text;
    bool doubled = mark[0] == mark[1];
    switch (*mark) {
    case ',':
        return LEVEL_COMMA;
    case '?':
        return LEVEL_CHOICE;
    case '|':
        return doubled ? LEVEL_OR : LEVEL_BIT_OR;
    case '&':
        return doubled ? LEVEL_AND : LEVEL_BIT_AND;
    case '^':
        return LEVEL_XOR;
    case '=':
    case '!':
        return mark[1] ? LEVEL_EQUALITY : LEVEL_NONE;
    case '<':
    case '>':
        return doubled ? LEVEL_SHIFT : LEVEL_ORDER;
    case '+':
    case '-':
        return mark[1] ? LEVEL_NONE : LEVEL_SUM;
    case '*':
    case '/':
    case '%':
        return LEVEL_PRODUCT;
    default:
        return LEVEL_NONE;
    }
}

/* The binary operator that binds most loosely, or -1. */
static int loosest(const Interpreter *in, Range range, int *best_level)
{
    const Code *code = in->code;
    int best = -1;
    bool after_operand = false;
    *best_level = LEVEL_NONE;
    for (int at = range.begin; at < range.end; at = code_skip(code, at)) {
        if (code_is(code, at, "static_cast")) {
            at = MIN(code_find(code, (Range){at, range.end}, ">"), range.end - 1);
            continue;
        }
        const CodeToken *token = &code->at[at];
        int level = after_operand ? level_of(token) : LEVEL_NONE;
        /* Assignments and choices group to the right, and neither takes the other apart. */
        bool to_right = level == LEVEL_ASSIGNMENT || level == LEVEL_CHOICE;
        if (level != LEVEL_NONE && (to_right ? *best_level > LEVEL_CHOICE : level <= *best_level)) {
            best = at;
            *best_level = level;
        }
        if (token->partner > at)
            after_operand = after_operand || !is_cast(in, at, range.end);
        else if (!code_is(code, at, "++") && !code_is(code, at, "--"))
            after_operand = token->kind != CODE_MARK;
    }
    return best;
}

/* NOLINTBEGIN(misc-no-recursion): enter_code limits the depth. */
/* The left side is a variable, a declaration, or something whose value is not kept. */
static void store(Interpreter *in, Range target, CodeValue value)
{
    const Code *code = in->code;
    while (code_is(code, target.begin, "(") && code->at[target.begin].partner == target.end - 1)
        target = (Range){target.begin + 1, target.end - 1};
    int last = target.end - 1;
    if (last < target.begin)
        return;
    if (code_has(code, target.begin, CODE_NAME) && code_has(code, last, CODE_NAME) &&
        !is_foreign_member(code, last)) {
        bool member = code_is(code, last - 1, ".") || code_is(code, last - 1, "->");
        if (!member || meaning_at(in->program, code, last)->variable >= 0)
            set_variable(in, last, value, last > target.begin && !member);
        return;
    }
    /* A store through a pointer into yytext changes it from there on. */
    CodeValue pointer = unknown;
    if (code_is(code, target.begin, "*")) {
        pointer = evaluate_code(in, (Range){target.begin + 1, target.end});
    } else if (code_is(code, last, "]") && code->at[last].partner > target.begin) {
        int open = code->at[last].partner;
        pointer = evaluate_code(in, (Range){target.begin, open});
        CodeValue moved = apply_operator("+", pointer, evaluate_code(in, (Range){open + 1, last}));
        pointer = moved.kind == VALUE_TEXT ? moved : pointer;
    }
    if (pointer.kind == VALUE_TEXT)
        in->text.known = MIN(in->text.known, MAX(pointer.number, 0));
}

static CodeValue evaluate_choice(Interpreter *in, int truth, Range rest)
{
    int colon = rest.begin;
    for (int open = 1; colon < rest.end; colon = code_skip(in->code, colon))
        if ((open += code_is(in->code, colon, "?") - code_is(in->code, colon, ":")) == 0)
            break;
    if (colon >= rest.end)
        return unknown;
    if (truth < 0 && !code_matters(in, rest) && !code_has(in->code, rest.begin, CODE_CHARACTER)) {
        forget_changes(in, rest);
        return unknown;
    }
    bool first = truth < 0 ? choose_way(in) : truth;
    return evaluate_code(in, first ? (Range){rest.begin, colon} : (Range){colon + 1, rest.end});
}

/* `decisive` is the truth of an operand that settles the matter. */
static CodeValue evaluate_logic(Interpreter *in, int truth, Range right, int decisive)
{
    bool has_effect = false;
    for (int at = right.begin; at < right.end; at++)
        has_effect |= has_effect_at(in->program, in->code, at);
    if (truth < 0 && has_effect)
        truth = choose_way(in);
    if (truth == decisive)
        return number_value(truth);
    int second = truth_of(evaluate_code(in, right));
    if (truth < 0)
        forget_changes(in, right);
    return second == decisive || (truth >= 0 && second >= 0) ? number_value(second) : unknown;
}

static CodeValue evaluate_binary(Interpreter *in, Range range, int at, int level)
{
    Range left = {range.begin, at}, right = {at + 1, range.end};
    const char *mark = in->code->at[at].text;
    if (level == LEVEL_ASSIGNMENT) {
        CodeValue value = evaluate_code(in, right);
        if (mark[1])
            value = apply_operator(mark, evaluate_code(in, left), value);
        store(in, left, value);
        return value;
    }
    CodeValue first = evaluate_code(in, left);
    if (level == LEVEL_CHOICE)
        return evaluate_choice(in, truth_of(first), right);
    if (level == LEVEL_OR || level == LEVEL_AND)
        return evaluate_logic(in, truth_of(first), right, level == LEVEL_OR);
    CodeValue second = evaluate_code(in, right);
    return level == LEVEL_COMMA ? second : apply_operator(mark, first, second);
}

static CodeValue dereference(Interpreter *in, CodeValue pointer)
{
    return pointer.kind == VALUE_TEXT ? text_byte(in, pointer.number) : unknown;
}

/* ++ or --, before or after. */
static CodeValue count(Interpreter *in, const char *mark, Range target, bool before)
{
    CodeValue old = evaluate_code(in, target), counted = apply_operator(mark, old, number_value(1));
    store(in, target, counted);
    return before ? counted : old;
}

static CodeValue evaluate_prefixed(Interpreter *in, Range range)
{
    const Code *code = in->code;
    const char *mark = code->at[range.begin].text;
    Range operand = {code_skip(code, range.begin), range.end};
    if (mark[0] == mark[1] && (*mark == '+' || *mark == '-'))
        return count(in, mark, operand, true);
    if (*mark == '&' && code_has(code, operand.begin, CODE_NAME) && range_length(operand) == 1)
        set_variable(in, operand.begin, unknown, false);
    CodeValue value = evaluate_code(in, operand);
    if (*mark == '(' && code_is(code, range.begin + 1, "unsigned") &&
        code_is(code, range.begin + 2, "char"))
        return value.kind == VALUE_NUMBER ? number_value(value.number & 0xff) : value;
    if (*mark == '(' || *mark == ':')
        return value;
    if (*mark == '!')
        return truth_of(value) < 0 ? unknown : number_value(!truth_of(value));
    if (*mark == '*')
        return dereference(in, value);
    return *mark == '-' ? apply_operator("-", number_value(0), value) : unknown;
}

static CodeValue evaluate_operand(Interpreter *in, Range range)
{
    const Code *code = in->code;
    const CodeToken *first = &code->at[range.begin], *last = &code->at[range.end - 1];
    int open = last->partner >= range.begin && last->partner < range.end ? last->partner : -1;
    Range inner = {open + 1, range.end - 1};
    if (open == range.begin)
        return *first->text == '(' ? evaluate_code(in, inner) : unknown;
    if (meaning_at(in->program, code, range.begin)->builtin == BUILTIN_BEGIN)
        return evaluate_name(in, range.begin, (Range){range.begin + 1, range.end}, true);
    if (first->kind == CODE_MARK && (first->partner < 0 || is_cast(in, range.begin, range.end)))
        return evaluate_prefixed(in, range);
    if (code_is(code, range.end - 1, "++") || code_is(code, range.end - 1, "--"))
        return count(in, last->text, (Range){range.begin, range.end - 1}, false);
    if (open >= 0 && *last->text == ']') {
        CodeValue base = evaluate_code(in, (Range){range.begin, open});
        return dereference(in, apply_operator("+", base, evaluate_code(in, inner)));
    }
    if (open >= 0 && *last->text == ')')
        return evaluate_name(in, code_is(code, range.begin, "static_cast") ? range.begin : open - 1,
                             inner, true);
    if (last->kind == CODE_NAME && range_length(range) > 1 &&
        code_has(code, range.end - 2, CODE_NAME))
        set_variable(in, range.end - 1, unknown, true);
    if (last->kind == CODE_NAME)
        return evaluate_name(in, range.end - 1, (Range){0, 0}, false);
    if (range_length(range) > 1 || (first->kind != CODE_STRING && first->value < 0))
        return unknown;
    if (first->kind == CODE_STRING)
        return (CodeValue){.kind = VALUE_STRING, .string = first->text};
    return (CodeValue){VALUE_NUMBER, first->value, .written = first->kind == CODE_CHARACTER};
}

CodeValue evaluate_code(Interpreter *in, Range range)
{
    if (range.begin >= range.end || !enter_code(in, range))
        return unknown;
    int level, at = loosest(in, range, &level);
    if (level > LEVEL_COMMA &&
        meaning_at(in->program, in->code, range.begin)->builtin == BUILTIN_BEGIN)
        at = -1;
    CodeValue value = at < 0 ? evaluate_operand(in, range) : evaluate_binary(in, range, at, level);
    in->depth--;
    return value;
}
/* NOLINTEND(misc-no-recursion) */
