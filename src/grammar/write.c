#include "grammar/write.h"

#include "base/intern.h"

enum { LINE_WIDTH = 80 };

typedef struct {
    Text *out;
    const Grammar *grammar;
    const char **names; /* By symbol: how the rules spell it. */
    bool explicit_prec; /* Under %no-default-prec. */
} GrammarWriter;

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.';
}

static bool is_name_char(char c)
{
    return is_letter(c) || (c >= '0' && c <= '9') || c == '-';
}

static bool is_identifier(const char *name)
{
    for (const char *c = name; *c; c++)
        if (!is_name_char(*c))
            return false;
    return is_letter(name[0]);
}

/* Is it one string or one character, quoted as Bison quotes them?  Bison has no characters beyond
 * a byte. */
static bool is_literal(const char *name)
{
    size_t length = strlen(name);
    if (length < 2 || name[length - 1] != name[0])
        return false;
    if (name[0] == '\'')
        return length == 3 || (name[1] == '\\' && name[2] != 'u' && name[2] != 'U');
    return name[0] == '"';
}

static bool is_spelling(const Symbol *symbol, const char *name)
{
    return is_identifier(name) || (symbol->token && is_literal(name));
}

static const char *invent_name(Arena *arena, Interner *taken, const Symbol *symbol)
{
    const char *prefix = symbol->midrule ? "midrule" : is_letter(symbol->identifier[0]) ? "" : "_";
    Text base = {.arena = arena};
    text_puts(&base, prefix);
    for (const char *c = symbol->identifier; *c; c++)
        if (*c != '$')
            text_append(&base, is_name_char(*c) ? c : "_", 1);
    const char *name = text_string(&base);
    for (int attempt = 2;; attempt++) {
        bool added = false;
        intern(taken, name, strlen(name), &added);
        if (added)
            return name;
        name = arena_printf(arena, "%s_%d", text_string(&base), attempt);
    }
}

/* Names that are fine as they are come first, so that no invented name can take them. */
static const char **choose_names(Arena *arena, const Grammar *grammar)
{
    static const char *const reserved[] = {"YYEOF", "error", "YYUNDEF", "YYerror"};
    const char **names = NEW_ARRAY(arena, const char *, grammar->nsymbols);
    Interner taken = {.arena = arena};
    for (int i = 0; i < COUNT_OF(reserved); i++)
        intern(&taken, reserved[i], strlen(reserved[i]), NULL);
    for (SymbolId s = 0; s < grammar->nsymbols; s++) {
        const Symbol *symbol = &grammar->symbols[s];
        bool added = false;
        if (s > SYMBOL_UNDEFINED && is_spelling(symbol, symbol->identifier))
            intern(&taken, symbol->identifier, strlen(symbol->identifier), &added);
        names[s] = s <= SYMBOL_UNDEFINED ? reserved[s] : added ? symbol->identifier : NULL;
    }
    for (SymbolId s = 0; s < grammar->nsymbols; s++)
        if (!names[s])
            names[s] = invent_name(arena, &taken, &grammar->symbols[s]);
    return names;
}

/* Add a word to a declaration.  `column` is 0 before the first. */
static void declare(const GrammarWriter *writer, const char *directive, const char *word,
                    int *column)
{
    int width = (int)strlen(word) + 1;
    if (*column == 0) {
        text_puts(writer->out, directive);
        *column = (int)strlen(directive);
    } else if (*column + width > LINE_WIDTH) {
        text_puts(writer->out, "\n ");
        *column = 1;
    }
    text_printf(writer->out, " %s", word);
    *column += width;
}

static void end_declaration(const GrammarWriter *writer, int column)
{
    if (column > 0)
        text_puts(writer->out, "\n");
}

static void write_tokens(const GrammarWriter *writer, Arena *scratch)
{
    const Grammar *grammar = writer->grammar;
    int column = 0;
    for (SymbolId s = SYMBOL_UNDEFINED + 1; s < grammar->ntokens; s++) {
        const char *name = writer->names[s], *alias = symbol_name(grammar, s);
        if (name[0] == '"' || selects_start(grammar, s))
            continue; /* Bison takes a lone string for an alias; it needs no declaration. */
        if (alias[0] == '"' && is_literal(alias) &&
            strcmp(alias, grammar->symbols[s].identifier) != 0)
            name = arena_printf(scratch, "%s %s", name, alias);
        declare(writer, "%token", name, &column);
    }
    end_declaration(writer, column);
}

