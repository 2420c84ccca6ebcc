#include "yacc-frontend/foreign.h"

static const char blanks[] = " \t\r";
static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

const char foreign_placeholder_advice[] =
    ": this template placeholder could change the tables; check the file that is made from it";

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, blanks);
}

static const char *line_text(const Source *source, int line)
{
    return skip_blanks(source->text + source_line(source, line).begin);
}

static bool starts_word(const char *text, const char *word)
{
    return starts_with(text, word) && strspn(text + strlen(word), letters) == 0;
}

static bool ends_line(const char *text)
{
    text = skip_blanks(text);
    return *text == '\n' || *text == '\0' || starts_with(text, "//") || starts_with(text, "/*");
}

/* Go's package clause is Java's without the semicolon.  It stands in the first prologue. */
bool code_is_go(const Source *source)
{
    bool in_prologue = false;
    for (int line = 1; line <= source->nlines; line++) {
        const char *text = line_text(source, line);
        if (starts_with(text, "%%") || starts_with(text, "%}"))
            break;
        if (starts_with(text, "%{")) {
            in_prologue = true;
            text = skip_blanks(text + 2);
        }
        const char *close = starts_with(text, "/*") ? strstr(text + 2, "*/") : text;
        if (!close)
            break;
        line = source_line_of(source, (int)(close - source->text));
        if (in_prologue && starts_with(text, "package ")) {
            const char *name = skip_blanks(text + strlen("package"));
            if (strspn(name, letters) > 0 && ends_line(name + strspn(name, letters)))
                return true;
        }
    }
    return false;
}

/* name ::= ...   or   name(A) ::= ... */
static bool is_lemon_rule(const char *text)
{
    size_t name = strspn(text, letters);
    text = skip_blanks(text + name);
    if (*text == '(')
        text = skip_blanks(text + 1 +
                           strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                            "abcdefghijklmnopqrstuvwxyz0123456789_)"));
    return name > 0 && starts_with(text, "::=");
}

static bool is_happy_directive(const char *text)
{
    return starts_word(text, "%tokentype") || starts_word(text, "%monad");
}

static bool is_jison_directive(const char *text)
{
    return (starts_word(text, "%lex") && ends_line(text + strlen("%lex"))) ||
           starts_word(text, "%ebnf") || starts_word(text, "%options");
}

static bool is_racc_rule(const char *text)
{
    if (!starts_word(text, "rule"))
        return false;
    text = skip_blanks(text + strlen("rule"));
    return *text == '#' || ends_line(text);
}

static bool is_racc_class(const char *text)
{
    return starts_with(text, "class ");
}

static bool is_section_mark(const char *text)
{
    return starts_with(text, "%%");
}

/* The first line that passes `test`, or 0.  A literate Happy file marks its lines with '>'. */
static int find_line(const Source *source, bool (*test)(const char *))
{
    for (int line = 1; line <= source->nlines; line++) {
        const char *text = line_text(source, line);
        if (test(*text == '>' ? skip_blanks(text + 1) : text))
            return line;
    }
    return 0;
}

const char *foreign_generator(const Source *source, Range *evidence)
{
    const char *name = "Happy, the parser generator for Haskell";
    int line = find_line(source, is_happy_directive);
    if (!line) {
        name = "Jison, the parser generator for JavaScript";
        line = find_line(source, is_jison_directive);
    }
    if (!line && !find_line(source, is_section_mark)) {
        name = "Lemon, the parser generator of SQLite";
        line = find_line(source, is_lemon_rule);
        if (!line && find_line(source, is_racc_class)) {
            name = "Racc, the parser generator for Ruby";
            line = find_line(source, is_racc_rule);
        }
    }
    *evidence = source_line(source, line);
    return line ? name : NULL;
}

const char *foreign_preprocessor(const Source *source, int offset)
{
    static const struct {
        const char *start, *name;
    } marks[] = {
        {"m4_", "m4"},
        {"dnl ", "m4"},
        {"define(", "m4"},
        {"include(", "m4"},
        {"ifdef(", "m4"},
        {"ifelse(", "m4"},
        {"divert(", "m4"},
        {"changequote", "m4"},
        {"#if", "cpp"},
        {"#include", "cpp"},
        {"#define", "cpp"},
        {"<%", "ERB"},
        {"{{", "a template engine"},
        {"{% ", "a template engine"},
        {"{%- ", "a template engine"},
    };
    const char *text = line_text(source, source_line_of(source, offset));
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (starts_with(text, marks[i].start))
            return marks[i].name;
    return NULL;
}

const char *foreign_directive(const char *directive)
{
    if (strcmp(directive, "%include") == 0 || strcmp(directive, "%import") == 0)
        return ": the file needs a preprocessor that puts its parts together; check what that "
               "writes";
    if (strcmp(directive, "%if") == 0 || strcmp(directive, "%elif") == 0)
        return ": the file needs its project's preprocessor; check what that writes";
    if (starts_with(directive, "%if") || strcmp(directive, "%else") == 0 ||
        strcmp(directive, "%endif") == 0)
        return ": %ifdef, %ifndef, %else and %endif must begin their lines";
    return "";
}

const char *foreign_character(const Reading *reading, int offset, bool in_rules)
{
    const char *text = reading->source->text + offset;
    if (*text == '#')
        return ": if the file is meant for a preprocessor, check what that writes";
    if (*text == '(' && !in_rules)
        return ": a symbol with arguments is a macro for the project's preprocessor, or has "
               "btyacc's inherited attributes; check a file without them";
    if (*text == '$' && offset > 0 && text[-1] == '(')
        return ": btyacc's inherited attributes change the tables, and are not supported";
    if (*text == '(' || *text == ')')
        return ": a character token needs quotes, and Yacc has no groups; name(x) is a template "
               "only for Lrama (--dialect=lrama)";
    if (in_rules && strchr("?*+", *text))
        return ": a character token needs quotes; x?, x* and x+ are lists and options only for "
               "Lrama (--dialect=lrama)";
    return "";
}

void foreign_template(Reading *reading, Range range)
{
    const char *text = text_at(reading, range);
    if (*text == '%') {
        give_up(reading, (Range){range.begin, range.begin + (int)strlen("%rule")},
                "%s has no %%rule; that is Lrama's (--dialect=lrama)",
                reading->tree->dialect->generator);
        return;
    }
    int at = range.begin + (int)strcspn(text, "(?*+");
    give_up(reading, (Range){at, at + 1}, "syntax error: unexpected '%c'%s",
            reading->source->text[at], foreign_character(reading, at, true));
}

void foreign_check_placeholder(Reading *reading, Range range)
{
    const Source *source = reading->source;
    if (line_text(source, source_line_of(source, range.begin)) != text_at(reading, range) ||
        !ends_line(source->text + range.end))
        give_up(reading, range, "syntax error: unexpected '%s'%s", text_excerpt(reading, range),
                foreign_placeholder_advice);
}
