#include "lsp/describe.h"

#include "grammar/draft.h"
#include "grammar/facts.h"
#include "grammar/scannerless/lower.h"
#include "report/phrase.h"

enum {
    LONGEST_PHRASE = 40,
    MOST_PEERS = 8,       /* The tokens of one precedence level that are named. */
    ERROR_COST = 1 << 12, /* No one can type the error token, so a phrase does without it. */
};

const char *describe_briefly(Arena *arena, const SyntaxSymbol *symbol)
{
    const char *kind = symbol->token     ? "token"
                       : symbol->defined ? "nonterminal"
                                         : "undefined symbol";
    return symbol->type ? arena_printf(arena, "%s <%s>", kind, symbol->type) : kind;
}

/* One that uses a template is left out. */
static void add_alternative(Draft *draft, const SyntaxTree *tree,
                            const SyntaxAlternative *alternative)
{
    IntVec body = {0};
    for (int i = 0; i < alternative->nparts; i++) {
        const SyntaxPart *part = &alternative->parts[i];
        if (part->kind == PART_SYMBOL && !part->symbol)
            return;
        if (part->kind == PART_SYMBOL)
            VEC_PUSH(draft->arena, body, (SymbolId)(part->symbol - tree->symbols));
    }
    draft_rule(draft, (SymbolId)(alternative->rule->symbol - tree->symbols), body.at, body.len);
}

/* The rules of a text that is no valid grammar, with the tree's numbers for symbols.  A symbol that
 * has no rule yet stands for itself.  Only facts_cheapest may be asked of the result. */
static const Grammar *readable_rules(Arena *arena, const SyntaxTree *tree)
{
    Draft draft = {.arena = arena};
    for (const SyntaxSymbol *symbol = tree->symbols; symbol < tree->symbols + tree->nsymbols;
         symbol++)
        draft_symbol(&draft, symbol->name, symbol->token || !symbol->defined);
    for (int i = 0; i < tree->nalternatives; i++) {
        const SyntaxAlternative *alternative = &tree->alternatives[i];
        const SyntaxSymbol *left = alternative->rule->symbol;
        if (left && !left->token && !alternative->broken)
            add_alternative(&draft, tree, alternative);
    }
    Grammar *grammar = NEW(arena, Grammar);
    *grammar = (Grammar){.symbols = draft.symbols.at,
                         .nsymbols = draft.symbols.len,
                         .nsymbols_written = draft.symbols.len,
                         .rules = draft.rules.at,
                         .nrules = draft.rules.len,
                         .nrules_written = draft.rules.len};
    facts_shortest(arena, grammar);
    return grammar;
}

/* False if the symbol derives nothing.  At most one token more than LONGEST_PHRASE is found. */
static bool find_phrase(Arena *arena, const Grammar *grammar, SymbolId symbol, IntVec *phrase)
{
    int *cost = NEW_ARRAY(arena, int, grammar->nsymbols_written);
    for (SymbolId s = 0; s < grammar->nsymbols_written; s++)
        cost[s] = strcmp(symbol_name(grammar, s), "error") == 0 ? ERROR_COST : 1;
    const RuleId *cheapest = facts_cheapest(arena, grammar, cost, 0);
    if (cheapest[symbol] == NO_RULE)
        return false;
    IntVec pending = {0};
    VEC_PUSH(arena, pending, symbol);
    while (pending.len && phrase->len <= LONGEST_PHRASE) {
        SymbolId next = VEC_POP(pending);
        if (grammar->symbols[next].token)
            VEC_PUSH(arena, *phrase, next);
        else if (cost[next] > 0)
            for (int i = grammar->rules[cheapest[next]].length; i-- > 0;)
                VEC_PUSH(arena, pending, grammar->rules[cheapest[next]].rhs[i]);
    }
    return true;
}

/* The symbol's number in the analysed grammar, if that has it among the useful ones. */
static SymbolId analysed_symbol(const FileResult *result, const SyntaxSymbol *symbol)
{
    if (!result || result->errors.len || is_scannerless(result->analysis->grammar))
        return NO_SYMBOL;
    const Grammar *grammar = result->analysis->grammar;
    SymbolId id = grammar_find(grammar, symbol->name);
    return id < grammar->nsymbols ? id : NO_SYMBOL;
}

static void print_phrase(Text *out, const SyntaxTree *tree, const FileResult *result,
                         const SyntaxSymbol *symbol)
{
    Arena *arena = out->arena;
    SymbolId id = analysed_symbol(result, symbol);
    const Grammar *grammar =
        id == NO_SYMBOL ? readable_rules(arena, tree) : result->analysis->grammar;
    IntVec phrase = {0};
    if (!find_phrase(arena, grammar, id == NO_SYMBOL ? (SymbolId)(symbol - tree->symbols) : id,
                     &phrase)) {
        text_puts(out, tree->broken ? "" : "it derives no phrase\n");
        return;
    }
    text_puts(out, phrase.len ? "shortest phrase:" : "shortest phrase: %empty");
    for (int i = 0; i < phrase.len; i++)
        text_printf(out, " %s", i < LONGEST_PHRASE ? symbol_name(grammar, phrase.at[i]) : "...");
    text_puts(out, "\n");
    if (id == NO_SYMBOL || phrase.len == 0 || phrase.len > LONGEST_PHRASE)
        return;
    SourceText source = lexer_text(arena, result->lexer, (Sentence){phrase.at, phrase.len});
    if (source.text && *source.line)
        text_printf(out, "as text%s: %s\n", source.guessed ? ", guessed" : "", source.line);
}

