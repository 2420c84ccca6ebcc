#include "yacc-frontend/names.h"

#include "yacc-frontend/literal.h"

static const Range built_in = {-1, -1};

NameId name_find(const Reading *reading, const char *text, size_t length)
{
    return intern_find(&reading->name_ids, text, length);
}

NameId name_get(Reading *reading, const char *text, size_t length, Range range)
{
    bool added;
    NameId id = intern(&reading->name_ids, text, length, &added);
    if (!added)
        return id;
    if (id == LIMIT_SYMBOLS)
        give_up(reading, range, "the grammar has more than the limit of %d symbols", LIMIT_SYMBOLS);
    Name name = {.text = arena_strndup(reading->arena, text, length),
                 .mention = range,
                 .place = range,
                 .alias = NO_NAME,
                 .meaning = id,
                 .kind = *text == '"' || *text == '\'' ? KIND_TOKEN : KIND_UNKNOWN,
                 .code = NO_CODE,
                 .symbol = NO_SYMBOL};
    VEC_PUSH(reading->scratch, reading->names, name);
    return id;
}

static NameId name_string(Reading *reading, Range range)
{
    /* A translatable one is _("..."). */
    bool translatable = *text_at(reading, range) == '_';
    Range quoted = translatable ? (Range){range.begin + 2, range.end - 1} : range;
    literal_check(reading, quoted);
    const char *text = text_at(reading, quoted);
    if (*text == '"' && !memchr(text, '\n', range_length(quoted)))
        return name_get(reading, text, range_length(quoted), range);
    text = literal_respell(reading, quoted);
    return name_get(reading, text, strlen(text), range);
}

static NameId name_char(Reading *reading, int32_t code, Range range)
{
    char text[CHAR_NAME_SIZE];
    char_name(code, text);
    int known = reading->names.len;
    NameId name = name_get(reading, text, strlen(text), range);
    /* These two report a character as it is written. */
    DialectKind meaning = reading->tree->dialect->meaning;
    if (name == known && (meaning == DIALECT_GOYACC || meaning == DIALECT_LRAMA))
        reading->names.at[name].text = text_copy(reading, range);
    name_set_code(reading, name, code, range);
    return name;
}

/* Where there are no aliases, the kind of quote makes no difference: "+" is '+'. */
static int32_t string_as_char(Reading *reading, Range range)
{
    if (dialect_has(dialect_get(reading->tree->dialect->meaning), FEATURE_ALIASES) ||
        range_length(range) == 2)
        return -1;
    const char *at = text_at(reading, range) + 1;
    int32_t code = literal_next(&at);
    return at == reading->source->text + range.end - 1 ? code : -1;
}

NameId name_written(Reading *reading, Range range)
{
    const char *text = text_at(reading, range);
    if (*text != '\'' && *text != '"' && reading->source->text[range.end - 1] != ')')
        return name_get(reading, text, range_length(range), range);
    int32_t code = *text == '\''  ? literal_char(reading, range)
                   : *text == '"' ? string_as_char(reading, range)
                                  : -1;
    return code > 0 ? name_char(reading, code, range) : name_string(reading, range);
}

const char *name_quoted(const Reading *reading, NameId name)
{
    const char *text = reading->names.at[name].text;
    return *text == '"' || *text == '\'' ? text : arena_printf(reading->scratch, "'%s'", text);
}

void name_set_kind(Reading *reading, NameId name, SymbolKind kind, Range range)
{
    Name *meaning = meaning_of(reading, name);
    if (meaning->kind == KIND_UNKNOWN)
        meaning->kind = kind;
    else if (meaning->kind != kind)
        complain(reading, range, "%s is a %s", name_quoted(reading, name),
                 kind == KIND_TOKEN ? "nonterminal, so it cannot be used as a token"
                                    : "token, so it cannot have rules or be a nonterminal");
}

void name_declare(Reading *reading, NameId name, SymbolKind kind, Range range)
{
    name_set_kind(reading, name, kind, range);
    if (!meaning_of(reading, name)->declared)
        reading->names.at[name].place = range;
    meaning_of(reading, name)->declared = true;
}

void name_define(Reading *reading, NameId name, Range range)
{
    Name *entry = &reading->names.at[name];
    if (entry->has_rules)
        return;
    name_set_kind(reading, name, KIND_NONTERMINAL, range);
    entry->place = entry->mention = range;
    entry->has_rules = true;
}