static void write_precedence(const GrammarWriter *writer)
{
    const Grammar *grammar = writer->grammar;
    int highest = 0;
    for (SymbolId s = 0; s < grammar->ntokens; s++)
        highest = MAX(highest, grammar->symbols[s].precedence);
    for (int level = 1; level <= highest; level++) {
        int column = 0;
        for (SymbolId s = 0; s < grammar->ntokens; s++)
            if (grammar->symbols[s].precedence == level)
                declare(writer, assoc_directive(grammar->symbols[s].assoc), writer->names[s],
                        &column);
        end_declaration(writer, column);
    }
}

static void write_options(const GrammarWriter *writer)
{
    const Declarations *declared = &writer->grammar->declared;
    if (declared->glr)
        text_puts(writer->out, "%glr-parser\n");
    if (declared->lr_type != LR_LALR)
        text_printf(writer->out, "%%define lr.type %s\n",
                    declared->lr_type == LR_IELR ? "ielr" : "canonical-lr");
    if (declared->keep_unreachable_states)
        text_puts(writer->out, "%define lr.keep-unreachable-state\n");
    if (writer->explicit_prec)
        text_puts(writer->out, "%no-default-prec\n");
}

static void write_start(const GrammarWriter *writer)
{
    IdList rules = grammar_rules_of(writer->grammar, grammar_accept(writer->grammar));
    int column = 0;
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &writer->grammar->rules[rules.at[i]];
        declare(writer, "%start", writer->names[rule->rhs[rule->length - 2]], &column);
    }
    end_declaration(writer, column);
}

static SymbolId last_token(const Grammar *grammar, const Rule *rule)
{
    for (int i = rule->length - 1; i >= 0; i--)
        if (is_token(grammar, rule->rhs[i]))
            return rule->rhs[i];
    return NO_SYMBOL;
}

static int level_of(const Grammar *grammar, SymbolId token)
{
    return token == NO_SYMBOL ? 0 : grammar->symbols[token].precedence;
}

/* Does some rule lack a precedence that its last token would give it? */
static bool needs_explicit_prec(const Grammar *grammar)
{
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        if (rule->lhs != grammar_accept(grammar) && level_of(grammar, rule->prec) == 0 &&
            level_of(grammar, last_token(grammar, rule)) > 0)
            return true;
    }
    return false;
}

static void write_alternative(const GrammarWriter *writer, const Rule *rule)
{
    Text *out = writer->out;
    if (rule->length == 0)
        text_puts(out, " %empty");
    for (int i = 0; i < rule->length; i++)
        text_printf(out, " %s", writer->names[rule->rhs[i]]);
    if (level_of(writer->grammar, rule->prec) > 0 &&
        (writer->explicit_prec || rule->prec != last_token(writer->grammar, rule)))
        text_printf(out, " %%prec %s", writer->names[rule->prec]);
    if (rule->dprec)
        text_printf(out, " %%dprec %d", rule->dprec);
    if (rule->merge)
        text_printf(out, " %%merge <%s>", rule->merge);
    text_puts(out, "\n");
}

static void write_rules(const GrammarWriter *writer)
{
    const Grammar *grammar = writer->grammar;
    SymbolId open = NO_SYMBOL;
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        if (rule->lhs == grammar_accept(grammar))
            continue;
        if (rule->lhs == open)
            text_puts(writer->out, "  |");
        else
            text_printf(writer->out, "%s\n%s\n  :", open == NO_SYMBOL ? "" : "  ;\n",
                        writer->names[rule->lhs]);
        open = rule->lhs;
        write_alternative(writer, rule);
    }
    text_puts(writer->out, "  ;\n");
}

void grammar_write(Text *out, const Grammar *grammar)
{
    Arena *scratch = arena_child(out->arena);
    GrammarWriter writer = {out, grammar, choose_names(scratch, grammar),
                            needs_explicit_prec(grammar)};
    write_options(&writer);
    write_tokens(&writer, scratch);
    write_precedence(&writer);
    write_start(&writer);
    text_puts(out, "%%\n");
    write_rules(&writer);
    arena_free(scratch);
}
