/* -Wtoken-spelling and -Wunused-token. */
#include "diagnose/spelling.h"
#include "diagnose/warnings/checks.h"
#include "diagnose/warnings/tidy.h"
#include "grammar/pragmas.h"

/* How the rules use a token, be they useful or not. */
typedef struct {
    bool used, lends; /* It stands in a rule; it gives a rule its precedence. */
    RuleId rule;      /* One that it stands in. */
} TokenUse;

static TokenUse *find_token_uses(Arena *arena, const Grammar *grammar)
{
    TokenUse *uses = NEW_ARRAY(arena, TokenUse, grammar->nsymbols_written);
    for (RuleId id = grammar->nrules_written - 1; id >= 0; id--) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; i < rule->length; i++)
            uses[rule->rhs[i]] = (TokenUse){true, uses[rule->rhs[i]].lends, id};
        if (rule->prec != NO_SYMBOL)
            uses[rule->prec].lends = true;
    }
    const Pragmas *pragmas = grammar->pragmas;
    for (int i = 0; pragmas && i < pragmas->nfollows; i++)
        for (int n = 0; n < pragmas->follows[i].length; n++)
            if (pragmas->follows[i].sequence[n].token != NO_SYMBOL)
                uses[pragmas->follows[i].sequence[n].token].lends = true;
    return uses;
}

static void offer_respelling(FileContext *file, SymbolId wrong, SymbolId right, Diagnostic *warning)
{
    const Grammar *grammar = file->written;
    SyntaxEditor *editor = tidy_begin(file);
    if (!editor)
        return;
    const char *spelling = symbol_spelling(grammar, right), *old = symbol_spelling(grammar, wrong);
    for (int i = 0; i < grammar->tree->nmentions; i++) {
        const SyntaxMention *mention = &grammar->tree->mentions[i];
        if (mention->symbol == grammar->symbols[wrong].written && mention->role != MENTION_DECLARED)
            edit_text(editor, mention->range, spelling);
    }
    Fix fix = {.title = arena_printf(file->arena, "write %s for %s throughout", spelling, old),
               .caveat = arena_printf(file->arena,
                                      "the two become one token, which the lexer must return as %s",
                                      grammar->symbols[right].identifier)};
    tidy_finish(file, editor, KEEPS_RULES, fix, warning);
}

/* A lexer can return two named tokens for one text on purpose, as for a unary and a binary minus.
 * So a pair is suspect only if one has no name, or if one is in the rules and the other is not. */
static bool is_suspect(const Grammar *grammar, const TokenUse *uses, SymbolId one, SymbolId other)
{
    return is_nameless_string(&grammar->symbols[one]) ||
           (!is_nameless_string(&grammar->symbols[other]) && uses[one].used && !uses[other].used &&
            !uses[other].lends);
}

static Diagnostic spelling_warning(FileContext *file, const TokenUse *uses, SymbolId id,
                                   SymbolId other_id)
{
    Arena *arena = file->arena;
    const Symbol *token = &file->written->symbols[id], *other = &file->written->symbols[other_id];
    RelatedPlace place = {.range = other->range,
                          .message = arena_printf(arena, "%s is first written here", other->name)};
    Diagnostic warning = {
        .range = token->range,
        .rule = uses[id].rule,
        .message = arena_printf(arena, "%s and %s are different tokens", token->name, other->name),
        .advice = "spell them alike",
        .related = COPY_ARRAY(arena, &place, 1),
        .nrelated = 1};
    if (other->precedence && !token->precedence)
        warning.because = arena_printf(arena, "the precedence of %s does not apply to %s",
                                       other->name, token->name);
    else if (is_nameless_string(token))
        warning.because = arena_printf(
            arena, "%s is the alias of no name, so a lexer that returns %s does not match it",
            token->name, other->identifier);
    else
        warning.because = arena_printf(arena, "the rules use only %s", token->name);
    bool keeps_own = !is_nameless_string(token);
    offer_respelling(file, keeps_own ? other_id : id, keeps_own ? id : other_id, &warning);
    return warning;
}

void warn_of_token_spelling(FileContext *file, FileResult *result)
{
    const Grammar *grammar = file->written;
    if (!wants_warning(file, WARN_TOKEN_SPELLING) || is_scannerless(grammar))
        return;
    const TokenUse *uses = find_token_uses(file->arena, grammar);
    for (SymbolId id = SYMBOL_UNDEFINED + 1; id < grammar->ntokens; id++) {
        /* Every pair has a string in it, and few tokens are one-character strings or nameless. */
        const Symbol *token = &grammar->symbols[id];
        if (!is_nameless_string(token) && token->name[0] != '\'' &&
            (token->name[0] != '"' || strlen(token->name) > strlen("\"\\n\"")))
            continue;
        SymbolId other = token_lookalike(grammar, id);
        if (other != NO_SYMBOL && is_suspect(grammar, uses, id, other))
            add_warning(file, result, WARN_TOKEN_SPELLING, token->name,
                        spelling_warning(file, uses, id, other));
    }
}

/* No fix is offered, since a lexer may refer to the token. */
void warn_of_unused_tokens(FileContext *file, FileResult *result)
{
    const Grammar *grammar = file->written;
    if (!wants_warning(file, WARN_UNUSED_TOKEN))
        return;
    const TokenUse *uses = find_token_uses(file->arena, grammar);
    for (SymbolId id = SYMBOL_UNDEFINED + 1; id < grammar->ntokens; id++) {
        const Symbol *token = &grammar->symbols[id];
        if (uses[id].used || uses[id].lends)
            continue;
        Diagnostic warning = {
            .range = token->range,
            .message = arena_printf(file->arena, "%s is declared, but is in no rule", token->name),
            .advice = "use it in a rule, or remove it here and from the lexer"};
        add_warning(file, result, WARN_UNUSED_TOKEN, token->name, warning);
    }
}
