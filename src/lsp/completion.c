#include "lsp/completion.h"

#include "base/intern.h"
#include "lsp/describe.h"
#include "lsp/place.h"

#include <ctype.h>

/* The protocol's CompletionItemKinds. */
typedef enum {
    COMPLETION_FUNCTION = 3,
    COMPLETION_VARIABLE = 6,
    COMPLETION_CLASS = 7,
    COMPLETION_KEYWORD = 14,
    COMPLETION_CONSTANT = 21,
} CompletionKind;

enum { MOST_PARTS = 200 }; /* Of one alternative, that are offered as references. */

typedef struct {
    JsonNode list;
    const SyntaxTree *tree;
    Range typed; /* What an item replaces.  It ends at the cursor. */
    Interner offered;
} CompletionList;

static const struct {
    const char *name;
    bool in_rule;
    unsigned needs; /* A DialectFeature, or 0. */
} directives[] = {
    {"%prec", true, 0},
    {"%empty", true, FEATURE_EMPTY},
    {"%dprec", true, FEATURE_GLR},
    {"%merge", true, FEATURE_GLR},
    {"%token", false, 0},
    {"%type", false, 0},
    {"%nterm", false, FEATURE_NTERM},
    {"%left", false, 0},
    {"%right", false, 0},
    {"%nonassoc", false, 0},
    {"%precedence", false, FEATURE_PRECEDENCE},
    {"%start", false, 0},
    {"%union", false, 0},
    {"%expect", false, FEATURE_EXPECT},
    {"%expect-rr", false, FEATURE_EXPECT_RR},
    {"%glr-parser", false, FEATURE_GLR},
    {"%destructor", false, FEATURE_DESTRUCTOR},
    {"%locations", false, FEATURE_LOCATIONS},
    /* The generators that have `%define lr.type` have these too. */
    {"%define", false, FEATURE_IELR},
    {"%code", false, FEATURE_IELR},
    {"%printer", false, FEATURE_IELR},
};

static void offer(CompletionList *completion, CompletionKind kind, const char *text,
                  const char *detail)
{
    bool added;
    intern(&completion->offered, text, strlen(text), &added);
    if (!added)
        return;
    JsonNode item = put_object(completion->list, NULL);
    put_string(item, "label", text);
    put_int(item, "kind", kind);
    put_string(item, "detail", detail);
    JsonNode edit = put_object(item, "textEdit");
    put_range(edit, completion->tree->source, completion->typed);
    put_string(edit, "newText", text);
}

static bool is_among_rules(const SyntaxTree *tree, int offset)
{
    return !range_is_empty(tree->rules_mark) && offset >= tree->rules_mark.end;
}

static void offer_directives(CompletionList *completion)
{
    const Dialect *dialect = completion->tree->dialect;
    bool in_rule = is_among_rules(completion->tree, completion->typed.begin);
    for (int i = 0; i < COUNT_OF(directives); i++) {
        bool has = (dialect->features & directives[i].needs) == directives[i].needs;
        if (directives[i].in_rule == in_rule &&
            (has || may_write(completion->tree, directives[i].needs)))
            offer(completion, COMPLETION_KEYWORD, directives[i].name,
                  has ? NULL : "not in POSIX Yacc");
    }
}

static void offer_types(CompletionList *completion)
{
    const SyntaxTree *tree = completion->tree;
    for (int i = 0; i < tree->nsymbols; i++)
        if (tree->symbols[i].type)
            offer(completion, COMPLETION_CLASS, tree->symbols[i].type, NULL);
}

static void offer_named(CompletionList *completion, char sign, Range name, const char *detail)
{
    Arena *arena = completion->list.arena;
    const char *text = syntax_text(arena, completion->tree, name);
    if (isalpha((unsigned char)*text) || *text == '_')
        offer(completion, COMPLETION_VARIABLE,
              arena_printf(arena, strpbrk(text, ".-") ? "%c[%s]" : "%c%s", sign, text), detail);
}

static Range visible_name(Range label, Range name)
{
    return range_is_empty(label) ? name : label;
}

/* How many of the left side and the first `count` parts go by this name. */
static int count_bearers(const CompletionList *completion, const SyntaxAlternative *alternative,
                         int count, Range name)
{
    const SyntaxTree *tree = completion->tree;
    const char *text = syntax_text(completion->list.arena, tree, name);
    int bearers =
        syntax_is(tree, visible_name(alternative->rule->label, alternative->rule->name), text);
    for (int i = 0; i < count; i++)
        bearers += syntax_is(
            tree, visible_name(alternative->parts[i].label, alternative->parts[i].range), text);
    return bearers;
}

static const char *part_detail(Arena *arena, const SyntaxTree *tree, Range written,
                               const SyntaxSymbol *symbol)
{
    if (tree->source->text[written.begin] == '{')
        return "mid-rule action";
    const char *text = syntax_text(arena, tree, written);
    return symbol && symbol->type ? arena_printf(arena, "%s <%s>", text, symbol->type) : text;
}

