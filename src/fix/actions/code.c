#include "fix/actions/code.h"

#include <ctype.h>

static char *outline_of_action(Arena *arena, const SyntaxTree *tree, const ActionCode *action,
                               bool *commented)
{
    char *outline = outline_of(arena, syntax_text(arena, tree, action->body), commented);
    for (int i = 0; i < action->code->nreferences; i++) {
        Range range = action->code->references[i].range;
        memset(outline + range.begin - action->body.begin, '$', (size_t)range_length(range));
    }
    return outline;
}

/* The length of the statement at `text`, without its semicolon.  In Go a line's end ends one. */
static int statement_length(const char *text, bool go)
{
    int depth = 0, length = 0;
    for (; text[length] && (depth > 0 || (text[length] != ';' && (!go || text[length] != '\n')));
         length++)
        depth += (strchr("([{", text[length]) != NULL) - (strchr(")]}", text[length]) != NULL);
    return length;
}

static const SyntaxReference *reference_at(const ActionCode *action, const char *at)
{
    for (int i = 0; i < action->code->nreferences; i++)
        if (action->code->references[i].range.begin == action->body.begin + (at - action->outline))
            return &action->code->references[i];
    return NULL;
}

/* If the statement at `at` is "$$ = ...", its right side. */
static const char *assigned_result(const ActionCode *action, const char *at)
{
    const SyntaxReference *reference = reference_at(action, at);
    if (!reference || reference->target != TARGET_RESULT || reference->location)
        return NULL;
    at = skip_blanks(at + range_length(reference->range));
    return at[0] == '=' && at[1] != '=' ? skip_blanks(at + 1) : NULL;
}

/* As in "Node *list_value = one($1)". */
static bool declares_local(const char *at, int length)
{
    const char *equals = find_assignment(at, at + length), *name = strstr(at, LOCAL_SUFFIX " ");
    if (!equals || !name || name > equals || find_assignment(equals + 1, at + length))
        return false;
    while (name > at && is_word_char(name[-1]))
        name--;
    return name > at && is_word_char(*at) && strcspn(at, "(.>") >= (size_t)(name - at);
}

static bool is_constant(const char *text)
{
    static const char *const words[] = {"nullptr", "nil", "true", "false"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcmp(text, words[i]) == 0)
            return true;
    text += *text == '-';
    return text[strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.\"")] == '\0';
}

/* "$$ = a, b;" assigns a alone. */
static bool has_comma_operator(const char *text)
{
    for (int depth = 0; *text; text++) {
        depth += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
        if (*text == ',' && depth == 0)
            return true;
    }
    return false;
}

/* Such as "int n = 0;", whose name would be seen by the code after it. */
static bool may_declare(const char *outline)
{
    int length = 0;
    const char *name = next_name(outline, &length), *after = name ? skip_blanks(name + length) : "";
    return name == skip_blanks(outline) && *after &&
           (is_word_char(*after) || strchr("*&<:", *after));
}

static ActionKind kind_of_expression(Arena *arena, ActionCode *action, const char *at, int length)
{
    const char *text = arena_strndup(arena, at, (size_t)length), *call = strchr(text, '(');
    const SyntaxReference *only = reference_at(action, at);
    if (find_assignment(at, at + length) || length == 0 || has_comma_operator(text))
        return CODE_EFFECT;
    if (only && range_length(only->range) == length && only->target == TARGET_PART &&
        !only->location && !only->index && range_is_empty(action->locals)) {
        action->copied = only->number;
        return CODE_COPY;
    }
    if (is_constant(text) && range_is_empty(action->locals))
        return CODE_CONSTANT;
    bool has_input = strchr(text, '$') || !range_is_empty(action->locals) ||
                     (call && *skip_blanks(call + 1) != ')');
    return has_input ? CODE_PURE : CODE_EFFECT;
}

