#include "yacc-frontend/detect.h"

#include "yacc-frontend/literal.h"
#include "yacc-frontend/templates.h"

/* The "e + e" or "e+e" of somebody who forgot the quotes is not Lrama's "e+ e", nor is "f(e)" a
 * template unless the standard library has it. */
static bool looks_like_lrama(const Reading *reading, const SyntaxCall *call)
{
    const char *name = text_at(reading, call->name);
    if (name_length(name) > 0)
        return is_standard_template(reading->tree, call->name);
    return call->name.begin == call->arguments[0].range.end && name_length(name + 1) == 0 &&
           name[1] != '\'' && name[1] != '"';
}

static void find_signs_in_rules(const Reading *reading, bool *signs)
{
    int calls = 0, likely = 0;
    for (int i = 0; i < reading->nodes.parts.len; i++) {
        const SyntaxPart *part = &reading->nodes.parts.at[i];
        signs[DIALECT_BTYACC] |= part->kind == PART_TRIAL;
        signs[DIALECT_BISON] |= !range_is_empty(part->tag);
        calls += part->call != NULL;
        likely += part->call && looks_like_lrama(reading, part->call);
    }
    signs[DIALECT_LRAMA] |= calls > 0 && likely == calls;
}

static bool has_word(const Reading *reading, Range range, const char *wanted)
{
    for (Range word = {range.begin, range.begin}; next_word(reading, range, &word);)
        if (syntax_is(reading->tree, word, wanted))
            return true;
    return false;
}

static void find_signs_in_lexemes(const Reading *reading, bool *signs)
{
    /* Only a recent Bison has labels, but "bison -Werror=yacc" takes them if all else is POSIX. */
    static const char *const extensions[] = {"%code", "%destructor", "%expect", "%locations"};
    bool labels = false, extended = false, may_backtrack = strstr(reading->source->text, "YYVALID");
    for (int i = 0; i < reading->tree->nlexemes; i++) {
        const SyntaxLexeme *lexeme = &reading->tree->lexemes[i];
        const char *text = text_at(reading, lexeme->range);
        labels |= lexeme->kind == LEXEME_LABEL;
        if (lexeme->kind == LEXEME_NAME) {
            signs[DIALECT_BISON] |= memchr(text, '-', range_length(lexeme->range)) != NULL;
        } else if (lexeme->kind == LEXEME_LITERAL) {
            signs[DIALECT_BISON] |= *text == '_';
            extended |= *text == '"';
        } else if (lexeme->kind == LEXEME_DIRECTIVE) {
            signs[DIALECT_YACC] |= text[0] == '\\' || (text[1] >= 'A' && text[1] <= 'Z');
            for (int k = 0; k < COUNT_OF(extensions); k++)
                extended |= syntax_is(reading->tree, lexeme->range, extensions[k]);
        } else if (lexeme->kind == LEXEME_CODE && may_backtrack && *text == '{') {
            signs[DIALECT_BTYACC] |= has_word(reading, lexeme->range, "YYVALID");
        }
    }
    signs[DIALECT_BISON] |= labels && extended;
}

/* goyacc refuses a string of several characters, so a Go file that declares one is for a generator
 * that has Bison's aliases, as TiDB's has. */
static bool has_long_alias(const Reading *reading)
{
    for (int i = 0; i < reading->nodes.items.len; i++) {
        Range alias = reading->nodes.items.at[i].alias;
        const char *at = text_at(reading, alias) + 1;
        if (range_length(alias) > 2 && literal_next(&at) >= 0 &&
            at < reading->source->text + alias.end - 1)
            return true;
    }
    return false;
}

const Dialect *detect_dialect(const Reading *reading)
{
    /* The generators that take more come first. */
    static const DialectKind order[] = {DIALECT_GOYACC, DIALECT_BTYACC, DIALECT_LRAMA,
                                        DIALECT_BISON, DIALECT_YACC};
    const ReadOptions *options = reading->options;
    if (options->dialect)
        return options->dialect;
    bool signs[DIALECT_COUNT];
    memcpy(signs, reading->signs, sizeof signs);
    signs[DIALECT_BISON] |= options->skeleton != NULL;
    for (int i = 0; i < options->ndefines; i++)
        signs[DIALECT_BISON] |= strchr(options->defines[i].name, '.') != NULL;
    const SyntaxDeclaration *start = syntax_declaration(reading->tree, DECLARATION_START);
    signs[DIALECT_BISON] |= start && start->nitems > 1;
    find_signs_in_rules(reading, signs);
    find_signs_in_lexemes(reading, signs);
    if (reading->go && (reading->signs[DIALECT_BISON] || has_long_alias(reading)))
        return dialect_portable();
    signs[DIALECT_GOYACC] |= reading->go;
    for (int i = 0; i < COUNT_OF(order); i++)
        if (signs[order[i]])
            return dialect_get(order[i]);
    return dialect_portable();
}
