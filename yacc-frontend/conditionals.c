#include "yacc-frontend/conditionals.h"

#include "base/strings.h"

/* The word after the directive that begins at `offset`. */
static Range operand(const Reading *reading, int offset)
{
    const char *text = reading->source->text;
    int begin = offset + (int)strcspn(text + offset, " \t\f\v\r\n");
    begin += (int)strspn(text + begin, " \t\f\v\r");
    return (Range){begin, begin + (int)strcspn(text + begin, " \t\f\v\r\n/")};
}

void conditionals_define(Reading *reading, Conditionals *conditionals, Range name)
{
    conditionals->defined.arena = reading->scratch;
    intern(&conditionals->defined, text_at(reading, name), range_length(name), NULL);
}

static bool is_defined(const Reading *reading, const Conditionals *conditionals, Range name)
{
    for (int i = 0; i < reading->options->ndefines; i++)
        if (syntax_is(reading->tree, name, reading->options->defines[i].name))
            return true;
    return intern_find(&conditionals->defined, text_at(reading, name), range_length(name)) >= 0;
}

static bool is_read(const Conditionals *conditionals)
{
    if (conditionals->open.len == 0)
        return true;
    const Conditional *inner = &VEC_LAST(conditionals->open);
    return inner->outer_read && inner->holds != inner->after_else;
}

static void close_section(Reading *reading, Conditionals *conditionals, int end)
{
    int begin = VEC_POP(conditionals->open).line.begin;
    if (conditionals->open.len == 0)
        VEC_PUSH(reading->scratch, reading->nodes.conditionals, (Range){begin, end});
}

bool conditional_line(Reading *reading, Conditionals *conditionals, Range line)
{
    const char *text = text_at(reading, line);
    Range directive = {line.begin, line.begin + (int)strcspn(text, " \t\f\v\r\n")};
    if (starts_with(text, "%if")) {
        Range name = operand(reading, line.begin);
        if (range_is_empty(name))
            give_up(reading, directive, "%s needs a name", text_excerpt(reading, directive));
        bool holds = is_defined(reading, conditionals, name) == starts_with(text, "%ifdef");
        VEC_PUSH(reading->scratch, conditionals->open,
                 (Conditional){directive, is_read(conditionals), holds, false});
    } else if (conditionals->open.len == 0) {
        give_up(reading, directive, "this %s has no %%ifdef", text_excerpt(reading, directive));
    } else if (starts_with(text, "%endif")) {
        close_section(reading, conditionals, line.end);
    } else if (VEC_LAST(conditionals->open).after_else) {
        give_up(reading, directive, "an %%ifdef can have only one %%else");
    } else {
        VEC_LAST(conditionals->open).after_else = true;
    }
    return is_read(conditionals);
}

void conditionals_forget(Reading *reading, Conditionals *conditionals, int offset)
{
    Ranges *closed = &reading->nodes.conditionals;
    while (conditionals->open.len > 0 && VEC_LAST(conditionals->open).line.begin > offset)
        conditionals->open.len--;
    while (closed->len > 0 && VEC_LAST(*closed).begin > offset)
        closed->len--;
}

void conditionals_finish(Reading *reading, Conditionals *conditionals)
{
    while (conditionals->open.len > 0) {
        Range line = VEC_LAST(conditionals->open).line;
        give_up(reading, line, "this %s has no %%endif", text_excerpt(reading, line));
        close_section(reading, conditionals, reading->source->length);
    }
}

void conditionals_explain(Reading *reading, const char *symbol, Range range)
{
    enum { NAMES_SHOWN = 6 };
    const SyntaxTree *tree = reading->tree;
    bool mentioned = false;
    Strings options = {0};
    for (int i = 0; i < tree->nconditionals; i++) {
        Range section = tree->conditionals[i];
        for (Range word = {section.begin, section.begin}; next_word(reading, section, &word);)
            mentioned |= syntax_is(tree, word, symbol) &&
                         syntax_lexeme_at(tree, word.begin)->kind == LEXEME_SKIPPED;
        const char *name = text_excerpt(reading, operand(reading, section.begin));
        VEC_PUSH(reading->scratch, options, arena_printf(reading->scratch, "-D %s", name));
    }
    if (!mentioned)
        return;
    strings_sort(&options);
    give_up(reading, range,
            "'%s' is defined only in an %%ifdef section that is left out; choose "
            "the sections with -D (this file has %s)",
            symbol, strings_enumerate(reading->scratch, &options, NAMES_SHOWN));
}