static void print_precedence(Text *out, const SyntaxTree *tree, const SyntaxSymbol *token)
{
    const SyntaxDeclaration *level = token->level;
    int rank = 0, count = 0;
    for (int i = 0; i < tree->ndeclarations; i++) {
        count += tree->declarations[i].kind == DECLARATION_LEVEL;
        rank = &tree->declarations[i] == level ? count : rank;
    }
    Strings peers = {0};
    for (int i = 0; i < level->nitems; i++)
        if (level->items[i].symbol && level->items[i].symbol != token)
            VEC_PUSH(out->arena, peers, level->items[i].symbol->spelling);
    text_printf(out, "precedence: %s, level %d of %d%s",
                syntax_text(out->arena, tree, level->directive), rank, count,
                count == 1      ? ""
                : rank == 1     ? " (the loosest)"
                : rank == count ? " (the tightest)"
                                : "");
    if (peers.len)
        text_printf(out, ", with %s", strings_enumerate(out->arena, &peers, MOST_PEERS));
    text_puts(out, "\n");
}

static void print_token(Text *out, const SyntaxTree *tree, const FileResult *result,
                        const SyntaxSymbol *token)
{
    SymbolId id = analysed_symbol(result, token);
    if (token->level)
        print_precedence(out, tree, token);
    if (id != NO_SYMBOL && *token->name != '\'' && lexer_spelling(result->lexer, id) &&
        !lexer_guesses(result->lexer, id)) {
        SourceText source = lexer_text(out->arena, result->lexer, (Sentence){&id, 1});
        if (source.text)
            text_printf(out, "as text: %s\n", source.line);
    }
}

static void print_symbol(Text *out, const SyntaxTree *tree, const FileResult *result,
                         const SyntaxSymbol *symbol)
{
    const char *first = syntax_text(out->arena, tree, symbol->definition);
    bool has_alias = *symbol->name == '"' && *first != '"';
    text_printf(out, "%s %s%s%s", describe_briefly(out->arena, symbol), has_alias ? first : "",
                has_alias ? " " : "", symbol->name);
    int nrules = 0;
    for (int i = 0; i < tree->nrules; i++)
        nrules += tree->rules[i].symbol == symbol ? tree->rules[i].nalternatives : 0;
    if (nrules)
        text_printf(out, ", with %d rule%s", nrules, plural(nrules));
    text_puts(out, "\n");
    if (symbol->token)
        print_token(out, tree, result, symbol);
    else if (symbol->defined)
        print_phrase(out, tree, result, symbol);
}

static void print_reference(Text *out, const SyntaxTree *tree, const CursorName *name)
{
    const SyntaxReference *reference = name->reference;
    const Referent *referent = &name->referent;
    const char *written = syntax_text(out->arena, tree, reference->range);
    const char *what = reference->location ? "location"
                       : reference->index  ? "stack index"
                                           : "value";
    if (reference->target == TARGET_INVALID) {
        text_printf(out, "%s stands for nothing that this action can see\n", written);
        return;
    }
    text_printf(out, "%s is the %s of ", written, what);
    if (reference->target == TARGET_BELOW)
        text_printf(out, "what lies %d below this rule on the stack\n", 1 - reference->number);
    else if (tree->source->text[referent->range.begin] == '{' && reference->target == TARGET_RESULT)
        text_puts(out, "this mid-rule action\n");
    else if (tree->source->text[referent->range.begin] == '{')
        text_printf(out, "the mid-rule action at position %d\n", reference->number);
    else if (reference->target == TARGET_RESULT)
        text_printf(out, "the left side, %s\n", syntax_text(out->arena, tree, referent->range));
    else
        text_printf(out, "%s, at position %d\n", syntax_text(out->arena, tree, referent->range),
                    reference->number);
}

void describe_name(Text *out, const SyntaxTree *tree, const FileResult *result,
                   const CursorName *name)
{
    const SyntaxSymbol *symbol = name->reference ? name->referent.symbol : name->symbol;
    if (name->reference) {
        print_reference(out, tree, name);
    } else if (!range_is_empty(name->label)) {
        const SyntaxPart *part = syntax_part_at(tree, name->label.begin);
        symbol = name->rule->label.begin == name->label.begin ? name->rule->symbol
                 : part                                       ? part->symbol
                                                              : NULL;
    }
    if (symbol)
        print_symbol(out, tree, result, symbol);
}