/* Berkeley Yacc only warns of a second number, type or precedence, and takes the last. */
static bool is_berkeley(const Reading *reading)
{
    return reading->tree->dialect->settlement == SETTLE_BYACC;
}

void name_set_code(Reading *reading, NameId name, int code, Range range)
{
    Name *meaning = meaning_of(reading, name);
    if (meaning->kind != KIND_TOKEN) {
        complain(reading, range, "a nonterminal cannot have a token number");
    } else if (meaning->code != NO_CODE && meaning->code != code && !is_berkeley(reading)) {
        complain(reading, range, "%s already has the number %d", name_quoted(reading, name),
                 meaning->code);
    } else if (code == 0 && meaning->symbol != NO_SYMBOL) {
        complain(reading, range, "%s cannot be the end of the input", name_quoted(reading, name));
    } else {
        meaning->code = code;
        if (code == 0 && reading->end_token == NO_NAME)
            reading->end_token = meaning->meaning;
    }
}

/* Unlike Bison, other Yaccs let a type be repeated.  Some Go projects write Go's own types, such as
 * <tree.Expr>, which their builds replace by one field of the %union; those need not agree. */
void name_set_type(Reading *reading, NameId name, const char *type, Range range)
{
    Name *meaning = meaning_of(reading, name);
    if (type && meaning->type && reading->go &&
        (strpbrk(type, ".*[") || strpbrk(meaning->type, ".*[")))
        return;
    if (type && meaning->type && strcmp(type, meaning->type) != 0 && !is_berkeley(reading))
        complain(reading, range, "%s already has the type <%s>", name_quoted(reading, name),
                 meaning->type);
    else if (type)
        meaning->type = type;
}

void name_set_precedence(Reading *reading, NameId name, int precedence, Range range)
{
    Name *meaning = meaning_of(reading, name);
    if (precedence && meaning->precedence && !is_berkeley(reading)) {
        Range first = reading->levels.at[MIN(precedence, meaning->precedence) - 1].range;
        complain(reading, range, "%s already has a precedence, from line %d",
                 name_quoted(reading, name), source_line_of(reading->source, first.begin));
    } else if (precedence) {
        meaning->precedence = precedence;
    }
}

/* If either has an alias already, Bison only warns, and they stay two tokens. */
void name_set_alias(Reading *reading, NameId name, NameId string, Range range)
{
    Name *token = &reading->names.at[name], *alias = &reading->names.at[string];
    if (meaning_of(reading, name)->kind != KIND_TOKEN) {
        complain(reading, range, "a nonterminal cannot have a string alias");
    } else if (token->alias == NO_NAME && alias->alias == NO_NAME) {
        name_set_type(reading, name, alias->type, range);
        name_set_precedence(reading, name, alias->precedence, range);
        token->alias = string;
        alias->alias = alias->meaning = name;
    }
}

static NameId built_in_token(Reading *reading, const char *text, const char *alias)
{
    NameId name = name_get(reading, text, strlen(text), built_in);
    NameId string = name_get(reading, alias, strlen(alias), built_in);
    name_set_kind(reading, name, KIND_TOKEN, reading->names.at[name].mention);
    name_set_kind(reading, string, KIND_TOKEN, built_in);
    name_set_alias(reading, name, string, reading->names.at[name].mention);
    return name;
}

void names_init(Reading *reading)
{
    reading->name_ids.arena = reading->scratch;
    reading->end_token = NO_NAME;
    NameId error = built_in_token(reading, "YYerror", "error");
    NameId undefined = built_in_token(reading, "YYUNDEF", "$undefined");
    reading->names.at[error].symbol = SYMBOL_ERROR;
    reading->names.at[undefined].symbol = SYMBOL_UNDEFINED;
}

void names_finish(Reading *reading)
{
    /* Berkeley Yacc only warns of an undefined name, and takes it for a token. */
    for (Name *name = reading->names.at; name != VEC_END(reading->names); name++)
        if (name->kind == KIND_UNKNOWN && name->needed && is_berkeley(reading))
            name->kind = KIND_TOKEN;
    if (reading->end_token == NO_NAME)
        reading->end_token = built_in_token(reading, "YYEOF", "$end");
    reading->names.at[reading->end_token].symbol = SYMBOL_END;
    reading->names.at[reading->end_token].code = 0;
}