static void offer_references(CompletionList *completion, char sign)
{
    Arena *arena = completion->list.arena;
    const SyntaxTree *tree = completion->tree;
    int offset = completion->typed.begin, count = 0;
    const SyntaxAlternative *alternative = syntax_alternative_at(tree, offset);
    if (!alternative)
        return;
    while (count < alternative->nparts && alternative->parts[count].extent.end <= offset &&
           count < MOST_PARTS)
        count++;
    bool named = may_write(tree, FEATURE_NAMED_REFERENCES);
    bool in_midrule = count + 1 < alternative->nparts;
    const SyntaxRule *rule = alternative->rule;
    const char *detail =
        in_midrule ? "mid-rule action" : part_detail(arena, tree, rule->name, rule->symbol);
    offer(completion, COMPLETION_VARIABLE, arena_printf(arena, "%c$", sign), detail);
    Range name = visible_name(rule->label, rule->name);
    if (named && !in_midrule && count_bearers(completion, alternative, count, name) == 1)
        offer_named(completion, sign, name, detail);
    for (int i = 0; i < count; i++) {
        const SyntaxPart *part = &alternative->parts[i];
        detail = part_detail(arena, tree, part->range, part->symbol);
        offer(completion, COMPLETION_VARIABLE, arena_printf(arena, "%c%d", sign, i + 1), detail);
        name = visible_name(part->label, part->range);
        if (named && count_bearers(completion, alternative, count, name) == 1)
            offer_named(completion, sign, name, detail);
    }
}

typedef enum { WANT_ANY, WANT_TOKEN, WANT_RANKED, WANT_NONTERMINAL } WantedSymbol;

static WantedSymbol wanted_at(const SyntaxTree *tree, int offset)
{
    const SyntaxLexeme *before = offset > 0 ? syntax_lexeme_at(tree, offset - 1) : NULL;
    while (before && before > tree->lexemes &&
           (before->kind == LEXEME_SPACE || before->kind == LEXEME_COMMENT))
        before--;
    if (before && syntax_is(tree, before->range, "%prec"))
        return WANT_RANKED;
    const SyntaxDeclaration *declaration =
        before ? syntax_declaration_at(tree, before->range.begin) : NULL;
    if (declaration && declaration->kind == DECLARATION_LEVEL)
        return WANT_TOKEN;
    if (declaration &&
        (declaration->kind == DECLARATION_START || declaration->kind == DECLARATION_NTERM))
        return WANT_NONTERMINAL;
    return WANT_ANY;
}

static bool is_wanted(const SyntaxSymbol *symbol, WantedSymbol wanted)
{
    return wanted == WANT_ANY || (wanted == WANT_RANKED ? symbol->level != NULL
                                                        : symbol->token == (wanted == WANT_TOKEN));
}

/* Each spelling that is written somewhere else is offered, so that both a token and its alias are,
 * and the unfinished word at the cursor is not. */
static void offer_symbols(CompletionList *completion)
{
    Arena *arena = completion->list.arena;
    const SyntaxTree *tree = completion->tree;
    WantedSymbol wanted = wanted_at(tree, completion->typed.begin);
    for (int i = 0; i < tree->nmentions; i++) {
        const SyntaxMention *mention = &tree->mentions[i];
        const SyntaxSymbol *symbol = mention->symbol;
        bool is_typed = mention->range.begin <= completion->typed.end &&
                        mention->range.end > completion->typed.begin;
        if (!is_typed && is_wanted(symbol, wanted))
            offer(completion, symbol->token ? COMPLETION_CONSTANT : COMPLETION_FUNCTION,
                  syntax_text(arena, tree, mention->range), describe_briefly(arena, symbol));
    }
    if (wanted == WANT_ANY && is_among_rules(tree, completion->typed.begin))
        offer(completion, COMPLETION_CONSTANT, "error", "token");
}

static bool continues_name(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '.' || c == '-';
}

/* The cursor is in `lexeme` if it is past the start, and the lexeme does not end there or has
 * nothing to end it, as a // comment has not. */
static bool is_inside(const SyntaxTree *tree, const SyntaxLexeme *lexeme, int offset)
{
    const char *text = tree->source->text;
    if (offset < lexeme->range.end)
        return true;
    if (lexeme->kind == LEXEME_COMMENT)
        return text[lexeme->range.begin + 1] == '/' || text[offset - 1] != '/';
    return text[offset - 1] != '}';
}

void put_completions(JsonNode list, const SyntaxTree *tree, int offset)
{
    const char *text = tree->source->text;
    CompletionList completion = {list, tree, {offset, offset}, {.arena = list.arena}};
    int *begin = &completion.typed.begin;
    while (*begin > 0 && continues_name(text[*begin - 1]))
        --*begin;
    const SyntaxLexeme *lexeme = offset > 0 ? syntax_lexeme_at(tree, offset - 1) : NULL;
    LexemeKind kind = lexeme && is_inside(tree, lexeme, offset) ? lexeme->kind : LEXEME_SPACE;
    char before = *begin > 0 ? text[*begin - 1] : ' ';
    bool in_code =
        kind == LEXEME_CODE || (kind == LEXEME_INVALID && text[lexeme->range.begin] == '{');
    if (kind == LEXEME_COMMENT || kind == LEXEME_SKIPPED || kind == LEXEME_LABEL)
        return;
    if (before == '$' || before == '@') {
        /* The second sign of "$$" or "@$" is part of the word. */
        *begin -= 1 + (*begin > 1 && before == '$' && strchr("$@", text[*begin - 2]));
        offer_references(&completion, text[*begin]);
    } else if (before == '<' && (!in_code || (*begin > 1 && text[*begin - 2] == '$'))) {
        offer_types(&completion);
    } else if (before == '%' && !in_code) {
        --*begin;
        if (*begin == 0 || text[*begin - 1] != '%')
            offer_directives(&completion);
    } else if (!in_code) {
        if (lexeme && kind != LEXEME_SPACE && strchr("\"'", text[lexeme->range.begin]) &&
            (offset < lexeme->range.end || kind == LEXEME_INVALID))
            *begin = lexeme->range.begin;
        offer_symbols(&completion);
    }
}
