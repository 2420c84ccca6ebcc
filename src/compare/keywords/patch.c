#include "compare/keywords/patch.h"

#include "lexer/names.h"
#include "yacc-frontend/edit.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

enum { MOST_NAMED = 6, SORTED_PERCENT = 80 };

typedef struct {
    Arena *arena;
    const Source *source;
    const Grammar *grammar;
    IntVec models; /* The rules of the nonterminal that have one keyword each, or else all. */
    bool sorted;
    Strings untyped, guessed; /* The keywords whose value, or whose action, needs a look. */
} KeywordPatcher;

static const char *word_of(const KeywordPatcher *patcher, SymbolId token)
{
    return name_stem(patcher->arena, patcher->grammar->symbols[token].identifier);
}

static bool has_one_token(const Grammar *grammar, RuleId rule)
{
    return grammar->rules[rule].length == 1 && is_token(grammar, grammar->rules[rule].rhs[0]);
}

static int word_order(const KeywordPatcher *patcher, RuleId model, SymbolId token)
{
    return strcmp(word_of(patcher, patcher->grammar->rules[model].rhs[0]), word_of(patcher, token));
}

static void find_models(KeywordPatcher *patcher, const KeywordTrial *trial)
{
    const Grammar *grammar = patcher->grammar;
    IdList rules = grammar_rules_of(grammar, trial->target);
    int in_order = 0;
    for (int i = 0; i < rules.len; i++) {
        if (!has_one_token(grammar, rules.at[i]) ||
            !trial->words->keywords[grammar->rules[rules.at[i]].rhs[0]])
            continue;
        in_order += patcher->models.len && word_order(patcher, VEC_LAST(patcher->models),
                                                      grammar->rules[rules.at[i]].rhs[0]) < 0;
        VEC_PUSH(patcher->arena, patcher->models, rules.at[i]);
    }
    patcher->sorted = in_order > 1 && 100 * in_order >= SORTED_PERCENT * (patcher->models.len - 1);
    if (!patcher->models.len)
        VEC_PUSH(patcher->arena, patcher->models, rules.at[rules.len - 1]);
}

/* The rule to go after: the one that leaves the fewest others on the wrong side. */
static RuleId place_for(const KeywordPatcher *patcher, SymbolId token)
{
    RuleId best = VEC_LAST(patcher->models);
    for (int i = 0, score = 0, most = INT32_MIN; patcher->sorted && i < patcher->models.len; i++) {
        score += word_order(patcher, patcher->models.at[i], token) < 0 ? 1 : -1;
        if (score > most) {
            most = score;
            best = patcher->models.at[i];
        }
    }
    return best;
}

/* The action of `model` for another keyword.  `{ $$ = "abort"; }` becomes `{ $$ = "offset"; }`. */
static const char *action_for(const KeywordPatcher *patcher, RuleId model, SymbolId token)
{
    const Rule *rule = &patcher->grammar->rules[model];
    if (range_is_empty(rule->syntax.action) || !has_one_token(patcher->grammar, model))
        return NULL;
    const char *code =
        arena_strndup(patcher->arena, patcher->source->text + rule->syntax.action.begin,
                      range_length(rule->syntax.action));
    const char *old = word_of(patcher, rule->rhs[0]), *new = word_of(patcher, token);
    size_t length = strlen(old);
    Text action = {.arena = patcher->arena};
    for (const char *at = code; *at; at++) {
        text_append(&action, at, 1);
        if (*at != '"' || strncasecmp(at + 1, old, length) != 0 || at[length + 1] != '"')
            continue;
        for (const char *letter = new; *letter; letter++)
            text_printf(&action, "%c",
                        isupper((unsigned char)at[1]) ? toupper((unsigned char)*letter) : *letter);
        at += length;
    }
    return text_string(&action);
}

static bool same_text(const char *one, const char *other)
{
    return strcmp(one ? one : "", other ? other : "") == 0;
}

/* The action is a safe guess if another model would have given the same. */
static void add_keyword(KeywordPatcher *patcher, SyntaxEditor *editor, SymbolId token)
{
    const Grammar *grammar = patcher->grammar;
    RuleId model = place_for(patcher, token);
    RuleId second =
        patcher->models.at[0] == model ? VEC_LAST(patcher->models) : patcher->models.at[0];
    const Rule *rule = &grammar->rules[model];
    const char *action = action_for(patcher, model, token), *name = symbol_spelling(grammar, token);
    if (!same_text(action, action_for(patcher, second, token)) ||
        (!action && !range_is_empty(rule->syntax.action)))
        VEC_PUSH(patcher->arena, patcher->guessed, name);
    else if (rule->length == 1 && (!action || strstr(action, "$1")) &&
             !same_text(grammar->symbols[rule->rhs[0]].type, grammar->symbols[token].type))
        VEC_PUSH(patcher->arena, patcher->untyped, name);
    edit_insert_alternative(editor, rule->syntax.alternative, (NewAlternative){name, action, NULL});
}

static void add_caution(Arena *arena, KeywordPatch *patch, const char *text, const Strings *names)
{
    if (names->len)
        VEC_PUSH(arena, patch->cautions,
                 arena_printf(arena, "%s %s", text, strings_enumerate(arena, names, MOST_NAMED)));
}

typedef struct {
    const char *word;
    const TriedKeyword *keyword;
} SortedKeyword;

static int keyword_order(const void *one, const void *other)
{
    const SortedKeyword *a = one, *b = other;
    int order = strcmp(a->word, b->word);
    return order ? order : a->keyword->token - b->keyword->token;
}

KeywordPatch patch_keywords(Arena *arena, const Source *source, const KeywordAdvice *advice)
{
    const Grammar *grammar = advice->trial.tables->grammar;
    KeywordPatcher patcher = {.arena = arena, .source = source, .grammar = grammar};
    find_models(&patcher, &advice->trial);
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    VEC(SortedKeyword) order = {0};
    for (const TriedKeyword *tried = advice->keywords.at; tried != VEC_END(advice->keywords);
         tried++)
        if (tried->chosen)
            VEC_PUSH(arena, order, (SortedKeyword){word_of(&patcher, tried->token), tried});
    if (order.len)
        qsort(order.at, order.len, sizeof *order.at, keyword_order);
    for (int i = 0; i < order.len; i++) {
        const TriedKeyword *keyword = order.at[i].keyword;
        add_keyword(&patcher, editor, keyword->token);
        for (int d = 0; d < keyword->doubles.len; d++)
            edit_delete_alternative(editor,
                                    grammar->rules[keyword->doubles.at[d]].syntax.alternative);
    }
    KeywordPatch patch = {0};
    const Edit *edits;
    int nedits;
    if (!editor_finish(editor, &edits, &nedits)) {
        VEC_PUSH(arena, patch.cautions,
                 "the lists of keywords stand in text that cannot be edited");
        return patch;
    }
    patch.source = source_edit(arena, source, edits, nedits);
    add_caution(arena, &patch, "check the action of", &patcher.guessed);
    add_caution(arena, &patch, "the lexer and %token must give a value, as for the others, to",
                &patcher.untyped);
    return patch;
}