static ActionKind kind_of_shape(Arena *arena, ActionCode *action, bool go)
{
    const char *text = action->outline, *at = skip_blanks(text);
    if (at[strspn(at, "; \t\n")] == '\0')
        return CODE_COPY;
    for (int length; declares_local(at, length = statement_length(at, go)) && at[length];) {
        at = skip_blanks(at + length + 1);
        action->locals = (Range){action->body.begin, action->body.begin + (int)(at - text)};
    }
    const char *right = assigned_result(action, at);
    if (!right)
        return CODE_EFFECT;
    int length = statement_length(right, go), results = 0;
    for (int i = 0; i < length; i++) {
        const SyntaxReference *reference = right[i] == '$' ? reference_at(action, right + i) : NULL;
        results += reference && reference->target == TARGET_RESULT && !reference->location;
    }
    action->sets_result = results == 0;
    if (results || right[length + strspn(right + length, "; \t\n")] != '\0')
        return CODE_EFFECT;
    while (length > 0 && isspace((unsigned char)right[length - 1]))
        length--;
    int begin = action->body.begin + (int)(right - text);
    action->expression = (Range){begin, begin + length};
    return kind_of_expression(arena, action, right, length);
}

static bool has_label(const char *text)
{
    for (const char *colon = text; (colon = strchr(colon, ':')); colon++) {
        const char *word = colon;
        while (word > text && is_word_char(word[-1]))
            word--;
        if (word < colon && !strchr(":=", colon[1]) && strchr("{;}", char_before(text, word)) &&
            !starts_with(word, "default:"))
            return true;
    }
    return false;
}

ActionCode code_of_rule(Arena *arena, const Grammar *grammar, Definitions *definitions, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    const SyntaxAlternative *alternative = rule->syntax.alternative;
    const SyntaxPart *part = rule->syntax.midrule ? rule->syntax.midrule
                             : alternative        ? alternative->action
                                                  : NULL;
    ActionCode action = {.outline = "", .copied = rule->length > 0, .simple = true};
    if (rule->syntax.expanded || rule->predicate || (part && part->kind != PART_ACTION))
        action.kind = CODE_CONTROL;
    action.lexical = action.kind == CODE_CONTROL;
    if (!part || action.kind == CODE_CONTROL)
        return action;

    const char *text = grammar->tree->source->text;
    bool go = grammar->tree->dialect->kind == DIALECT_GOYACC, commented = false;
    action.code = &part->code;
    action.body = (Range){part->code.range.begin + 1, part->code.range.end - 1};
    while (action.body.begin < action.body.end && isspace((unsigned char)text[action.body.begin]))
        action.body.begin++;
    while (action.body.begin < action.body.end && isspace((unsigned char)text[action.body.end - 1]))
        action.body.end--;
    const char *outline = action.outline =
        outline_of_action(arena, grammar->tree, &action, &commented);
    action.kind = kind_of_shape(arena, &action, go);
    int first = statement_length(outline, go);
    bool one_statement = outline[first + strspn(outline + first, "; \t\n")] == '\0';
    action.simple =
        !commented && (action.kind <= CODE_VALUE ||
                       (one_statement && !strchr(outline, '{') && !may_declare(outline)));
    action.labelled = !go && has_label(outline);
    action.unique = action.labelled || has_static_variable(definitions, outline);
    action.is_expression = action.kind <= CODE_VALUE && !range_is_empty(action.expression);
    action.calls_macro = calls_macro(definitions, outline);
    NamesUsed names = judge_names(definitions, outline);
    action.opaque = names.opaque;
    action.lexical = names.lexical;
    action.kind = strchr(outline, '#') ? CODE_CONTROL : MAX(action.kind, names.kind);
    return action;
}

bool code_passes_whole(const ActionCode *action, const SyntaxReference *reference)
{
    const char *at = action->outline + (reference->range.begin - action->body.begin);
    char after = *skip_blanks(at + range_length(reference->range));
    return strchr("(,=", char_before(action->outline, at)) && strchr("),;", after) &&
           !code_has_word(action->outline, "sizeof");
}

bool code_refers_to(const ActionCode *action, int number, bool location)
{
    for (int i = 0; action->code && i < action->code->nreferences; i++) {
        const SyntaxReference *reference = &action->code->references[i];
        if (reference->target == (number ? TARGET_PART : TARGET_RESULT) &&
            reference->number == number && reference->location == location)
            return true;
    }
    return false;
}
