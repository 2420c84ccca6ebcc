#include "diagnose/category.h"

static const CategoryInfo categories[WARN_COUNT] = {
    [WARN_REJECTS_VALID_INPUT] =
        {"rejects-valid-input", true, "the parser rejects input that the rules allow",
         "The way in which a conflict is settled, by default or by precedence, makes the generated "
         "parser reject a sentence of the rules."},
    [WARN_DEAD_RULE] = {"dead-rule", true, "the parser can never use a rule",
                        "No input that the generated parser accepts uses this rule, because of how "
                        "conflicts were settled."},
    [WARN_USELESS_RULE] =
        {"useless-rule", true, "a nonterminal is unreachable, or derives nothing",
         "The start symbol does not lead to this nonterminal, or it derives no string of tokens."},
    [WARN_TOKEN_SPELLING] =
        {"token-spelling", true, "two tokens look like one",
         "Two different tokens are spelled alike, and probably one token was meant."},
    [WARN_LEXER] = {"lexer", true, "the lexer and the grammar disagree",
                    "The lexer never returns a token that the grammar needs, or returns one that "
                    "it has no use for."},
    [WARN_PRECEDENCE_REJECTS] =
        {"precedence-rejects", false, "precedence rejects input that the rules allow",
         "A precedence declaration takes away the only parse of a sentence of the rules."},
    [WARN_USELESS_PRECEDENCE] = {"useless-precedence", false,
                                 "a precedence declaration decides nothing",
                                 "A precedence, an associativity or a %prec settles no conflict."},
    [WARN_UNUSED_TOKEN] = {"unused-token", false, "a token is declared, and in no rule",
                           "No rule uses this token, so the parser rejects it wherever it stands."},
    [WARN_VALUE] = {"value", false, "a value is unset, unused or of the wrong type",
                    "An action does not set the value of its rule or ignores a typed value, or the "
                    "default action copies a value of another type."},
};

enum { ALL_CATEGORIES = (1 << WARN_COUNT) - 1 };

const CategoryInfo *category_info(Category category)
{
    return &categories[category];
}

Category category_find(const char *name)
{
    Category category = 0;
    while (category < WARN_COUNT && strcmp(categories[category].name, name) != 0)
        category++;
    return category;
}

/* Put `bits` into one set of a pair, and take them out of the other. */
static void move_bits(uint32_t bits, bool to_first, uint32_t *first, uint32_t *second)
{
    *(to_first ? first : second) |= bits;
    *(to_first ? second : first) &= ~bits;
}

static bool skip_prefix(const char **word, const char *prefix)
{
    bool found = starts_with(*word, prefix);
    *word += found ? strlen(prefix) : 0;
    return found;
}

static bool apply_word(WarningOptions *options, const char *word)
{
    bool wanted = !skip_prefix(&word, "no-");
    if (strcmp(word, "error") == 0) {
        options->all_errors = wanted;
        return true;
    }
    bool as_error = skip_prefix(&word, "error=");
    bool none = strcmp(word, "none") == 0, all = none || strcmp(word, "all") == 0;
    Category category = category_find(word);
    if (!all && category == WARN_COUNT)
        return false;
    uint32_t bits = all ? ALL_CATEGORIES : 1U << category;
    wanted ^= none;
    if (as_error)
        move_bits(bits, wanted, &options->error, &options->not_error);
    if (!as_error || wanted)
        move_bits(bits, wanted, &options->on, &options->off);
    return true;
}

const char *warning_options_parse(Arena *arena, WarningOptions *options, const char *value)
{
    for (const char *rest = value;; rest++) {
        size_t length = strcspn(rest, ",");
        if (!apply_word(options, arena_strndup(arena, rest, length)))
            break;
        rest += length;
        if (!*rest)
            return NULL;
    }
    Text expected = {.arena = arena};
    text_puts(&expected, "all, none, error, or NAME, no-NAME or error=NAME, where NAME is one of");
    for (Category category = 0; category < WARN_COUNT; category++)
        text_printf(&expected, "%s %s", category ? "," : "", categories[category].name);
    return text_string(&expected);
}

bool category_is_on(const WarningOptions *options, Category category)
{
    return (options->on >> category & 1) ||
           (categories[category].by_default && !(options->off >> category & 1));
}

bool category_is_error(const WarningOptions *options, Category category)
{
    return (options->error >> category & 1) ||
           (options->all_errors && !(options->not_error >> category & 1));
}

void categories_help(Text *out)
{
    text_puts(out, "\nWarning categories (* is on by default):\n");
    for (Category category = 0; category < WARN_COUNT; category++)
        text_printf(out, "  %c %-25s%s\n", categories[category].by_default ? '*' : ' ',
                    categories[category].name, categories[category].summary);
}
